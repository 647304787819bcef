// Turns a table of signatures into names, for the packages of which a project has no source.

import { shapeOfType } from "../../../core/inference/types";
import type { Scope } from "../../../core/modules/scope";
import type { Structure } from "../../../core/modules/structure";
import { GENERIC, variable, type Constructor, type Shape } from "../../../core/shapes/shape";
import { bosatsuConventions } from "../conventions";
import { parseSignature } from "../parser/declarations";
import { LayoutCursor } from "../parser/layout-cursor";
import { parseType } from "../parser/types";

/** Each key lists the names that share a signature. */
type Rows = Readonly<Record<string, string>>;

export interface SignatureTable {
  /** With their parameters. */
  readonly types?: Readonly<Record<string, readonly string[]>>;
  /** One without fields is given as its type. */
  readonly constructors?: Rows;
  readonly values?: Rows;
}

/** Defines names in `target`. Their signatures may mention the types of `scope`. */
export class TableReader {
  constructor(
    private readonly target: Structure,
    private readonly scope: Scope,
  ) {}

  defineType(name: string, names: readonly string[], written?: string): void {
    const variables = new Map(names.map((each) => [each, variable(GENERIC, each)]));
    const parameters = [...variables.values()];
    const alias = written === undefined ? undefined : this.shapeOf(written, variables);
    this.target.define("type", name, { name, parameters, nature: "data", origin: undefined, alias });
  }

  defineTypes({ types = {} }: SignatureTable): void {
    for (const [name, parameters] of Object.entries(types)) this.defineType(name, parameters);
  }

  /** With the constructors. */
  defineValues({ constructors = {}, values = {} }: SignatureTable): void {
    for (const [name, written] of rowsOf(constructors))
      this.target.define("constructor", name, [constructorOf(name, this.shapeOf(written))]);
    for (const [name, written] of rowsOf(values)) {
      const shape = this.shapeOf(written);
      this.target.define("value", name, {
        name,
        shape,
        origin: undefined,
        definedAs: shape.kind === "function" ? "function" : "value",
      });
    }
  }

  private shapeOf(written: string, variables = new Map<string, Shape>()): Shape {
    const { scope } = this;
    const cursor = new LayoutCursor(written, 0);
    const type = written.includes(":") ? parseSignature(cursor) : parseType(cursor);
    return shapeOfType(type, { scope, conventions: bosatsuConventions(scope), variables, level: GENERIC });
  }
}

const rowsOf = (table: Rows): (readonly [string, string])[] =>
  Object.entries(table).flatMap(([names, written]) => names.split(" ").map((name) => [name, written] as const));

function constructorOf(name: string, shape: Shape): Constructor {
  const [positional, result] = shape.kind === "function" ? [shape.parameters, shape.result] : [[], shape];
  return { name, positional, named: positional.map((field) => ({ ...field, label: field.name })), result, origin: undefined };
}
