// A type that is written in an implementation and again in its signature.

import type { Origin } from "../items/item";
import type { Clash, FunctionClash } from "../shapes/clash";
import { inspect } from "../shapes/instantiate";
import {
  CALL,
  functionShape,
  resolve,
  UNKNOWN,
  type Constructor,
  type FunctionShape,
  type Shape,
  type TypeDefinition,
} from "../shapes/shape";
import { unify, type UnifyRules } from "../shapes/unify";

interface Part {
  /** The type, field or constructor that has it. */
  readonly name: string;
  readonly origin: Origin | undefined;
  readonly actual: Shape;
  readonly expected: Shape;
}

export type Drift =
  | { readonly kind: "part"; readonly origin: Origin | undefined; readonly name: string; readonly clash: Clash }
  | {
      readonly kind: "constructor";
      readonly origin: Origin | undefined;
      readonly own: Constructor;
      readonly declared: Constructor;
    };

function* pairedConstructors(own: TypeDefinition, declared: TypeDefinition): Generator<[Constructor, Constructor]> {
  for (const each of own.constructors?.values() ?? []) {
    const other = declared.constructors?.get(each.name);
    if (other) yield [each, other];
  }
}

const haveOneCount = (own: Constructor, declared: Constructor): boolean => own.positional?.length === declared.positional?.length;

/** Each shape in the definition beside the one that stands in its place in the signature. */
export function pairedParts(own: TypeDefinition, declared: TypeDefinition): Part[] {
  const parts: Part[] = [];
  const add = (name: string, origin: Origin | undefined, actual: Shape | undefined, expected: Shape | undefined): void => {
    if (actual && expected) parts.push({ name, origin, actual, expected });
  };
  add(own.name, own.origin, own.alias, declared.alias);
  for (const { name, shape } of own.fields?.values() ?? []) add(name, own.origin, shape, declared.fields?.get(name)?.shape);
  for (const [each, other] of pairedConstructors(own, declared)) {
    if (haveOneCount(each, other))
      each.positional?.forEach(({ shape }, index) => add(each.name, each.origin, shape, other.positional?.[index]?.shape));
  }
  return parts;
}

export function driftsOf(own: TypeDefinition, declared: TypeDefinition, rules: UnifyRules): Drift[] {
  const drifts: Drift[] = [];
  for (const [each, other] of pairedConstructors(own, declared)) {
    if (!haveOneCount(each, other)) drifts.push({ kind: "constructor", origin: each.origin, own: each, declared: other });
  }
  for (const { name, origin, actual, expected } of pairedParts(own, declared)) {
    const clash = unify(actual, expected, rules);
    if (clash) drifts.push({ kind: "part", origin, name, clash });
  }
  return drifts;
}

/** The framework adds these to a component's props, or takes them for itself. */
const IMPLICIT_PROPS = ["key", "ref"];

/** A component as a function of its props, if they are known one by one. */
function unbundled(component: Shape): FunctionShape | undefined {
  const seen = inspect(component);
  const props = seen.kind === "function" && seen.parameters[0] ? resolve(seen.parameters[0].shape) : undefined;
  if (props?.kind !== "record" || props.flavour !== "record") return undefined;
  const fields = props.fields.filter(({ name }) => !IMPLICIT_PROPS.includes(name));
  return functionShape(
    "exact",
    fields.map(({ name, optional }) => ({ label: name, name, optional, shape: UNKNOWN, flag: CALL })),
    UNKNOWN,
  );
}

/** A component must have the very props that its signature lists. */
export function propsClash(own: Shape, declared: Shape): FunctionClash | undefined {
  const [actual, expected] = [unbundled(own), unbundled(declared)];
  const labelsOf = ({ parameters }: FunctionShape): string =>
    parameters
      .map(({ label }) => label)
      .sort()
      .join();
  return actual && expected && labelsOf(actual) !== labelsOf(expected)
    ? { kind: "arity", actual, expected, nested: false }
    : undefined;
}
