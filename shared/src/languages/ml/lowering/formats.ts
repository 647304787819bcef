// Where a `format` is expected, a string literal has a type of its own: each conversion adds parameters.

import { writtenFlag } from "../../../core/inference/types";
import { builtinShape } from "../../../core/shapes/builtins";
import { functionShape, named, UNKNOWN, type NamedShape, type Shape } from "../../../core/shapes/shape";

/** A literal without brackets, attributes or an escape that spells a `%`. */
const PLAIN_LITERAL = /^[(\s]*(?:"((?:(?!\\037|\\x25|\\o045)[^])*)"|\{[a-z_]*\|([^]*)\|[a-z_]*\})[)\s]*$/;

/** Its groups are `_`, the width and precision, and the letter. A `%` that starts nothing known has no letter. */
const CONVERSION =
  /%(_?)[-+ #]*((?:\d+|\*)?(?:\.[-+]?(?:\d+|\*)?)?)(\[\^?\]?[^\]]*\]|[lnL][diuxXo]|[diuxXonlLNsScCfFeEgGhHBbat!%@,])?/g;

function printedType(conversion: string): Shape {
  if (/^[diuxXonlLN]$/.test(conversion)) return builtinShape("int");
  if (/^[sS[]/.test(conversion)) return builtinShape("string");
  if (/^[cC]/.test(conversion)) return builtinShape("char");
  if (/^[bB]/.test(conversion)) return builtinShape("bool");
  if (conversion.length === 1) return builtinShape("float");
  return conversion.startsWith("n") ? UNKNOWN : builtinShape(conversion.startsWith("l") ? "int32" : "int64");
}

const chainOf = (shapes: readonly Shape[], result: Shape): Shape =>
  shapes.length === 0
    ? result
    : functionShape(
        "curried",
        shapes.map((shape, index) => {
          const flag = writtenFlag("curried", index === shapes.length - 1);
          return { label: undefined, name: undefined, optional: false, shape, flag };
        }),
        result,
      );

/** `source` is the literal as it is written. Undefined unless `expected` is a format. */
export function formatShape(source: () => string, expected: NamedShape, fresh: () => Shape): Shape | undefined {
  if (expected.definition.name !== "format6" || expected.arguments.length !== 6) return undefined;
  const [, quoted, raw] = PLAIN_LITERAL.exec(source()) ?? [];
  const text = quoted ?? raw;
  if (text === undefined) return UNKNOWN;

  const [channel, printed, readers, result] = [fresh(), fresh(), fresh(), fresh()];
  const parameters: Shape[] = [];
  for (const [, skips, sizes = "", conversion] of text.matchAll(CONVERSION)) {
    // `%r`, `%(..%)` and `%{..%}` are rare, and take readers or other formats.
    if (conversion === undefined) return UNKNOWN;
    if (skips || "!%@,".includes(conversion)) continue;
    for (const size of sizes) if (size === "*") parameters.push(builtinShape("int"));
    if (conversion === "a") {
      const value = fresh();
      parameters.push(chainOf([channel, value], printed), value);
    } else parameters.push(conversion === "t" ? chainOf([channel], printed) : printedType(conversion));
  }
  return named(expected.definition, [chainOf(parameters, result), channel, printed, readers, readers, result]);
}
