// The items of a file, a module or a signature, and the statements of a block, which are much the same.

import { opaque } from "../../../../core/syntax/nodes";
import { recovering } from "../../../../core/syntax/recovery";
import type { Declaration, Expression, Name } from "../../../../core/syntax/tree";
import { statement as evaluation } from "../../lowering/control";
import { afterFileAttribute } from "../../lowering/dialect";
import { block, NONE, type WrittenAttribute } from "../../lowering/nodes";
import { bracketStep } from "../common/ml-cursor";
import { classTypes } from "../common/module-forms";
import { attributes, extensionSuffix, skipExtension } from "./attributes";
import { expression } from "./expressions";
import { isTransformedLet, letItem, operatorLet, transformed, valueItem } from "./lets";
import { moduleExpression, moduleItem, moduleType } from "./modules";
import { isBindingOperator } from "./operators";
import { startsStatement, type ReasonParser } from "./parser";
import { salvage } from "./salvage";
import { extension, typeItem } from "./type-declarations";

export type ReasonPlace = "file" | "interface" | "structure" | "signature" | "block" | "case";

export const STATEMENT = { kind: "statement", parse: statement, salvage, attributes } as const;

const atEnd = (parser: ReasonParser, place: ReasonPlace): boolean =>
  parser.at("}") || parser.atKind("end") || (place === "case" && parser.at("|"));

/** Up to a closing brace, or the next case. Few frames lie between this and the next level, so that 500 fit the stack. */
export function statements(parser: ReasonParser, place: ReasonPlace): Declaration[] {
  const declarations: Declaration[] = [];
  while (!atEnd(parser, place) && !parser.atEndOfBlock()) declarations.push(...recovering(parser, STATEMENT, place));
  return declarations;
}

/** The statements that were just read from `start`, as a block whose last one gives the value. */
export function blockOf(parser: ReasonParser, start: number, declarations: Declaration[]): Expression {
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
function statement(parser: ReasonParser, place: ReasonPlace): readonly Declaration[] {
  parser.statementStart = parser.token.start;
  const declarations = declaration(parser, place) ?? [evaluation(expression(parser))];
  if (!parser.accept(";") && !atEnd(parser, place) && !startsStatement(parser.token) && !followsDocComment(parser)) {
    parser.expected("`;`");
  }
  return declarations;
}

/** A documentation comment is an attribute to the compiler, and so may start the next statement. */
const followsDocComment = ({ text, previousEnd, token }: ReasonParser): boolean =>
  text.slice(previousEnd, token.start).includes("/**");

/** Reads nothing where an expression starts. */
function declaration(parser: ReasonParser, place: ReasonPlace): readonly Declaration[] | undefined {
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
  parser: ReasonParser,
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

function extensionItem(parser: ReasonParser): readonly Declaration[] {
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

function classItem(parser: ReasonParser, start: number): Declaration {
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
