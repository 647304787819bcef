// Before 12 the operators were declared under their OCaml names, so `\"=="` was what is written `===`.

import { insert } from "../../../../text/edits";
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
  for (const { call, callee } of trace.calls) {
    const [base] = call.arguments;
    const isPower = call.style === "operator" && callee.name === "**" && moduleOf(callee.origin) === "Pervasives";
    if (!isPower || !base || call.arguments.some(({ value }) => value.kind === "literal" || value.kind === "annotate")) continue;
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
  return changes;
}
