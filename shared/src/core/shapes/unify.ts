// Gradual unification. A clash that is not about a count is no news: it only makes the variables involved unknown.

import type { Conventions } from "../contract/conventions";
import { MAX_SHAPE_DEPTH, MAX_SHAPE_NODES } from "../limits";
import { stagesOf, tailOf } from "./chain";
import { isFunctionClash, type Clash, type FunctionClash, type Sides } from "./clash";
import { inspect, isData } from "./instantiate";
import { isNone, isSomething } from "./none";
import {
  fieldsOf,
  GENERIC,
  OTHER_FIELDS,
  resolve,
  resolveFlag,
  UNKNOWN,
  type Flag,
  type FunctionShape,
  type NamedShape,
  type Parameter,
  type RecordShape,
  type Shape,
  type Variable,
} from "./shape";
import { bind, forget } from "./variables";

export type UnifyRules = Pick<
  Conventions,
  "builtin" | "unitMeansNone" | "classes" | "labelOrderMatters" | "exactFitsCurried" | "allowsCyclicTypes"
> & {
  /** Exact functions are compared as chains. */
  readonly ignoresGrouping?: boolean;
  /** An implementation is not adapted as an argument is: it sheds no optional parameter, and keeps its convention. */
  readonly againstSignature?: boolean;
  readonly keepsOptionals?: boolean;
};

/** Makes a value of the `actual` shape fit where `expected` is needed, and gives the first clash of counts. */
export function unify(actual: Shape, expected: Shape, rules: UnifyRules): Clash | undefined {
  const own = resolve(actual);
  const wanted = resolve(expected);
  if (own === wanted) return undefined;
  if (own.kind === "named" && wanted.kind === "named" && own.definition === wanted.definition && own.arguments.length === 0)
    return undefined;
  if (own.kind === "unknown" || wanted.kind === "unknown") return void forget(inspect(own.kind === "unknown" ? wanted : own));
  const unifier = new Unifier(rules);
  unifier.shapes(actual, expected, 0, undefined);
  return unifier.clash;
}

/** Fails only where both flags are known and differ. */
export function unifyFlags(first: Flag, second: Flag): boolean {
  const a = resolveFlag(first);
  const b = resolveFlag(second);
  if (a.value && b.value) return a.value === b.value;
  const [open, other] = a.value ? [b, a] : [a, b];
  if (open === other || open.level === GENERIC || other.level === GENERIC) return true;
  if (!other.value) other.level = Math.min(other.level, open.level);
  open.link = other;
  return true;
}

/** The two functions whose chains are being walked. */
type Chain = Sides<FunctionShape>;

class Unifier {
  clash: Clash | undefined = undefined;
  private budget = MAX_SHAPE_NODES;
  /** In a parameter the sides change places, since it is the expected function's caller who supplies the value. */
  private reversed = false;

  constructor(private readonly rules: UnifyRules) {}

  shapes(actualShape: Shape, expectedShape: Shape, depth: number, chain: Chain | undefined): void {
    const writtenActual = resolve(actualShape);
    const writtenExpected = resolve(expectedShape);
    if (writtenActual === writtenExpected || this.budget < 0) return;
    if (--this.budget < 0 || depth > MAX_SHAPE_DEPTH) return this.giveUp(writtenActual, writtenExpected);
    if (
      writtenActual.kind === "named" &&
      writtenExpected.kind === "named" &&
      writtenActual.definition === writtenExpected.definition
    ) {
      // An alias need not use its arguments.
      if (writtenActual.arguments.length === 0 || !writtenActual.definition.alias)
        return this.lists(writtenActual.arguments, writtenExpected.arguments, depth);
    }
    const actual = inspect(writtenActual);
    const expected = inspect(writtenExpected);
    if (actual === expected) return;
    if (actual.kind === "unknown") return forget(expected);
    if (expected.kind === "unknown") return forget(actual);
    // A variable keeps the alias, which reads better in a hover.
    if (actual.kind === "variable")
      return this.variable(actual, expected.kind === "variable" ? expected : writtenExpected, depth, chain);
    if (expected.kind === "variable") return this.variable(expected, writtenActual, depth, chain);

    if (actual.kind === "function" && expected.kind === "function") return this.functions(actual, expected, depth, chain);
    if (actual.kind === "named" && expected.kind === "named") return this.named(actual, expected, depth);
    if (actual.kind === "record" && expected.kind === "record") return this.records(actual, expected, depth);
    if (actual.kind === "tuple" && expected.kind === "tuple") {
      if (actual.elements.length === expected.elements.length) return this.lists(actual.elements, expected.elements, depth);
      this.clash ??= { kind: "tuple-size", ...this.sides(actual, expected, depth) };
    }
    if (actual.kind === "function" && isData(expected)) this.leftOver(actual, this.sides(actual, writtenExpected, depth), chain);
    if (expected.kind === "function" && isData(actual))
      this.leftOver(expected, this.sides(writtenActual, expected, depth), chain);
    this.giveUp(actual, expected);
  }

