import { isSymbol } from "../../../../core/syntax/cursor";
import { opaque } from "../../../../core/syntax/nodes";
import { recovering } from "../../../../core/syntax/recovery";
import type { Declaration, Expression, Pattern } from "../../../../core/syntax/tree";
import { statement } from "../../lowering/control";
import { lambda } from "../../lowering/functions";
import { binding, NONE, type WrittenAttribute } from "../../lowering/nodes";
import type { WrittenBinding } from "../../lowering/values";
import { declareBindings, withAbstractTypes } from "../common/value-forms";
import { atAnd, parseAttributes } from "./attributes";
import { parseExpression } from "./expressions";
import { atLambda, parseLambdaHead } from "./lambdas";
import type { RescriptParser } from "./parser";
import { parsePattern } from "./patterns";
import { expectEndOfStatement, type RescriptPlace } from "./statements";
import { parsePolymorphicType, parseType } from "./types";

/** All from `let` or `and` up to and including `=`. */
interface Head {
  readonly pattern: Pattern;
  readonly attributes: readonly WrittenAttribute[];
  readonly abstractTypes: readonly string[];
}

export function parseLet(
  parser: RescriptParser,
  start: number,
  first: readonly WrittenAttribute[],
  place: RescriptPlace,
): Declaration[] {
  const recursive = isSymbol(parser.peek(), "rec");
  const bindings: WrittenBinding[] = [];
  const faults = parser.problems.length;
  do {
    const before = bindings.length === 0 ? first : parseAttributes(parser);
    bindings.push(recovering(parser, { kind: "binding", parse: parseBinding, salvage: salvageBinding }, before));
  } while (atAnd(parser));
  const isBroken = parser.problems.length > faults;
  const declarations = declareBindings(parser, bindings, recursive, start);
  // The block's value may be among what was skipped, and is then not unit.
  if (place === "block" && isBroken) declarations.push(statement(opaque(NONE, parser.spanFrom(parser.previousEnd))));
  return declarations;
}

function parseBinding(parser: RescriptParser, before: readonly WrittenAttribute[]): WrittenBinding {
  const { pattern, attributes, abstractTypes } = parseHead(parser, before);
  const written = parseExpression(parser);
  if (!parser.at("and") && !parser.at("@")) expectEndOfStatement(parser);
  const value = abstractTypes.length > 0 ? withAbstractTypes(written, abstractTypes) : written;
  return { start: pattern.start, end: value.end, pattern, value, attributes };
}

function parseHead(parser: RescriptParser, before: readonly WrittenAttribute[]): Head {
  const keyword = parser.next();
  // The compiler tolerates `and let`.
  if (keyword.text === "and" && parser.atOnLine("let")) parser.next();
  if (parser.at("?") && parser.touching()) parser.next();
  parser.accept("rec");
  const attributes = parser.at("@") ? [...before, ...parseAttributes(parser)] : before;
  let pattern = parsePattern(parser);
  const abstractTypes: string[] = [];
  if (parser.accept(":")) {
    if (parser.accept("type")) {
      while (!parser.accept(".")) abstractTypes.push(parser.expectKind("lower", "the name of a type").text);
    }
    parser.abstractTypes = abstractTypes;
    try {
      pattern = { kind: "annotate", start: pattern.start, type: parsePolymorphicType(parser), end: parser.previousEnd, pattern };
    } finally {
      parser.abstractTypes = NONE;
    }
  }
  if (parser.accept(":>")) {
    parseType(parser);
    pattern = { kind: "opaque", start: pattern.start, end: parser.previousEnd, parts: [pattern] };
  }
  parser.expect("=");
  return { pattern, attributes, abstractTypes };
}

/** Keeps as much as is written in full: the names, their type, and a function's parameters. */
function salvageBinding(parser: RescriptParser, before: readonly WrittenAttribute[], end: number): WrittenBinding {
  const { start } = parser.token;
  const tokens = parser.tokensUntil(end);
  let value: Expression = opaque(NONE, { start: end, end });
  const head = parser.attempt(() => parseHead(parser, before));
  if (head && parser.previousEnd <= end) {
    const lambdaHead = atLambda(parser, "ordinary") ? parser.attempt(() => parseLambdaHead(parser)) : undefined;
    if (lambdaHead?.parameters.length && parser.previousEnd <= end) value = lambda(parser.dialect, lambdaHead, value);
    return { start, end, pattern: head.pattern, value, attributes: head.attributes };
  }
  const first = tokens.find((token) => !isSymbol(token, "let") && !isSymbol(token, "and") && !isSymbol(token, "rec"));
  const equals = tokens.findIndex((token) => isSymbol(token, "="));
  const names =
    first?.kind === "lower" ? [first] : tokens.slice(0, equals < 0 ? undefined : equals).filter(({ kind }) => kind === "lower");
  return {
    start,
    end,
    pattern: { kind: "opaque", start, end, parts: names.map((name) => binding(name.text, name)) },
    value,
    attributes: NONE,
  };
}
