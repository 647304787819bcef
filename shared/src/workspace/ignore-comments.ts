// Finds the `arity-ignore` comments of a text, and the lines that each one covers.

import type { Token, TokenScanner } from "../core/syntax/cursor";
import type { LineIndex } from "../text/line-index";
import { countLeading } from "../text/search";
import type { Span } from "../text/span";

export const MARKER = "arity-ignore";

export interface IgnoreComment {
  /** The marker and the words after it. */
  readonly span: Span;
  readonly words: readonly string[];
  readonly firstLine: number;
  readonly lastLine: number;
}

const DIRECTIVE = /arity-ignore(?![\w-])((?:[ \t,]+\w[\w-]*)*)/g;
/** The start of a comment in any of the languages, perhaps after another that has ended. */
const OPENER = /(?:^|\*[/)])\s*(?:\/\/+|\/\*+|\(\*+|#+)\s*$/;
/** What may part a comment from its code: more such comments, then a doc comment. */
const STACKED = /^\s*\{?\s*(?:\/\/+|\/\*+|\(\*+|#+)\s*arity-ignore/;
const DOC_COMMENT = /^\s*[/(]\*\*/;
const ATTRIBUTE = /^\[?@[a-z]/i;
/** The symbols that can end a statement or an element of a list. */
const LAST_SYMBOL = /^(?:.*[)\]}]|[,;]|true|false)$/;

/** How a token changes the depth of brackets. */
function nesting({ kind, text }: Token): number {
  if (kind !== "symbol") return 0;
  return Number(/[([{]/.test(text)) - Number(/[)\]}]/.test(text));
}

/** The tokens of a file, or of the hole of a template. Comments are what lies between them. */
class Code {
  private readonly tokens: Token[] = [];
  /** For each token of an attribute that starts a line, or of those after it: the first of them, and the token after the last. */
  private readonly attributes = new Map<number, { first: number; head: number }>();

  constructor(
    private readonly lines: LineIndex,
    private readonly scan: TokenScanner,
    private readonly start: number,
  ) {
    const isHole = start > 0;
    let depth = 0;
    for (let token = scan(lines.text, start); ; token = scan(lines.text, Math.max(token.end, token.start + 1))) {
      this.tokens.push(token);
      depth += nesting(token);
      if (token.kind === "end" || (isHole && depth < 0)) break;
    }
    for (let first = 0; first < this.tokens.length; first++) {
      if (!this.tokens[first]?.startsLine) continue;
      let head = first;
      while (this.startsAttribute(head)) head = this.afterAttribute(head);
      if (head === first) continue;
      // The formatter puts a comment from among the attributes after the keyword that follows them.
      for (let index = first; index <= head + 1; index++) this.attributes.set(index, { first, head });
      first = head;
    }
  }

  /** Undefined if the marker at `offset` does not begin a comment. */
  linesCovered(offset: number): [number, number] | undefined {
    const { lines, tokens } = this;
    const index = countLeading(tokens, ({ end }) => end <= offset);
    const previous = tokens[index - 1];
    const next = tokens[index];
    if (!next) return undefined;
    if (next.start <= offset) return this.holeAt(next, offset)?.linesCovered(offset);

    const line = this.lineOf(offset);
    const lineStart = lines.lineSpan(line).start;
    if (!OPENER.test(lines.text.slice(Math.max(previous?.end ?? this.start, lineStart), offset))) return undefined;
    const nextLine = this.lineOf(next.start);
    const standsAlone = STACKED.test(lines.lineText(line));
    const attributes = this.attributes.get(index);
    const isAmongAttributes = attributes !== undefined && index > attributes.first && index <= attributes.head;
    if (standsAlone && !isAmongAttributes) {
      let below = line + 1;
      while (below < nextLine && STACKED.test(lines.lineText(below))) below++;
      if (below < nextLine && !DOC_COMMENT.test(lines.lineText(below))) return [line, below];
      if (!attributes) return [line, Math.max(below, nextLine)];
    }
    // The formatter moves a comment up to the end of a line whose code goes on below.
    const goesOn = !previous || (previous.kind === "symbol" && !LAST_SYMBOL.test(previous.text)) || next.text === "else";
    if (!standsAlone && !isAmongAttributes && !goesOn) return [line, line];
    if (!attributes) return [line, nextLine];
    const first = tokens[attributes.first] ?? next;
    return [Math.min(line, this.lineOf(first.start)), this.lastLineFrom(Math.max(attributes.head, index), first.indent)];
  }

  private lineOf(offset: number): number {
    return this.lines.positionAt(offset).line;
  }

  private startsAttribute(index: number): boolean {
    const token = this.tokens[index];
    return token !== undefined && ATTRIBUTE.test(this.lines.text.slice(token.start, token.start + "[@a".length));
  }

  /** An attribute is written without blanks, but for those inside its brackets. */
  private afterAttribute(start: number): number {
    let depth = 0;
    let index = start;
    for (let token = this.tokens[index]; token; token = this.tokens[index]) {
      depth += nesting(token);
      index++;
      if (depth <= 0 && (nesting(token) < 0 || this.tokens[index]?.start !== token.end)) break;
    }
    return index;
  }

  /** A declaration ends before the first line outside its brackets that is indented no further than it is. */
  private lastLineFrom(start: number, indent: number): number {
    let depth = 0;
    let end = 0;
    for (let index = start, token = this.tokens[index]; token; token = this.tokens[++index]) {
      const isOutside = depth === 0 && (nesting(token) < 0 || (token.startsLine && token.indent <= indent));
      if (index > start && (isOutside || token.kind === "end")) break;
      depth += nesting(token);
      end = token.end;
    }
    return this.lineOf(end);
  }

  /** A template is one token, and its `${…}` holes hold code. */
  private holeAt(template: Token, offset: number): Code | undefined {
    if (template.kind !== "other") return undefined;
    const { text } = this.lines;
    for (let at = template.start; at < offset; at++) {
      if (text[at] === "\\") {
        at++;
      } else if (text.startsWith("${", at)) {
        const hole = new Code(this.lines, this.scan, at + "${".length);
        at = hole.tokens.at(-1)?.start ?? text.length;
        if (at > offset) return hole;
      }
    }
    return undefined;
  }
}

export function ignoreComments(lines: LineIndex, scan: TokenScanner): IgnoreComment[] {
  const code = new Code(lines, scan, 0);
  return [...lines.text.matchAll(DIRECTIVE)].flatMap(({ index: start, 0: written, 1: words = "" }) => {
    const covered = code.linesCovered(start);
    if (!covered) return [];
    const [firstLine, lastLine] = covered;
    return [{ span: { start, end: start + written.length }, words: words.split(/[\s,]+/).filter(Boolean), firstLine, lastLine }];
  });
}
