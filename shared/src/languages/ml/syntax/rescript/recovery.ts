// Half-typed code has unbalanced brackets, but its indentation is sound, so recovery goes by that.

import { Refusal, type Checkpoint, type Token } from "../../../../core/syntax/cursor";
import { parseAttributes } from "./attributes";
import { isCloser, isOpener, isSymbol, type Parser } from "./parser";
import { endOfLine, TEMPLATE } from "./scanner";

/** What is given up after a syntax error. A `binding` is one part of `let … and …`, and `child` is in a JSX element. */
export type Unit = "statement" | "binding" | "case" | "element" | "child";

/** Nested recoveries can read the same text again and again. Past this many characters only whole items are recovered. */
const MAX_WASTED = 1_000_000;
const WASTED_BY_EACH_RECOVERY = 200;

const CONTINUES_LINE = new Set("-> |> ? : => = . && || ++ + +. * *. / /. > == != === !== else constraint and".split(" "));
const STARTS_ITEM = new Set(["let", "type", "module", "external", "open", "include", "exception"]);
const OPENERS: Readonly<Record<string, string>> = { ")": "(", "]": "[", "}": "{" };

/** How one kind of unit is read. It takes what it needs as `given`, since a closure would cost a stack frame at each level. */
export interface Reading<T, Given> {
  readonly unit: Unit;
  readonly parse: (parser: Parser, given: Given) => T;
  /** What is made of the skipped text, up to `end`. It starts at the unit's first token and may leave the cursor anywhere. */
  readonly salvage: (parser: Parser, given: Given, end: number) => T;
}

/** Parses one unit. After a syntax error it skips the unit, reports the error once, and gives what can be salvaged. */
export function recovering<T, Given>(parser: Parser, reading: Reading<T, Given>, given: Given): T {
  const outer = begin(parser, reading.unit);
  try {
    return reading.parse(parser, given);
  } catch (error) {
    return resume(parser, reading, given, outer, error);
  } finally {
    parser.previousIndent = reading.unit === "statement" ? parser.indent : Infinity;
    parser.indent = outer.indent;
    parser.placement = outer.placement;
    parser.isTopLevel = outer.isTopLevel;
  }
}

interface Outer extends Pick<Parser, "indent" | "placement" | "isTopLevel" | "previousIndent"> {
  readonly began: Checkpoint;
}

function begin(parser: Parser, unit: Unit): Outer {
  const { indent, placement, isTopLevel, previousIndent, token } = parser;
  parser.previousIndent = Infinity;
  if (unit !== "binding") {
    parser.isTopLevel = indent < 0;
    parser.placement = indent < 0 || token.indent > indent ? "indented" : token.startsLine ? "shallow" : "inline";
    parser.indent = token.startsLine ? token.indent : Math.max(indent, 0);
  }
  return { began: parser.mark(), indent, placement, isTopLevel, previousIndent };
}

function resume<T, Given>(parser: Parser, { unit, salvage }: Reading<T, Given>, given: Given, outer: Outer, refusal: unknown): T {
  const { began, indent: outerIndent, previousIndent } = outer;
  if (!(refusal instanceof Refusal) || (parser.wasted > MAX_WASTED && !parser.isTopLevel)) throw refusal;
  const failedAt = parser.token.start;
  parser.reset(began);
  if (unit === "statement") {
    // Attributes on lines of their own belong to what follows them.
    if (parser.attempt(() => parseAttributes(parser)) && (isCloser(parser.token) || parser.atKind("end"))) parser.reset(began);
    // Lines that have lost their opening bracket are given up together, with its partner.
    const isOrphan =
      previousIndent > outerIndent &&
      previousIndent < parser.indent &&
      !(parser.atKind("symbol") && STARTS_ITEM.has(parser.token.text));
    if (isOrphan) parser.indent = previousIndent;
  }
  skip(parser, unit, failedAt);
  parser.wasted += WASTED_BY_EACH_RECOVERY + Math.max(failedAt - parser.previousEnd, 0);
  const { token, previousEnd: end } = parser;
  const leftItsList =
    token.kind === "end" || (token.startsLine && token.indent <= outerIndent && !isCloser(token) && !closesTag(parser, token));
  if ((unit === "element" || unit === "child") && leftItsList) parser.refuse(refusal.message, refusal);

  const resumed = parser.mark();
  parser.reset(began);
  const salvaged = salvage(parser, given, end);
  parser.reset(resumed);
  // The unit before failed only because it read on into this one.
  if (parser.lastFault.start === refusal.start && parser.lastFault.count === parser.problems.length) parser.problems.pop();
  // A fault that shows only in what follows is that this unit stops short.
  if (refusal.start < end)
    parser.report(refusal.message, { start: refusal.start, end: Math.min(refusal.end, endOfLine(parser.text, refusal.start)) });
  else parser.report(refusal.start <= token.start ? refusal.message : "This is not finished.", { start: end - 1, end });
  parser.lastFault = { start: refusal.start, count: parser.problems.length };
  return salvaged;
}

