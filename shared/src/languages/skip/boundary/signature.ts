import { named, type Shape } from "../../../core/shapes/shape";
import { shapeText } from "../../../core/wording/shape-text";
import type { FlatParameter, FlatSignature } from "../../../slots/flat-signature";
import { fill, slot, UNKNOWN_PARTS, type Part } from "../../../slots/slots";
import { skipNotation } from "../notation";
import type { FunctionSymbol } from "../semantics/symbols";
import { flatten } from "./flatten";
import { inMachineOrder, type Layouts } from "./layouts";
import type { Linkage } from "./linkage";

const DEFAULTS_PER_WORD = 64;

/** The receiver or the class, the required parameters, the words that say which defaults were supplied, and the defaulted. */
export function flatSignatureOf(
  declared: FunctionSymbol,
  { symbol, direction }: Linkage,
  layouts: Layouts,
): FlatSignature | undefined {
  const { shape } = declared.value();
  if (shape.kind !== "function") return undefined;
  const head = declared.head();
  const owner = declared.owner()?.definition;
  const instance = owner && named(owner, owner.parameters);
  const receiver = instance ? flatten(instance, layouts) : UNKNOWN_PARTS;
  const own = new Set(declared.typeParameters().map(({ variable }) => variable));
  const partsOf = (type: Shape): readonly Part[] =>
    fill(flatten(type, layouts), (variable) =>
      own.has(variable) ? undefined : variable.name === "this" ? receiver : UNKNOWN_PARTS,
    );

  const written = shape.parameters.map(({ name, optional, shape: type }, index) => ({
    name,
    optional,
    flat: {
      role: "written",
      name: name ?? `#${index + 1}`,
      type: shapeText(type, skipNotation),
      parts: partsOf(type),
      index,
    } as const,
  }));
  const ordered = head.parameters.named ? inMachineOrder(written) : written;
  const defaulted = ordered.filter(({ optional }) => optional).map(({ flat }) => flat);
  const words = head.parameters.named ? Math.ceil(defaulted.length / DEFAULTS_PER_WORD) : Math.min(defaulted.length, 1);

  const parameters: FlatParameter[] = [];
  if (declared.name.includes("::")) {
    const type = instance ? shapeText(instance, skipNotation) : "_";
    if (head.modifiers.includes("static"))
      parameters.push({ role: "class", name: "static", type: `Class<${type}>`, parts: [slot("reference")] });
    else parameters.push({ role: "receiver", name: "this", type, parts: receiver });
  }
  parameters.push(...ordered.filter(({ optional }) => !optional).map(({ flat }) => flat));
  for (let word = 0; word < words; word++)
    parameters.push({ role: "defaults", name: "(supplied defaults)", type: "Int", parts: [slot("i64")] });
  parameters.push(...defaulted);

  return {
    name: declared.name,
    symbol,
    direction,
    parameters,
    result: partsOf(shape.result),
    resultType: shapeText(shape.result, skipNotation),
    diverges: head.annotations.some(({ name }) => name === "no_return"),
  };
}
