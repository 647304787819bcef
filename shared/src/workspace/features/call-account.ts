// Says in words what a call does on the machine.

import type { ArgumentMatch, CallRecord } from "../../core/analysis";
import type { HoverBlock } from "../../core/contract/answers";
import { resolveFlag } from "../../core/shapes/shape";
import { isElement, overlooked } from "../../core/wording/calls";
import { abridged, counted, parameterName, required } from "../../core/wording/parameters";
import { listed, plural, quoted } from "../../core/wording/phrases";
import type { Caret } from "./traces";

/** An argument longer than this is cut in a bracketing. */
const MAX_ARGUMENT_LENGTH = 30;

const text = (sentence: string): HoverBlock => ({ kind: "text", text: sentence });

/** The arguments of each machine call. */
function machineCalls({ matches }: CallRecord): ArgumentMatch[][] {
  const calls: ArgumentMatch[][] = [[]];
  const isLast = (match: ArgumentMatch): boolean => resolveFlag(match.parameter.flag).value === "call";
  matches.forEach((match, index) => {
    calls.at(-1)?.push(match);
    if (match.owner.convention !== "exact" && isLast(match) && index < matches.length - 1) calls.push([]);
  });
  return calls;
}

/** "passes 2 arguments, counting `x` before the pipe". */
export const passedBy = ({ call }: CallRecord, { item, notation }: Caret): string =>
  `passes ${plural(call.arguments.length, isElement(call) ? "prop" : "argument")}${overlooked(call, item, notation)}`;

/** Nothing for a plain call, which gives its function one whole group. */
export function accountOf(record: CallRecord, caret: Caret): HoverBlock[] {
  const { call, callee, remaining } = record;
  const { notation } = caret;
  const passes = passedBy(record, caret);
  if (isElement(call)) return [];
  if (call.convention === "flagged") return bracketing(record, caret);

  const sentences: string[] = [];
  const sizes = machineCalls(record).map((matches) => matches.length);
  const isSeen = callee.definedAs === "function" || callee.definedAs === "external";
  const runtime = (count: number): string => `the \`Curry\` runtime (${quoted(count > 8 ? "Curry.app" : `Curry._${count}`)})`;
  if (remaining.length > 0) {
    const left = counted(required(remaining).length > 0 ? required(remaining) : remaining, "argument", notation);
    sentences.push(
      `This call builds a closure: it ${passes}.`,
      `The function ${sizes.length > 1 ? "that it reaches " : ""}runs once the closure gets ${left}.`,
    );
  } else if (callee.shape.convention === "exact" || (isSeen && sizes.length === 1)) {
    return [];
  } else if (isSeen) {
    const later = call.arguments.length - (sizes[0] ?? 0);
    sentences.push(
      `This call is split: it ${passes}, as ${sizes.join(", then ")}.`,
      `The first is direct, and the rest may go through ${runtime(later)}.`,
    );
  } else {
    const isHidden = callee.definedAs === "parameter" || call.callee.kind === "access";
    const condition = isHidden ? "since the compiler cannot see" : "unless the compiler can see";
    sentences.push(`This call goes through ${runtime(call.arguments.length)}, ${condition} the function's arity. It ${passes}.`);
  }
  const defaults = abridged(record.defaulted.map((parameter) => quoted(parameterName(parameter, notation))));
  if (defaults.length > 0) sentences.push(`It leaves out the optional ${listed(defaults)}.`);
  return [text(sentences.join(" "))];
}

/** `apply1 [f] [4 5 6]`. */
function bracketing(record: CallRecord, { item, notation }: Caret): HoverBlock[] {
  const brief = (source: string): string =>
    (source.length > MAX_ARGUMENT_LENGTH ? `${source.slice(0, MAX_ARGUMENT_LENGTH)}…` : source).replace(/\s+/g, " ");
  const calls = machineCalls(record);
  const groups = calls.map((matches) => `[${matches.map(({ argument }) => brief(item.textOf(argument))).join(" ")}]`);
  const isOpen = calls.some((matches) =>
    matches.slice(0, -1).some(({ parameter }) => resolveFlag(parameter.flag).value === undefined),
  );
  const count = `This application makes ${plural(calls.length, "native call")}`;
  return [
    text(isOpen ? `${count} by default. Its bracketing is abstract, and each use may cut it further:` : `${count}:`),
    { kind: "code", language: notation.language, text: [brief(item.textOf(record.call.callee)), ...groups].join(" ") },
  ];
}
