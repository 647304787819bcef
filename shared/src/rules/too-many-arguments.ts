import type { TooManyArguments } from "../core/facts";
import type { Notation } from "../core/contract/notation";
import type { Argument, Call } from "../core/syntax/tree";
import { surplusOf } from "../core/wording/alignment";
import { calleeName, overlooked, ownSpan, reachableParameters, returnedFunction } from "../core/wording/calls";
import { counted, parameterName } from "../core/wording/parameters";
import { listed, plural, quoted } from "../core/wording/phrases";
import { cover, type Span } from "../text/span";
import { definedAt, type Rule } from "../core/contract/rule";

export const tooManyArguments: Rule<TooManyArguments> = {
  id: "too-many-arguments",
  severity: "error",
  explanation: {
    what: "A call passes more arguments than the function takes at once.",
    why: `
The compiler refuses the call. If the function returns another function, that one needs a call of its own: \`f(1)(2)\`.
In curried code the surplus goes to the function's result, so it is reported only where that result cannot be a function.`,
    language: "rescript",
    wrong: "let scale = factor => x => factor * x\nlet six = scale(2, 3)",
    right: "let scale = factor => x => factor * x\nlet six = scale(2)(3)",
    fixes: "Split the call, gather arguments into a tuple, give the surplus a label that has no argument, or remove it.",
  },

  describe(fact, { item, notation }) {
    const { call, callee } = fact;
    const parameters = reachableParameters(callee.shape);
    const related = definedAt(callee.origin, callee.name);
    if (fact.further) {
      const takes = `${calleeName(call, callee, item)} takes ${counted(parameters, "argument", notation)} and returns no function`;
      const message = `${takes}, but its result is called with ${plural(fact.further.arguments.length, "more argument")}.`;
      return { span: item.locate(surplusSpan(fact.further, fact.surplus)), message, related };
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
  },
};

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
