import { offer, type Fix, type FixContext } from "../core/contract/fix";
import type { Fact } from "../core/facts";
import { expand } from "../core/shapes/instantiate";
import { UNKNOWN, type Parameter } from "../core/shapes/shape";
import type { Expression, Pattern } from "../core/syntax/tree";
import { reachableParameters } from "../core/wording/calls";
import { required } from "../core/wording/parameters";
import { insert, remove, type TextEdit } from "../text/edits";
import type { Span } from "../text/span";
import { fateOf } from "./reading/fate";
import { charAt, nextToken, type Site } from "./writing/site";

/** A positional argument or field. `content` is undefined where it stands outside the brackets. */
interface Entry extends Span {
  readonly content: Expression | Pattern | undefined;
}

/** `f((1, 2))` becomes `f(1, 2)`, or the reverse, whichever the callee or constructor takes. */
export function regroupTuple(fact: Fact, context: FixContext): readonly Fix[] {
  const found = entriesOf(fact);
  if (!found || context.notation.juxtaposes) return [];
  const { entries, parameters } = found;
  const { item, evidence } = context;
  if (entries.length > parameters.length) {
    const size = entries.length - parameters.length + 1;
    const shapes =
      fact.kind === "short-call" || fact.kind === "long-call" ? (fact.argumentShapes ?? []).map((shape) => expand(shape)) : [];
    // An argument that is such a tuple already leaves the others surplus.
    if (shapes.some((shape) => shape.kind === "tuple" && shape.elements.length === size)) return [];
    return offer(item, "Regroup: gather them into a tuple", true, gatherEdits(entries, parameters));
  }

  const edits = spreadEdits(context, entries, parameters);
  if (edits && fact.kind === "short-call") {
    const { calls, expected } = fateOf(evidence, item, fact.call);
    if (calls.length + expected.length > 0 && expand(fact.callee.shape.result).kind !== "function") return [];
  }
  return offer(item, "Regroup: spread the tuple", true, edits);
}

function entriesOf(fact: Fact): { entries: Entry[]; parameters: Parameter[] } | undefined {
  if (fact.kind === "field-count" && !fact.site.named && fact.constructor.positional) {
    const entries = (fact.site.arguments ?? []).map((each) => ({
      ...each,
      content: "value" in each ? each.value : each.pattern,
    }));
    return entries.length === fact.given ? { entries, parameters: [...fact.fields] } : undefined;
  }
  if (fact.kind !== "short-call" && (fact.kind !== "long-call" || fact.further)) return undefined;
  if (required(fact.kind === "short-call" ? fact.remaining : fact.unfilled).some(({ label }) => label !== undefined))
    return undefined;
  const given = fact.call.arguments.filter(({ label }) => !label);
  const entries = given.map(({ start, end, role, value }) => ({ start, end, content: role === "written" ? value : undefined }));
  return { entries, parameters: required(reachableParameters(fact.callee.shape)).filter(({ label }) => label === undefined) };
}

const onlyOne = <T>(candidates: readonly T[]): T | undefined => (candidates.length === 1 ? candidates[0] : undefined);

export function gatherEdits(entries: readonly Entry[], parameters: readonly Parameter[]): TextEdit[] | undefined {
  const size = entries.length - parameters.length + 1;
  const gathered = onlyOne(
    parameters.flatMap((parameter, index) => {
      const shape = expand(parameter.shape);
      return shape.kind === "tuple" && shape.elements.length === size ? [entries.slice(index, index + size)] : [];
    }),
  );
  const [first, last] = [gathered?.[0], gathered?.at(-1)];
  const fits =
    gathered?.every(({ content }) => content) && !(first?.content?.kind === "tuple" && first.content.elements.length === size);
  return fits && first && last ? [insert(first.start, "("), insert(last.end, ")")] : undefined;
}

export function spreadEdits(site: Site, entries: readonly Entry[], parameters: readonly Parameter[]): TextEdit[] | undefined {
  const size = parameters.length - entries.length + 1;
  const tuple = onlyOne(
    entries.flatMap(({ content }, index) => {
      const wanted = expand(parameters[index]?.shape ?? UNKNOWN);
      return content?.kind === "tuple" && content.elements.length === size && wanted.kind !== "tuple" ? [content] : [];
    }),
  );
  const [first, last] = [tuple?.elements[0], tuple?.elements.at(-1)];
  if (!tuple || !first || !last || size < 2) return undefined;
  if (charAt(site, tuple.start) !== "(" || nextToken(site, tuple.start + 1) !== first.start) return undefined;
  const comma = nextToken(site, last.end);
  const marks = [tuple.start, ...(charAt(site, comma) === "," ? [comma] : []), tuple.end - 1];
  return marks.map((start) => remove({ start, end: start + 1 }));
}
