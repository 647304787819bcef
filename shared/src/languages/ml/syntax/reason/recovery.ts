// How the second reading of a faulty item goes on after each fault. See `Reading`.

import { Refusal, type Checkpoint, type Token } from "../../../../core/syntax/cursor";
import type { SyntaxProblem } from "../../../../core/syntax/grammar";
import { bracketStep, isSymbol } from "../ocaml/reader";
import type { Parser, Reading } from "./parser";
import { startsStatement, type Place } from "./statements";

/** A body may be written without indentation, so the search for its closing brace goes this many tokens past such a line. */
const UNINDENTED_TOKENS = 1000;

/** Which reading suits the item at the cursor, whose first fault is at `faultStart`. It moves the cursor. */
export function readingAfter(parser: Parser, faultStart: number): Reading {
  const indent = Math.max(parser.token.indent, 0);
  let depth = 0;
  let unindented = 0;
  for (; !parser.atKind("end") && unindented < UNINDENTED_TOKENS; parser.next()) {
    const { token } = parser;
    if (depth === 0 && token.start > faultStart && (token.startsLine ? token.indent <= indent : parser.at(";"))) break;
    if (parser.at("{")) depth++;
    else if (parser.at("}") && depth > 0) depth--;
    if (unindented > 0 || (token.start > faultStart && token.startsLine && token.indent <= indent)) unindented++;
  }
  return depth > 0 ? "layout" : "braces";
}

const isOuterBrace = ({ reading, token }: Parser, indent: number): boolean =>
  reading === "layout" && token.startsLine && token.indent < indent;

/** Tells whether the brace was there. `problemCount` is that at `opener`: a fault inside explains a missing brace. */
export function closeBrace(parser: Parser, opener: Token, problemCount: number): boolean {
  if (parser.reading === "layout" && (!parser.at("}") || isOuterBrace(parser, parser.statementIndent))) {
    if (!parser.token.startsLine && !parser.atKind("end")) parser.expected("`}`");
    if (parser.problems.length === problemCount) parser.report(neverClosed(opener).message, opener);
    return false;
  }
  parser.expect("}");
  return true;
}

const neverClosed = ({ text, start, end }: Token): SyntaxProblem => ({
  message: `This \`${text}\` is never closed.`,
  start,
  end,
});

/** Reads a statement, or one of the `cases` of a `switch`. If that is refused, reports one fault and passes the rest of it. */
export function recovering<T, Where extends Place | "cases">(
  parser: Parser,
  place: Where,
  parse: (parser: Parser, place: Where) => T,
): T | undefined {
  const began = parser.mark();
  const indent = parser.statementIndent;
  try {
    return parse(parser, place);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    parser.statementIndent = indent;
    giveUp(parser, place, began, error);
    return undefined;
  }
}

function giveUp(parser: Parser, place: Place | "cases", began: Checkpoint, refusal: Refusal): void {
  // An earlier fault inside is likely the cause.
  let problem = parser.problems[began.problemCount] ?? refusal;
  const faultStart = parser.token.start;
  parser.reset(began);
  const unclosed = skipRest(parser, place, faultStart);
  if (problem.start >= parser.previousEnd) {
    problem = unclosed
      ? neverClosed(unclosed)
      : { message: problem.message, start: parser.previousEnd - 1, end: parser.previousEnd };
  }
  parser.report(problem.message, problem);
}

/** Passes the statement at the cursor by its brackets and layout alone, and gives the innermost bracket that it leaves open. */
function skipRest(parser: Parser, place: Place | "cases", faultStart: number): Token | undefined {
  const indent = parser.token.startsLine ? parser.token.indent : parser.statementIndent;
  const open: Token[] = [];
  let braces = 0;
  let isPastAttributes = false;
  for (;;) {
    const passed = parser.next();
    isPastAttributes ||= open.length === 0 && !isSymbol(passed, "[@");
    if (bracketStep(passed) > 0) {
      open.push(passed);
      if (passed.text === "{") braces++;
    } else if (isSymbol(passed, "}")) {
      while (open.length > 0 && open.pop()?.text !== "{");
      braces = Math.max(braces - 1, 0);
    } else if (bracketStep(passed) < 0 && open.at(-1)?.text !== "{") open.pop();

    const { token } = parser;
    const isPastFault = token.start >= faultStart;
    const isOutside = braces === 0 || parser.reading === "layout";
    const fallsBack = token.startsLine && token.indent <= indent && isOutside;
    let ends = token.kind === "end";
    if (parser.at("}") && place !== "file" && place !== "interface") ends = braces === 0 || isOuterBrace(parser, indent);
    else if (parser.at("|") && (place === "case" || place === "cases")) {
      ends = isPastFault && (token.startsLine ? fallsBack || (place === "cases" && open.length === 0) : open.length === 0);
    } else if (isSymbol(passed, ";") && place !== "cases" && token.start > faultStart && braces === 0) {
      ends ||= open.length === 0 || token.startsLine;
    } else if (fallsBack && startsStatement(token) && (place !== "cases" || parser.reading === "layout")) {
      ends = isPastFault || open.length > 0 || (isPastAttributes && parser.at("[@"));
    }
    if (ends) return open.at(-1);
  }
}
