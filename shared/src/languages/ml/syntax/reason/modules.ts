import { isSymbol, type Token } from "../../../../core/syntax/cursor";
import { recovering } from "../../../../core/syntax/recovery";
import type { Declaration, ModuleNode, Name } from "../../../../core/syntax/tree";
import { NONE } from "../../lowering/nodes";
import { bracketStep } from "../common/ml-cursor";
import {
  functorOf,
  modulePath,
  moduleTypePath,
  refined,
  sealed,
  unknownModule,
  type FunctorParameter,
} from "../common/module-forms";
import { readMembers, structureOf } from "../common/structures";
import { attributes, attributesBefore, skipExtension } from "./attributes";
import { expression } from "./expressions";
import type { ReasonParser } from "./parser";
import { STATEMENT } from "./statements";
import { typeParameters } from "./type-declarations";
import { type } from "./types";

/** After the word `module`. */
export function moduleItem(parser: ReasonParser, start: number, inSignature: boolean): Declaration {
  const isType = parser.accept("type");
  if (isType) parser.accept("of");
  const recursive = parser.accept("rec");
  const modules: { name: Name; value: ModuleNode }[] = [];
  do {
    const name = isType ? parser.anyName("a name") : parser.upperName("a module name");
    if (!isType) modules.push({ name, value: moduleBinding(parser, inSignature) });
    else modules.push({ name, value: parser.accept("=") || parser.at("{") ? moduleType(parser) : unknownModule(parser, start) });
  } while (recursive && attributesBefore(parser, "and"));
  return { kind: "modules", start, end: parser.previousEnd, namespace: isType ? "moduleType" : "module", recursive, modules };
}

function moduleBinding(parser: ReasonParser, inSignature: boolean): ModuleNode {
  const parameters = parser.at("(") ? functorParameters(parser) : NONE;
  const signature = parser.accept(":") || (inSignature && parser.at("{")) ? moduleType(parser) : undefined;
  if (signature && inSignature) return functorOf(parameters, signature);
  if (!parser.at("{") && !parser.accept(":=")) parser.expect("=");
  const value = moduleExpression(parser);
  return functorOf(parameters, sealed(value, signature));
}

function functorParameter(parser: ReasonParser): FunctorParameter {
  const { start, kind, text } = parser.token;
  if (parser.at("(") && isSymbol(parser.peek(), ")")) {
    parser.skipBrackets();
    return { start, name: undefined, type: undefined };
  }
  const isNamed = isSymbol(parser.peek(), ":");
  if (isNamed) parser.resumeAt(parser.peek().end);
  return { start, name: isNamed && kind === "upper" ? text : undefined, type: moduleType(parser) };
}

function functorParameters(parser: ReasonParser): FunctorParameter[] {
  const { start } = parser.token;
  const parameters = parser.bracketed("(", ")", functorParameter);
  return parameters.length > 0 ? parameters : [{ start, name: undefined, type: undefined }];
}

function afterBrackets(parser: ReasonParser, opener: Token): Token {
  let token = opener;
  for (let depth = bracketStep(token); depth > 0 && token.kind !== "end"; depth += bracketStep(token)) {
    token = parser.after(token);
    if (depth === 1 && isSymbol(token, ";") && isSymbol(opener, "(")) break;
  }
  return parser.after(token);
}

/** `(A: S) => …` or `(A: S): R => …`, as against `(M: S)`. */
function atFunctor(parser: ReasonParser): boolean {
  if (!parser.at("(")) return false;
  let token = afterBrackets(parser, parser.token);
  if (isSymbol(token, ":")) {
    token = parser.after(token);
    while (token.kind === "upper" || token.kind === "lower" || isSymbol(token, ".") || bracketStep(token) > 0) {
      token = afterBrackets(parser, token);
    }
  }
  return isSymbol(token, "=>");
}

/** A functor's result, which is a level of nesting unless its braces are. */
function functorResult(parser: ReasonParser, read: (parser: ReasonParser) => ModuleNode): ModuleNode {
  parser.expect("=>");
  if (parser.at("{")) return read(parser);
  parser.enter();
  const result = read(parser);
  parser.leave();
  return result;
}

export function moduleExpression(parser: ReasonParser): ModuleNode {
  attributes(parser);
  const { start } = parser.token;
  if (parser.accept("fun") || atFunctor(parser)) {
    const parameters = parser.at("(") ? functorParameters(parser) : parser.expected("`(`");
    const signature = parser.accept(":") ? simpleModuleType(parser) : undefined;
    const body = functorResult(parser, moduleExpression);
    return functorOf(parameters, sealed(body, signature));
  }
  let result = simpleModule(parser);
  for (let levels = 0; parser.at("(") || parser.at("{");) {
    const given = parser.at("{") ? [structure(parser, false)] : parser.bracketed("(", ")", moduleOrSealed);
    for (const argument of given.length > 0 ? given : [undefined]) {
      parser.limitNesting(++levels);
      result = { kind: "apply", start, end: parser.previousEnd, functor: result, argument };
    }
  }
  return result;
}

function simpleModule(parser: ReasonParser): ModuleNode {
  const { start } = parser.token;
  if (parser.at("{")) return structure(parser, false);
  if (parser.at("(")) return parser.bracketed("(", ")", moduleOrSealed)[0] ?? unknownModule(parser, start);
  if (!parser.at("[%")) return modulePath(parser);
  skipExtension(parser);
  return unknownModule(parser, start);
}

/** What brackets may hold: `M`, `M: S`, or `val m: S`. */
export function moduleOrSealed(parser: ReasonParser): ModuleNode {
  const { start } = parser.token;
  const value = parser.accept("val") ? expression(parser, "annotatable") : undefined;
  const module = value ? unknownModule(parser, start) : moduleExpression(parser);
  let signature: ModuleNode | undefined;
  while (parser.accept(":") || parser.accept(":>")) {
    if (!isSymbol(parser.peek(), "type")) parser.accept("module");
    signature = moduleType(parser);
  }
  if (value) return { kind: "unpack", start, end: parser.previousEnd, value, signature };
  return sealed(module, signature);
}

function structure(parser: ReasonParser, signature: boolean): ModuleNode {
  const opening = parser.mark();
  const start = parser.open("{");
  const place = signature ? "signature" : "structure";
  const members = readMembers(parser, place, () => recovering(parser, STATEMENT, place));
  parser.closeBlock(opening);
  parser.leave();
  return structureOf(parser, start, signature, members);
}

export function moduleType(parser: ReasonParser): ModuleNode {
  attributes(parser);
  if (parser.at("(") && isSymbol(afterBrackets(parser, parser.token), "=>")) {
    return functorOf(functorParameters(parser), functorResult(parser, moduleType));
  }
  return refined(
    parser,
    simpleModuleType(parser),
    () => ({ path: parser.lowerPath("a type's name"), parameters: typeParameters(parser) }),
    () => type(parser),
    moduleType,
  );
}

function simpleModuleType(parser: ReasonParser): ModuleNode {
  const { start } = parser.token;
  if (parser.at("{")) return structure(parser, true);
  if (parser.at("(")) return parser.bracketed("(", ")", functorParameter)[0]?.type ?? unknownModule(parser, start);
  if (parser.accept("module")) {
    parser.expect("type");
    parser.expect("of");
    return moduleExpression(parser);
  }
  if (!parser.at("[%")) return moduleTypePath(parser);
  skipExtension(parser);
  return unknownModule(parser, start);
}
