// What ReScript's types stand for in JavaScript.

import { MAX_ALIAS_EXPANSIONS } from "../../../core/limits";
import { expand } from "../../../core/shapes/instantiate";
import { resolve, type NamedShape, type Shape, type TypeDefinition } from "../../../core/shapes/shape";
import { baseNameOf } from "../../../text/paths";
import type { Dialect } from "../lowering/dialect";

const BUILTIN_CLASSES = new Map([
  ["string", "String"],
  ["array", "Array"],
  ["promise", "Promise"],
  ["int", "Number"],
  ["float", "Number"],
  ["bigint", "BigInt"],
]);
const PLAIN_TYPES = new Set(["string", "int", "float", "bool", "bigint", "char", "array"]);

const OPTIONAL_TYPE = /^(?:option|null|nullable|undefined|null_undefined)$/i;
const ERROR_TYPE = /err|exn|exception|fail|^e$|unknown|any|json|^obj|opaque/i;

/** The definition of a named type, then those that it is an alias of. */
export function aliasChain(shape: Shape): readonly TypeDefinition[] {
  const chain: TypeDefinition[] = [];
  for (let at: Shape | undefined = resolve(shape); at?.kind === "named" && chain.length < MAX_ALIAS_EXPANSIONS;) {
    chain.push(at.definition);
    at = at.definition.alias && resolve(at.definition.alias);
  }
  return chain;
}

/** The module of a file, without the prefixes that stand in for folders: `Webapi__Dom__Range.res` and `js_date.ml` give Range and date. */
export const shortModuleName = (path: string): string =>
  baseNameOf(path)
    .replace(/\.\w+$/, "")
    .replace(/^.*_(?=[^_])/, "");

/** What a type is called. `t` says nothing, so its file's name does. */
export const tellingName = ({ name, origin }: TypeDefinition): string =>
  name === "t" && origin ? shortModuleName(origin.item.file.path) : name;

export function builtinName(shape: Shape): string | undefined {
  const expanded = expand(shape);
  return expanded.kind === "named" && !expanded.definition.origin ? expanded.definition.name : undefined;
}

/** The global class of a built-in type, or of one of the standard library's `Dom` types. */
export function globalClassOf(shape: Shape): string | undefined {
  const isDom = ({ origin }: TypeDefinition): boolean =>
    origin !== undefined && /\/lib\/ocaml\/dom\.\w+$/i.test(origin.item.file.path);
  return (
    BUILTIN_CLASSES.get(builtinName(shape) ?? "") ??
    aliasChain(shape)
      .find(isDom)
      ?.name.replace(/_like$/, "")
  );
}

/** The definition that identifies a type: the last one that the others merely rename. */
export function identityOf(shape: Shape): TypeDefinition | undefined {
  const addsArguments = ({ alias }: TypeDefinition): boolean => {
    const target = alias && resolve(alias);
    return target?.kind !== "named" || target.arguments.some((each) => resolve(each).kind !== "variable");
  };
  return aliasChain(shape).find(addsArguments);
}

/** A type that holds a value of its one argument, and how JavaScript gets at that value. */
export function wrapperOf(shape: Shape): { readonly kind: "same" | "awaited" | "element"; readonly inner: Shape } | undefined {
  const expanded = expand(shape);
  const inner = expanded.kind === "named" && expanded.arguments.length === 1 ? expanded.arguments[0] : undefined;
  if (!inner) return undefined;
  const names = aliasChain(shape).map(tellingName);
  if (names.some((name) => OPTIONAL_TYPE.test(name))) return { kind: "same", inner };
  if (names.some((name) => /^promise2?$/i.test(name))) return { kind: "awaited", inner };
  return builtinName(shape) === "array" ? { kind: "element", inner } : undefined;
}

/** ReScript 12 deprecates the `Js` module. */
export const nullableTypeName = ({ version }: Dialect): string => (version === 12 ? "Nullable.t" : "Js.nullable");

export const takesUndefined = (shape: Shape): boolean => builtinName(shape) === "unit" || wrapperOf(shape)?.kind === "same";

export const isComponent = (shape: Shape): boolean => aliasChain(shape).some(({ name }) => /^component(?:Like)?$/.test(name));

export const isElement = (shape: Shape): boolean =>
  aliasChain(shape).some(
    ({ name, origin }) => /^(?:element|reactElement)$/.test(name) && /react|jsx/i.test(baseNameOf(origin?.item.file.path ?? "")),
  );

/** Whether a callback's parameter could be meant for an error. `written` is its source text, which has its label and modules. */
export function errorLikeness(shape: Shape, written: string): "plain" | "named" | "maybe-error" {
  const expanded = expand(shape);
  const words = [...written.split(/\W+/), ...aliasChain(shape).map(tellingName)];
  if (expanded.kind !== "named" || takesUndefined(shape) || words.some((word) => ERROR_TYPE.test(word))) return "maybe-error";
  if (PLAIN_TYPES.has(builtinName(shape) ?? "")) return "plain";
  return looksLikeError(expanded) ? "maybe-error" : "named";
}

function looksLikeError({ definition: { fields, constructors, nature } }: NamedShape): boolean {
  return (
    nature === "provisional" ||
    constructors !== undefined ||
    ["message", "code", "stack", "errno"].some((name) => fields?.has(name))
  );
}

/** A built-in type whose values are never functions. */
export const isPlainData = (shape: Shape): boolean =>
  PLAIN_TYPES.has(builtinName(shape) ?? "") || builtinName(shape) === "unit" || wrapperOf(shape)?.kind === "awaited";

/** Whether a value of the type is certainly no array, and so no tuple. */
export const isScalar = (shape: Shape): boolean => isPlainData(shape) && builtinName(shape) !== "array";

/** Whether both are arrays of one variable, or of one type without arguments. */
export function areLikeArrays(first: Shape, second: Shape): boolean {
  const [a, b] = [first, second].map((shape) => {
    const wrapper = wrapperOf(shape);
    const element = wrapper?.kind === "element" ? expand(wrapper.inner) : undefined;
    return element?.kind === "variable"
      ? element
      : element?.kind === "named" && element.arguments.length === 0
        ? element.definition
        : undefined;
  });
  return a !== undefined && a === b;
}
