import { offer, type Fix, type FixContext } from "../core/contract/fix";
import type { Fact } from "../core/facts";
import { matchGroup } from "../core/inference/matching";
import { stagesOf } from "../core/shapes/chain";
import { expand } from "../core/shapes/instantiate";
import type { Shape } from "../core/shapes/shape";
import { required } from "../core/wording/parameters";
import { quoted } from "../core/wording/phrases";
import { insert, remove } from "../text/edits";
import { pipedArgument } from "./writing/arguments";
import { bareCall, between, skipSpacesBack } from "./writing/site";

/** Whether the fact is about a function that only an attribute can mark, which the writers of lambdas and calls leave out. */
export function needsAttribute(fact: Fact, { notation }: FixContext): boolean {
  if (notation.uncurriedAttribute === undefined) return false;
  const shapes: Shape[] = [
    ...("callee" in fact ? [fact.callee.shape] : []),
    ...("expected" in fact ? [fact.expected, fact.actual] : []),
    ...("shape" in fact ? [fact.shape] : []),
  ];
  return shapes
    .map(expand)
    .some((shape) => shape.kind === "function" && stagesOf(shape).some(({ convention }) => convention === "exact"));
}

/** `f 1 2` becomes `(f 1 2 [@u])` and `fun a -> e` becomes `fun [@u] a -> e`, or the reverse. */
export function uncurriedAttribute(fact: Fact, context: FixContext): readonly Fix[] {
  const { item, notation } = context;
  const attribute = notation.uncurriedAttribute;
  const node = fact.kind === "call-convention" ? fact.call : fact.kind === "other-convention" ? fact.expression : undefined;
  if (attribute === undefined || (node?.kind !== "call" && node?.kind !== "lambda") || !countsAgree(fact)) return [];
  if (node.dot) {
    const span = { start: skipSpacesBack(context, node.dot.start), end: node.dot.end };
    return offer(item, `Drop ${quoted(item.textOf(node.dot))}`, true, [remove(span)]);
  }
  const title = `Add ${quoted(attribute)}`;
  if (node.kind === "lambda") {
    const { start } = node.parametersSpan;
    const followsKeyword = between(context, node.start, start).endsWith(notation.lambda.keyword);
    return offer(item, title, true, followsKeyword ? [insert(start, `${attribute} `)] : undefined);
  }
  // An attribute binds more loosely than most operators.
  const { start, end } = bareCall(context, node);
  const [open, close] = start > node.start ? ["", ""] : ["(", ")"];
  return offer(item, title, true, pipedArgument(node) ? undefined : [insert(start, open), insert(end, ` ${attribute}${close}`)]);
}

function countsAgree(fact: Fact): boolean {
  if (fact.kind === "other-convention")
    return (
      !fact.nested && fact.expression?.kind === "lambda" && fact.actual.parameters.length === fact.expected.parameters.length
    );
  if (fact.kind !== "call-convention") return false;
  const { unfilled, surplus, strays } = matchGroup(fact.callee.shape.parameters, fact.call.arguments);
  return required(unfilled).length + surplus.length + strays.length === 0;
}
