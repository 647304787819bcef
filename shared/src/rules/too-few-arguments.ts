import { definedAt, relatedAt, type Description, type Rule, type RuleContext } from "../core/contract/rule";
import type { ImportedPartial, TooFewArguments, UncalledFunction, WrongApplication } from "../core/facts";
import type { Parameter } from "../core/shapes/shape";
import type { Call } from "../core/syntax/tree";
import { gapsOf } from "../core/wording/alignment";
import { calleeName, isElement, overlooked, ownSpan, reachableParameters } from "../core/wording/calls";
import { counted, countedPlainly, mentioned, nameList, required } from "../core/wording/parameters";
import { capitalised, plural, quoted } from "../core/wording/phrases";
import { dataText } from "../core/wording/shape-text";
import { describeApplication } from "./application-wording";

const USES = {
  value: { sentence: "So it builds a closure, which is then used as a value.", related: "The closure is used as a value here." },
  statement: {
    sentence: "So it builds a closure that is dropped, and the call never runs.",
    related: "A statement must be unit.",
  },
  ignored: {
    sentence: "So it builds a closure that is ignored, and the call never runs.",
    related: "The closure is ignored here.",
  },
} as const;

export const tooFewArguments: Rule<TooFewArguments | ImportedPartial | UncalledFunction | WrongApplication> = {
  id: "too-few-arguments",
  severity: "error",
  explanation: {
    what: "A call passes fewer arguments than the function needs, a call was forgotten, or an element lacks a required prop.",
    why: `
Where a function takes its arguments all at once, the compiler refuses the call. In curried code the call builds a closure
instead, and the compiler complains where that closure is used, which may be far away. Arity reports the call, and points at
the use. A piped value, the value before a dot and the lambda that \`<-\` makes all count as arguments.

Empty brackets pass none, so \`f()\` is too few where \`f\` needs a value. A function that stands where data is needed, or alone
as a statement, lacks its whole call. Types and functors count their arguments too.`,
    language: "rescript",
    wrong: "let add = (a, b) => a + b\nlet increment = add(1)",
    right: "let add = (a, b) => a + b\nlet increment = b => add(1, b)",
    fixes: `
Curry the call, join \`f(1)(2)\` into \`f(1, 2)\`, spread a tuple, add the missing arguments, or call the function.`,
  },

  describe(fact, context) {
    if (fact.kind === "short-call") return describeCall(fact, context);
    if (fact.kind === "imported-partial") return describeImported(fact, context);
    return fact.kind === "uncalled" ? describeUncalled(fact, context) : describeApplication(fact);
  },
};

/** The parameters up to the last that the call fills or leaves. */
function parametersInPlay(call: Call, all: readonly Parameter[], remaining: readonly Parameter[]): readonly Parameter[] {
  const labels = new Set([...call.arguments.map(({ label }) => label?.text), ...remaining.map(({ label }) => label)]);
  let positions =
    call.arguments.filter(({ label }) => !label).length + remaining.filter(({ label }) => label === undefined).length;
  let end = 0;
  all.forEach(({ label }, index) => {
    if (label === undefined ? positions-- > 0 : labels.has(label)) end = index + 1;
  });
  return all.slice(0, end);
}

function describeCall(fact: TooFewArguments, { item, notation }: RuleContext): Description {
  const { call, callee, remaining, use } = fact;
  const element = isElement(call);
  const spelling = element ? { ...notation, label: (label: string): string => label } : notation;
  const noun = element ? "prop" : "argument";
  const reachable = reachableParameters(callee.shape);
  const all = callee.shape.convention === "exact" ? reachable : parametersInPlay(call, reachable, remaining);
  const needed = required(all);
  const { gaps, dropsUnit } = gapsOf(fact);
  const missing = gaps.map(({ parameter }) => parameter);
  const name = calleeName(call, callee, item);
  const sentences: string[] = [];

  if (missing.length === 0) {
    const open = mentioned(remaining, all, noun, spelling);
    sentences.push(
      `${name} takes ${counted(all, noun, spelling)}, and this call leaves ${open} open.`,
      "Only a later positional argument sets a default.",
    );
  } else {
    const passed = Math.max(needed.length - missing.length, 0);
    const takes = plural(needed.length, needed.length < all.length ? `required ${noun}` : noun) + nameList(needed, spelling);
    const source = callee.shape.guessed ? ", as another call of it shows" : "";
    const passes = `${passed === 0 ? "none" : passed}${passed < call.arguments.length - Number(dropsUnit) ? " of them" : ""}`;
    const counting =
      passed === 0
        ? ""
        : overlooked(
            dropsUnit ? { ...call, arguments: call.arguments.filter(({ role }) => role !== "implicit-unit") } : call,
            item,
            notation,
          );
    sentences.push(`${name} takes ${takes}${source}, but this ${element ? "element" : "call"} passes ${passes}${counting}.`);
    sentences.push(`${capitalised(mentioned(missing, needed, noun, spelling))} ${missing.length === 1 ? "is" : "are"} missing.`);
  }
  if (call.dot && call.arguments.length === 0 && call.argumentsSpan)
    sentences.push(`In this version ${quoted(item.textOf(call.argumentsSpan))} passes no argument, not a unit.`);
  if (use) sentences.push(USES[use.as].sentence);
  return {
    span: item.locate(ownSpan(call)),
    message: sentences.join(" "),
    related: [...(use ? relatedAt(use.origin, USES[use.as].related) : []), ...definedAt(callee.origin, callee.name)],
  };
}

function describeImported(
  { span, callee, remaining, callOrigin }: ImportedPartial,
  { item, notation }: RuleContext,
): Description {
  const name = callee.name === undefined ? "a function" : quoted(callee.name);
  const lacks = counted(required(remaining).length > 0 ? required(remaining) : remaining, "argument", notation);
  return {
    span: item.locate(span),
    message: `This is used as a value, but it is a closure: it comes from a call of ${name} that lacks ${lacks}.`,
    related: [...relatedAt(callOrigin, "This call builds the closure."), ...definedAt(callee.origin, callee.name)],
  };
}

function describeUncalled(
  { span, name, origin, shape, wanted, use }: UncalledFunction,
  { item, notation }: RuleContext,
): Description {
  const subject = name === undefined ? "This gives a function, which" : `${quoted(name)} is a function, and`;
  const takes = countedPlainly(reachableParameters(shape), "argument", notation);
  const needed = dataText(wanted, notation);
  return {
    span: item.locate(span),
    message: `${subject} is not called here. It takes ${takes}, and is used as ${needed}.`,
    related: [...relatedAt(use, `It is used as ${needed} here.`), ...definedAt(origin, name)],
  };
}
