import { Cursor, isSymbol, Refusal, Token, type Checkpoint } from "../../../core/syntax/cursor";
import type { Name, Path } from "../../../core/syntax/tree";
import { endOfLine, isBlank, isOperatorCharacter, nextHole, scanBosatsu } from "./scanner";

/** Each is reserved only where a space follows it. */
export const KEYWORDS: ReadonlySet<string> = new Set([
  "from",
  "import",
  "if",
  "else",
  "elif",
  "match",
  "matches",
  "def",
  "recur",
  "struct",
  "enum",
]);

export function isOperator({ kind, text }: Token): boolean {
  return (
    kind === "symbol" && isOperatorCharacter(text.charCodeAt(0)) && text !== "." && text !== "=" && text !== "->" && text !== "<-"
  );
}

export const isWord = (token: Token, word: string): boolean => token.text === word && token.kind === "lower";
export const isOpener = ({ kind, text }: Token): boolean => kind === "symbol" && (text === "(" || text === "[" || text === "{");
export const isCloser = ({ kind, text }: Token): boolean => kind === "symbol" && (text === ")" || text === "]" || text === "}");

/** Going back over text in which faults were already skipped could take exponential time, so an item does it only so often. */
const MAX_RETREATS = 16;

const NO_MODULES: readonly string[] = [];

export const pathOf = ({ text, start, end }: Name): Path => ({ modules: NO_MODULES, name: text, start, end });

/** Adds to the cursor what indentation brings: the enclosing block, and recovery by lines. */
export class LayoutCursor extends Cursor {
  /** That of the enclosing block. */
  indent = 0;
  /** How many `<-` lines enclose the current token. */
  continuations = 0;
  /** How many faults have been skipped. */
  private skipped = 0;
  private retreats = 0;

  constructor(
    text: string,
    offset: number,
    /** The text seems to end at each of these offsets, until recovery skips to the next line. */
    private readonly fences?: ReadonlySet<number>,
  ) {
    super(text, offset, scanBosatsu);
  }

  override after(token: Token): Token {
    const isFenced = this.fences?.has(token.end) && token.kind !== "end" && token.kind !== "invalid";
    return isFenced ? new Token("end", "", token.end, token.end, -1) : super.after(token);
  }

  /** Lines matter at every depth, so what a line lacks is always shown on that line. */
  override expected(what: string): never {
    this.enter();
    return super.expected(what);
  }

  /** Whether the current token is the symbol, and continues the line. */
  atInline(symbol: string): boolean {
    return this.at(symbol) && !this.token.startsLine;
  }

  atTouching(symbol: string): boolean {
    return this.at(symbol) && this.touching();
  }

  atKeyword(word: string): boolean {
    return this.atWord(word) && this.isSpaced(this.token);
  }

  isSpaced(token: Token): boolean {
    return isBlank(this.text.charCodeAt(token.end));
  }

  isReserved(token: Token): boolean {
    return token.kind === "lower" && this.isSpaced(token) && KEYWORDS.has(token.text);
  }

  /** Whether `token` is the first half of `operator +`. */
  namesOperator(token: Token): boolean {
    return isWord(token, "operator") && this.isSpaced(token) && isOperator(this.after(token)) && !this.after(token).startsLine;
  }

  atLineEnd(): boolean {
    return this.token.startsLine || this.token.kind === "end";
  }

  expectLineEnd(): void {
    if (!this.atLineEnd()) this.expected("the end of the line");
  }

  expectItemEnd(): void {
    this.expectLineEnd();
    if (this.token.indent > 0 && !this.atKind("end")) this.refuse("This line is indented, but what stands above it is complete.");
  }

  /** Notes that something is missing after the previous token, unless an earlier fault of the item may be why. */
  reportLacking(message: string): void {
    if (this.problems.length === 0) this.report(message, { start: this.previousEnd - 1, end: this.previousEnd });
    this.skipped++;
  }

  /** Tells `(x,)` from `(x)`: the span runs from the element's end to past the bracket. */
  hasCommaBetween(start: number, end: number): boolean {
    return end - start > 1 && isSymbol(scanBosatsu(this.text, start), ",");
  }

