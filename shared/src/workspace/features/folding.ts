import type { Token, TokenScanner } from "../../core/syntax/cursor";
import type { LineIndex } from "../../text/line-index";
import type { Workspace } from "../workspace";
import { flattened, outline } from "./outline";

/** Lines count from 0. The first stays in view, and the last is hidden. */
export interface Fold {
  readonly firstLine: number;
  readonly lastLine: number;
  readonly isComment: boolean;
}

/** Indented blocks, comments of several lines, and the declarations that indentation does not show. */
export function folds(workspace: Workspace, path: string): Fold[] {
  const notation = workspace.units(path).length > 0 ? workspace.frontend(path)?.notation(path) : undefined;
  if (!notation) return [];
  const lines = workspace.lines(path);
  const declarations = flattened(outline(workspace, path))
    .filter(({ entry }) => entry.kind === "module")
    .map(({ entry: { span } }) => foldOf(lines, span.start, span.end));
  const all = [...declarations, ...foldsByLayout(lines, notation.scan)].filter((fold) => fold.lastLine > fold.firstLine);
  // An editor takes one fold for each line, and that of the layout leaves a closing bracket in view.
  return [...new Map(all.map((fold) => [fold.firstLine, fold])).values()].sort((a, b) => a.firstLine - b.firstLine);
}

const foldOf = (lines: LineIndex, start: number, end: number, isComment = false): Fold => ({
  firstLine: lines.positionAt(start).line,
  lastLine: lines.positionAt(end).line,
  isComment,
});

/** It goes by tokens, so the lines inside a string or a comment end no block. */
function foldsByLayout(lines: LineIndex, scan: TokenScanner): Fold[] {
  const { text } = lines;
  const found: Fold[] = [];
  const heads: Token[] = [];
  for (let end = 0; ;) {
    const token = scan(text, end);
    const isLast = token.kind === "end";
    if (token.startsLine || isLast) {
      for (let head = heads.at(-1); head && (isLast || head.indent >= token.indent); head = heads.at(-1)) {
        found.push(foldOf(lines, head.start, end));
        heads.pop();
      }
      heads.push(token);
      const gap = text.slice(end, token.start).trimEnd();
      const commentAt = gap.search(end === 0 ? /\S/ : /(?<=[\r\n][ \t]*)\S/);
      if (commentAt >= 0) found.push(foldOf(lines, end + commentAt, end + gap.length, true));
    }
    if (isLast) return found;
    end = token.end;
  }
}
