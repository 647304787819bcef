import { isSymbol } from "../../../../core/syntax/cursor";
import { NO_PAYLOAD, type FieldDeclaration, type ParameterType, type TypeNode } from "../../../../core/syntax/tree";
import type { Span } from "../../../../text/span";
import type { Dot } from "../../lowering/calls";
import { functionType } from "../../lowering/functions";
import {
  builtinType,
  enclose,
  namedType,
  NONE,
  pathOf,
  typeVariable,
  unknownType,
  type WrittenAttribute,
} from "../../lowering/nodes";
import { attributes, attributesBefore, skipExtension } from "./attributes";
import { moduleType } from "./modules";
import type { ReasonParser } from "./parser";

interface ParameterList {
  readonly parameters: readonly ParameterType[];
  readonly span: Span;
  readonly dots: readonly Dot[];
}

export function type(parser: ReasonParser): TypeNode {
  const result = arrowType(parser);
  if (parser.at("as") && isSymbol(parser.peek(), "'")) {
    parser.next();
    parser.typeParameter();
  }
  return result;
}

/** A type that may start with `'a.` or `type a.` */
export function polymorphicType(parser: ReasonParser): TypeNode {
  const { start } = parser.token;
  let variables = parser.quantifiers();
  if (parser.accept("type")) {
    const names: string[] = [];
    do names.push(parser.lowerName("a type's name").text);
    while (!parser.accept("."));
    variables = parser.quantifiedNames = names;
  }
  if (variables.length === 0) return type(parser);
  try {
    return { kind: "forall", start, variables, type: type(parser), end: parser.previousEnd };
  } finally {
    parser.quantifiedNames = NONE;
  }
}

/** A lambda's result type, which the next `=>` ends. */
export function typeBeforeArrow(parser: ReasonParser): TypeNode {
  const own = attributes(parser);
  return parser.attributed(parser.at("(") ? asType(parser, parameterList(parser)) : basicType(parser), own);
}

function arrowType(parser: ReasonParser): TypeNode {
  let heads: (readonly [ParameterList, readonly WrittenAttribute[]])[] | undefined;
  let result: TypeNode | undefined;
  while (!result) {
    const own = attributes(parser);
    const { start } = parser.token;
    let list: ParameterList;
    if (parser.at("(")) list = parameterList(parser);
    else if (parser.at("~")) list = { parameters: [parameter(parser)], span: parser.spanFrom(start), dots: NONE };
    else {
      const basic = basicType(parser);
      if (!parser.at("=>")) {
        result = parser.attributed(basic, own);
        break;
      }
      list = { parameters: [parser.parameterOfType(basic, start)], span: parser.spanFrom(start), dots: NONE };
    }
    if (parser.accept("=>")) (heads ??= []).push([list, own]);
    else result = parser.attributed(asType(parser, list), own);
    // Each arrow nests the rest in its result.
    if (!result) parser.enter();
  }
  for (const [{ parameters, span, dots }, own] of heads?.reverse() ?? NONE) {
    parser.leave();
    result = parser.attributed(functionType(parser.dialect, parameters, span, result, dots), own);
  }
  return result;
}

/** Brackets that no arrow follows hold a tuple, or one type. */
function asType(parser: ReasonParser, { parameters, span, dots }: ParameterList): TypeNode {
  const [first] = parameters;
  if (!first || dots.length > 0 || parameters.some(({ label }) => label !== undefined)) return parser.expected("`=>`");
  if (parameters.length === 1) return enclose(first.type, span.start, span.end);
  return { kind: "tuple", start: span.start, end: span.end, elements: parameters.map((each) => each.type) };
}

function parameterList(parser: ReasonParser): ParameterList {
  parser.enter();
  const { start } = parser.next();
  const parameters: ParameterType[] = [];
  let dots: Dot[] | undefined;
  while (!parser.at(")")) {
    if (parser.at(".")) dots = parser.withDot(dots, parameters.length);
    parameters.push(parameter(parser));
    if (!parser.accept(",")) break;
  }
  parser.close(")");
  return { parameters, span: parser.spanFrom(start), dots: dots ?? NONE };
}