  private giveUp(actual: Shape, expected: Shape): void {
    forget(actual);
    forget(expected);
  }

  private variable(target: Variable, shape: Shape, depth: number, chain: Chain | undefined): void {
    // A chain that ends in the very variable that it must equal is too long by all its parameters.
    const end = shape.kind === "function" && (chain ?? shape.remainder) ? stagesOf(shape).at(-1)?.result : undefined;
    const endsInTarget = end !== undefined && resolve(end) === target;
    if (bind(target, shape) === "bound") return;
    if (endsInTarget && shape.kind === "function" && !this.rules.allowsCyclicTypes)
      this.leftOver(shape, this.sides<Shape>(shape, UNKNOWN, depth), chain);
    forget(shape);
  }

  private sides<Side>(actual: Side, expected: Side, depth: number): Sides<Side> {
    const nested = depth > 0;
    return this.reversed ? { actual: expected, expected: actual, nested } : { actual, expected, nested };
  }

  /** A function has met data. At the end of two chains that means that one is longer, unless a partial call made it so. */
  private leftOver({ remainder }: FunctionShape, sides: Sides<Shape>, chain: Chain | undefined): void {
    if (chain && remainder?.kind !== "partial-call") this.clash ??= { kind: "arity", ...chain };
    else this.clash ??= { kind: "data", ...sides, remainder };
  }

  private isNoneAgainstOne(actual: FunctionShape, expected: FunctionShape): boolean {
    const differs = ({ parameters: [only, second] }: FunctionShape, { parameters: [other] }: FunctionShape): boolean =>
      only !== undefined && other !== undefined && !second && isNone(only, this.rules) && isSomething(other, this.rules);
    return differs(actual, expected) || differs(expected, actual);
  }

  private parameters(own: Parameter, wanted: Parameter, depth: number): void {
    this.reversed = !this.reversed;
    this.shapes(wanted.shape, own.shape, depth + 1, undefined);
    this.reversed = !this.reversed;
  }

  private lists(actual: readonly Shape[], expected: readonly Shape[], depth: number): void {
    let index = 0;
    for (const element of actual) {
      const other = expected[index++];
      if (other) this.shapes(element, other, depth + 1, undefined);
    }
  }

  private named(actual: NamedShape, expected: NamedShape, depth: number): void {
    const pair =
      actual.definition === expected.definition ? ([actual, expected] as const) : this.rules.classes?.relate(actual, expected);
    if (pair) this.lists(pair[0].arguments, pair[1].arguments, depth);
    else this.giveUp(actual, expected);
  }

  private records(actual: RecordShape, expected: RecordShape, depth: number): void {
    const before = this.clash;
    const unmatched = new Map(fieldsOf(expected).map((field) => [field.name, field.shape]));
    for (const field of fieldsOf(actual)) {
      const other = field.name === OTHER_FIELDS ? undefined : unmatched.get(field.name);
      if (other) {
        unmatched.delete(field.name);
        this.shapes(field.shape, other, depth + 1, undefined);
      } else forget(field.shape);
    }
    for (const shape of unmatched.values()) forget(shape);
    // Two types may give one tag different payloads. The compiler then refuses only the values that have that tag.
    if (actual.flavour === "tag" && !isFunctionClash(this.clash)) this.clash = before;
  }

