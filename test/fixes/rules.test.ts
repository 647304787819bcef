import { rulePage } from "@arity/shared/rules/page";
import { RULES } from "@arity/shared/workspace/catalogue";
import { expect, test } from "vitest";
import { workspaceOf } from "../support/workspace";

const rows = RULES.map(
  ({ id, severity, explanation: { what } }) => `| [\`${id}\`](#${id}) | ${severity} | ${what.trim().replaceAll("\n", " ")} |`,
);

const INTRODUCTION = `# Rules

\`arity explain RULE\` prints a rule's section of this page. [Settings](settings.md) change a rule's severity, and a comment
\`arity-ignore RULE\` silences the next line, or the declaration whose attributes follow.

| rule | default | reports |
|---|---|---|
${rows.join("\n")}

[Fixes and editor features](fixes.md) tells what each fix writes.
`;

test("the manual has the text that `arity explain` prints", async () => {
  await expect([INTRODUCTION, ...RULES.map(rulePage)].join("\n")).toMatchFileSnapshot("../../docs/rules.md");
});

// The others need a foreign side, or a fault in Arity.
const SELF_CONTAINED = RULES.filter(({ id }) => !id.startsWith("extern-") && id !== "internal-error");

test.each(SELF_CONTAINED)("the examples of $id are wrong and right", ({ id, explanation: { language, wrong, right } }) => {
  const rulesOf = (text: string) =>
    workspaceOf({ [language === "reason" ? "src/Main.re" : "src/Main.res"]: text }, { mode: language === "reason" ? "10" : "12" })
      .findings()
      .map(({ rule }) => rule);
  expect(rulesOf(wrong)).toEqual([id]);
  expect(rulesOf(right)).toEqual([]);
});
