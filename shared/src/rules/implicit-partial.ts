import { definedAt, type Rule } from "../core/contract/rule";
import type { ClosureCall } from "../core/facts";
import { calleeName, ownSpan } from "../core/wording/calls";
import { closureCounts } from "./closure-wording";

export const implicitPartial: Rule<ClosureCall> = {
  id: "implicit-partial",
  severity: "hint",
  explanation: {
    what: "Curried code builds a hidden closure.",
    why: `
The call is legal, but it looks like one that runs, it allocates, and it stops building in uncurried mode. With
\`--target uncurried\`, or a setting such as \`rescript.target\`, this rule is an error at every site that would stop building,
including those where no count is visibly wrong.`,
    language: "reason",
    wrong: "let add = (a, b) => a + b;\nlet increment = add(1);",
    right: "let add = (a, b) => a + b;\nlet increment = b => add(1, b);",
    fixes: "Curry the call, which writes the closure out. `arity migrate` rewrites a whole project.",
  },

  describe(fact, context) {
    const { item } = context;
    return {
      span: item.locate(ownSpan(fact.call)),
      message: `${calleeName(fact.call, fact.callee, item)} does not run yet: ${closureCounts(fact, context)}, so it builds a closure.`,
      related: definedAt(fact.callee.origin, fact.callee.name),
    };
  },
};
