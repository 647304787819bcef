// Before 12 the operators were declared under their OCaml names, so `\"=="` was what is written `===`.

import type { Call, Expression } from "../../../../core/syntax/tree";
import { insert, replace } from "../../../../text/edits";
import { leave, substitute, type SiteChange } from "../change";
import type { SurveyedItem } from "../survey";
import type { LibraryModuleOf } from "../surveyor";

const SPELLINGS: ReadonlyMap<string, string> = new Map(
  Object.entries({ "=": "==", "==": "===", "<>": "!=", "!=": "!==", "^": "++" }),
);
const RENAMED = new Set([...SPELLINGS].flat());

export function operatorChanges({ item, trace }: SurveyedItem, moduleOf: LibraryModuleOf): SiteChange[] {
  const changes: SiteChange[] = [];
  for (const { span, name, value, declares } of trace.names) {
    if (!value || (!RENAMED.has(name) && name !== "**") || !item.textOf(span).endsWith('"')) continue;
    const spelling = SPELLINGS.get(name);
    const reason = `In ReScript 12 \`\\"${name}"\` is the name of another operator, or of none.`;
    if (moduleOf(value.origin) !== "Pervasives") {
      if (declares && name !== "**") changes.push(leave(span, reason, false));
    } else changes.push(substitute(span, reason, `((a, b) => ${spelling ? `a ${spelling} b` : "(a: float) ** b"})`, false));
  }
  const usesOf = (operator: string): Call[] =>
    trace.calls
      .filter(
        ({ call, callee }) => call.style === "operator" && callee.name === operator && moduleOf(callee.origin) === "Pervasives",
      )
      .map(({ call }) => call);
  const powers = usesOf("**");
  for (const call of powers) {
    const [base] = call.arguments;
    if (!base || call.arguments.some(({ value }) => value.kind === "literal" || value.kind === "annotate")) continue;
    changes.push({
      span: call,
      reason: "In ReScript 12 `**` is for integers unless it sees a float.",
      stopsBuild: false,
      write: (inner) => [
        insert(base.start, "("),
        ...inner.filter(({ span }) => span.end <= base.end),
        insert(base.end, ": float)"),
        ...inner.filter(({ span }) => span.end > base.end),
      ],
    });
  }
  const raised = new Set<Expression>(powers);
  for (const call of usesOf("~-.")) {
    if (!call.arguments.some(({ value }) => raised.has(value))) continue;
    changes.push({
      span: call,
      reason: "ReScript 12 compiles a negated power to `- a ** b`, which JavaScript refuses.",
      stopsBuild: false,
      write: (inner) => [replace(call.callee, "(-1. *. "), ...inner, insert(call.end, ")")],
    });
  }
  return changes;
}
