import type { Notation } from "../core/contract/notation";
import { definedAt, type Description, type Rule, type RuleContext } from "../core/contract/rule";
import type { CalledValue, TooManyArguments, WrongApplication } from "../core/facts";
import type { Argument, Call } from "../core/syntax/tree";
import { surplusOf } from "../core/wording/alignment";
import { calleeName, overlooked, ownSpan, reachableParameters, returnedFunction } from "../core/wording/calls";
import { counted, parameterName } from "../core/wording/parameters";
import { listed, plural, quoted, quotedOr } from "../core/wording/phrases";
import { dataText } from "../core/wording/shape-text";
import { cover, type Span } from "../text/span";
import { describeApplication } from "./application-wording";

export const tooManyArguments: Rule<TooManyArguments | CalledValue | WrongApplication> = {
  id: "too-many-arguments",
  severity: "error",
  explanation: {
    what: "A call passes more arguments than the function takes at once, or calls something that is no function.",
    why: `
The compiler refuses the call. If the function returns another function, that one needs a call of its own: \`f(1)(2)\`.
In curried code the surplus goes to the function's result, so it is reported only where that result cannot be a function.

A function of \`()\` takes none, so any other argument is one too many. Types and functors count their arguments too.`,
    language: "rescript",
    wrong: "let scale = factor => x => factor * x\nlet six = scale(2, 3)",
    right: "let scale = factor => x => factor * x\nlet six = scale(2)(3)",
    fixes:
      "Split the call, gather arguments into a tuple, give the surplus a label that has no argument, or remove it. Remove the call of a value that is no function.",
  },

  describe(fact, context) {
    if (fact.kind === "long-call") return describeCall(fact, context);
    return fact.kind === "called-value" ? describeCalledValue(fact, context) : describeApplication(fact);
  },
};

function describeCalledValue({ call, name, origin, shape }: CalledValue, { item, notation }: RuleContext): Description {
  const subject = name === undefined ? quotedOr(item.textOf(call.callee), "This") : quoted(name);
  const given = call.arguments.filter(({ role }) => role !== "implicit-unit");
  const passes =
    given.length === 0
      ? ""
      : ` with ${plural(given.length, "argument")}${overlooked({ ...call, arguments: given }, item, notation)}`;
  return {
    span: item.locate(ownSpan(call)),
    message: `${subject} is no function, but is called${passes}. It is ${dataText(shape, notation)}.`,
    related: definedAt(origin, name),
  };
}

function describeCall(fact: TooManyArguments, { item, notation }: RuleContext): Description {
  const { call, callee } = fact;
  const parameters = reachableParameters(callee.shape);
  const related = definedAt(callee.origin, callee.name);
  if (fact.further) {
    const takes = `${calleeName(call, callee, item)} takes ${counted(parameters, "argument", notation)} and returns no function`;
    const message = `${takes}, but its result is called with ${plural(fact.further.arguments.length, "more argument")}.`;
    return { span: item.locate(surplusSpan(fact.further, fact.surplus)), message, related };
  }
  if (fact.takesUnitForNone) {
    const none = callee.shape.parameters.length > 1 ? "no unlabelled argument" : "no argument";
    const message = `${calleeName(call, callee, item)} takes ${none}, but this call passes 1${overlooked(call, item, notation)}.`;
    return { span: item.locate(surplusSpan(call, fact.surplus)), message, related };
  }
  const positional = parameters.filter(({ label }) => label === undefined);
  const onlyPositions = positional.length < parameters.length && fact.surplus.every(({ label }) => !label);
  const takes = onlyPositions
    ? `${counted(positional, "unlabelled argument", notation)} and ${parameters.length - positional.length} labelled`
    : counted(parameters, "argument", notation);
  const passes = onlyPositions ? `${call.arguments.filter(({ label }) => !label).length} unlabelled` : call.arguments.length;
  const source = callee.shape.guessed ? ", as another call of it shows" : "";
  const counts = `takes ${takes}${source}, but this call passes ${passes}${overlooked(call, item, notation)}`;
  return {
    span: item.locate(surplusSpan(call, returnedFunction(callee.shape) ? fact.surplus : surplusOf(fact))),
    message: `${calleeName(call, callee, item)} ${counts}.${advice(fact, notation)}`,
    related,
  };
}

/** An argument outside the brackets may be a whole pipeline or the rest of a block, so the call stands for it. */
function surplusSpan(call: Call, surplus: readonly Argument[]): Span {
  const [first, ...others] = surplus.filter(({ role }) => role === "written");
  return first ? others.reduce<Span>(cover, first) : ownSpan(call);
}

function advice({ callee, unfilled }: TooManyArguments, notation: Notation): string {
  const labels = unfilled.map((parameter) => quoted(parameterName(parameter, notation)));
  if (labels.length > 0) return ` ${listed(labels)} must be passed by ${notation.labelsInBraces ? "name, in braces" : "label"}.`;
  const returned = callee.shape.convention === "exact" ? returnedFunction(callee.shape) : undefined;
  return returned
    ? ` It returns a function of ${counted(returned.parameters, "argument", notation)}, which needs a call of its own.`
    : "";
}