const closesTag = (parser: Parser, token: Token): boolean =>
  isSymbol(token, ">") || isSymbol(token, "/") || (isSymbol(token, "<") && isSymbol(parser.after(token), "/"));

function skip(parser: Parser, unit: Unit, failedAt: number): void {
  const { isTopLevel } = parser;
  const open: string[] = [];
  const first = parser.token;
  let { indent } = parser;
  let adoptsIndent = parser.placement === "shallow" && (unit === "statement" || unit === "binding");
  let declaresType = false;
  for (let token = first; token.kind !== "end"; token = parser.token) {
    const opener = isCloser(token) ? open.lastIndexOf(OPENERS[token.text] ?? "") : -1;
    if (token !== first) {
      if (token.startsLine && adoptsIndent) [indent, adoptsIndent] = [Math.max(indent, token.indent), false];
      if (token.startsLine && token.indent < indent) return;
      const isLevel = token.indent === indent;
      if (isCloser(token)) {
        const closesOuter = opener < 0 && !isTopLevel && (token.text === "}" || unit === "element");
        const endsBody = unit === "case" && isSymbol(parser.after(token), "|") && parser.after(token).indent === indent;
        if (closesOuter && !(isLevel && (parser.placement === "indented" || endsBody))) return;
      } else if (isSymbol(token, "|")) {
        const startsCase = isLevel
          ? unit === "case" || parser.placement !== "indented"
          : !token.startsLine && open.length === 0 && token.start >= failedAt;
        if (startsCase && !isTopLevel && !declaresType && !open.includes("{")) return;
      } else if (isLevel) {
        const continues = (token.kind === "symbol" && CONTINUES_LINE.has(token.text)) || closesTag(parser, token);
        if (!continues || (unit === "binding" && token.text === "and")) return;
      } else if (isSymbol(token, ";") && token.start >= failedAt && !open.includes("{") && unit !== "case") return;
    }
    if (isSymbol(token, "type") && open.length === 0) declaresType = true;
    if (isOpener(token)) open.push(token.text);
    else if (opener >= 0) open.length = opener;
    pass(parser, token, failedAt);
  }
}

/** A quote that lacks its partner has taken the next one in the file, and ends with its line instead. */
function pass(parser: Parser, token: Token, failedAt: number): void {
  const { text } = parser;
  const mayBeUnclosed =
    token.kind === "invalid" ||
    token.kind === "string" ||
    token.kind === "lower" ||
    (token.kind === "other" && token.text === TEMPLATE && failedAt >= token.end && failedAt <= endOfLine(text, token.end));
  let end = token.start;
  if (mayBeUnclosed) while (end < token.end && text.charCodeAt(end) !== 10 && text.charCodeAt(end) !== 13) end++;
  if (mayBeUnclosed && end < token.end) parser.resumeAt(end);
  else parser.next();
}

/** The tokens from the cursor to `end`, for a salvage. */
export function tokensUntil(parser: Parser, end: number): Token[] {
  const tokens: Token[] = [];
  for (let { token } = parser; token.start < end && token.kind !== "end"; token = parser.after(token)) tokens.push(token);
  return tokens;
}

/** Closes a block. If the brace is missing, that is reported, and the block still stands. */
export function closeBlock(parser: Parser): boolean {
  const isClosed = parser.at("}") && !parser.isOutdented();
  if (isClosed) parser.next();
  else {
    parser.lostBrace = true;
    parser.report("A `}` is missing after this.", { start: parser.previousEnd - 1, end: parser.previousEnd });
  }
  parser.leave();
  return isClosed;
}

/** Whether the statements of a block or structure end here. */
export function atEndOfBlock(parser: Parser): boolean {
  const { token } = parser;
  if (token.kind === "end" || parser.at("}")) return true;
  return token.startsLine && token.indent <= parser.indent && (parser.followsLayout || isCloser(token));
}

export interface Elements<T> {
  readonly list: T[];
  /** False if one had a syntax error and is left out. */
  readonly isWhole: boolean;
}

const nothing = (): undefined => undefined;

/** Parses a member of a list. One on a line of its own is given up alone, and is then undefined. */
export function member<T>(parser: Parser, unit: "element" | "child", parse: () => T): T | undefined {
  return parser.token.indent > parser.indent
    ? recovering<T | undefined, undefined>(parser, { unit, parse, salvage: nothing }, undefined)
    : parse();
}

/** Elements with commas, up to and including `close`. */
export function elements<T>(parser: Parser, close: string, element: (parser: Parser) => T): Elements<T> {
  const list: T[] = [];
  let isWhole = true;
  const parse = (): T => {
    const parsed = element(parser);
    if (!parser.at(close) && !parser.accept(",")) parser.expected(`\`,\` or \`${close}\``);
    return parsed;
  };
  while (!parser.at(close)) {
    const parsed = member(parser, "element", parse);
    if (parsed === undefined) isWhole = false;
    else list.push(parsed);
  }
  parser.close(close);
  return { list, isWhole };
}
