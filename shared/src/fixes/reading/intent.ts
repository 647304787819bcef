// Tells a closure or a bracketing that was meant from an argument that was forgotten.
//
//   let slab = volume(2, 3)        slab(4) gives the last argument, and an int comes out: the closure was meant.
//   let onKey = handler("name")    If `handler` takes two and returns a function, onKey(event) fits the missing
//                                  parameter by chance. A function is left over, and that shows it.

import type { Evidence, FixContext } from "../../core/contract/fix";
import type { Callee } from "../../core/facts";
import type { Item } from "../../core/items/item";
import { stagesOf } from "../../core/shapes/chain";
import { expand, instantiate, isData } from "../../core/shapes/instantiate";
import { UNKNOWN, type FunctionShape, type Parameter, type Shape } from "../../core/shapes/shape";
import type { Call } from "../../core/syntax/tree";
import type { ShortCall } from "../../core/wording/alignment";
import { required } from "../../core/wording/parameters";
import { Agreement, knownOf, recordOf, type Known } from "./agreement";
import type { Fate } from "./fate";

/** An argument, or a parameter of a type that stands for one. */
interface Supply {
  readonly label: string | undefined;
  readonly known: Known;
}

/** What a function gives once it has had some arguments, whatever their brackets. */
interface Outcome {
  /** It still awaits an argument, or is a function itself. */
  readonly isFunction: boolean;
  /** At the end of its whole chain. */
  readonly result: Shape;
}

/** Undefined if a supply has no parameter, or another type. `wanted` is what the result has to be. */
function supply(shape: FunctionShape, supplies: readonly Supply[], wanted: Shape = UNKNOWN): Outcome | undefined {
  const agreement = new Agreement();
  let left: Parameter[] = [...shape.parameters];
  let rest = shape.result;
  for (const { label, known } of supplies) {
    const takes = (parameter: Parameter): boolean => parameter.label === label;
    const next = agreement.seen(rest);
    if (!left.some(takes) && required(left).length === 0) {
      if (next.kind !== "function") return isData(next) ? undefined : { isFunction: false, result: UNKNOWN };
      [left, rest] = [[...next.parameters], next.result];
    }
    const parameter = left.find(takes);
    if (!parameter || !agreement.holds(known, parameter.shape)) return undefined;
    left = left.filter((each) => each !== parameter);
  }
  const next = agreement.seen(rest);
  if (next.kind === "function") return { isFunction: true, result: agreement.seen(resultOf(next)) };
  const isFunction = required(left).length > 0;
  return isFunction || agreement.holds(next, wanted) ? { isFunction, result: next } : undefined;
}

const resultOf = (shape: FunctionShape): Shape => stagesOf(shape).at(-1)?.result ?? UNKNOWN;

const suppliesOf = (evidence: Evidence, item: Item, calls: readonly Call[]): Supply[] =>
  calls.flatMap((call) =>
    call.arguments.map(({ label, forwarded, value }) => ({
      label: label?.text,
      known: forwarded ? UNKNOWN : knownOf(evidence, item, value),
    })),
  );

/** Inference forgets the variables of a callee that is called wrongly, so they are taken from its declaration. */
function declaredShape({ item, evidence }: FixContext, { callee }: Call, { shape }: Callee): FunctionShape {
  const value = callee.kind === "reference" ? recordOf(evidence, item, callee)?.value : undefined;
  const declared = value && expand(instantiate(value.shape, 0));
  return declared?.kind === "function" && declared.parameters.length === shape.parameters.length ? declared : shape;
}

/** A callee with the arguments of one or more calls. */
export class AppliedCallee {
  private readonly shape: FunctionShape;
  private readonly given: readonly Supply[];

  /** `refused` is the call that a fact is about, which has the shapes of its literals. */
  constructor(
    private readonly context: FixContext,
    callee: Callee,
    calls: readonly Call[],
    refused?: Pick<ShortCall, "call" | "argumentShapes">,
  ) {
    this.shape = calls[0] ? declaredShape(context, calls[0], callee) : callee.shape;
    const shapes = calls
      .flatMap((call) => call.arguments)
      .map((argument) => refused?.argumentShapes?.[refused.call.arguments.indexOf(argument)]);
    this.given = suppliesOf(context.evidence, context.item, calls).map((each, index) =>
      each.known.kind === "literal" ? { ...each, known: shapes[index] ?? each.known } : each,
    );
  }

  /** If so, the number of arguments that it takes in all is certain, and a use that gives them all has forgotten none. */
  endsInData(): boolean {
    return isData(supply(this.shape, this.given)?.result ?? UNKNOWN);
  }

  /** The arguments fit, and leave no function. */
  isComplete(): boolean {
    return supply(this.shape, this.given)?.isFunction === false;
  }

  /** There is a use, and each gives or declares exactly what is still awaited. */
  isCompletedBy({ expected, calls, misplaced }: Fate): boolean {
    const { shape, given, context } = this;
    const declared = expected.map((type) => {
      const parameters = stagesOf(type).flatMap((stage) => required(stage.parameters));
      return supply(shape, [...given, ...parameters.map(({ label, shape: known }) => ({ label, known }))], resultOf(type));
    });
    const called = calls.map(({ item, chain }) => supply(shape, [...given, ...suppliesOf(context.evidence, item, chain)]));
    const outcomes = [...declared, ...called];
    return !misplaced && outcomes.length > 0 && outcomes.every((outcome) => outcome?.isFunction === false);
  }
}
