// A bracket without its closer takes that of the bracket around it, and so on outwards, so a parser fails far from the
// cause. The indentation still shows which bracket it is.

import type { Cursor, Token } from "./cursor";
import type { SyntaxProblem } from "./grammar";

export const PLAIN_BRACKETS: ReadonlyMap<string, string> = new Map(Object.entries({ "(": ")", "[": "]", "{": "}" }));

export interface UnclosedBracket {
  readonly opener: Token;
  /** The last token that the indentation puts inside it. */
  readonly last: Token;
}

export interface Pairing {
  /** In the order in which they end, and the innermost first. */
  readonly unclosed: readonly UnclosedBracket[];
  /** Where the brackets start that have a partner, and at which a parser may stumble once it has lost count. */
  readonly sound: ReadonlySet<number>;
}

interface Open {
  readonly opener: Token;
  readonly closer: string;
  /** Of the line on which its construct starts. */
  readonly indent: number;
}

/** Keeps the searches short in text that is all brackets. */
const MAX_SEARCHED = 16;

class BracketStack implements Pairing {
  readonly unclosed: (UnclosedBracket & Open)[] = [];
  readonly sound = new Set<number>();
  private readonly open: Open[] = [];
  private readonly closers: ReadonlySet<string>;
  private indent = 0;
  private readonly itemIndent: number;

  constructor(
    private readonly brackets: ReadonlyMap<string, string>,
    private last: Token,
  ) {
    this.closers = new Set(brackets.values());
    this.itemIndent = Math.max(last.indent, 0);
  }

  pass(token: Token): void {
    const symbol = token.kind === "symbol" ? token.text : "";
    const closer = this.brackets.get(symbol);
    if (token.startsLine) this.startLine(token, symbol);
    if (closer !== undefined) this.open.push({ opener: token, closer, indent: this.indent });
    else if (this.closers.has(symbol)) this.close(token);
    this.last = token;
  }

  abandonWhile(test: (innermost: Open) => boolean): void {
    for (let top = this.open.at(-1); top && test(top); top = this.open.at(-1)) {
      this.open.pop();
      this.unclosed.push({ ...top, last: this.last });
    }
  }

  /** Only a closer, and the cases between braces, stand level with the line of their opener. */
  private startLine({ indent }: Token, symbol: string): void {
    if (symbol !== "|") this.anchorBody(indent);
    const mayBeLevel = ({ closer }: Open): boolean => this.closers.has(symbol) || (symbol === "|" && closer === "}");
    this.abandonWhile((top) => top.indent > indent || (top.indent === indent && !mayBeLevel(top)));
    this.indent = indent;
  }

  /** After a head of several lines, the lines of an item's body are indented from its first, and not from the one with the `{`. */
  private anchorBody(indent: number): void {
    const [body, inner] = this.open;
    const startsBody = body?.opener === this.last && body.closer === "}" && !inner;
    if (startsBody && indent > this.itemIndent && indent <= body.indent) this.open[0] = { ...body, indent: this.itemIndent };
  }

  private close(token: Token): void {
    const partner = partnerIn(this.open, token);
    const abandoned = partnerIn(this.unclosed, token);
    // Code need not be indented, so a closer that no open bracket awaits shows that one was given up too early.
    if (abandoned && (!partner || suitsBetter(abandoned, partner, token))) {
      this.unclosed.splice(this.unclosed.lastIndexOf(abandoned), 1);
    } else if (partner) {
      this.abandonWhile((top) => top !== partner);
      this.open.pop();
      this.indent = Math.min(this.indent, partner.indent);
      this.sound.add(partner.opener.start);
      if (token.startsLine) this.sound.add(token.start);
    }
  }
}

const suitsBetter = (inner: Open, outer: Open, { indent }: Token): boolean =>
  inner.opener.start > outer.opener.start && indent > outer.indent && indent >= inner.indent;

const partnerIn = <T extends Open>(brackets: readonly T[], closer: Token): T | undefined =>
  brackets.slice(-MAX_SEARCHED).findLast((each) => each.closer === closer.text);

/** Pairs the brackets of the item that `cursor` has just read from `first`. `brackets` gives the closer of each opener. */
export function pairByLayout(cursor: Cursor, first: Token, brackets: ReadonlyMap<string, string>): Pairing {
  const stack = new BracketStack(brackets, first);
  for (let token = first; token.kind !== "end" && token.start < cursor.previousEnd; token = cursor.after(token)) {
    stack.pass(token);
  }
  stack.abandonWhile(() => true);
  return stack;
}

export const neverClosed = ({ text, start, end }: Token): SyntaxProblem => ({
  message: `This \`${text}\` is never closed.`,
  start,
  end,
});

const blamesOpener = ({ message }: SyntaxProblem): boolean => message.endsWith("` is never closed.");

/** Moves each problem that an unclosed bracket has caused to that bracket, and drops what merely follows from it. */
export function blameOpeners(problems: readonly SyntaxProblem[], { unclosed, sound }: Pairing): readonly SyntaxProblem[] {
  const [earliest] = unclosed;
  if (!earliest) return problems;
  const isEcho = (problem: SyntaxProblem): boolean =>
    sound.has(problem.start) && (problem.start >= earliest.last.end || blamesOpener(problem));
  const blamed = problems.filter((problem) => !isEcho(problem));
  let owesProblem = blamed.length < problems.length;
  for (const bracket of unclosed.slice(0, MAX_SEARCHED)) {
    const index = blamed.findIndex(({ start }) => start >= bracket.opener.start);
    const next = blamed[index];
    if (next && explains(next, bracket)) continue;
    const isInside = next !== undefined && next.start < bracket.last.end;
    if (owesProblem && !isInside) blamed.splice(next ? index : blamed.length, 0, neverClosed(bracket.opener));
    else if (next) blamed[index] = neverClosed(bracket.opener);
    owesProblem = false;
  }
  return blamed;
}

/** A fault further in may be why the closer is missing, as may a string that runs to the end of the line. */
function explains(problem: SyntaxProblem, { last }: UnclosedBracket): boolean {
  if (problem.start >= last.end) return false;
  return problem.start < last.start || last.kind === "invalid" || blamesOpener(problem);
}

/** The problems of the item that `cursor` has just read from `first`, each at its cause. */
export const problemsOf = (cursor: Cursor, first: Token, brackets: ReadonlyMap<string, string>): readonly SyntaxProblem[] =>
  cursor.problems.length === 0 ? cursor.problems : blameOpeners(cursor.problems, pairByLayout(cursor, first, brackets));
