// Follows the helpers into which TypeScript, Babel and esbuild compile `export`, and which the checker takes for plain calls.

import ts from "typescript";
import { unwrapped } from "./syntax-queries";

const HELPER = /(?:^|[\s.(])_*(?:export|exportStar|export_star|reExport)\)?$/;
const BABEL_LOOP = /^Object\.keys\([\w$]+\)\.forEach$/;

/** The expressions that a call exports from: other modules, or a table of getters. */
function sourcesOf(statement: ts.Statement): readonly ts.Expression[] {
  const call = ts.isExpressionStatement(statement) ? statement.expression : undefined;
  if (!call || !ts.isCallExpression(call) || call.expression.getWidth() > 80) return [];
  const callee = call.expression;
  if (HELPER.test(callee.getText())) return call.arguments.filter((each) => !/exports$/.test(each.getText()));
  const isLoop = BABEL_LOOP.test(callee.getText()) && /\bexports\b/.test(call.getText());
  return isLoop && ts.isPropertyAccessExpression(callee) && ts.isCallExpression(callee.expression)
    ? callee.expression.arguments
    : [];
}

export function compiledExport(checker: ts.TypeChecker, module: ts.SourceFile, name: string): ts.Type | undefined {
  const files = new Set([module]);
  for (const file of files) {
    for (const source of file.statements.flatMap(sourcesOf)) {
      const type = checker.getTypeAtLocation(source);
      const member = type.getProperty(name);
      const found = member && checker.getTypeOfSymbol(member);
      if (found) return ts.isObjectLiteralExpression(unwrapped(source)) ? found.getCallSignatures()[0]?.getReturnType() : found;
      const from = type.getSymbol()?.valueDeclaration;
      if (from && ts.isSourceFile(from)) files.add(from);
    }
  }
  return undefined;
}
