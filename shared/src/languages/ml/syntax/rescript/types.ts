import { isSymbol } from "../../../../core/syntax/cursor";
import { NO_PAYLOAD, type FieldDeclaration, type ParameterType, type TypeNode } from "../../../../core/syntax/tree";
import type { Span } from "../../../../text/span";
import type { Dot } from "../../lowering/calls";
import { attributedType, functionType, parameterType } from "../../lowering/functions";
import { builtinType, enclose, namedType, NONE, typeVariable, unknownType, type WrittenAttribute } from "../../lowering/nodes";
import type { WrittenField } from "../../lowering/types";
import { parseAnnotation, parseAttributes } from "./attributes";
import { parseModuleType } from "./modules";
import { isWord, type RescriptParser } from "./parser";

/** A record or object type between braces. */
export interface Braces extends Span {
  readonly isObject: boolean;
  readonly fields: readonly WrittenField[];
  readonly spreads: readonly TypeNode[];
}

/** `'a 'b. t` too. */
export function parsePolymorphicType(parser: RescriptParser): TypeNode {
  const { start } = parser.token;
  const variables = parser.quantifiers();
  if (variables.length === 0) return parseType(parser);
  const type = parseType(parser);
  return { kind: "forall", start, end: type.end, variables, type };
}

export function parseType(parser: RescriptParser, attributes: readonly WrittenAttribute[] = parseAttributes(parser)): TypeNode {
  const type = parseArrow(parser, attributes, true);
  if (parser.at("as") && isSymbol(parser.peek(), "'")) {
    parser.next();
    // Only a name can be repeated where the variable stands. A function type would seem to be written twice.
    const isName = type.kind === "named" && type.arguments.every(({ kind }) => kind === "variable");
    (parser.typeAliases ??= new Map()).set(parseVariable(parser), isName ? type : unknownType(type));
    if (type.kind === "record" && parser.at("=>")) return parseResult(parser, [parameterType(type)], parser.spanFrom(type.start));
  }
  return type;
}

/** Where `=>` belongs to what follows, as after the parameters of a lambda. */
export const parseTypeWithoutArrow = (parser: RescriptParser): TypeNode => parseArrow(parser, parseAttributes(parser), false);

function parseArrow(parser: RescriptParser, attributes: readonly WrittenAttribute[], takesArrow: boolean): TypeNode {
  const { start } = parser.token;
  let dots: Dot[] | undefined;
  let parameters: readonly ParameterType[];
  if (parser.at("(")) {
    let index = 0;
    parameters = parser
      .bracketed("(", ")", () => {
        if (parser.at(".")) dots = parser.withDot(dots, index);
        index++;
        return parser.at(")") ? NONE : [parseParameter(parser, true)];
      })
      .flat();
    if (!takesArrow || !parser.at("=>"))
      return attributedType(parser.dialect, parenthesised(parser, parameters, start, dots), attributes);
  } else if (parser.at("~") && takesArrow) {
    parameters = [parseParameter(parser, false)];
  } else {
    const type = parseAtom(parser);
    if (!takesArrow || !parser.at("=>")) return type;
    parameters = [parameterType(type, { start: attributes[0]?.start ?? start, end: type.end }, undefined, false, attributes)];
  }
  return attributedType(parser.dialect, parseResult(parser, parameters, parser.spanFrom(start), dots), attributes);
}

/** From the `=>` of a function type. */
function parseResult(
  parser: RescriptParser,
  parameters: readonly ParameterType[],
  parametersSpan: Span,
  dots?: readonly Dot[],
): TypeNode {
  parser.expect("=>");
  parser.enter();
  const result = parseArrow(parser, parseAttributes(parser), true);
  parser.leave();
  return functionType(parser.dialect, parameters, parametersSpan, result, dots);
}

function parenthesised(
  parser: RescriptParser,
  inside: readonly ParameterType[],
  start: number,
  dots: readonly Dot[] | undefined,
): TypeNode {
  if (dots || inside.some(({ label }) => label !== undefined)) parser.expected("`=>`");
  const span = parser.spanFrom(start);
  const [first] = inside;
  if (!first) return builtinType("unit", NONE, span);
  if (inside.length > 1) return { kind: "tuple", start, end: span.end, elements: inside.map(({ type }) => type) };
  return first.type.kind === "function" ? enclose(first.type, start, span.end) : first.type;
}

function parseParameter(parser: RescriptParser, takesArrow: boolean): ParameterType {
  const { start } = parser.token;
  const outer = parseAttributes(parser);
  if (!parser.accept("~")) return parameterType(parseType(parser, outer), parser.spanFrom(start), undefined, false, outer);
  const label = parser.expectKind("lower", "a label").text;
  parser.expect(":");
  const inner = parseAttributes(parser);
  const type = takesArrow ? parseType(parser, inner) : parseArrow(parser, inner, false);
  const optional = parser.accept("=");
  if (optional) parser.expect("?");
  return parameterType(type, parser.spanFrom(start), label, optional, outer.length === 0 ? inner : [...outer, ...inner]);
}

