import { isSymbol } from "../../../../core/syntax/cursor";
import type { Declaration, ModuleNode, Name, TypeRefinement } from "../../../../core/syntax/tree";
import type { Span } from "../../../../text/span";
import { nameOf, NONE, pathOf } from "../../lowering/nodes";
import { bracketStep } from "../common/ml-cursor";
import { continuesRefinements, functorOf, sealed, type FunctorParameter } from "../common/module-forms";
import { readMembers, structureOf } from "../common/structures";
import { acceptAnd, parseAnnotation, parseAttributes } from "./attributes";
import { parseExpression } from "./expressions";
import type { RescriptParser } from "./parser";
import { parseStatement } from "./statements";
import { parseTypeParameters, skipConstraints } from "./type-declarations";
import { parseType } from "./types";

type Parameter = Omit<FunctorParameter, "start">;

const unknownModule = ({ start, end }: Span): ModuleNode => ({ kind: "unknown", start, end });

export function parseModuleDeclaration(parser: RescriptParser, start: number, inSignature: boolean): Declaration {
  parser.expect("module");
  if (parser.accept("type")) {
    const name = parser.anyName("the name of a module type");
    const value = parser.accept("=") ? parseModuleType(parser) : unknownModule(name);
    const modules = [{ name, value }];
    return { kind: "modules", start, end: parser.previousEnd, namespace: "moduleType", recursive: false, modules };
  }
  const recursive = parser.accept("rec");
  const modules: { name: Name; value: ModuleNode }[] = [];
  do {
    // The compiler tolerates `and module`.
    if (modules.length > 0 && parser.atOnLine("module")) parser.next();
    const name = parser.at("_") ? nameOf("_", parser.next()) : parser.upperName("the name of a module");
    const signature = parser.accept(":") ? parseModuleType(parser) : undefined;
    if (inSignature && signature) modules.push({ name, value: signature });
    else {
      parser.expect("=");
      modules.push({ name, value: sealed(parseModule(parser), signature) });
    }
  } while (recursive && acceptAnd(parser));
  return { kind: "modules", start, end: parser.previousEnd, namespace: "module", recursive, modules };
}

/** `M` or `M: S`. */
export function parseSealedModule(parser: RescriptParser): ModuleNode {
  const module = parseModule(parser);
  return sealed(module, parser.accept(":") ? parseModuleType(parser) : undefined);
}

export function parseModule(parser: RescriptParser): ModuleNode {
  parseAttributes(parser);
  if (parser.atKeyword("await")) parser.next();
  if (atFunctor(parser)) return parseFunctor(parser);
  let module = parseModuleAtom(parser);
  for (let levels = 0; parser.atOnLine("(");) {
    const given = parser.bracketed("(", ")", parseSealedModule);
    for (const argument of given.length > 0 ? given : [undefined]) {
      parser.limitNesting(++levels);
      module = { kind: "apply", start: module.start, end: parser.previousEnd, functor: module, argument };
    }
  }
  return module;
}

function atFunctor(parser: RescriptParser): boolean {
  if (!parser.at("(")) return false;
  let { token } = parser;
  for (let depth = 1; depth > 0 && token.kind !== "end";) {
    token = parser.after(token);
    depth += bracketStep(token);
  }
  return isSymbol(parser.after(token), "=>") || isSymbol(parser.after(token), ":");
}

function parseFunctor(parser: RescriptParser): ModuleNode {
  const { start } = parser.token;
  const parameters = parser.bracketed("(", ")", parseFunctorParameter);
  const signature = parser.accept(":") ? parseModuleType(parser, false) : undefined;
  parser.expect("=>");
  parser.enter();
  const body = sealed(parseModule(parser), signature);
  parser.leave();
  return functorAt(start, parameters, body);
}

function parseFunctorParameter(parser: RescriptParser): Parameter {
  parseAttributes(parser);
  if (parser.at("(") && isSymbol(parser.peek(), ")")) {
    parser.next();
    parser.next();
    return { name: undefined, type: undefined };
  }
  const isNamed = (parser.atKind("upper") || parser.at("_")) && isSymbol(parser.peek(), ":");
  const name = isNamed ? parser.next().text : undefined;
  if (isNamed) parser.next();
  return { name, type: parseModuleType(parser) };
}