function parameter(parser: ReasonParser): ParameterType {
  const { start } = parser.token;
  if (!parser.accept("~")) return parser.parameterOfType(typeOrPackage(parser), start);
  const label = parser.lowerName("a label").text;
  parser.expect(":");
  const isNested = parser.at("~");
  if (isNested) parser.enter();
  const written = typeOrPackage(parser);
  if (isNested) parser.leave();
  const optional = parser.accept("=") && parser.accept("?");
  return parser.parameterOfType(written, start, label, optional);
}

export function typeOrPackage(parser: ReasonParser): TypeNode {
  const { start } = parser.token;
  return parser.accept("module") ? { kind: "package", start, module: moduleType(parser), end: parser.previousEnd } : type(parser);
}

function basicType(parser: ReasonParser): TypeNode {
  const { start, kind } = parser.token;
  if (kind === "lower" || kind === "upper" || parser.at("#")) return appliedType(parser);
  if (parser.accept("'")) return typeVariable(parser.anyName("a type variable").text, parser.spanFrom(start));
  if (parser.accept("_")) return typeVariable(undefined, parser.spanFrom(start));
  if (parser.at("{")) return objectType(parser);
  if (parser.at("[") || parser.at("[|")) return variantType(parser);
  if (!parser.at("[%")) return parser.expected("a type");
  skipExtension(parser);
  return unknownType(parser.spanFrom(start));
}

function appliedType(parser: ReasonParser): TypeNode {
  const { start } = parser.token;
  const isClass = parser.accept("#");
  const path = parser.typePath("a type", false);
  const typeArguments = typeList(parser, typeOrPackage);
  const span = parser.spanFrom(start);
  if (!path || isClass) return unknownType(span);
  return path.modules.length === 0 && parser.quantifiedNames.includes(path.name)
    ? typeVariable(path.name, span)
    : namedType(path, typeArguments, span);
}

/** What follows a type's name, in round or angle brackets. */
export function typeList<T>(parser: ReasonParser, element: (parser: ReasonParser) => T): readonly T[] {
  if (parser.at("(")) return parser.bracketed("(", ")", element);
  if (!parser.acceptPrefix("<")) return NONE;
  parser.enter();
  const elements: T[] = [];
  do elements.push(element(parser));
  while (parser.accept(",") && !parser.atPrefix(">"));
  parser.expectPrefix(">");
  parser.leave();
  return elements;
}

/** The type of a field. Without one, it is the type of the field's name. */
export const fieldType = (parser: ReasonParser, name: string, span: Span): TypeNode =>
  parser.accept(":") ? polymorphicType(parser) : namedType(pathOf(NONE, name, span), NONE, span);

function objectType(parser: ReasonParser): TypeNode {
  parser.enter();
  const { start } = parser.next();
  if (!parser.accept(".") && !parser.accept("..") && !parser.at("}")) parser.expected("`.`");
  const fields: FieldDeclaration[] = [];
  while (!parser.at("}")) {
    const own = attributes(parser);
    if (parser.accept("...")) basicType(parser);
    else {
      const name = parser.atKind("string") ? parser.next() : parser.expectKind("lower", "a field");
      const written = parser.attributed(fieldType(parser, name.text, name), own);
      fields.push({ start: name.start, end: parser.previousEnd, name: name.text, optional: false, type: written });
    }
    if (!parser.accept(",")) break;
  }
  parser.close("}");
  return { kind: "record", start, end: parser.previousEnd, flavour: "object", fields };
}

function variantType(parser: ReasonParser): TypeNode {
  parser.enter();
  const { start } = parser.next();
  if (!parser.acceptPrefix("<")) parser.acceptPrefix(">");
  const fields: FieldDeclaration[] = [];
  attributesBefore(parser, "|");
  while (!parser.at("]")) {
    if (attributesBefore(parser, "`")) fields.push(tagField(parser));
    else typeBeforeArrow(parser);
    if (!attributesBefore(parser, "|")) break;
  }
  if (parser.accept(">")) while (parser.accept("`")) parser.anyName("a tag");
  parser.close("]");
  return { kind: "record", start, end: parser.previousEnd, flavour: "tag", fields };
}

function tagField(parser: ReasonParser): FieldDeclaration {
  const name = parser.anyName("a tag");
  let payload = builtinType(NO_PAYLOAD, NONE, name);
  while (parser.accept("&") || parser.at("(")) payload = typeBeforeArrow(parser);
  return { start: name.start, end: parser.previousEnd, name: name.text, optional: false, type: payload };
}
