// The ways in which a value may have members that the checker does not see.

import ts from "typescript";
import { isUnknown } from "./type-queries";

/** Code that adds members under names which it computes, or that hands its exports to other code. */
const DYNAMIC_MEMBERS =
  /\]\s*=[^=]|\b(?:assign|defineProperties|setPrototypeOf|inherits|extend|mixin|Proxy)\s*\(|defineProperty\([^,]+,\s*[^\s"']|(?<!defineProperty)[(,=]\s*(?:module\.)?exports\s*[,);]|\.\.\.\s*require/;

export const escapedName = (name: string): string => name.replaceAll("$", "\\$");

export const mayBeExtended = (text: string, name: string): boolean =>
  DYNAMIC_MEMBERS.test(text) || new RegExp(`\\.${escapedName(name)}\\s*=[^=]|["']${escapedName(name)}["']`).test(text);

export const isEsModule = (file: ts.SourceFile): boolean =>
  ts.isExternalModule(file) && !file.statements.some((each) => ts.isExportAssignment(each) && each.isExportEquals);

/** Whether a module has an `export *` from one whose exports are not all known. */
export function reexportsUnknown(checker: ts.TypeChecker, module: ts.Declaration): boolean {
  const files = new Set(ts.isSourceFile(module) ? [module] : []);
  for (const file of files) {
    for (const statement of file.statements) {
      if (!ts.isExportDeclaration(statement) || statement.exportClause || !statement.moduleSpecifier) continue;
      const from = checker.getSymbolAtLocation(statement.moduleSpecifier)?.valueDeclaration;
      if (!from || !ts.isSourceFile(from) || !isEsModule(from)) return true;
      files.add(from);
    }
  }
  return false;
}

export function inheritsUnknown(checker: ts.TypeChecker, type: ts.Type): boolean {
  const types = new Set([type]);
  for (const each of types) {
    if (isUnknown(each)) return true;
    const clauses = (each.getSymbol()?.declarations ?? []).flatMap((node) =>
      ts.isClassLike(node) || ts.isInterfaceDeclaration(node) ? (node.heritageClauses ?? []) : [],
    );
    const bases = clauses.flatMap((clause) => (clause.token === ts.SyntaxKind.ExtendsKeyword ? clause.types : []));
    for (const base of each.isIntersection() ? each.types : bases.map((node) => checker.getTypeAtLocation(node))) types.add(base);
  }
  return false;
}
