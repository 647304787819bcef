import type { Span } from "../../text/span";
import type { Value } from "../modules/scope";
import { inspect } from "../shapes/instantiate";
import { named, UNKNOWN, type Shape } from "../shapes/shape";
import { unify } from "../shapes/unify";
import type { Expression, Pattern } from "../syntax/tree";
import { blame } from "./blame";
import { hasVariants, matchConstructor } from "./constructors";
import { collectionShape } from "./expressions";
import type { Inference } from "./inference";
import { unpackAs, unpacked } from "./modules";
import { fieldShapes } from "./records";
import { checkTagPattern } from "./tags";

/** A name that a pattern binds. */
export interface Bound {
  readonly name: string;
  readonly span: Span;
  readonly shape: Shape;
}

export function valueOf(inference: Inference, { name, span }: Bound, shape: Shape, definedAs: Value["definedAs"]): Value {
  const value: Value = { name, shape, origin: inference.originOf(span), definedAs, sink: undefined };
  if (inference.trace) inference.noteName({ span, name, shape, origin: value.origin, value, declares: true });
  return value;
}

/** Matches a pattern and brings its names into scope. */
export function bindPattern(
  inference: Inference,
  pattern: Pattern,
  shape: Shape,
  definedAs: Value["definedAs"],
  subject?: Expression,
): void {
  if (pattern.kind === "wildcard") return;
  const bound: Bound[] = [];
  matchPattern(inference, pattern, shape, bound, subject);
  for (const each of bound) inference.scope.define("value", each.name, valueOf(inference, each, each.shape, definedAs));
}

/** What one pattern is being matched for. */
export interface Matching {
  readonly inference: Inference;
  readonly bound: Bound[];
  readonly whole: Pattern;
  /** The expression whose value is taken apart, which is where a partial call's closure is misused. */
  readonly subject: Expression | undefined;
}

export function matchPattern(inference: Inference, pattern: Pattern, shape: Shape, bound: Bound[], subject?: Expression): void {
  if (pattern.kind === "binding") bound.push({ name: pattern.name, span: pattern, shape });
  else matchPart({ inference, bound, whole: pattern, subject }, pattern, shape);
}

/** The matched value must have the `wanted` shape. */
export function demand({ inference, subject, whole }: Matching, pattern: Pattern, shape: Shape, wanted: Shape): void {
  const clash = unify(shape, wanted, inference.conventions);
  if (!clash) return;
  const site = { span: pattern, place: "value", expression: undefined, name: undefined, expectedBy: undefined } as const;
  if (clash.kind === "tuple-size" && pattern.kind === "tuple") {
    const [given, parts] = [pattern.elements.length, clash.actual.elements.length];
    inference.report({ kind: "tuple-size", site, pattern, given, wanted: parts, nested: false });
  } else if (clash.kind === "data" && subject) blame(inference, { ...clash, nested: clash.nested || pattern !== whole }, subject);
}

/** In `Ok _ as x` the name has the type of the pattern alone, so that `x` may stand for a result with any error. */
function aliasShape(pattern: Pattern, shape: Shape): Shape {
  const seen = inspect(shape);
  if (pattern.kind === "all") return pattern.patterns.reduce((open, each) => aliasShape(each, open), shape);
  if (pattern.kind === "tuple" && seen.kind === "tuple") {
    const elements = pattern.elements.map((each, index) => aliasShape(each, seen.elements[index] ?? UNKNOWN));
    return { kind: "tuple", elements };
  }
  if (seen.kind !== "named" || seen.arguments.length === 0 || pattern.kind === "binding" || pattern.kind === "wildcard")
    return shape;
  const holdsElements =
    pattern.kind === "collection" && pattern.elements.some(({ kind }) => kind === "binding" || kind === "wildcard");
  return holdsElements
    ? shape
    : named(
        seen.definition,
        seen.arguments.map(() => UNKNOWN),
      );
}

export function matchPart(matching: Matching, pattern: Pattern, shape: Shape): void {
  const { inference } = matching;
  switch (pattern.kind) {
    case "wildcard":
      return;
    case "binding":
      matching.bound.push({ name: pattern.name, span: pattern, shape });
      return;
    case "literal":
      return demand(matching, pattern, shape, inference.builtin(pattern.type));
    case "all":
      for (const each of pattern.patterns) {
        const isAlias = each.kind === "binding" && hasVariants(inference);
        matchPart(matching, each, isAlias ? aliasShape(pattern, shape) : shape);
      }
      return;
    case "tuple": {
      const elements = pattern.elements.map(() => inference.fresh());
      demand(matching, pattern, shape, { kind: "tuple", elements });
      return pattern.elements.forEach((element, index) => matchPart(matching, element, elements[index] ?? UNKNOWN));
    }
    case "record": {
      const fits = pattern.flavour !== "tag" || checkTagPattern(inference, pattern, shape);
      const { whole, fields } = fieldShapes(inference, pattern, fits ? shape : UNKNOWN, "pattern");
      demand(matching, pattern, shape, whole);
      return pattern.fields.forEach((field, index) => matchPart(matching, field.value, fields[index] ?? UNKNOWN));
    }
    case "collection": {
      const element = inference.fresh();
      const whole = collectionShape(inference, pattern, element, shape);
      demand(matching, pattern, shape, whole);
      for (const each of pattern.elements) matchPart(matching, each, element);
      for (const each of pattern.spreads) matchPart(matching, each, whole);
      return;
    }
    case "annotate": {
      const annotation = inference.shapeOf(pattern.type);
      demand(matching, pattern, shape, annotation);
      return matchPart(matching, pattern.pattern, annotation);
    }
    case "unpack":
      return inference.scope.define(
        "module",
        pattern.name,
        pattern.type ? unpackAs(inference, shape, pattern.type) : unpacked(shape),
      );
    case "opaque":
      // An exception pattern is one of these, and says nothing about the subject.
      for (const part of pattern.parts) matchPart(matching, part, UNKNOWN);
      return;
    case "constructor":
      return matchConstructor(matching, pattern, shape);
  }
}
