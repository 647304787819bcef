// Half-typed code has unbalanced brackets, but its indentation is sound, so recovery goes by that.

import { Cursor, type Checkpoint, type Token, type TokenScanner } from "./cursor";
import { neverClosed } from "./unclosed-brackets";

/** What a language tells the recovery. Each text is that of a symbol. */
export interface LayoutRules {
  /** The closer of each opener. */
  readonly brackets: ReadonlyMap<string, string>;
  /** The closer of the brackets that hold statements or cases. */
  readonly blockEnd: string;
  readonly itemWords: ReadonlySet<string>;
  readonly statementEnd: string;
  /** Whether `statementEnd` is the last token of its statement, rather than standing between two. */
  readonly statementOwnsEnd: boolean;
  readonly caseStart: string;
  /** Starts a declaration in which `caseStart` starts no case. */
  readonly typeWord: string;
  readonly bindingJoiner: string;
  /** Whether the current token, which starts a line as far in as its unit does, still belongs to that unit. */
  readonly continuesLine: (cursor: Cursor) => boolean;
  readonly atTagEnd?: (cursor: Cursor) => boolean;
  /** Passes a token of broken text, where `next` would pass too much. */
  readonly skipToken?: (cursor: Cursor, failedAt: number) => void;
}

/** Whether a unit starts a line and is indented past what holds it, starts a line and is not, or starts none. */
export type Placement = "indented" | "shallow" | "inline";

/** A cursor that knows how far in the code around it starts. `recovering` keeps that up to date. */
export class RecoveringCursor extends Cursor {
  /** Of the line on which the innermost statement, case or list element starts; -1 outside the item. */
  indent = -1;
  placement: Placement = "indented";
  /** Of the statement before the one that starts next, if there is one in the same block. */
  previousIndent = 0;
  /** The innermost statement is the item itself. */
  isTopLevel = true;
  /** A block was never closed, so the item is worth reading again with `followsLayout`. */
  lostBlockEnd = false;
  /** A block is closed by the first line that is not indented past the statement that opened it. */
  followsLayout = false;
  /** Where the last recovered parse had failed, and how many problems there were after it. */
  lastFault = { start: -1, count: 0 };
  /** How much text recovery has read twice. */
  wasted = 0;

  constructor(
    text: string,
    offset: number,
    scanner: TokenScanner,
    readonly rules: LayoutRules,
  ) {
    super(text, offset, scanner);
  }

  atCloser(): boolean {
    if (this.atKind("symbol")) for (const closer of this.rules.brackets.values()) if (this.at(closer)) return true;
    return false;
  }

  /** Whether the current token starts a line that is not indented past the innermost unit. */
  fallsBack(): boolean {
    return this.token.startsLine && this.token.indent <= this.indent;
  }

  /** Whether the layout gives the current token to something further out. */
  isOutdented(): boolean {
    return this.followsLayout && this.token.startsLine && this.token.indent < this.indent;
  }

  atEndOfBlock(): boolean {
    if (this.token.kind === "end" || this.token.symbol === this.rules.blockEnd) return true;
    return this.fallsBack() && (this.followsLayout || this.atCloser());
  }

  /** `opening` is the mark at the opener. Gives false if the closer is missing: that is reported, and the block still stands. */
  closeBlock(opening: Checkpoint): boolean {
    const { blockEnd } = this.rules;
    if (!this.isOutdented() && this.accept(blockEnd)) return true;
    if (!this.token.startsLine && !this.atKind("end")) this.expected(`\`${blockEnd}\``);
    this.lostBlockEnd = true;
    const hasFaultInside = this.problems.length > opening.problemCount;
    if (!hasFaultInside) this.reportUnclosed(opening.token);
    return false;
  }

  reportAtEnd(message: string): void {
    this.report(message, { start: this.previousEnd - 1, end: this.previousEnd });
  }

  reportUnclosed(opener: Token): void {
    this.report(neverClosed(opener).message, opener);
  }
}
