import { rulePage } from "@arity/shared/rules/page";
import { ruleById, RULES } from "@arity/shared/workspace/catalogue";
import { Failure } from "../failure";
import { EXIT, parse, type Command } from "./command";
import { table } from "./help";
import { print } from "./terminal";

export const explain: Command = {
  name: "explain",
  operands: "[RULE]",
  summary: "Show a rule's page, or list the rules",
  flags: {},

  async run(args) {
    const [id, surplus] = parse(explain, args).operands;
    if (surplus !== undefined) throw new Failure(`\`arity explain\` takes one rule, so "${surplus}" is too much.`);
    const rule = id === undefined ? undefined : ruleById(id);
    if (id !== undefined && !rule)
      throw new Failure(`There is no rule "${id}". The rules are ${RULES.map((each) => each.id).join(", ")}.`);
    await print([rule ? `${rulePage(rule).trimEnd()}\n` : table(RULES.map((each) => [each.id, each.explanation.what]))]);
    return EXIT.clean;
  },
};