  private functions(actual: FunctionShape, expected: FunctionShape, depth: number, outer: Chain | undefined): void {
    const chain = outer ?? this.sides(actual, expected, depth);
    const { rules } = this;
    if (!outer && this.isNoneAgainstOne(actual, expected)) return this.fail("arity", actual, expected, chain);
    if (actual.convention === "exact" && expected.convention === "exact") {
      const sameLength = actual.parameters.length === expected.parameters.length;
      if (sameLength || !rules.ignoresGrouping) return this.groups(actual, expected, depth, chain);
    } else if (actual.convention !== expected.convention && !rules.ignoresGrouping) {
      // Below the top, the compiler's one-way leniency depends on which side it happens to unify first.
      const fits = rules.exactFitsCurried && !rules.againstSignature && (depth > 0 || actual.convention === "exact");
      if (!fits) return this.fail("convention", actual, expected, outer ? this.sides(actual, expected, depth) : chain);
    }
    this.chains(actual, expected, depth, chain);
  }

  private groups(actual: FunctionShape, expected: FunctionShape, depth: number, chain: Chain): void {
    const guessed = actual.guessed || expected.guessed;
    const ordered = this.rules.labelOrderMatters && !guessed;
    const own = ordered ? actual.parameters : byLabel(actual.parameters);
    const wanted = ordered ? expected.parameters : byLabel(expected.parameters);
    const agree = (parameter: Parameter, index: number): boolean =>
      parameter.label === wanted[index]?.label && (!ordered || parameter.optional === wanted[index]?.optional);
    if (own.length !== wanted.length || !own.every(agree)) {
      const mayHideOptionals = guessed && [...own, ...wanted].some((parameter) => parameter.optional);
      return mayHideOptionals ? this.giveUp(actual, expected) : this.fail("arity", actual, expected, chain);
    }
    own.forEach((parameter, index) => this.parameters(parameter, wanted[index] ?? parameter, depth));
    this.shapes(actual.result, expected.result, depth + 1, chain);
  }

  private chains(actual: FunctionShape, expected: FunctionShape, depth: number, chain: Chain): void {
    const shedsOptionals = actual.convention === "curried" && !this.rules.againstSignature && !this.rules.keepsOptionals;
    let taken = 0;
    let given = 0;
    for (let own, wanted; (own = actual.parameters[taken]) && (wanted = expected.parameters[given]); taken++) {
      if (own.optional && wanted.label === undefined && shedsOptionals) continue;
      if (own.label !== wanted.label || own.optional !== wanted.optional) {
        const uncertain = actual.guessed || expected.guessed || !this.rules.labelOrderMatters;
        return uncertain ? this.giveUp(actual, expected) : this.fail("arity", actual, expected, chain);
      }
      if (actual.convention === "flagged" && !unifyFlags(own.flag, wanted.flag))
        return this.fail("arity", actual, expected, chain);
      this.parameters(own, wanted, depth);
      given++;
    }
    this.shapes(tailOf(actual, taken), tailOf(expected, given), depth + 1, chain);
  }

  private fail(kind: FunctionClash["kind"], actual: FunctionShape, expected: FunctionShape, chain: Chain): void {
    this.clash ??= { kind, ...chain };
    this.giveUp(actual, expected);
  }
}

/** Positional parameters first, in their order, then labelled ones by name. */
function byLabel(parameters: readonly Parameter[]): readonly Parameter[] {
  if (parameters.every((parameter) => parameter.label === undefined)) return parameters;
  return parameters.toSorted(({ label: a = "" }, { label: b = "" }) => (a < b ? -1 : a > b ? 1 : 0));
}
