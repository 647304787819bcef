import type ts from "typescript";
import type { Location } from "../../text/span";
import { isDeclarationFile } from "./module-resolution";
import { nameNodeOf } from "./syntax-queries";

/** Who says what a type has, which tells how far to trust it. `declared` is any other declaration file. */
export type TypeOrigin = "dom" | "standard" | "node" | "declared" | "code";

export function originOfFile(path: string): TypeOrigin {
  if (/\/lib\.dom\b[\w.]*\.d\.ts$/.test(path)) return "dom";
  if (/\/lib\.(?:es|decorators)[\w.]*\.d\.ts$/.test(path)) return "standard";
  if (path.includes("/@types/node/")) return "node";
  return isDeclarationFile(path) ? "declared" : "code";
}

/** An intersection has none of its own, so a member stands in. */
export const declarationOf = (type: ts.Type): ts.Declaration | undefined =>
  (type.getSymbol() ?? type.getProperties()[0])?.declarations?.[0];

export function originOfType(type: ts.Type): TypeOrigin | undefined {
  const declaration = declarationOf(type);
  return declaration && originOfFile(declaration.getSourceFile().fileName);
}

export function placeOf(declaration: ts.Declaration | undefined): Location | undefined {
  if (!declaration) return undefined;
  const name = nameNodeOf(declaration);
  const start = (name ?? declaration).getStart();
  return { path: declaration.getSourceFile().fileName, span: { start, end: name?.end ?? start } };
}
