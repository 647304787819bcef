// What the compiler declares itself, in no source file.

import type { Scope } from "../../../../core/modules/scope";
import { Structure } from "../../../../core/modules/structure";
import { builtinShape, builtinType } from "../../../../core/shapes/builtins";
import {
  CALL,
  functionShape,
  GENERIC,
  MORE,
  named,
  UNKNOWN,
  variable,
  type Constructor,
  type Parameter,
  type Shape,
  type TypeDefinition,
} from "../../../../core/shapes/shape";
import { conventionOf, type Dialect } from "../../lowering/dialect";
import { operatorName } from "../../lowering/operators";

const positional = (shapes: readonly Shape[]): Parameter[] =>
  shapes.map((shape, index) => ({
    label: undefined,
    name: undefined,
    optional: false,
    shape,
    flag: index === shapes.length - 1 ? CALL : MORE,
  }));

const constructorOf = (name: string, fields: readonly Shape[], result: Shape): Constructor => ({
  name,
  positional: positional(fields),
  named: undefined,
  result,
  origin: undefined,
});

/** Each constructor is given with the index of the type parameter that it holds, if it holds one. */
function variantType(
  name: string,
  parameterNames: readonly string[],
  cases: Readonly<Record<string, number | undefined>>,
): TypeDefinition {
  const parameters = parameterNames.map((each) => variable(GENERIC, each));
  const constructors = new Map<string, Constructor>();
  const definition: TypeDefinition = { name, parameters, nature: "data", origin: undefined, constructors };
  for (const [each, index] of Object.entries(cases)) {
    constructors.set(
      each,
      constructorOf(each, index === undefined ? [] : [parameters[index] ?? UNKNOWN], named(definition, parameters)),
    );
  }
  return definition;
}

const OPTION = variantType("option", ["a"], { None: undefined, Some: 0 });
const RESULT = variantType("result", ["a", "b"], { Ok: 0, Error: 1 });

export const builtin = (name: string, typeArguments: readonly Shape[]): Shape =>
  name === "option" ? named(OPTION, typeArguments) : builtinShape(name, typeArguments);

function predefine(): Scope {
  const scope = new Structure();
  for (const name of "unit bool int float string char bigint int32 int64 bytes exn unknown".split(" "))
    scope.define("type", name, builtinType(name));
  for (const name of ["array", "list", "promise", "dict", "lazy_t"]) scope.define("type", name, builtinType(name, 1));
  for (const type of [OPTION, RESULT]) {
    scope.define("type", type.name, type);
    for (const each of type.constructors?.values() ?? []) scope.define("constructor", each.name, [each]);
  }
  const exception = (name: string, fields: readonly Shape[]): void =>
    scope.define("constructor", name, [constructorOf(name, fields, builtinShape("exn"))]);
  for (const name of ["Not_found", "Division_by_zero", "End_of_file"]) exception(name, []);
  for (const name of ["Failure", "Invalid_argument"]) exception(name, [builtinShape("string")]);
  return scope;
}

export const PREDEFINED: Scope = predefine();

const held = variable(GENERIC, "a");

/** `Js.t<'a>` is the object type that it is given, whatever the library's source says. */
export const JS_OBJECT: TypeDefinition = { name: "t", parameters: [held], nature: "abstract", origin: undefined, alias: held };

const operatorScopes = new Map<Dialect, Scope>();

/** The plainest operators, for when the standard library is missing. They tell values from functions. */
export function fallbackOperators(dialect: Dialect): Scope {
  const known = operatorScopes.get(dialect);
  if (known) return known;
  const scope = new Structure();
  const define = (spellings: string, operand: Shape, result: Shape): void => {
    const shape = functionShape(conventionOf(dialect, false), positional([operand, operand]), result);
    for (const name of spellings.split(" ").map((each) => operatorName(dialect, each))) {
      scope.define("value", name, { name, shape, origin: undefined, definedAs: "external" });
    }
  };
  const number = dialect.version === 12 ? held : builtinShape("int");
  define("+ - * /", number, number);
  define("+. -. *. /.", builtinShape("float"), builtinShape("float"));
  define("++", builtinShape("string"), builtinShape("string"));
  define("&& ||", builtinShape("bool"), builtinShape("bool"));
  define("== === != !== < > <= >=", held, builtinShape("bool"));
  operatorScopes.set(dialect, scope);
  return scope;
}

/** No library declares a twin of these, as some do of `promise` and `result`. */
const PRIMITIVES = new Set("unit bool int float string char array list option".split(" "));

const isPrimitive = ({ name, origin }: TypeDefinition): boolean => origin === undefined && PRIMITIVES.has(name);

/** A string literal is also how a format is written. */
export const areDistinct = (argument: TypeDefinition, parameter: TypeDefinition): boolean =>
  isPrimitive(parameter) || (isPrimitive(argument) && !parameter.name.startsWith("format"));

export const isOperator = (name: string): boolean => !/^\w/.test(name);