  /** `name`, `operator +` and a name in backticks are all known by their bare text. */
  valueName(what = "a name"): Name {
    const { start } = this.token;
    if (this.namesOperator(this.token)) {
      this.next();
      return { text: this.next().text, start, end: this.previousEnd };
    }
    const { text, end } = this.expectKind("lower", what);
    return { text: text.startsWith("`") ? text.slice(1, -1).replace(/\\([`\\])/g, "$1") : text, start, end };
  }

  upperName(what: string): Name {
    const { text, start, end } = this.expectKind("upper", what);
    return { text, start, end };
  }

  /** Passes a number or character, and gives its type. A sign is part of a number only here, where an operand starts. */
  acceptConstant(): string | undefined {
    if (this.isSign(this.token)) {
      const hasDot = this.next().text.length > 1;
      return this.next().kind === "float" || hasDot ? "Float64" : "Int";
    }
    const { kind } = this.token;
    if (kind !== "integer" && kind !== "float" && kind !== "character") return undefined;
    this.next();
    return kind === "integer" ? "Int" : kind === "float" ? "Float64" : "Char";
  }

  isSign(token: Token): boolean {
    const { kind, text, end } = token;
    if (kind !== "symbol" || (text !== "-" && text !== "+" && text !== "-." && text !== "+.")) return false;
    const number = this.after(token);
    return number.start === end && (number.kind === "integer" || number.kind === "float");
  }

  /** Passes a string, and reads each `${…}` in it. */
  stringHoles<T>(read: () => T): T[] {
    const string = this.token;
    const holes: T[] = [];
    for (let at = nextHole(this.text, string.start, string.end); at >= 0; at = nextHole(this.text, this.token.end, string.end)) {
      this.resumeAt(at);
      holes.push(read());
      if (!this.at("}")) this.expected("`}`");
    }
    this.token = string;
    this.next();
    return holes;
  }

  /**
   * Reads something that starts a line. A fault in it costs only its own lines: they are skipped, and `salvage` stands in.
   * Lines are found in the text and not by tokens, since an unclosed string would swallow them.
   */
  recoverLines<T>(parse: () => T, salvage: () => T): T {
    const began = this.mark();
    const { indent, continuations, skipped } = this;
    try {
      return parse();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.indent = indent;
      this.continuations = continuations;
      const isNext = (line: Token): boolean => endsLines(line, began.token.indent);
      if (this.skipped > skipped && ++this.retreats > MAX_RETREATS) this.skipLines(began, this.previousEnd, isNext);
      else this.abandon(began, error, isNext);
      return salvage();
    }
  }

  /** Skips from where a refused construct began to the first later line that is no part of it, and reports one fault. */
  abandon(began: Checkpoint, refusal: Refusal, isNext: (line: Token) => boolean): void {
    const earlier = this.problems.slice(began.problemCount);
    this.problems.length = began.problemCount;
    const lastLine = this.skipLines(began, began.token.start, isNext);
    const end = this.previousEnd;
    this.problems.push(...earlier.filter((problem) => problem.end <= end));
    if (this.problems.length > began.problemCount) return;
    const fault = refusal.start < began.token.start ? began.token : refusal;
    const { start } = fault;
    if (start < end) this.report(refusal.message, { start, end: Math.min(fault.end, endOfLine(this.text, start)) });
    else if (this.fences?.has(start)) this.report(refusal.message, { start: start - 1, end: start });
    else this.report(this.unfinished(began.token, end), { start: lastLine, end });
  }

  /** Gives where the last skipped line starts. */
  private skipLines(began: Checkpoint, from: number, isNext: (line: Token) => boolean): number {
    this.reset({ ...began, problemCount: this.problems.length });
    this.skipped++;
    for (let line = from; ; line = this.token.start) {
      this.resumeAt(endOfLine(this.text, line));
      if (this.token.kind === "end" || isNext(this.token)) return line;
    }
  }

  /** Words the fault of a construct that ran on into the next one. */
  private unfinished(first: Token, end: number): string {
    for (let token = first; token.start < end && token.kind !== "end"; token = this.after(token)) {
      if (token.end > end) return "A string here is not closed.";
    }
    return "This line is not finished.";
  }
}

function endsLines(line: Token, indent: number): boolean {
  if (line.indent !== indent) return line.indent < indent;
  return !isCloser(line) && !isWord(line, "else") && !isWord(line, "elif");
}