/** `()` is a parameter too. */
function functorAt(start: number, written: readonly Parameter[], result: ModuleNode): ModuleNode {
  const parameters = written.length > 0 ? written : [{ name: undefined, type: undefined }];
  return functorOf(
    parameters.map((each) => ({ ...each, start })),
    result,
  );
}

function parseModuleAtom(parser: RescriptParser): ModuleNode {
  const { start } = parser.token;
  if (parser.atKind("upper"))
    return { kind: "path", start, path: parser.path("upper", "a module"), end: parser.previousEnd, namespace: "module" };
  if (parser.at("{")) return parseStructure(parser, false);
  if (parser.at("%")) return unknownModule(parseAnnotation(parser));
  const unpacks = parser.acceptWord("unpack");
  if (!parser.at("(")) parser.expected("a module");
  parser.open("(");
  let module: ModuleNode;
  if (unpacks) {
    const value = parseExpression(parser);
    const signature = parser.accept(":") ? parseModuleType(parser) : undefined;
    module = { kind: "unpack", start, end: parser.token.end, value, signature };
  } else {
    module = parser.at(")")
      ? { kind: "structure", start, end: parser.token.end, signature: false, declarations: NONE }
      : parseSealedModule(parser);
  }
  parser.close(")");
  return module;
}

function parseStructure(parser: RescriptParser, signature: boolean): ModuleNode {
  const opening = parser.mark();
  const start = parser.open("{");
  const place = signature ? "signature" : "structure";
  const members = readMembers(parser, `${place} ${parser.isInPayload}`, () => parseStatement(parser, place, []));
  parser.closeBlock(opening);
  parser.leave();
  return structureOf(parser, start, signature, members);
}

export function parseModuleType(parser: RescriptParser, takesArrow = true): ModuleNode {
  parseAttributes(parser);
  const { start } = parser.token;
  const parameters: readonly Parameter[] = parser.at("(")
    ? parser.bracketed("(", ")", parseFunctorParameter)
    : [{ name: undefined, type: parseModuleTypeAtom(parser) }];
  if (takesArrow && parser.accept("=>")) {
    parser.enter();
    const result = parseModuleType(parser);
    parser.leave();
    return functorAt(start, parameters, result);
  }
  let type = (parameters.length === 1 ? parameters[0]?.type : undefined) ?? parser.expected("`=>`");
  for (let levels = 1; parser.atKeyword("with"); levels++) {
    parser.limitNesting(levels);
    type = parseRefinements(parser, type);
  }
  return type;
}

function parseModuleTypeAtom(parser: RescriptParser): ModuleNode {
  const { start } = parser.token;
  if (parser.at("{")) return parseStructure(parser, true);
  if (parser.at("%")) return unknownModule(parseAnnotation(parser));
  if (parser.accept("module")) {
    parser.expect("type");
    if (!parser.acceptWord("of")) parser.expected("`of`");
    parser.enter();
    const module = parseModule(parser);
    parser.leave();
    return module;
  }
  const path = pathOf(parser.qualifiers(), parser.anyName("a module type").text, parser.spanFrom(start));
  return { kind: "path", start, end: path.end, namespace: "moduleType", path };
}

function parseRefinements(parser: RescriptParser, signature: ModuleNode): ModuleNode {
  const types: TypeRefinement[] = [];
  let isIncomplete = false;
  do {
    parser.next();
    const isModule = parser.accept("module");
    if (isModule) isIncomplete = true;
    else parser.expect("type");
    const path = parser.path(isModule ? "upper" : "lower", "a name");
    const parameters = parseTypeParameters(parser);
    const removes = parser.accept(":=");
    if (!removes) parser.expect("=");
    if (isModule) parser.path("upper", "a module");
    else {
      const isPrivate = parser.accept("private");
      const type = parseType(parser);
      skipConstraints(parser);
      if (!isPrivate) types.push({ path, parameters, type, removes });
    }
  } while (continuesRefinements(parser));
  return { kind: "refine", start: signature.start, end: parser.previousEnd, signature, types, isIncomplete };
}