export function parseVariable(parser: RescriptParser): string {
  parser.expect("'");
  if (!isWord(parser.token)) parser.expected("the name of a type variable");
  return parser.next().text;
}

function parseAtom(parser: RescriptParser): TypeNode {
  const { start, kind, text } = parser.token;
  if (kind === "lower" || kind === "upper") {
    const path = parser.lowerPath("the name of a type");
    const typeArguments = parser.atOnLine("<") ? parser.bracketed("<", ">", parseTypeArgument) : NONE;
    const isAbstract = path.modules.length === 0 && parser.abstractTypes.includes(path.name);
    return isAbstract ? unknownType(path) : namedType(path, typeArguments, parser.spanFrom(start));
  }
  switch (kind === "symbol" ? text : "") {
    case "'": {
      const name = parseVariable(parser);
      const span = parser.spanFrom(start);
      const aliased = parser.typeAliases?.get(name);
      return aliased ? { ...aliased, ...span } : typeVariable(name, span);
    }
    case "_":
      return typeVariable(undefined, parser.next());
    case "[":
      return parseTags(parser);
    case "{":
      return typeOfBraces(parseBraces(parser));
    case "%":
      return unknownType(parseAnnotation(parser));
    case "module": {
      parser.next();
      parser.open("(");
      const module = parseModuleType(parser);
      parser.close(")");
      return { kind: "package", start, end: parser.previousEnd, module };
    }
    default:
      return parser.expected("a type");
  }
}

const parseTypeArgument = (parser: RescriptParser): TypeNode => parseType(parser);

export function typeOfBraces({ start, end, isObject, fields, spreads }: Braces): TypeNode {
  if (!isObject && spreads.length > 0) return unknownType({ start, end });
  return { kind: "record", start, end, flavour: isObject ? "object" : "record", fields };
}

export function parseBraces(parser: RescriptParser): Braces {
  const start = parser.open("{");
  let isObject = parser.accept(".") || parser.accept("..");
  const fields: WrittenField[] = [];
  const spreads: TypeNode[] = [];
  while (!parser.at("}")) {
    const fieldStart = parser.token.start;
    const attributes = parseAttributes(parser);
    if (parser.accept("...")) spreads.push(parseType(parser));
    else {
      const mutable = parser.accept("mutable");
      if (parser.atKind("string")) isObject = true;
      const name = parser.atKind("string") ? parser.next() : parser.expectKind("lower", "the name of a field");
      const optional = parser.accept("?");
      const written = parser.accept(":")
        ? parsePolymorphicType(parser)
        : namedType({ start: name.start, end: name.end, modules: NONE, name: name.text }, NONE, name);
      const type = attributedType(parser.dialect, written, attributes);
      fields.push({ start: fieldStart, end: parser.previousEnd, name: name.text, optional, type, attributes, mutable });
    }
    // The compiler reads a record's first field apart if it has attributes, and does not ask for its comma.
    const mayLackComma = !isObject && attributes.length > 0 && fields.length === 1 && spreads.length === 0;
    if (!parser.accept(",") && !(mayLackComma && atField(parser))) break;
  }
  parser.close("}");
  if (fields.length === 0 && spreads.length > 0 && parser.dialect.version <= 10) isObject = true;
  return { start, end: parser.previousEnd, isObject, fields, spreads };
}

const atField = (parser: RescriptParser): boolean =>
  !parser.isOutdented() && (parser.at("@") || parser.at("mutable") || parser.atKind("lower"));

function parseTags(parser: RescriptParser): TypeNode {
  const start = parser.open("[");
  if (!parser.accept(">")) parser.accept("<");
  const fields: FieldDeclaration[] = [];
  parser.accept("|");
  while (!parser.at("]") && !parser.at(">")) {
    const attributes = parseAttributes(parser);
    if (parser.at("#")) fields.push(parseTag(parser));
    else parseType(parser, attributes);
    if (!parser.accept("|")) break;
  }
  if (parser.accept(">")) while (parser.at("#")) parser.tagName();
  parser.close("]");
  return { kind: "record", start, end: parser.previousEnd, flavour: "tag", fields };
}

function parseTag(parser: RescriptParser): FieldDeclaration {
  const name = parser.tagName();
  const payloads: TypeNode[] = [];
  while (parser.accept("&") || parser.at("(")) payloads.push(parseTypeWithoutArrow(parser));
  const type = payloads.length > 1 ? unknownType(name) : (payloads[0] ?? builtinType(NO_PAYLOAD, NONE, name));
  return { start: name.start, end: parser.previousEnd, name: name.text, optional: false, type };
}
