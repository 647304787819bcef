import { definedAt, type Rule } from "../core/contract/rule";
import type { ClosureCall } from "../core/facts";
import { calleeName, ownSpan } from "../core/wording/calls";
import { closureCounts } from "./closure-wording";

export const discardedPartial: Rule<ClosureCall> = {
  id: "discarded-partial",
  severity: "warning",
  explanation: {
    what: "A partial application is thrown away, so the call never runs.",
    why: `
In curried code a call that lacks an argument builds a closure. Bound to \`_\`, that closure is dropped, and the compiler says
nothing. The usual cause is a forgotten final \`()\`.`,
    language: "reason",
    wrong: 'let save = (~path, ()) => Js.log("saved " ++ path);\nlet _ = save(~path="a.txt");',
    right: 'let save = (~path, ()) => Js.log("saved " ++ path);\nlet _ = save(~path="a.txt", ());',
    fixes: "Add the missing arguments. That makes the call run, so the fix is never applied unasked.",
  },

  describe(fact, context) {
    const { call, callee } = fact;
    const counts = closureCounts(fact, context);
    return {
      span: context.item.locate(ownSpan(call)),
      message: `${calleeName(call, callee, context.item)} never runs: ${counts}, and the closure that it builds is thrown away.`,
      related: definedAt(callee.origin, callee.name),
    };
  },
};
