// The items of a file, a module or a signature, and the statements of a block, which are much the same.

import type { Token } from "../../../../core/syntax/cursor";
import type { Declaration, Expression, Name } from "../../../../core/syntax/tree";
import { classTypes } from "../ocaml/module-forms";
import { bracketStep } from "../ocaml/reader";
import { afterFileAttribute } from "../../lowering/dialect";
import { statement as evaluation } from "../../lowering/control";
import { block, NONE, opaque, type WrittenAttribute } from "../../lowering/nodes";
import { attributes, extensionSuffix, skipExtension } from "./attributes";
import { expression } from "./expressions";
import { isTransformedLet, letItem, operatorLet, transformed, valueItem } from "./lets";
import { moduleExpression, moduleItem, moduleType } from "./modules";
import { isBindingOperator } from "./operators";
import type { Parser } from "./parser";
import { recovering } from "./recovery";
import { salvage } from "./salvage";
import { extension, typeItem } from "./type-declarations";

export type Place = "file" | "interface" | "structure" | "signature" | "block" | "case";

/** Before these the compiler supplies a missing `;`, as it does before a name. */
const NEEDS_NO_SEMICOLON = new Set(
  "let type module open exception include external if while for switch try assert lazy [@".split(" "),
);

export const startsStatement = ({ kind, text }: Token): boolean =>
  kind === "lower" || kind === "upper" || (kind === "symbol" && NEEDS_NO_SEMICOLON.has(text));

const atEnd = (parser: Parser, place: Place): boolean =>
  parser.at("}") || parser.atKind("end") || (place === "case" && parser.at("|"));

/** Up to a closing brace, or the next case. Few frames lie between this and the next level, so that 500 fit the stack. */
export function statements(parser: Parser, place: Place): Declaration[] {
  const outerIndent = parser.statementIndent;
  const declarations: Declaration[] = [];
  while (!atEnd(parser, place)) {
    const { token } = parser;
    if (parser.reading === "layout" && token.startsLine && token.indent <= outerIndent) break;
    parser.startStatement(outerIndent);
    const read = parser.reading === "strictly" ? statement(parser, place) : recovering(parser, place, statement);
    declarations.push(...(read ?? salvage(parser, token, place)));
  }
  parser.statementIndent = outerIndent;
  return declarations;
}

/** The statements that were just read from `start`, as a block whose last one gives the value. */
export function blockOf(parser: Parser, start: number, declarations: Declaration[]): Expression {
  const span = parser.spanFrom(Math.min(start, parser.previousEnd));
  const last = declarations.at(-1);
  if (!last) return opaque(NONE, span);
  const result = last.kind === "evaluate" ? last.value : undefined;
  if (result) declarations.pop();
  // What follows a transform's `let` becomes its callback, so the block's value is not that of its end.
  return declarations.some(isTransformedLet)
    ? opaque([block(declarations, result, span)], span)
    : block(declarations, result, span);
}

/** With its semicolon. */
export function statement(parser: Parser, place: Place): readonly Declaration[] {
  const declarations = declaration(parser, place) ?? [evaluation(expression(parser))];
  if (!parser.accept(";") && !atEnd(parser, place) && !startsStatement(parser.token) && !followsDocComment(parser)) {
    parser.expected("`;`");
  }
  return declarations;
}

/** A documentation comment is an attribute to the compiler, and so may start the next statement. */
const followsDocComment = ({ text, previousEnd, token }: Parser): boolean => text.slice(previousEnd, token.start).includes("/**");

/** Reads nothing where an expression starts. */
function declaration(parser: Parser, place: Place): readonly Declaration[] | undefined {
  const began = parser.mark();
  const { start } = parser.token;
  const own = attributes(parser);
  // A documentation comment may stand alone too, and the scanner has passed it.
  if (parser.at(";") || (own.length > 0 && atEnd(parser, place))) {
    for (const each of place === "file" || place === "interface" ? own : NONE) {
      parser.dialect = afterFileAttribute(parser.dialect, each, parser.text);
    }
    return NONE;
  }
  const isLocal = place === "block" || place === "case";
  const inSignature = place === "interface" || place === "signature";
  const prefix = extensionSuffix(parser);
  const isLet = parser.accept("let");
  const transform = prefix ?? (isLet ? extensionSuffix(parser) : undefined);
  let declarations: readonly Declaration[] | undefined;
  if (!isLet || parser.at("module") || parser.at("open")) declarations = keywordItem(parser, start, own, inSignature);
  else declarations = inSignature ? valueItem(parser, start, own) : letItem(parser, start, own);
  if (!declarations) {
    if (inSignature) parser.expected("a declaration");
    // The attributes are the expression's.
    if (prefix === undefined) {
      parser.reset(began);
      return undefined;
    }
    declarations = [evaluation(expression(parser))];
  }
  return transform === undefined ? declarations : transformed(declarations, transform, isLocal);
}

function keywordItem(
  parser: Parser,
  start: number,
  own: readonly WrittenAttribute[],
  inSignature: boolean,
): readonly Declaration[] | undefined {
  const { token } = parser;
  switch (token.kind === "symbol" ? token.text : "") {
    case "type":
      return typeItem(parser, start, own);
    case "external":
      return valueItem(parser, start, own, parser.next());
    case "exception":
      parser.next();
      return [extension(parser, start, true)];
    case "module": {
      parser.next();
      const transform = extensionSuffix(parser);
      const declarations = [moduleItem(parser, start, inSignature)];
      return transform === undefined ? declarations : transformed(declarations, transform, false);
    }
    case "open":
    case "include": {
      const exported = parser.next().text === "include";
      parser.accept("!");
      const module = exported && inSignature ? moduleType(parser) : moduleExpression(parser);
      return [{ kind: "open", start, end: parser.previousEnd, module, exported }];
    }
    case "class":
      return [classItem(parser, start)];
    case "[%%":
      return extensionItem(parser);
    default:
      return isBindingOperator(token, "let") ? operatorLet(parser) : undefined;
  }
}

function extensionItem(parser: Parser): readonly Declaration[] {
  if (parser.peek().text !== "private") {
    skipExtension(parser);
    return NONE;
  }
  parser.enter();
  parser.resumeAt(parser.peek().end);
  const declarations: Declaration[] = [];
  while (!parser.accept("]")) {
    declarations.push(...(declaration(parser, "structure") ?? parser.expected("a declaration")));
    parser.accept(";");
  }
  parser.leave();
  return transformed(declarations, "private", false);
}

function classItem(parser: Parser, start: number): Declaration {
  const names: Name[] = [];
  do {
    parser.next();
    while (parser.accept("type") || parser.accept("virtual"));
    names.push(parser.lowerName("a class's name"));
    while (!parser.at("and") && !parser.at(";") && !parser.at("let") && !parser.atKind("end") && bracketStep(parser.token) >= 0) {
      if (parser.atKind("invalid")) parser.expected("a class");
      if (bracketStep(parser.token) > 0) parser.skipBrackets();
      else parser.next();
    }
  } while (parser.at("and"));
  return classTypes(names, start, parser.previousEnd);
}
