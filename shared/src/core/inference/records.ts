// Records, objects and tags: finding the type that a field belongs to.

import { known, lookupPath } from "../modules/scope";
import { inspect, instantiate, withArgumentsOf } from "../shapes/instantiate";
import {
  fieldsOf,
  functionShape,
  named,
  OTHER_FIELDS,
  UNKNOWN,
  type Field,
  type Shape,
  type TypeDefinition,
} from "../shapes/shape";
import { forget } from "../shapes/variables";
import type { Access, FieldNode, Path, RecordFlavour, RecordLiteral } from "../syntax/tree";
import { blameUncalled } from "./blame";
import type { Inference } from "./inference";
import { checkPayload, checkTag } from "./tags";

interface FieldList {
  readonly flavour: RecordFlavour;
  readonly fields: readonly Pick<FieldNode<unknown>, "path" | "forwarded">[];
}

/** A field of an inspected shape, with the record's type arguments put in. */
function declaredField(owner: Shape, name: string): Field | undefined {
  if (owner.kind === "record") return fieldsOf(owner).find((field) => field.name === name);
  if (owner.kind !== "named") return undefined;
  const field = owner.definition.fields?.get(name);
  return field && owner.arguments.length > 0
    ? { name, optional: field.optional, shape: withArgumentsOf(owner, field.shape) }
    : field;
}

/** One use of a field, which may be polymorphic. */
export function fieldIn(inference: Inference, owner: Shape, name: string): Field | undefined {
  const field = declaredField(owner, name);
  if (!field) return undefined;
  const shape = instantiate(field.shape, inference.level);
  return shape === field.shape ? field : { name, optional: field.optional, shape };
}

/** The record type that some fields belong to. With several candidates and no type to go by, it is unknown. */
function ownerOf(inference: Inference, paths: readonly Path[], expected: Shape | undefined, complete: boolean): Shape {
  const wanted = expected && inspect(expected);
  if (wanted?.kind === "record" || (wanted?.kind === "named" && wanted.definition.fields)) return wanted;
  const qualified = paths.find((path) => path.modules.length > 0);
  const path = qualified ?? paths[0];
  // Where we do not know the expected type the compiler may, and then the field need not even be in scope.
  const misused = wanted?.kind === "function";
  if (!path || (wanted && wanted.kind !== "variable" && !qualified && !misused)) return UNKNOWN;

  let candidates = known<"field">(lookupPath(inference.scope, "field", path.modules, path.name)) ?? [];
  if (candidates.length > 1) candidates = candidates.filter((candidate) => fitsFields(candidate, paths, complete));
  const [definition] = candidates;
  if (!definition || candidates.length > 1) return UNKNOWN;
  const instance = named(
    definition,
    definition.parameters.map(() => inference.fresh()),
  );
  return definition.alias ? inspect(instance) : instance;
}

function fitsFields({ fields }: TypeDefinition, paths: readonly Path[], complete: boolean): boolean {
  if (!fields || !paths.every((path) => fields.has(path.name))) return false;
  if (!complete) return true;
  const given = new Set(paths.map((path) => path.name));
  return [...fields.values()].every((field) => field.optional || given.has(field.name));
}

/** The shape of a whole literal or pattern, and of each field that it lists. */
export function fieldShapes(
  inference: Inference,
  { flavour, fields }: FieldList,
  expected: Shape | undefined,
  site: "pattern" | "literal" | "copy",
): { whole: Shape; fields: Shape[] } {
  if (flavour !== "record") {
    const wanted = expected && inspect(expected);
    const free = !wanted || wanted.kind === "variable";
    const own = fields.map(({ path: { name } }) => ({
      name,
      optional: false,
      shape: free ? inference.fresh() : (fieldIn(inference, wanted, name)?.shape ?? UNKNOWN),
    }));
    return {
      whole: wanted?.kind === "record" ? wanted : { kind: "record", flavour, fields: own },
      fields: own.map((field) => field.shape),
    };
  }
  const whole = ownerOf(
    inference,
    fields.map((field) => field.path),
    expected,
    site === "literal",
  );
  const shapes = fields.map(({ path, forwarded }) => {
    // A polymorphic field stays so in the name that a pattern binds it to.
    const field = site === "pattern" ? declaredField(whole, path.name) : fieldIn(inference, whole, path.name);
    if (!field) return UNKNOWN;
    if (inference.trace)
      inference.noteName({
        span: path,
        name: path.name,
        shape: field.shape,
        origin: originOf(whole),
        value: undefined,
        declares: false,
      });
    return forwarded ? inference.builtin("option", field.shape) : field.shape;
  });
  return { whole, fields: shapes };
}

