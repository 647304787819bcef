// A curried call that lacks an early argument gives the others to the wrong parameters. That is one mistake, however many clash.

import type { Callee, TooFewArguments } from "../facts";
import { groupsOf } from "../shapes/chain";
import { inspect, isData } from "../shapes/instantiate";
import { functionShape, resolveFlag, UNKNOWN, type Parameter, type Shape } from "../shapes/shape";
import type { Argument, Call, Expression } from "../syntax/tree";
import { gapsOf } from "../wording/alignment";
import { reachableParameters } from "../wording/calls";
import type { Inference } from "./inference";
import type { ChainMatch } from "./matching";

/** The fact for a partial call whose arguments cannot fill the first parameters, and would fit later ones. */
export function shiftedArguments(
  inference: Inference,
  call: Call,
  callee: Callee,
  step: ChainMatch,
): TooFewArguments | undefined {
  const rest = inspect(step.tail);
  const last = step.matches.at(-1)?.parameter;
  if (call.convention !== "curried" || call.rest || callee.shape.guessed || rest.kind !== "function") return undefined;
  if (!last || resolveFlag(last.flag).value !== "more") return undefined;

  const given = step.matches.filter(({ argument }) => !argument.label && argument.role !== "implicit-unit");
  const shapes = new Map(given.map(({ argument }) => [argument, peek(inference, argument.value)]));
  const clashes = (argument: Argument | undefined, { shape }: Parameter): boolean =>
    cannotFill(inference, (argument && shapes.get(argument)) ?? UNKNOWN, shape);
  if (!given.some(({ argument, parameter }) => clashes(argument, parameter))) return undefined;

  const remaining = [...step.omitted, ...(groupsOf(rest)[0] ?? [])];
  const argumentShapes = call.arguments.map((argument) => shapes.get(argument) ?? UNKNOWN);
  const fact: TooFewArguments = { kind: "short-call", call, callee, remaining, argumentShapes };
  const missing = new Set(gapsOf(fact).gaps.map(({ parameter }) => parameter));
  const meant = reachableParameters(callee.shape).filter((parameter) => parameter.label === undefined && !missing.has(parameter));
  return meant.some((parameter, index) => clashes(given[index]?.argument, parameter)) ? undefined : fact;
}

/** The sort of an argument, before it meets its parameter. What learns nothing from that is inferred ahead. */
function peek(inference: Inference, value: Expression): Shape {
  switch (value.kind) {
    case "lambda":
      return functionShape(value.convention, [], UNKNOWN);
    case "tuple":
      return { kind: "tuple", elements: value.elements.map(() => UNKNOWN) };
    case "collection":
      return inference.builtin(value.type, UNKNOWN);
    case "literal":
    case "reference":
    case "access":
    case "call": {
      const shape = inference.infer(value);
      inference.ahead ??= new Map();
      inference.ahead.set(value, shape);
      return shape;
    }
    default:
      return UNKNOWN;
  }
}

function cannotFill({ conventions }: Inference, argument: Shape, parameter: Shape): boolean {
  const [own, wanted] = [inspect(argument), inspect(parameter)];
  if (![own, wanted].every((shape) => shape.kind === "function" || isData(shape))) return false;
  // A partial call is to blame for being a function, and not the call that gets it.
  if (own.kind === "function" && own.remainder?.kind === "partial-call") return false;
  if (own.kind === "named" && wanted.kind === "named")
    return own.definition !== wanted.definition && (conventions.areDistinct?.(own.definition, wanted.definition) ?? false);
  const sorts = [own.kind, wanted.kind];
  return own.kind !== wanted.kind && (sorts.includes("function") || sorts.includes("tuple"));
}
