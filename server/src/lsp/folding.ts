import { folds } from "@arity/shared/workspace/features/folding";
import { FoldingRangeKind } from "vscode-languageserver/node";
import { navigableSource, type Feature } from "./context";

export const folding: Feature = (context) => {
  context.connection.onFoldingRanges(({ textDocument }) => {
    const path = navigableSource(context, textDocument);
    if (path === undefined) return null;
    return folds(context.workspace, path).map(({ firstLine, lastLine, isComment }) => ({
      startLine: firstLine,
      endLine: lastLine,
      kind: isComment ? FoldingRangeKind.Comment : undefined,
    }));
  });
  return { foldingRangeProvider: true };
};
