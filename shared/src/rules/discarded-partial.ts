import { definedAt, relatedAt, type Description, type Rule, type RuleContext } from "../core/contract/rule";
import type { ClosureCall, IdleCallback, LostClosure } from "../core/facts";
import { calleeName, ownSpan } from "../core/wording/calls";
import { counted, required } from "../core/wording/parameters";
import { quoted } from "../core/wording/phrases";
import { closureCounts } from "./closure-wording";
import { relatedOf, subjectOf } from "./mismatch-wording";

export const discardedPartial: Rule<ClosureCall | LostClosure | IdleCallback> = {
  id: "discarded-partial",
  severity: "warning",
  explanation: {
    what: "A partial application is thrown away or printed, so the call never runs.",
    why: `
In curried code a call that lacks an argument builds a closure. Bound to \`_\`, that closure is dropped, and the compiler says
nothing. The usual cause is a forgotten final \`()\`.

The closure is followed through a function that only builds it, and through a callback whose result is dropped. That includes a
callback with more parameters than it is given. A closure that is logged or serialised as if it were data is reported too.`,
    language: "reason",
    wrong: 'let save = (~path, ()) => Js.log("saved " ++ path);\nlet _ = save(~path="a.txt");',
    right: 'let save = (~path, ()) => Js.log("saved " ++ path);\nlet _ = save(~path="a.txt", ());',
    fixes:
      "Add the missing arguments, or remove the surplus parameters of a callback. That makes the call run, so the fix is never applied unasked.",
  },

  describe(fact, context) {
    if (fact.kind === "idle-callback") return describeCallback(fact, context);
    if (fact.kind === "lost-closure") return describeLost(fact, context);
    const { call, callee } = fact;
    const counts = closureCounts(fact, context);
    return {
      span: context.item.locate(ownSpan(call)),
      message: `${calleeName(call, callee, context.item)} never runs: ${counts}, and the closure that it builds is ${endOf(fact)}.`,
      related: definedAt(callee.origin, callee.name),
    };
  },
};

const endOf = ({ isPrinted }: ClosureCall | LostClosure): string => (isPrinted ? "printed as if it were data" : "thrown away");

function describeLost(fact: LostClosure, { item, notation }: RuleContext): Description {
  const { span, callee, remaining, callOrigin } = fact;
  const name = callee.name === undefined ? "a function" : quoted(callee.name);
  const lacks = counted(required(remaining).length > 0 ? required(remaining) : remaining, "argument", notation);
  return {
    span: item.locate(span),
    message: `This gives a closure that is ${endOf(fact)}, so ${name} does not run: the call that builds it lacks ${lacks}.`,
    related: [...relatedAt(callOrigin, "This call builds the closure."), ...definedAt(callee.origin, callee.name)],
  };
}

function describeCallback(fact: IdleCallback, { item, notation }: RuleContext): Description {
  const caller = fact.expectedBy?.name === undefined ? "the callee" : quoted(fact.expectedBy.name);
  const counts = `it takes ${counted(fact.actual.parameters, "parameter", notation)}, but ${caller} passes ${fact.expected.parameters.length}`;
  return {
    span: item.locate(fact.span),
    message: `${subjectOf({ ...fact, nested: false })} never runs: ${counts}, and the closure that is left is thrown away.`,
    related: relatedOf(fact),
  };
}
