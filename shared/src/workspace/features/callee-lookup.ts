// What a bracket calls, also where the call does not parse yet.

import { expand } from "../../core/shapes/instantiate";
import { functionShape, UNKNOWN, type FunctionShape } from "../../core/shapes/shape";
import { lineEnd } from "../../core/syntax/lines";
import { charAt, skipSpacesBack } from "../../fixes/writing/site";
import type { Workspace } from "../workspace";
import { caretAt, type Caret } from "./traces";

export interface Called {
  readonly name: string;
  readonly shape: FunctionShape;
}

/** What the bracket at `start` calls, by the item's trace. */
export function calledAt(caret: Caret, start: number): Called | undefined {
  const { trace, item } = caret;
  const record = trace.calls.find(({ call }) => call.argumentsSpan?.start === start);
  const name = trace.names.findLast(({ span }) => span.end === (record?.call.callee.end ?? start));
  if (name?.declares) return undefined;
  // A wrong call leaves the variables of its callee unknown, and the declaration reads better. A method's may be its class's.
  const declared = record?.call.callee.kind === "access" ? UNKNOWN : expand(name?.value?.shape ?? UNKNOWN);
  const shape = declared.kind === "function" ? declared : (record?.callee.shape ?? expand(name?.shape ?? UNKNOWN));
  if (shape.kind === "function") return { name: record?.callee.name ?? (name ? item.textOf(name.span) : ""), shape };

  const constructor = trace.constructors.find(
    ({ site }) => site.argumentsSpan?.start === start || site.path.end === skipSpacesBack(caret, start),
  )?.constructor;
  const fields = charAt(caret, start) === "{" ? constructor?.named : constructor?.positional;
  return constructor && fields && { name: constructor.name, shape: functionShape("exact", fields, constructor.result) };
}

const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };

/** An editor closes most brackets by itself, so few are ever open at once. */
const MAX_CLOSED = 3;

/**
 * Recovery may drop a call that is being typed. This asks again with its arguments cut out and its brackets closed, and then
 * gives the file its own text back. `open` has the offsets of the open brackets, from the call's own outwards, in today's text.
 */
export function calledOnceClosed(
  workspace: Workspace,
  path: string,
  offset: number,
  open: readonly number[],
): Called | undefined {
  const text = workspace.text(path);
  const [start] = open;
  if (text === undefined || start === undefined) return undefined;
  const endings =
    workspace
      .frontend(path)
      ?.notation(path)
      .headEndings?.(text.slice(lineStart(text, start), start)) ?? [];
  try {
    for (const rest of completions(text, offset, open, endings)) {
      workspace.setText(path, text.slice(0, start + 1) + rest);
      const caret = caretAt(workspace, path, start);
      const called = caret && calledAt(caret, caret.offset);
      if (called || caret?.item.problems.length === 0) return called;
    }
    return undefined;
  } finally {
    workspace.setText(path, text);
  }
}

const lineStart = (text: string, offset: number): number =>
  Math.max(text.lastIndexOf("\n", offset), text.lastIndexOf("\r", offset)) + 1;

/** Texts to try after the call's bracket: more and more closers, then each of the `endings` of its line. */
function completions(text: string, offset: number, open: readonly number[], endings: readonly string[]): string[] {
  const closersOf = (brackets: readonly number[]): string => brackets.map((at) => CLOSERS[text.charAt(at)]).join("");
  // The arguments after the cursor stay, without the comma that would have nothing before it.
  const rest = text.slice(offset).replace(/^[\w']*\s*,/, "");
  const closed = Array.from({ length: Math.min(open.length, MAX_CLOSED) + 1 }, (_, count) => closersOf(open.slice(0, count)));
  const headStart = lineStart(text, open[0] ?? offset);
  // A pattern's brackets may not be empty.
  const head = `x${closersOf(open.filter((at) => at >= headStart))}`;
  const laterLines = text.slice(lineEnd(text, offset));
  return [...closed.map((closers) => closers + rest), ...endings.map((ending) => head + ending + laterLines)];
}
