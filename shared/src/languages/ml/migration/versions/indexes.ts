// In 12 `a[i]` gives an option, and `a[i] = v` does not check the index. No function of its library raises `Invalid_argument`
// as they did, so a file that needs them binds the compiler's checked primitives for itself.

import type { Call } from "../../../../core/syntax/tree";
import { wordsOf } from "../../../../fixes/writing/names";
import { commentsIn, nextToken } from "../../../../fixes/writing/site";
import { insert, lineEndOf, replace, type TextEdit } from "../../../../text/edits";
import { scan } from "../../syntax/rescript/scanner";
import { substitute, type SiteChange } from "../change";
import type { SurveyedItem } from "../survey";
import type { LibraryModuleOf } from "../surveyor";

const PRIMITIVES = {
  get: { stem: "arrayGet", binding: `(array<'a>, int) => 'a = "%array_safe_get"` },
  set: { stem: "arraySet", binding: `(array<'a>, int, 'a) => unit = "%array_safe_set"` },
};

const REASON = "In ReScript 12 an index that is out of bounds no longer raises.";

/** The indexing of one file. */
export class Indexes {
  private readonly names = new Map<keyof typeof PRIMITIVES, string>();

  constructor(
    private readonly text: string,
    private readonly moduleOf: LibraryModuleOf,
  ) {}

  changes(entry: SurveyedItem): SiteChange[] {
    const changes: SiteChange[] = [];
    for (const { span, name, value } of entry.trace.names) {
      if ((name === "get" || name === "set") && this.moduleOf(value?.origin) === "Array")
        changes.push(substitute(span, REASON, this.nameOf(name), false));
    }
    for (const { call, callee } of entry.trace.calls) {
      // An index has no name in the text.
      const isIndex = call.style === "operator" && call.callee.start === call.callee.end;
      if (!isIndex || this.moduleOf(callee.origin) !== "Array") continue;
      const name = this.nameOf(call.arguments.length === 2 ? "get" : "set");
      changes.push({ span: call, reason: REASON, stopsBuild: false, write: (inner) => edits(entry, call, name, inner) });
    }
    return changes;
  }

  /** What the changes need at the top of the file, below any comment that heads it. */
  declarations(): TextEdit[] {
    if (this.names.size === 0) return [];
    const end = lineEndOf(this.text);
    const head = this.text.slice(0, scan(this.text, 0).start);
    const at = /\n[ \t]*\r?\n$/.test(head) && !head.includes("/**") ? head.length : 0;
    const lines = [...this.names].sort().map(([kind, name]) => `%%private(external ${name}: ${PRIMITIVES[kind].binding})${end}`);
    return [insert(at, lines.join("") + end)];
  }

  private nameOf(kind: keyof typeof PRIMITIVES): string {
    let name = this.names.get(kind);
    if (name !== undefined) return name;
    const taken = wordsOf(this.text);
    name = PRIMITIVES[kind].stem;
    for (let suffix = 2; taken.has(name); suffix++) name = `${PRIMITIVES[kind].stem}${suffix}`;
    this.names.set(kind, name);
    return name;
  }
}

function edits(entry: SurveyedItem, call: Call, name: string, inner: readonly TextEdit[]): TextEdit[] | undefined {
  const [target, position, value] = call.arguments;
  if (!target || !position) return undefined;
  const [opener, closer] = [call.callee.start, nextToken(entry, position.end)];
  const gap = value && { start: closer, end: value.start };
  return [
    insert(target.start, `${name}(`),
    ...inner,
    replace({ start: opener, end: opener + 1 }, ", "),
    ...(gap
      ? [replace(gap, `, ${commentsIn(entry, gap)}`), insert(value.end, ")")]
      : [replace({ start: closer, end: closer + 1 }, ")")]),
  ];
}
