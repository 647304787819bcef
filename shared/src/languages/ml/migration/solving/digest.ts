// What solving needs of an item. The trees and traces of a large project do not fit in memory together, so a digest holds no
// node with children, and an item is inferred once more when its changes are written.

import type { Flow, Trace } from "../../../../core/analysis";
import type { Origin } from "../../../../core/items/item";
import type { Value } from "../../../../core/modules/scope";
import type { Flag, Shape } from "../../../../core/shapes/shape";
import type { SurveyedItem } from "../survey";
import { applicationOf, apply } from "./application";
import type { Cut } from "./cuts";
import { headsOf, isCalledWhole, joinable } from "./heads";
import { linksOf, visitFunctions } from "./links";
import { firstLiveDefault, matchesAtOnce } from "./parameter-work";
import { passagesOf, type Passage } from "./passages";

/** The gap after a parameter that a lambda or a type writes. */
export interface WrittenGap {
  readonly flag: Flag;
  readonly cut: Cut;
  readonly isFixed: boolean;
  /** What a lambda does there. */
  readonly work: "body" | "pattern" | undefined;
}

export interface CallDigest {
  readonly key: string;
  readonly callee: Shape;
  readonly origin: Origin | undefined;
  /** The index of the furthest parameter that it fills, or -1 if it tells nothing. */
  readonly last: number;
  /** How many parameters it fills or leaves to their defaults. */
  readonly filled: number;
  readonly isOperator: boolean;
  /** Its result is not called on the spot. */
  readonly isKept: boolean;
}

export interface FlowDigest extends Pick<Flow, "actual" | "expected"> {
  readonly of: "signature" | "lambda" | "parameter" | "other";
  /** The value that flows, where it is given by name. */
  readonly value: Value | undefined;
}

export interface Digest {
  readonly gaps: readonly WrittenGap[];
  readonly calls: readonly CallDigest[];
  readonly flows: readonly FlowDigest[];
  readonly passages: readonly Passage[];
  /** The functions that it uses. */
  readonly values: readonly Value[];
  /** The aliases of function types that it names. */
  readonly aliases: readonly Shape[];
  /** The flags that its lambdas and types make, in order. */
  readonly flags: readonly Flag[];
  readonly declaresVariant: boolean;
}

const NONE: readonly never[] = [];
const compact = <T>(list: readonly T[]): readonly T[] => (list.length > 0 ? list.slice() : NONE);

function countFunctions(shape: Shape): number {
  let count = 0;
  visitFunctions(shape, false, () => count++);
  return count;
}

function carriesFunction(passage: Passage): boolean {
  let found = false;
  for (const shape of passage.kind === "cast" ? [passage.from, passage.to] : [passage.shape])
    visitFunctions(shape, true, () => (found = true));
  return found;
}

export function digestOf(entry: SurveyedItem, isInLibrary: (origin: Origin) => boolean): Digest {
  const { trace } = entry;
  const used = new Set(trace.names.flatMap(({ value, declares }) => (value && !declares ? value : [])));
  return {
    gaps: compact(gapsOf(entry)),
    calls: compact(callsOf(trace, isInLibrary)),
    flows: compact(flowsOf(trace)),
    passages: compact(passagesOf(entry, isInLibrary).filter(carriesFunction)),
    values: compact([...used].filter(({ shape }) => linksOf(shape).length > 0)),
    aliases: compact(trace.typeNames.map(({ shape }) => shape).filter((shape) => linksOf(shape).length > 0)),
    flags: compact(writtenFlags(trace)),
    declaresVariant: entry.nodes.some((node) => node.kind === "types" && node.types.some(({ constructors }) => constructors)),
  };
}

