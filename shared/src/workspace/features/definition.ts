import { locate } from "../../core/items/item";
import { resolve } from "../../core/shapes/shape";
import type { Location } from "../../text/span";
import type { Workspace } from "../workspace";
import { constructorAt, nameAt, typeNameAt } from "./pointed";
import { References } from "./references";
import { caretAt } from "./traces";

/** Where the name at `offset` is defined. An interface leads on to its implementation, and an extern to the foreign side. */
export function definition(workspace: Workspace, path: string, offset: number): Location | undefined {
  const caret = caretAt(workspace, path, offset);
  if (!caret) return undefined;
  const foreign = workspace.boundary(path)?.definition(path, offset);
  if (foreign) return foreign;

  const name = nameAt(caret);
  if (name?.origin && name.value && workspace.isInterface(name.origin.item.file.path)) {
    const { origin } = name;
    const implemented = new References(workspace)
      .declarations(name.value.name, origin)
      .findLast(({ item }) => item.file !== origin.item.file);
    return locate(implemented?.record.origin ?? origin);
  }
  const type = typeNameAt(caret);
  const shape = type && resolve(type.shape);
  const origin = name
    ? name.origin
    : (constructorAt(caret)?.constructor.origin ?? (shape?.kind === "named" ? shape.definition.origin : undefined));
  return origin && locate(origin);
}
