import type { Notation } from "../contract/notation";
import { expand } from "../shapes/instantiate";
import { resolve, type Parameter, type Shape } from "../shapes/shape";
import { listed, plural, quoted } from "./phrases";
import { shapeText, typeName } from "./shape-text";

/** A component may have a hundred props; a message names the first few. */
const MAX_LISTED = 8;
const MAX_TYPE_LENGTH = 24;

const KIND_NAMES = { function: "function", tuple: "tuple", record: "record", package: "module" } as const;

export function isUnit(shape: Shape): boolean {
  const expanded = expand(shape);
  if (expanded.kind !== "named") return false;
  // A language whose types have capitals spells its built-in one so too.
  const { name, origin } = expanded.definition;
  return (origin === undefined ? name.toLowerCase() : name) === "unit";
}

export const isUnitParameter = ({ label, shape }: Parameter): boolean => label === undefined && isUnit(shape);

export const required = (parameters: readonly Parameter[]): Parameter[] => parameters.filter(({ optional }) => !optional);

/** Its label or name. Without either, its type has to do. */
export function parameterName(parameter: Parameter, notation: Notation): string {
  if (parameter.label !== undefined) return notation.label(parameter.label);
  if (parameter.name !== undefined) return parameter.name;
  if (isUnit(parameter.shape)) return notation.unit;
  const shape = resolve(parameter.shape);
  if (shape.kind === "variable" || shape.kind === "unknown") return "_";
  if (shape.kind !== "named") return KIND_NAMES[shape.kind];
  const type = shapeText(shape, notation);
  return type.length <= MAX_TYPE_LENGTH && !/\b_\b/.test(type) ? type : notation.namedType(typeName(shape.definition), []);
}

export const abridged = (words: readonly string[]): string[] =>
  words.length > MAX_LISTED ? [...words.slice(0, MAX_LISTED - 1), `${words.length - MAX_LISTED + 1} more`] : [...words];

/** " (a, ~b, ~c?)", or nothing where no parameter has a name or a type. */
export function nameList(parameters: readonly Parameter[], notation: Notation): string {
  const names = parameters.map((parameter) => parameterName(parameter, notation) + (parameter.optional ? "?" : ""));
  if (names.every((name) => name === "_")) return "";
  return names.length === 1 && names[0] === "()" ? " (unit)" : ` (${abridged(names).join(", ")})`;
}

/** "2 arguments (a, b)", or with optional ones "1 to 2 arguments (a, ~k?)". */
export function counted(parameters: readonly Parameter[], noun: string, notation: Notation): string {
  const least = required(parameters).length;
  const range = least === parameters.length ? "" : least === 0 ? "up to " : `${least} to `;
  return range + plural(parameters.length, noun) + nameList(parameters, notation);
}

/** "`b` and `~c`". One with no name of its own is told by its place in `all`: "argument 2 (`int`)". */
export function mentioned(parameters: readonly Parameter[], all: readonly Parameter[], noun: string, notation: Notation): string {
  const positional = parameters.filter(({ label }) => label === undefined);
  const places = all.flatMap(({ label }, index) => (label === undefined ? [index + 1] : [])).slice(-positional.length);
  const mention = (parameter: Parameter): string => {
    const name = parameterName(parameter, notation);
    if (parameter.label !== undefined || parameter.name !== undefined) return quoted(name);
    const place = all.indexOf(parameter) + 1 || (places[positional.indexOf(parameter)] ?? all.length);
    if (isUnit(parameter.shape)) return `the ${place === all.length && place > 1 ? "final " : ""}${quoted(name)}`;
    return `${noun} ${place}${name === "_" ? "" : ` (${name})`}`;
  };
  return listed(abridged(parameters.map(mention)));
}

/** `counted`, as a person says it of a function of `()`: "no argument". */
export function countedPlainly(parameters: readonly Parameter[], noun: string, notation: Notation): string {
  const isNone = parameters.length === 0 || (parameters.length === 1 && parameters.every(isUnitParameter));
  return isNone ? `no ${noun}` : counted(parameters, noun, notation);
}
