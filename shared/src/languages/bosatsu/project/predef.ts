import { shapeOfType } from "../../../core/inference/types";
import type { Scope } from "../../../core/modules/scope";
import { Structure } from "../../../core/modules/structure";
import { GENERIC, variable, type Constructor, type Shape } from "../../../core/shapes/shape";
import { bosatsuConventions, MAX_FIELDS } from "../conventions";
import { CONSTRUCTORS, DATA_TYPES, VALUES } from "./predef-table";
import { parseSignature } from "../parser/declarations";
import { LayoutCursor } from "../parser/layout-cursor";
import { parseType } from "../parser/types";

let built: Scope | undefined;

/** The Predef is built into the compiler, so a project has no source for it. */
export const builtInPredef = (): Scope => (built ??= buildPredef());

/** `Fn2[A, B, C]` is `(A, B) -> C` and `Tuple2[A, B]` is `(A, B)`, whatever a Predef's source says of them. */
export const isStructural = (name: string): boolean => /^(?:Fn\d*|Tuple\d+)$/.test(name);

function buildPredef(): Scope {
  const predef = new Structure();
  const conventions = bosatsuConventions(predef);
  const shapeOf = (written: string, variables = new Map<string, Shape>()): Shape => {
    const cursor = new LayoutCursor(written, 0);
    const type = written.includes(":") ? parseSignature(cursor) : parseType(cursor);
    return shapeOfType(type, { scope: predef, conventions, variables, level: GENERIC });
  };
  const defineType = (name: string, names: readonly string[], written?: string): void => {
    const variables = new Map(names.map((each) => [each, variable(GENERIC, each)]));
    const parameters = [...variables.values()];
    const alias = written === undefined ? undefined : shapeOf(written, variables);
    predef.define("type", name, { name, parameters, nature: "data", origin: undefined, alias });
  };
  const defineConstructor = (name: string, written: string): void =>
    predef.define("constructor", name, [constructorOf(name, shapeOf(written))]);

  for (const [name, parameters] of Object.entries(DATA_TYPES)) defineType(name, parameters);
  defineType("Fn", ["a", "z"], "a -> z");
  for (const items: string[] = []; items.length < MAX_FIELDS;) {
    items.push(`item${items.length + 1}`);
    const tuple = `(${items.join(", ")},)`;
    defineType(`Fn${items.length}`, [...items, "z"], `${tuple} -> z`);
    defineType(`Tuple${items.length}`, items, tuple);
    defineConstructor(`Tuple${items.length}`, `(${items.map((item) => `${item}: ${item}`).join(", ")}) -> ${tuple}`);
  }
  for (const [name, written] of rowsOf(CONSTRUCTORS)) defineConstructor(name, written);
  for (const [name, written] of rowsOf(VALUES)) {
    const shape = shapeOf(written);
    predef.define("value", name, { name, shape, origin: undefined, definedAs: shape.kind === "function" ? "function" : "value" });
  }
  return predef;
}

const rowsOf = (table: Readonly<Record<string, string>>): (readonly [string, string])[] =>
  Object.entries(table).flatMap(([names, written]) => names.split(" ").map((name) => [name, written] as const));

function constructorOf(name: string, shape: Shape): Constructor {
  const [positional, result] = shape.kind === "function" ? [shape.parameters, shape.result] : [[], shape];
  return { name, positional, named: positional.map((field) => ({ ...field, label: field.name })), result, origin: undefined };
}
