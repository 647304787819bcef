import type { Declaration, ModuleNode, Name, TypeRefinement } from "../../../../core/syntax/tree";
import type { Span } from "../../../../text/span";
import { nameOf, NONE, pathOf } from "../../lowering/nodes";
import { acceptAnd, parseAnnotation, parseAttributes } from "./attributes";
import { parseExpression } from "./expressions";
import { isCloser, isOpener, isSymbol, type Parser } from "./parser";
import { atEndOfBlock, closeBlock } from "./recovery";
import { parseStatement } from "./statements";
import { parseTypeParameters, skipConstraints } from "./type-declarations";
import { parseType } from "./types";

interface FunctorParameter {
  readonly name: string | undefined;
  readonly type: ModuleNode | undefined;
}

const unknownModule = ({ start, end }: Span): ModuleNode => ({ kind: "unknown", start, end });

const sealed = (module: ModuleNode, signature: ModuleNode | undefined): ModuleNode =>
  signature
    ? {
        kind: "seal",
        start: Math.min(module.start, signature.start),
        end: Math.max(module.end, signature.end),
        module,
        signature,
      }
    : module;

export function parseModuleDeclaration(parser: Parser, start: number, inSignature: boolean): Declaration {
  parser.expect("module");
  if (parser.accept("type")) {
    const name = parser.atKind("lower") ? parser.name("lower", "a name") : parser.name("upper", "the name of a module type");
    const value = parser.accept("=") ? parseModuleType(parser) : unknownModule(name);
    return {
      kind: "modules",
      start,
      end: parser.previousEnd,
      namespace: "moduleType",
      recursive: false,
      modules: [{ name, value }],
    };
  }
  const recursive = parser.accept("rec");
  const modules: { name: Name; value: ModuleNode }[] = [];
  do {
    const name = parser.at("_") ? nameOf("_", parser.next()) : parser.name("upper", "the name of a module");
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
export function parseSealedModule(parser: Parser): ModuleNode {
  const module = parseModule(parser);
  return sealed(module, parser.accept(":") ? parseModuleType(parser) : undefined);
}

export function parseModule(parser: Parser): ModuleNode {
  parseAttributes(parser);
  if (parser.atKeyword("await")) parser.next();
  if (atFunctor(parser)) return parseFunctor(parser);
  let module = parseModuleAtom(parser);
  while (parser.atOnLine("(")) {
    const given = parser.bracketed("(", ")", parseSealedModule);
    for (const argument of given.length > 0 ? given : [undefined]) {
      module = { kind: "apply", start: module.start, end: parser.previousEnd, functor: module, argument };
    }
  }
  return module;
}

function atFunctor(parser: Parser): boolean {
  if (!parser.at("(")) return false;
  let { token } = parser;
  for (let depth = 1; depth > 0 && token.kind !== "end";) {
    token = parser.after(token);
    depth += isOpener(token) ? 1 : isCloser(token) ? -1 : 0;
  }
  return isSymbol(parser.after(token), "=>") || isSymbol(parser.after(token), ":");
}

function parseFunctor(parser: Parser): ModuleNode {
  const { start } = parser.token;
  const parameters = parser.bracketed("(", ")", parseFunctorParameter);
  const signature = parser.accept(":") ? parseModuleType(parser, false) : undefined;
  parser.expect("=>");
  parser.enter();
  const body = sealed(parseModule(parser), signature);
  parser.leave();
  return functorOf(parameters, body, start);
}

function parseFunctorParameter(parser: Parser): FunctorParameter {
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

function functorOf(parameters: readonly FunctorParameter[], result: ModuleNode, start: number): ModuleNode {
  return (parameters.length > 0 ? parameters : [{ name: undefined, type: undefined }]).reduceRight<ModuleNode>(
    (body, { name, type }) => ({ kind: "functor", start, end: result.end, parameter: name, parameterType: type, body }),
    result,
  );
}

function parseModuleAtom(parser: Parser): ModuleNode {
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

function parseStructure(parser: Parser, signature: boolean): ModuleNode {
  const start = parser.open("{");
  const declarations: Declaration[] = [];
  while (!atEndOfBlock(parser)) parseStatement(parser, signature ? "signature" : "structure", declarations);
  closeBlock(parser);
  return { kind: "structure", start, end: parser.previousEnd, signature, declarations };
}

export function parseModuleType(parser: Parser, takesArrow = true): ModuleNode {
  parseAttributes(parser);
  const { start } = parser.token;
  const parameters: readonly FunctorParameter[] = parser.at("(")
    ? parser.bracketed("(", ")", parseFunctorParameter)
    : [{ name: undefined, type: parseModuleTypeAtom(parser) }];
  if (takesArrow && parser.accept("=>")) {
    parser.enter();
    const result = parseModuleType(parser);
    parser.leave();
    return functorOf(parameters, result, start);
  }
  let type = (parameters.length === 1 ? parameters[0]?.type : undefined) ?? parser.expected("`=>`");
  while (parser.atKeyword("with")) type = parseRefinements(parser, type);
  return type;
}

function parseModuleTypeAtom(parser: Parser): ModuleNode {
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
  const modules = parser.qualifiers();
  const last = parser.atKind("lower") ? parser.next() : parser.expectKind("upper", "a module type");
  return {
    kind: "path",
    start,
    end: last.end,
    namespace: "moduleType",
    path: pathOf(modules, last.text, { start, end: last.end }),
  };
}

function parseRefinements(parser: Parser, signature: ModuleNode): ModuleNode {
  const types: TypeRefinement[] = [];
  do {
    parser.next();
    const isModule = parser.accept("module");
    if (!isModule) parser.expect("type");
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
  } while (parser.at("and") && (isSymbol(parser.peek(), "type") || isSymbol(parser.peek(), "module")));
  return { kind: "refine", start: signature.start, end: parser.previousEnd, signature, types };
}
