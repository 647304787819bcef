import type { Declaration, FieldDeclaration, Name, TypeDeclaration, TypeNode } from "../../../core/syntax/tree";
import type { Span } from "../../../text/span";
import { dialectOf, type Dialect } from "./dialect";
import { parameterType } from "./functions";
import {
  builtinType,
  findAttribute,
  namedType,
  nameOf,
  NONE,
  pathOf,
  typeVariable,
  unknownType,
  type WrittenAttribute,
} from "./nodes";
import { valuesMadeFor } from "./ppx";
import { arrow } from "./values";

export interface WrittenField extends FieldDeclaration {
  readonly attributes?: readonly WrittenAttribute[] | undefined;
  readonly mutable?: boolean | undefined;
}

export interface WrittenType extends TypeDeclaration {
  readonly fields?: readonly WrittenField[];
  /** For the first of a group, those before `type`. */
  readonly attributes: readonly WrittenAttribute[];
  readonly isPrivate: boolean;
}

/** A group of types, followed by what `@deriving` adds. */
export function typeDeclarations(
  dialect: Dialect,
  written: readonly WrittenType[],
  recursive: boolean,
  { start, end }: Span,
): Declaration[] {
  const derivers = written.flatMap(({ attributes }) => findAttribute(attributes, "deriving")?.words ?? NONE);
  const declarations: Declaration[] = [
    { kind: "types", start, end, recursive, types: written.map((each) => visibleType(each, derivers)) },
  ];
  for (const type of derivers.length > 0 ? written : NONE) {
    if (derivers.includes("abstract")) declarations.push(...abstractFunctions(dialect, type, derivers.includes("light")));
    if (derivers.includes("accessors")) declarations.push(...accessors(dialect, type));
    if (derivers.includes("jsConverter")) declarations.push(...converters(dialect, type));
  }
  return [...declarations, ...written.flatMap((type) => madeByPpx(dialect, type))];
}

/** The library declares these for the compiler to give to dotted and `@this` functions, so their values are functions. */
const FUNCTION_WRAPPERS = /^(arity\d+|meth_callback|function\$)$/;

function visibleType(type: WrittenType, derivers: readonly string[]): TypeDeclaration {
  const { start, end, name, parameters } = type;
  if (FUNCTION_WRAPPERS.test(name.text)) return { start, end, name, parameters, alias: unknownType(name) };
  const hidesAlias = type.isPrivate && !type.fields && !type.constructors;
  if (hidesAlias || (type.fields && derivers.includes("abstract"))) return { start, end, name, parameters };
  // `@optional` marks an optional field in 10.0.
  const fields = type.fields?.map((field) =>
    findAttribute(field.attributes, "optional") ? { ...field, optional: true } : field,
  );
  return { start, end, name, parameters, alias: type.alias, fields, constructors: type.constructors, spreads: type.spreads };
}

function selfOf({ name, parameters }: TypeDeclaration): TypeNode {
  const at = { start: name.start, end: name.start };
  return namedType(
    pathOf(NONE, name.text, at),
    parameters.map((each) => typeVariable(each === "_" ? undefined : each, at)),
    at,
  );
}

/** The name is not written anywhere, so it takes up no text. */
function derived(text: string, { start }: Span, type: TypeNode): Declaration {
  const name: Name = nameOf(text, { start, end: start });
  return { kind: "value", start, end: start, name, type, external: undefined, private: false };
}

const isOptional = (field: WrittenField): boolean => field.optional || findAttribute(field.attributes, "optional") !== undefined;

const readType = (field: WrittenField): TypeNode =>
  isOptional(field) ? builtinType("option", [field.type], field.type) : field.type;

/** 11 derives makers and converters curried, even in uncurried mode. */
const curriedIn11 = (dialect: Dialect): Dialect => (dialect.version === 11 ? dialectOf("11-curried", dialect.syntax) : dialect);

function abstractFunctions(own: Dialect, type: WrittenType, light: boolean): Declaration[] {
  if (!type.fields) return [];
  const dialect = curriedIn11(own);
  const self = selfOf(type);
  const unit = builtinType("unit", NONE, self);
  const labels = type.fields.map((field) => parameterType(field.type, field, field.name, isOptional(field)));
  if (type.fields.some(isOptional)) labels.push(parameterType(unit));
  const declarations = type.isPrivate ? [] : [derived(type.name.text, type.name, arrow(dialect, labels, self))];
  for (const field of type.fields) {
    const name = field.name ?? "";
    declarations.push(derived(light ? name : `${name}Get`, field, arrow(dialect, parameterType(self), readType(field))));
    if (field.mutable)
      declarations.push(derived(`${name}Set`, field, arrow(dialect, [parameterType(self), parameterType(field.type)], unit)));
  }
  return declarations;
}

function accessors(dialect: Dialect, type: WrittenType): Declaration[] {
  const self = selfOf(type);
  const getters = (type.fields ?? NONE).map((field) =>
    derived(field.name ?? "", field, arrow(dialect, parameterType(self), readType(field))),
  );
  const makers = (type.constructors ?? NONE).map(({ name, fields, inlineRecord, refinesResult }) => {
    const result = refinesResult ? unknownType(self) : self;
    const maker = inlineRecord
      ? unknownType(self)
      : fields.length === 0
        ? result
        : arrow(
            dialect,
            fields.map((field) => parameterType(field.type)),
            result,
          );
    return derived(name.text.charAt(0).toLowerCase() + name.text.slice(1), name, maker);
  });
  return [...getters, ...makers];
}

function converters(dialect: Dialect, type: WrittenType): Declaration[] {
  const unknown = unknownType(selfOf(type));
  const converter = arrow(curriedIn11(dialect), parameterType(unknown), unknown);
  return ["ToJs", "FromJs"].map((suffix) => derived(type.name.text + suffix, type.name, converter));
}

function madeByPpx(dialect: Dialect, type: WrittenType): Declaration[] {
  return valuesMadeFor(dialect, type.name.text, type.parameters.length > 0, type.attributes).map(({ name, isUnary }) => {
    const unknown = unknownType(selfOf(type));
    return derived(name, type.name, isUnary ? arrow(dialect, parameterType(unknown), unknown) : unknown);
  });
}