function gapsOf(entry: SurveyedItem): WrittenGap[] {
  const whole = new Set<unknown>();
  return headsOf(entry)
    .sort((a, b) => a.node.start - b.node.start)
    .flatMap(({ node, shape }) => {
      if (node.convention !== "curried") return [];
      const inner = joinable(node);
      const lambda = node.kind === "lambda" ? node : undefined;
      // A default waits for the last of the directly nested lambdas, so they have to become one.
      const wholeFrom = isCalledWhole(node) || whole.has(node) ? 0 : lambda ? firstLiveDefault(entry, lambda) : -1;
      if (wholeFrom >= 0) whole.add(inner);
      return shape.parameters.map(({ flag }, index): WrittenGap => {
        const isLast = index === shape.parameters.length - 1;
        if (isLast && !inner) return { flag, cut: "call", isFixed: true, work: lambda && "body" };
        const pattern = lambda?.parameters[index]?.pattern;
        const work = pattern && matchesAtOnce(entry.trace, pattern) ? "pattern" : undefined;
        const isFixed = wholeFrom >= 0 && index >= wholeFrom;
        return { flag, cut: isLast && !isFixed ? "call" : "more", isFixed, work };
      });
    });
}

const keyOf = ({ call }: Trace["calls"][number]): string => `${call.start} ${call.end}`;

function callsOf(trace: Trace, isInLibrary: (origin: Origin) => boolean): CallDigest[] {
  const calledAgain = new Set(trace.calls.map(({ call }) => call.callee));
  return trace.calls.flatMap((record): CallDigest[] => {
    const { call, callee } = record;
    const application = applicationOf(record);
    const { links } = application;
    const counts = (call.style === "brackets" || call.style === "operator") && apply(application, record);
    const isGuessed = links.some(({ parameter }) => !parameter.flag.value);
    const isPlainLibraryCall =
      callee.origin && isInLibrary(callee.origin) && application.open().length === 0 && links.at(-1)?.stage === links[0]?.stage;
    if (!isGuessed && (!counts || links.length === 1 || isPlainLibraryCall)) return [];
    return [
      {
        key: isGuessed ? keyOf(record) : "",
        callee: callee.shape,
        origin: callee.origin,
        last: counts ? application.last : -1,
        filled: links.length - application.open().length,
        isOperator: call.style === "operator",
        isKept: !calledAgain.has(call),
      },
    ];
  });
}

function flowsOf(trace: Trace): FlowDigest[] {
  const values = new Map<unknown, Value | undefined>(trace.names.map(({ span, value }) => [span, value]));
  return trace.flows.flatMap(({ expression, actual, expected }): FlowDigest[] => {
    const functions = countFunctions(actual);
    if (!expression || functions === 0) return [];
    // A lambda of one parameter that meets no other function has one way to be written.
    if (expression.kind === "lambda" && functions === 1 && linksOf(actual).length + linksOf(expected).length <= 2) return [];
    const value = expression.kind === "reference" ? values.get(expression.path) : undefined;
    const of = expression.kind === "lambda" ? "lambda" : value?.definedAs === "parameter" ? "parameter" : "other";
    return [{ actual, expected, of, value }];
  });
}

const writtenFlags = ({ lambdas, functionTypes }: Trace): Flag[] =>
  [...lambdas, ...functionTypes].flatMap(({ shape }) => shape.parameters.map(({ flag }) => flag));

const originals = new WeakMap<Flag, Flag>();

/** The flag that solving knows, for one that a later inference of the same item has made. */
export const originalOf = (flag: Flag): Flag => originals.get(flag) ?? flag;

/** Ties the flags of a later inference to those of the digest. */
export function adopt({ flags, calls }: Digest, trace: Trace): void {
  const tie = (flag: Flag, original: Flag | undefined): void => {
    if (original && original !== flag) originals.set(flag, original);
  };
  writtenFlags(trace).forEach((flag, index) => tie(flag, flags[index]));
  const guessed = new Map(calls.map(({ key, callee }) => [key, callee]));
  for (const record of trace.calls) {
    const before = guessed.get(keyOf(record));
    const links = before ? linksOf(before) : [];
    for (const [index, { parameter }] of (before ? linksOf(record.callee.shape) : []).entries())
      if (!parameter.flag.value) tie(parameter.flag, links[index]?.parameter.flag);
  }
}
