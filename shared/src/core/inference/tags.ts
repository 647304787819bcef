// The payloads of polymorphic variants. Several payloads are one tuple, so a count is the size of that.

import { inspect, isData } from "../shapes/instantiate";
import type { Shape } from "../shapes/shape";
import { NO_PAYLOAD, type Expression, type Pattern, type RecordLiteral } from "../syntax/tree";
import type { Inference } from "./inference";

type TagPattern = Extract<Pattern, { kind: "record" }>;

/** How many payloads a known type gives the tag. */
function payloadCount(type: Shape | undefined, tag: string): number | undefined {
  const tags = type && inspect(type);
  if (tags?.kind !== "record" || tags.flavour !== "tag") return undefined;
  const field = tags.fields.find(({ name }) => name === tag);
  return field && sizeOf(field.shape);
}

function sizeOf(payload: Shape): number | undefined {
  const seen = inspect(payload);
  if (seen.kind === "named" && seen.definition.name === NO_PAYLOAD) return 0;
  if (seen.kind === "tuple") return seen.elements.length;
  return seen.kind === "function" || isData(seen) ? 1 : undefined;
}

/** The size of a payload as far as its form shows it. A name may stand for a whole tuple. */
function writtenCount(payload: Expression | Pattern | undefined): number | undefined {
  if (!payload) return 0;
  if (payload.kind === "tuple") return payload.elements.length;
  return ["literal", "lambda", "construct", "constructor", "record", "collection"].includes(payload.kind) ? 1 : undefined;
}

function check(
  inference: Inference,
  node: RecordLiteral | TagPattern,
  type: Shape | undefined,
  given: number | undefined,
): boolean {
  const tag = node.fields[0]?.path.name ?? node.bareTag;
  const wanted = tag === undefined ? undefined : payloadCount(type, tag);
  const count = given ?? (wanted === 0 ? 1 : undefined);
  if (wanted === undefined || count === undefined || count === wanted) return true;
  const site = { span: node, place: "value", expression: undefined, name: undefined, expectedBy: undefined } as const;
  inference.report({ kind: "tuple-size", site, tag, given: count, wanted, nested: false });
  return false;
}

/** Reports a wrong number of payloads, and then gives false. */
export const checkTagPattern = (inference: Inference, pattern: TagPattern, subject: Shape): boolean =>
  check(inference, pattern, subject, writtenCount(pattern.fields[0]?.value));

/** The same for a tag that is built. */
export const checkTag = (inference: Inference, literal: RecordLiteral, expected: Shape | undefined): boolean =>
  check(inference, literal, expected, writtenCount(literal.fields[0]?.value));

/** A lone payload that was not written as a tuple has turned out to be none. */
export function checkPayload(inference: Inference, literal: RecordLiteral, expected: Shape | undefined, payload: Shape): void {
  if (writtenCount(literal.fields[0]?.value) === undefined && isData(inspect(payload)) && sizeOf(payload) === 1)
    check(inference, literal, expected, 1);
}
