// The Skip text that the boundary's fixes write.

import type { Item } from "../../../core/items/item";
import { known } from "../../../core/modules/scope";
import { named, resolve, type Variable } from "../../../core/shapes/shape";
import type { ForeignType } from "../../../foreign/counterpart";
import { fits, type ForeignSide } from "../../../slots/comparison";
import type { WrittenExtern } from "../../../slots/facts";
import { keyOf, slot, type Part, type SlotKind } from "../../../slots/slots";
import { insert, lineEndOf, type FileEdit, type TextEdit } from "../../../text/edits";
import type { SkipFrontend } from "../frontend";
import { classOf, type FunctionSymbol } from "../semantics/symbols";
import { flatten } from "./flatten";
import type { BoxPlace } from "./generics/boxable";
import type { BoxSpelling } from "./generics/model";
import type { Layouts } from "./layouts";
import { NATIVE } from "./targets";

export const inFile = (item: Item, { span, text }: TextEdit): FileEdit => ({
  path: item.file.path,
  span: item.locate(span),
  text,
});

/** The later ones serve a project whose own `Box` is something else. */
const BOX_NAMES = ["Box", "Boxed", "BoxedValue"];

export function boxAt(item: Item, frontend: SkipFrontend, layouts: Layouts): BoxSpelling | undefined {
  const { path, text } = item.file;
  for (const name of BOX_NAMES) {
    const found = frontend.scopeOf(item).lookup("type", name);
    if (found === undefined) {
      const lineEnd = lineEndOf(text);
      const last = frontend.items(path).at(-1);
      // The file may end inside a module, and the dot makes the class global.
      const dot = last && frontend.headsOf(last).module !== "" && !/\bmodule\s+end\s*;\s*$/.test(text) ? "." : "";
      const declaration = `${/[\r\n]$/.test(text) ? "" : lineEnd}${lineEnd}class ${dot}${name}<T>(value: T)${lineEnd}`;
      return { name, unwrap: ".value", symbol: undefined, declaration: [{ path, ...insert(text.length, declaration) }] };
    }
    const definition = known<"type">(found);
    const declared = definition && classOf(definition);
    const [field, other] = declared?.head().nature === "class" ? frontend.programOf(path).outline(declared).fields : [];
    const holdsAnything = field?.name && !other && !field.named && resolve(field.shape) === definition?.parameters[0];
    if (holdsAnything && definition && keyOf(flatten(named(definition, definition.parameters), layouts)) === "reference") {
      return { name, unwrap: `.${field.name}`, symbol: declared, declaration: [] };
    }
  }
  return undefined;
}

/** What stands before the declaration on its line. */
function lineBefore({ item }: FunctionSymbol, offset: number): string {
  const before = item.file.text.slice(0, offset + item.shift);
  return before.slice(Math.max(before.lastIndexOf("\n"), before.lastIndexOf("\r")) + 1);
}

/** Always as a comment, which every compiler accepts. */
export function constraintEdit(declared: FunctionSymbol, variable: Variable, constraint: string): FileEdit {
  const { start } = declared.syntax();
  const lineEnd = lineEndOf(declared.item.file.text);
  const before = lineBefore(declared, start);
  const comment = `// arity: ${variable.name ?? "_"}: ${constraint}${lineEnd}`;
  return inFile(declared.item, insert(start, before.trim() === "" ? comment + before : lineEnd + comment));
}

/** Follows an optional value to box its content. */
export const boxingMap = ({ name }: BoxSpelling): string => `.map(content -> ${name}(content))`;

/** Follows a boxed result. */
export const unboxing = ({ unwrap }: BoxSpelling, { isOptional }: BoxPlace): string =>
  isOptional ? `.map(boxed -> boxed${unwrap})` : unwrap;

const TYPE_NAMES: readonly (readonly [SlotKind, string])[] = [
  ["raw", "Runtime.NonGCPointer"],
  ["i32", "Int32"],
  ["i64", "Int"],
  ["double", "Float"],
  ["i16", "Int16"],
  ["i8", "Int8"],
];

function typeFor(type: string, machine: ForeignType, side: ForeignSide): { text: string; parts: readonly Part[] } | undefined {
  if (machine.is === "void") return { text: "void", parts: [] };
  if (machine.is === "bool" || machine.is === "boolean" || (type === "char" && machine.is === "integer"))
    return { text: "Bool", parts: [slot("i1")] };
  if (/^(?:const )?char ?\*$|String>$/.test(type)) return { text: "String", parts: [slot("reference")] };
  if (machine.is === "struct") {
    const fields = machine.fields.flatMap((field) => typeFor("", field, side) ?? []);
    if (fields.length !== machine.fields.length || fields.length === 0) return undefined;
    return fields.length === 1
      ? fields[0]
      : { text: `(${fields.map(({ text }) => text).join(", ")})`, parts: fields.flatMap(({ parts }) => parts) };
  }
  // A host's `number` may be any of several types.
  if (machine.is === "unknown" || machine.is === "scalar" || machine.is === "number") return undefined;
  const exact = {
    ...side,
    target: machine.is === "integer" && typeof machine.bits === "number" ? NATIVE : side.target,
    portable: false,
  };
  const [kind, name] = TYPE_NAMES.find(([each]) => fits(each, machine, exact)) ?? [];
  return kind && name
    ? { text: /^(?:uint|unsigned)/.test(type) && /\d$/.test(name) ? `U${name}` : name, parts: [slot(kind)] }
    : undefined;
}

export function writtenExtern(declared: FunctionSymbol): WrittenExtern | undefined {
  const { name, parameters: list, result, hasBody } = declared.syntax();
  if (hasBody) return undefined;
  return {
    item: declared.item,
    name: name.text,
    origin: declared.origin,
    list,
    named: list.named,
    parameters: list.parameters.map((parameter) => ({
      span: parameter,
      name: parameter.name?.text,
      type: parameter.type,
      default: parameter.default,
    })),
    result,
    leastParameters: 0,
    typeFor: ({ type, machine }, side) => typeFor(type, machine, side),
  };
}
