import { countLeading } from "./search";
import type { Span } from "./span";

/** Both count from 0; columns are UTF-16 units. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** Converts between offsets and positions. LF, CRLF and a lone CR each end a line. */
export class LineIndex {
  private readonly starts: number[] = [0];

  constructor(readonly text: string) {
    if (text.includes("\r")) {
      for (const lineEnd of text.matchAll(/\r\n?|\n/g)) this.starts.push(lineEnd.index + lineEnd[0].length);
    } else {
      for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) this.starts.push(at + 1);
    }
  }

  get lineCount(): number {
    return this.starts.length;
  }

  positionAt(offset: number): Position {
    const line = Math.max(countLeading(this.starts, (start) => start <= offset) - 1, 0);
    return { line, column: Math.min(offset, this.text.length) - this.startOf(line) };
  }

  /** A position past the end of its line, or of the text, is moved back to that end. */
  offsetAt({ line, column }: Position): number {
    const { start, end } = this.lineSpan(line);
    return Math.min(start + Math.max(column, 0), end);
  }

  /** The line without its line end. */
  lineSpan(line: number): Span {
    const start = this.startOf(line);
    let end = this.startOf(line + 1);
    while (end > start && "\r\n".includes(this.text.charAt(end - 1))) end--;
    return { start, end };
  }

  lineText(line: number): string {
    const { start, end } = this.lineSpan(line);
    return this.text.slice(start, end);
  }

  private startOf(line: number): number {
    return this.starts[Math.max(line, 0)] ?? this.text.length;
  }
}
