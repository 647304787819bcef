// Bosatsu flattens nothing: every value is one slot, and a function takes the outermost group of its type.

import type { Item } from "../../../core/items/item";
import type { ExternalValue } from "../../../core/modules/scope";
import { expand } from "../../../core/shapes/instantiate";
import type { Shape } from "../../../core/shapes/shape";
import { shapeText } from "../../../core/wording/shape-text";
import type { WrittenExtern } from "../../../slots/facts";
import type { FlatSignature } from "../../../slots/flat-signature";
import { slot } from "../../../slots/slots";
import { bosatsuNotation } from "../notation";

const BOXED = [slot("boxed")];

/** Undefined if its type is unknown, and so may or may not be a function. */
export function flatSignatureOf({ value }: ExternalValue, symbol: string): FlatSignature | undefined {
  const shape = expand(value.shape);
  if (shape.kind === "unknown") return undefined;
  const typeOf = (type: Shape): string => shapeText(type, bosatsuNotation);
  const parameters = (shape.kind === "function" ? shape.parameters : []).map(
    ({ name, shape: type }, index) =>
      ({ role: "written", name: name ?? `#${index + 1}`, type: typeOf(type), parts: BOXED, index }) as const,
  );
  const resultType = typeOf(shape.kind === "function" ? shape.result : value.shape);
  return { name: value.name, symbol, direction: "import", parameters, result: BOXED, resultType, diverges: false };
}

/** An `external struct` may be anything in Python, a function too. */
export function isPlainData({ value }: ExternalValue): boolean {
  const shape = expand(value.shape);
  return (
    shape.kind === "tuple" ||
    (shape.kind === "named" &&
      (shape.definition.constructors !== undefined || PRIMITIVES.has(shape.definition.name.toLowerCase())))
  );
}

const PRIMITIVES: ReadonlySet<string> = new Set(["int", "string", "char", "float64", "float", "bool", "unit", "list"]);

/** Only an `external def` has a list of parameters to edit. */
export function writtenExtern(item: Item, { value, external: { writtenType: type } }: ExternalValue): WrittenExtern | undefined {
  if (type.kind !== "function" || type.parameters.some(({ name }) => name === undefined)) return undefined;
  return {
    item,
    name: value.name,
    origin: value.origin,
    list: type.parametersSpan,
    named: false,
    parameters: type.parameters.map((parameter) => ({
      span: parameter,
      name: parameter.name,
      type: parameter.type,
      default: undefined,
    })),
    result: type.result,
    leastParameters: 1,
    // The foreign side does not say what a value holds, so the author has to replace this.
    typeFor: () => ({ text: "Unit", parts: BOXED }),
  };
}
