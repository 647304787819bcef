import type { ArgumentMatch } from "../analysis";
import type { Callee } from "../facts";
import { groupsOf } from "../shapes/chain";
import { inspect } from "../shapes/instantiate";
import { isNone, isNoUnit, isSomething } from "../shapes/none";
import { functionShape, UNKNOWN, type FunctionShape, type Parameter, type Shape } from "../shapes/shape";
import type { Argument, Call, Lambda } from "../syntax/tree";
import { checkArguments, expectationOf } from "./arguments";
import { blame } from "./blame";
import type { Inference } from "./inference";

export const isUnitArgument = ({ value, label }: Argument): boolean =>
  !label && value.kind === "literal" && value.type === "unit";

/** Infers the arguments that found a parameter. Gives false if `()` stands for an argument, or an argument for `()`. */
export function checkMatches(inference: Inference, call: Call, callee: Callee, matches: readonly ArgumentMatch[]): boolean {
  const suspect =
    call.style === "operator" ? undefined : matches.find((match) => isEmpty(call, match) || takesNone(inference, callee, match));
  const expectations = matches.map(({ argument, parameter }) => expectationOf(inference, argument, parameter));
  // The others go first, since they may settle the parameter, as in `list->push()`.
  checkArguments(
    inference,
    callee,
    suspect ? expectations.filter(({ argument }) => argument !== suspect.argument) : expectations,
  );
  if (!suspect) return true;

  const { argument, parameter } = suspect;
  if (isUnitArgument(argument) && isSomething(parameter, inference.conventions)) {
    const filled = new Set(matches.map((match) => match.parameter));
    const reachable = callee.shape.convention === "exact" ? callee.shape.parameters : (groupsOf(callee.shape)[0] ?? []);
    const remaining = [parameter, ...reachable.filter((each) => !filled.has(each))];
    inference.report({ kind: "short-call", call, callee, remaining, takesUnitForNone: true });
    return false;
  }
  const own = inference.infer(argument.value);
  const seen = inspect(own);
  const isPartial = seen.kind === "function" && seen.remainder?.kind === "partial-call";
  if (!isPartial && isNone(parameter, inference.conventions) && isNoUnit(own, inference.conventions)) {
    inference.report({ kind: "long-call", call, callee, surplus: [argument], unfilled: [], takesUnitForNone: true });
    return false;
  }
  inference.fit(argument.value, own, parameter.shape);
  return true;
}

/** Nothing stands between the brackets, or only `()`, which the call can have meant as nothing. */
const isEmpty = ({ arguments: given }: Call, { argument }: ArgumentMatch): boolean =>
  argument.role === "implicit-unit" || (given.length === 1 && isUnitArgument(argument));

const takesNone = ({ conventions }: Inference, { shape }: Callee, { argument, parameter }: ArgumentMatch): boolean =>
  !isUnitArgument(argument) &&
  isNone(parameter, conventions) &&
  shape.parameters.every((each) => each === parameter || each.label !== undefined);

/** Whether the lambda's only parameter is given `()`, and yet has a name or a pattern by which the body can use it. */
export function namesUnit({ conventions }: Inference, { parameters }: Lambda, { parameters: [shape] }: FunctionShape): boolean {
  const kind = parameters.length === 1 ? parameters[0]?.pattern.kind : undefined;
  if (kind === undefined || kind === "wildcard" || kind === "literal" || kind === "annotate") return false;
  return shape !== undefined && isNone(shape, conventions);
}

/** A body that takes that parameter for something else shows that the lambda expects an argument where none arrives. */
export function checkUnitUse(inference: Inference, lambda: Lambda, own: FunctionShape, asUsed: Shape): void {
  if (!isNoUnit(asUsed, inference.conventions)) return inference.learn(asUsed, inference.builtin("unit"));
  const takes = (change: Partial<Parameter>): FunctionShape =>
    functionShape(
      own.convention,
      own.parameters.map((parameter) => ({ ...parameter, ...change })),
      UNKNOWN,
    );
  blame(
    inference,
    { kind: "arity", actual: takes({ shape: asUsed }), expected: takes({ name: undefined }), nested: false },
    lambda,
  );
}
