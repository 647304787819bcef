// Work that a lambda does in its head. Curried code matches a pattern as soon as it has that argument, and evaluates a default
// only when it has all the arguments of the lambdas that are directly nested.

import type { Trace } from "../../../../core/analysis";
import type { Lambda, Pattern } from "../../../../core/syntax/tree";
import { isInert } from "../../../../fixes/writing/bindings";
import { unbraced } from "../../lowering/nodes";
import { doubt, type SiteChange } from "../change";
import { isImmutableField } from "../fields";
import type { SurveyedItem, TargetVersion } from "../survey";
import type { Cuts } from "./cuts";
import { joinable } from "./heads";

/** Whether it matters when the pattern is matched: it may fail, or it reads what may change. */
export function matchesAtOnce(trace: Trace, pattern: Pattern): boolean {
  const some = (parts: readonly Pattern[]): boolean => parts.some((part) => matchesAtOnce(trace, part));
  switch (pattern.kind) {
    case "wildcard":
    case "binding":
    case "unpack":
      return false;
    case "literal":
      return pattern.type !== "unit";
    case "annotate":
      return matchesAtOnce(trace, pattern.pattern);
    case "all":
      return some(pattern.patterns);
    case "tuple":
      return some(pattern.elements);
    case "record":
      return pattern.fields.some(
        ({ path, value }) => (pattern.flavour === "record" && !isImmutableField(trace, path)) || matchesAtOnce(trace, value),
      );
    case "constructor": {
      const type = trace.constructors.find(({ site }) => site === pattern)?.constructor.result;
      const isOnly = type?.kind === "named" && type.definition.constructors?.size === 1;
      return !isOnly || some((pattern.arguments ?? []).map((argument) => argument.pattern));
    }
    case "collection":
    case "opaque":
      return true;
  }
}

/** The index of the first parameter whose default may have an effect, or -1. */
export const firstLiveDefault = (entry: SurveyedItem, lambda: Lambda): number =>
  lambda.parameters.findIndex((parameter) => parameter.default !== undefined && !isInert(entry, parameter.default));

/** Heads whose work no bracketing keeps at its moment. `changes` are those of the item's functions. */
export function headWorkDoubts(
  entry: SurveyedItem,
  cuts: Cuts,
  changes: readonly SiteChange[],
  target: TargetVersion,
): SiteChange[] {
  return entry.trace.lambdas.flatMap(({ lambda, shape: stage }) => {
    const late = lambda.parameters.filter((_, index) => {
      const parameter = stage.parameters[index];
      const place = parameter && cuts.place({ parameter, stage, endsStage: index === stage.parameters.length - 1 });
      return place !== undefined && place.matches && place.mayStop && place.preference === "more";
    });
    const found = late.map((parameter) =>
      doubt(parameter, "This pattern was matched as soon as its argument was given, and would wait for the later ones."),
    );
    const initial = lambda.parameters[firstLiveDefault(entry, lambda)]?.default;
    if (!initial) return found;
    let last = lambda;
    for (let inner = joinable(last); inner?.kind === "lambda"; inner = joinable(last)) last = inner;
    const body = unbraced(last.body);
    // 12 moves a default into a lambda that directly follows, as curried code did. Uncurried 11 does not.
    const waited = body.kind === "lambda" && body.convention === "curried" && last.convention === "curried";
    const gainsLambda = entry.trace.calls.some(({ call, remaining }) => call === body && remaining.length > 0);
    const isWrapped = body.kind !== "call" && changes.some(({ span }) => span === body);
    const waits = target === 12 && (body.kind === "lambda" || gainsLambda || isWrapped);
    const reason = `ReScript ${target} evaluates this default at another moment, since the function returns a lambda. Bind it with \`let\` where it should run.`;
    return waited === waits ? found : [...found, doubt(initial, reason)];
  });
}
