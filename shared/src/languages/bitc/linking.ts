// How the types on `export` and `import` lines must agree. Each test gives the clash, if there is one.

import { PLAIN_CONVENTIONS } from "../../core/contract/conventions";
import { builtinShape } from "../../core/shapes/builtins";
import { isFunctionClash, type FunctionClash } from "../../core/shapes/clash";
import { copyShape } from "../../core/shapes/copy";
import { instantiate } from "../../core/shapes/instantiate";
import { functionShape, resolve, type Shape } from "../../core/shapes/shape";
import { unify } from "../../core/shapes/unify";

/** A variable that is written on such a line stands for any type, so it may not turn out to be a function. */
const rigid = (shape: Shape): Shape => copyShape(shape, { variable: ({ name = "a" }) => builtinShape(`'${name}`) });

function clashOf(written: Shape, other: Shape): FunctionClash | undefined {
  const clash = unify(written, other, PLAIN_CONVENTIONS);
  return isFunctionClash(clash) ? clash : undefined;
}

function isConcrete(shape: Shape): boolean {
  let concrete = true;
  copyShape(shape, { variable: (found) => found, flag: (open) => ((concrete = false), open) });
  return concrete;
}

/** Blames the two types as wholes. */
function whole(actualShape: Shape, expectedShape: Shape): FunctionClash | undefined {
  const actual = resolve(actualShape);
  const expected = resolve(expectedShape);
  return actual.kind === "function" && expected.kind === "function"
    ? { kind: "arity", actual, expected, nested: false }
    : undefined;
}

/** An export is a concrete instance of the definition's type. One that is not concrete clashes with itself. */
export const exportClash = (exported: Shape, defined: Shape): FunctionClash | undefined =>
  isConcrete(exported) ? clashOf(rigid(exported), instantiate(defined, 0)) : whole(exported, exported);

/** An import equals the export, flags included. An export that is itself at fault is reported in its own file. */
export function importClash(imported: Shape, exported: Shape): FunctionClash | undefined {
  if (!isConcrete(exported)) return undefined;
  return isConcrete(imported) ? clashOf(rigid(imported), rigid(exported)) : whole(imported, exported);
}

/** The flags of curried functions never clash, which leaves their lengths to compare. */
function withoutFlags(written: Shape): Shape {
  const shape = resolve(written);
  if (shape.kind !== "function") return shape;
  const parameters = shape.parameters.map((parameter) => ({ ...parameter, shape: withoutFlags(parameter.shape) }));
  return functionShape("curried", parameters, withoutFlags(shape.result));
}

/** The type after `as` differs from the imported one in its flags alone. */
export const adapterClash = (local: Shape, imported: Shape): FunctionClash | undefined =>
  clashOf(withoutFlags(rigid(local)), withoutFlags(rigid(imported))) && whole(local, imported);
