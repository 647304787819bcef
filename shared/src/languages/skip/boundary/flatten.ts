import { GENERIC, resolve, type NamedShape, type Shape, type Variable } from "../../../core/shapes/shape";
import {
  fill,
  MAX_SLOTS,
  optionOf,
  sizeOf,
  slot,
  slotAt,
  under,
  UNKNOWN_PARTS,
  type Part,
  type SlotKind,
} from "../../../slots/slots";
import type { Layouts } from "./layouts";

/** How one named type is laid out. Its fields may mention the parameters of the type's definition. */
export type Layout =
  | { readonly is: "slot"; readonly kind: SlotKind }
  /** A field without a name adds nothing to the path of its slots. */
  | { readonly is: "fields"; readonly fields: readonly { readonly name: string | undefined; readonly shape: Shape }[] }
  | { readonly is: "option"; readonly value: Shape }
  | { readonly is: "slot of"; readonly owner: Shape; readonly index: number }
  /** A type parameter, as the body of its function sees it. */
  | { readonly is: "parameter"; readonly variable: Variable }
  | { readonly is: "unknown" };

/** Types that contain themselves have no layout, and only half-typed code has them. */
const MAX_DEPTH = 64;
const MAX_STEPS = 8 * MAX_SLOTS;

/** The slots of a shape, with a hole for each generic variable. */
export function flatten(shape: Shape, layouts: Layouts): readonly Part[] {
  let steps = 0;

  function visit(unresolved: Shape, depth: number): readonly Part[] {
    if (depth > MAX_DEPTH) steps = Infinity;
    if (++steps > MAX_STEPS) return UNKNOWN_PARTS;
    const at = resolve(unresolved);
    switch (at.kind) {
      case "variable":
        return at.level === GENERIC ? [{ is: "hole", variable: at, path: "" }] : UNKNOWN_PARTS;
      case "function":
        return [slot("reference")];
      case "tuple":
        return at.elements.flatMap((element, index) => under(`.i${index}`, visit(element, depth + 1)));
      case "named":
        return visitNamed(at, depth + 1);
      default:
        return UNKNOWN_PARTS;
    }
  }

  function visitNamed(at: NamedShape, depth: number): readonly Part[] {
    const { alias, parameters } = at.definition;
    const applied = (parts: readonly Part[]): readonly Part[] =>
      fill(parts, (variable) => {
        const index = parameters.indexOf(variable);
        const argument = at.arguments[index];
        if (argument) return visit(argument, depth);
        return index < 0 ? undefined : UNKNOWN_PARTS;
      });
    if (alias) return applied(visit(alias, depth));
    const layout = layouts.of(at);
    switch (layout.is) {
      case "slot":
        return [slot(layout.kind)];
      case "fields":
        return applied(
          layout.fields.flatMap(({ name, shape }) => under(name === undefined ? "" : `.${name}`, visit(shape, depth))),
        );
      case "option":
        return optionOf(visit(layout.value, depth));
      case "slot of":
        return [slotAt(visit(layout.owner, depth), layout.index)];
      case "parameter":
        return [{ is: "hole", variable: layout.variable, path: "" }];
      case "unknown":
        return UNKNOWN_PARTS;
    }
  }

  const parts = visit(shape, 0);
  return steps > MAX_STEPS || sizeOf(parts) > MAX_SLOTS ? UNKNOWN_PARTS : parts;
}
