// Uses of names, fields and members.

import { spanOf, type Span } from "../../text/span";
import type { Instantiation } from "../analysis";
import type { Item, Origin } from "../items/item";
import { known, lookupPath, type Constraint, type Value } from "../modules/scope";
import { inspect, Instance } from "../shapes/instantiate";
import type { BareFunction, Remainder } from "../shapes/remainder";
import { functionShape, resolve, UNKNOWN, type Shape, type Variable } from "../shapes/shape";
import type { Access, Reference } from "../syntax/tree";
import { blameUncalled, nameOf } from "./blame";
import { requireStructures } from "./functors";
import type { Inference } from "./inference";
import type { OpenReceiver } from "./late-calls";
import { accessField, originOf } from "./records";

export interface NameUse {
  readonly shape: Shape;
  readonly value: Value | undefined;
  readonly origin: Origin | undefined;
  readonly instantiation: Instantiation | undefined;
  readonly constraints: readonly Constraint[] | undefined;
  /** For a member of a value whose class may still be learnt. */
  readonly openReceiver?: OpenReceiver;
}

export const anonymous = (shape: Shape, origin?: Origin): NameUse => ({
  shape,
  value: undefined,
  origin,
  instantiation: undefined,
  constraints: undefined,
});

const UNKNOWN_USE = anonymous(UNKNOWN);

export function useReference(inference: Inference, reference: Reference): NameUse {
  const { modules, name } = reference.path;
  const value = known<"value">(lookupPath(inference.scope, "value", modules, name));
  if (value) return useValue(inference, reference, value, undefined);
  requireStructures(inference, reference.path);
  return UNKNOWN_USE;
}

export function useAccess(inference: Inference, access: Access): NameUse {
  const { through, path } = access;
  if (through === "record" || through === "object") {
    const { shape, owner } = accessField(inference, access);
    const origin = originOf(owner);
    if (inference.trace) inference.noteName({ span: path, name: path.name, shape, origin, value: undefined, declares: false });
    return anonymous(shape, origin);
  }
  const target = inspect(inference.infer(access.target));
  if (target.kind === "function" && through === "member") blameUncalled(inference, access.target, target);
  if (target.kind === "variable") return { ...UNKNOWN_USE, openReceiver: { access, shape: target } };
  const member = target.kind === "unknown" ? undefined : inference.conventions.classes?.member(target, path.name, through);
  if (member) return useValue(inference, access, member.value, new Map(member.bindings));
  return UNKNOWN_USE;
}

function useValue(
  inference: Inference,
  site: Reference | Access,
  value: Value,
  preset: Map<Variable, Shape> | undefined,
): NameUse {
  const { typeParameters, origin } = value;
  const instance = new Instance(inference.level, preset);
  const span: Span = site.path;
  let instantiation: Instantiation | undefined;
  if (typeParameters) {
    const bindings = (instance.bindings ??= new Map<Variable, Shape>());
    const open = typeParameters.filter((parameter) => !bindings.has(parameter));
    open.forEach((parameter, index) => {
      const written = site.typeArguments?.[index];
      bindings.set(parameter, written ? inference.shapeOf(written) : inference.fresh());
    });
    instantiation = { value, span, call: undefined, bindings };
    inference.instantiations.push(instantiation);
  }
  const shape = instance.of(value.shape);
  if (inference.trace) inference.noteName({ span, name: site.path.name, shape, origin, value, declares: false });
  const constraints = value.constraints?.map(({ lower, upper }) => ({ lower: instance.of(lower), upper: instance.of(upper) }));
  return { shape, value, origin, instantiation, constraints };
}

/** The shape of a name that is not called on the spot. */
export function asValue(inference: Inference, site: Reference | Access, { shape, origin }: NameUse): Shape {
  const seen = resolve(shape);
  if (seen.kind !== "function") return shape;
  const { item, conventions } = inference;
  const parameters = conventions.defaultsNeedDirectCall
    ? seen.parameters.map((each) => ({ ...each, optional: false }))
    : seen.parameters;
  const bare: BareFunction = { kind: "bare-function", item, span: spanOf(site), name: nameOf(site), origin, isCalled: false };
  return functionShape(
    seen.convention,
    parameters,
    seen.result,
    seen.guessed,
    explains(seen.remainder, item) ? seen.remainder : bare,
  );
}

/** Whether a function that has been given a name still knows better than that name where it went uncalled. */
const explains = (remainder: Remainder | undefined, item: Item): boolean =>
  remainder !== undefined &&
  remainder.kind !== "long-call" &&
  (remainder.kind !== "bare-function" || (remainder.item === item && !remainder.isCalled));