export const originOf = (owner: Shape): TypeDefinition["origin"] =>
  owner.kind === "named" ? owner.definition.origin : undefined;

export function inferRecord(inference: Inference, literal: RecordLiteral, expected: Shape | undefined): Shape {
  if (literal.flavour === "tag" && !checkTag(inference, literal, expected)) return inferRecord(inference, literal, UNKNOWN);
  const base = literal.spread && inference.infer(literal.spread);
  const wanted = expected && inspect(expected);
  const guide =
    base && wanted?.kind !== "named" && wanted?.kind !== "record" ? withOpenArguments(inference, base, wanted) : expected;
  const { whole, fields } = fieldShapes(inference, literal, guide, literal.spread ? "copy" : "literal");
  inference.fit(literal, whole, expected);
  literal.fields.forEach((field, index) => {
    const own = inference.infer(field.value, fields[index]);
    if (literal.flavour === "tag") checkPayload(inference, literal, expected, own);
  });
  if (base) {
    // The copy may have other type arguments than its source, so those that its fields leave open stay unknown.
    const source = inspect(base);
    if (source.kind === "variable")
      inference.learn(
        source,
        whole.kind === "named"
          ? named(
              whole.definition,
              whole.arguments.map(() => UNKNOWN),
            )
          : UNKNOWN,
      );
    if (guide !== expected) forget(whole);
  }
  return whole;
}

function withOpenArguments(inference: Inference, base: Shape, wanted: Shape | undefined): Shape | undefined {
  const source = inspect(base);
  if (source.kind === "variable") return wanted;
  return source.kind === "named"
    ? named(
        source.definition,
        source.arguments.map(() => inference.fresh()),
      )
    : source;
}

/** The field that is read, and the type that has it. */
export function accessField(inference: Inference, access: Access): { shape: Shape; owner: Shape } {
  const target = inference.infer(access.target);
  const seen = inspect(target);
  if (seen.kind === "function") {
    blameUncalled(inference, access.target, seen);
    return { shape: UNKNOWN, owner: UNKNOWN };
  }
  const isRecord = access.through === "record";
  const owner = isRecord ? ownerOf(inference, [access.path], target, false) : objectWith(inference, seen, access.path.name);
  if (isRecord && seen.kind === "variable") inference.fit(access.target, target, owner);
  const field = fieldIn(inference, owner, access.path.name);
  const isAmbiguous = !field && seen.kind === "variable" && access.through === "record";
  if (!field) return { shape: isAmbiguous ? agreedArity(inference, access.path) : UNKNOWN, owner };
  return { shape: field.optional ? inference.builtin("option", field.shape) : field.shape, owner };
}

/** An object that is known only from its uses learns of the field, so that all uses of that share one shape. */
function objectWith(inference: Inference, target: Shape, name: string): Shape {
  if (target.kind !== "record" && target.kind !== "variable") return UNKNOWN;
  const last = target.kind === "record" && !declaredField(target, name) ? fieldsOf(target).at(-1) : undefined;
  const open = last?.name === OTHER_FIELDS ? inspect(last.shape) : target;
  if (open.kind === "variable") {
    const fields = [name, OTHER_FIELDS].map((each) => ({ name: each, optional: false, shape: inference.fresh() }));
    inference.learn(open, { kind: "record", flavour: "object", fields });
  }
  return inspect(target);
}

/** Several record types have this field. If it is a function of the same parameters in all, that much is known. */
function agreedArity(inference: Inference, { modules, name }: Path): Shape {
  const candidates = known<"field">(lookupPath(inference.scope, "field", modules, name)) ?? [];
  const [first, ...others] = candidates.map(({ fields }) => {
    const field = fields?.get(name);
    return field && !field.optional ? inspect(field.shape) : UNKNOWN;
  });
  if (first?.kind !== "function") return UNKNOWN;
  const agrees = (other: Shape): boolean =>
    other.kind === "function" &&
    other.convention === first.convention &&
    other.parameters.length === first.parameters.length &&
    other.parameters.every(
      ({ label, optional }, index) => label === first.parameters[index]?.label && optional === first.parameters[index]?.optional,
    );
  const parameters = first.parameters.map((parameter) => ({ ...parameter, shape: UNKNOWN }));
  return others.every(agrees) ? functionShape(first.convention, parameters, UNKNOWN) : UNKNOWN;
}
