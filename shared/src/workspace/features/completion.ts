// The labels, named arguments and fields that the call at the cursor still lacks.

import { stagesOf } from "../../core/shapes/chain";
import { reachableParameters } from "../../core/wording/calls";
import { shapeText } from "../../core/wording/shape-text";
import { between, charAt, nextToken } from "../../fixes/writing/site";
import { shifted, type Span } from "../../text/span";
import type { Workspace } from "../workspace";
import { allEntries } from "./open-brackets";
import { callAround } from "./signature-help";
import type { Caret } from "./traces";

export interface Completion {
  readonly label: string;
  readonly type: string;
  readonly optional: boolean;
  /** What has been typed of the label, which `text` replaces. */
  readonly span: Span;
  readonly text: string;
}

/** Longer than any label. */
const MAX_LABEL_LENGTH = 100;

const wordAt = (caret: Caret, start: number): string =>
  /^~?[\w']*/.exec(between(caret, start, start + MAX_LABEL_LENGTH))?.[0] ?? "";

/** The required ones come first. */
export function completions(workspace: Workspace, path: string, offset: number): Completion[] {
  const around = callAround(workspace, path, offset, 1);
  if (!around) return [];
  const { caret, called, bracket } = around;
  const { notation } = caret;
  const span = labelBeingTyped(caret, bracket.entries.at(-1) ?? caret.offset);
  if (!span || (notation.labelsInBraces && charAt(caret, bracket.start) !== "{")) return [];

  const { shape } = called;
  const isExact = shape.convention === "exact";
  const parameters = isExact ? (stagesOf(shape)[bracket.before.length]?.parameters ?? []) : reachableParameters(shape);
  const given = [...(isExact ? [] : bracket.before), bracket]
    .flatMap(({ start }) => allEntries(caret, start))
    .map((entry) => nextToken(caret, entry))
    .filter((start) => start !== span.start)
    .map((start) => wordAt(caret, start));
  const hasValue = /^[ \t]*[=:]/.test(between(caret, span.end, span.end + MAX_LABEL_LENGTH));
  return parameters
    .flatMap(({ label, optional, shape: type }): Completion[] => {
      if (label === undefined || given.includes(notation.label(label))) return [];
      const written = notation.label(label);
      const text = hasValue ? written : notation.labelledArgument({ label, optional: false, text: "" });
      return [{ label: written, type: shapeText(type, notation), optional, span: shifted(span, caret.item.shift), text }];
    })
    .sort((a, b) => Number(a.optional) - Number(b.optional));
}

/** Undefined where the cursor is past the first word of its entry, or in a comment. */
function labelBeingTyped(caret: Caret, entry: number): Span | undefined {
  const { offset } = caret;
  const start = nextToken(caret, entry);
  if (start > offset)
    return /(?:^|[\r\n])[ \t]*$/.test(between(caret, entry, offset)) ? { start: offset, end: offset } : undefined;
  const end = start + wordAt(caret, start).length;
  return offset <= end ? { start, end } : undefined;
}
