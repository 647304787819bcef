import { isSymbol } from "../../../../core/syntax/cursor";
import { opaque } from "../../../../core/syntax/nodes";
import type { Declaration, Expression, Pattern } from "../../../../core/syntax/tree";
import type { Span } from "../../../../text/span";
import { binding, letOf, NONE, type WrittenAttribute } from "../../lowering/nodes";
import { madePrivate, valueDeclarations, type WrittenBinding } from "../../lowering/values";
import { declareBindings, withAbstractTypes } from "../common/value-forms";
import { attributesBefore } from "./attributes";
import { expression } from "./expressions";
import { definition } from "./functions";
import { isBindingOperator } from "./operators";
import type { ReasonParser } from "./parser";
import { bindingsOf, pattern } from "./patterns";
import { polymorphicType, type, typeOrPackage } from "./types";

function letBinding(parser: ReasonParser, attributes: readonly WrittenAttribute[]): WrittenBinding {
  const { start } = parser.token;
  let bound = pattern(parser);
  if (bound.kind === "binding" && parser.at("(")) {
    return { start, pattern: bound, value: definition(parser), end: parser.previousEnd, attributes };
  }
  const quantifiesNames = parser.at(":") && isSymbol(parser.peek(), "type");
  const isAnnotated = parser.accept(":");
  const readType = parser.at("module") ? typeOrPackage : polymorphicType;
  const annotation = isAnnotated ? readType(parser) : undefined;
  const coercion = parser.accept(":>") ? type(parser) : undefined;
  if (annotation && !coercion) bound = { kind: "annotate", start, end: annotation.end, pattern: bound, type: annotation };
  parser.expectPrefix("=");
  let value: Expression = expression(parser);
  if (quantifiesNames && annotation?.kind === "forall") value = withAbstractTypes(value, annotation.variables);
  if (coercion) value = { kind: "annotate", start: value.start, end: value.end, value, type: coercion, converts: true };
  return { start, end: parser.previousEnd, pattern: bound, value, attributes };
}

/** After `let` and any `%extension`. */
export function letItem(parser: ReasonParser, start: number, leading: readonly WrittenAttribute[]): Declaration[] {
  const recursive = parser.accept("rec");
  const bindings: WrittenBinding[] = [];
  for (let own: readonly WrittenAttribute[] | undefined = leading; own; own = attributesBefore(parser, "and")) {
    bindings.push(letBinding(parser, own));
  }
  return declareBindings(parser, bindings, recursive, start);
}

/** `let* a = x and* b = y`. The operator decides what the names are, so they are unknown. */
export function operatorLet(parser: ReasonParser): Declaration[] {
  const { start } = parser.token;
  const bindings: WrittenBinding[] = [];
  do {
    parser.next();
    bindings.push(letBinding(parser, NONE));
  } while (isBindingOperator(parser.token, "and"));
  return transformed([{ kind: "let", ...parser.spanFrom(start), recursive: false, bindings }], "let", true);
}

/**
 * Declarations under `%name`. A transform may give them any meaning, so what they declare is unknown. In a block the
 * transform is one that chains computations, and `keepsValues` has the bound expressions checked.
 */
export function transformed(declarations: readonly Declaration[], name: string, keepsValues: boolean): Declaration[] {
  if (name === "private") return madePrivate(declarations);
  return declarations.flatMap((each): Declaration[] => {
    switch (each.kind) {
      case "let": {
        const parts = each.bindings.flatMap((one) => bindingsOf(one.pattern));
        const bound: Pattern = { kind: "opaque", start: each.start, end: each.end, parts };
        const values = keepsValues && !each.recursive ? each.bindings.map(({ value }) => value) : NONE;
        return [letOf(bound, opaque(values, each), each)];
      }
      case "value":
        return [letOf(binding(each.name.text, each.name), opaque(NONE, each), each)];
      case "modules": {
        const value = { kind: "unknown", start: each.start, end: each.end } as const;
        return [{ ...each, modules: each.modules.map((one) => ({ name: one.name, value })) }];
      }
      case "evaluate":
        return [{ ...each, value: opaque(NONE, each) }];
      default:
        return [each];
    }
  });
}

/** Only the pattern that `transformed` makes starts with the word `let`. */
export const isTransformedLet = (declaration: Declaration): boolean =>
  declaration.kind === "let" &&
  declaration.bindings[0]?.pattern.kind === "opaque" &&
  declaration.bindings[0].pattern.start === declaration.start;

/** After `external`, or after the `let` of a signature. */
export function valueItem(
  parser: ReasonParser,
  start: number,
  attributes: readonly WrittenAttribute[],
  keyword?: Span,
): Declaration[] {
  const name = parser.valueName();
  parser.expect(":");
  const written = type(parser);
  const external = keyword && parser.externalTail(keyword, written);
  return valueDeclarations(parser.dialect, { start, end: parser.previousEnd, name, type: written, attributes, external });
}
