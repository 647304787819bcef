import { editsIn, type Fix, type FixContext, type FixProvider } from "../core/contract/fix";
import type { Call } from "../core/syntax/tree";
import { quoted } from "../core/wording/phrases";
import { cached } from "../engine/cached";
import { withPlacesLeft, type PlaceLeft } from "../fixes/places-left";
import { addArguments, removeArguments, type Addition } from "../fixes/writing/arguments";
import { mayHaveEffect } from "../fixes/writing/bindings";
import { insertEntries, removeEntries } from "../fixes/writing/lists";
import type { Site } from "../fixes/writing/site";
import { remove, replace, type FileEdit, type TextEdit } from "../text/edits";
import { align, type AlignmentStep } from "./alignment";
import { mismatchesOf, parameterDifference, resultFits, type Mismatch } from "./comparison";
import type { SlotMismatch, WrittenExtern } from "./facts";
import type { FlatParameter } from "./flat-signature";
import { FOREIGN_NAMES } from "./wording";

/** Rewrites an extern, and its calls if their arguments have to change. */
export const matchForeignSide: FixProvider<SlotMismatch> = (fact, context) => {
  const {
    written,
    mismatches: [first],
  } = fact;
  const fix = written && first && rewritten(fact, written, first, context);
  return fix ? [fix] : [];
};

function rewritten({ flat, sides }: SlotMismatch, written: WrittenExtern, side: Mismatch, context: FixContext): Fix | undefined {
  const edits: TextEdit[] = [];
  const callEdits: FileEdit[] = [];
  const left: PlaceLeft[] = [];
  let signature = flat;
  let changesTypes = !resultFits(flat, side);
  if (!resultFits(flat, side)) {
    const type = written.typeFor(side.counterpart.result, side);
    if (!type) return undefined;
    edits.push(replace(written.result, type.text));
    signature = { ...signature, result: type.parts };
  }
  if (parameterDifference(signature, side)) {
    // With the defaults goes the hidden word, which no foreign function expects by chance.
    const steps = align(
      flat.parameters.filter(({ role }) => role !== "defaults"),
      side,
    );
    const changed = steps && changeParameters(steps, written, side, { item: written.item, notation: context.notation });
    const calls = steps && changeCalls(steps, written, context);
    if (!steps || !changed || !calls) return undefined;
    edits.push(...changed.edits);
    callEdits.push(...calls.edits);
    left.push(...calls.left);
    changesTypes ||= steps.some(({ is }) => is === "retype");
    signature = { ...signature, parameters: changed.parameters };
  }
  if (mismatchesOf(signature, sides).length > 0) return undefined;
  const title = `Make ${quoted(written.name)} match the ${FOREIGN_NAMES[side.counterpart.language]} declaration`;
  const unchanged = changesTypes && written.origin ? [...context.evidence.uses(written.name, written.origin)] : left;
  return { title: withPlacesLeft(title, unchanged), safe: false, edits: [...editsIn(written.item, edits), ...callEdits] };
}

const changesCount = (steps: readonly AlignmentStep[]): boolean => steps.some(({ is }) => is === "add" || is === "remove");
const hasDefaults = (written: WrittenExtern): boolean => written.parameters.some((parameter) => parameter.default);

/** The written parameter that a step comes before, or else the end of the list. */
function indexAfter(steps: readonly AlignmentStep[], at: number, written: WrittenExtern): number {
  const next = steps.slice(at).find((step) => step.is !== "add" && step.is !== "remove");
  return (next && "own" in next ? next.own.index : undefined) ?? written.parameters.length;
}

function changeParameters(
  steps: readonly AlignmentStep[],
  written: WrittenExtern,
  side: Mismatch,
  site: Site,
): { edits: TextEdit[]; parameters: FlatParameter[] } | undefined {
  // Named parameters travel in the order of their names, so one that is added or made required could land anywhere.
  if (written.named && (changesCount(steps) || hasDefaults(written))) return undefined;
  const list = { span: written.list, entries: written.parameters.map(({ span }) => span) };
  const taken = new Set(written.parameters.map(({ name }) => name));
  const [edits, parameters, removed] = [[] as TextEdit[], [] as FlatParameter[], new Set<(typeof list.entries)[number]>()];
  const added = new Map<number, string[]>();
  for (const [at, step] of steps.entries()) {
    const own = step.is === "add" ? undefined : written.parameters[step.own.index ?? -1];
    if (step.is === "remove") {
      if (own) removed.add(own.span);
      continue;
    }
    if (own?.default) edits.push(remove({ start: own.type.end, end: own.span.end }));
    if (!("foreign" in step)) {
      parameters.push(step.own);
      continue;
    }
    const type = written.typeFor(step.foreign, side);
    if (!type || (step.is === "retype" && !own)) return undefined;
    const name = own?.name ?? freshName(step.foreign.name, at, taken, site);
    parameters.push({ role: "written", name, type: type.text, parts: type.parts });
    const index = indexAfter(steps, at, written);
    if (own) edits.push(replace(own.type, type.text));
    else cached(added, index, () => []).push(`${name}: ${type.text}`);
  }
  if (parameters.length < written.leastParameters) return undefined;
  edits.push(
    ...removeEntries(site, list, removed),
    ...[...added].map(([index, texts]) => insertEntries(site, list, index, texts)),
  );
  return { edits, parameters };
}

function freshName(foreign: string | undefined, at: number, taken: Set<string | undefined>, { notation }: Site): string {
  let name = foreign && /^[a-z]\w*$/.test(foreign) ? foreign : `arg${at + 1}`;
  while (taken.has(name) || notation.reserved.has(name)) name += "_";
  taken.add(name);
  return name;
}

/** Leaves the uses that cannot follow, such as the function passed as a value. */
function changeCalls(
  steps: readonly AlignmentStep[],
  written: WrittenExtern,
  { evidence, notation }: FixContext,
): { edits: FileEdit[]; left: PlaceLeft[] } {
  const { origin } = written;
  const [edits, left] = [[] as FileEdit[], [] as PlaceLeft[]];
  if (!origin || !(changesCount(steps) || hasDefaults(written))) return { edits, left };
  for (const { item, span } of evidence.uses(written.name, origin)) {
    const call = evidence
      .trace(item)
      ?.calls.find(({ call: { callee } }) => callee.start <= span.start && callee.end === span.end)?.call;
    const own = call ? changeCall(steps, written, call, { item, notation }) : changesCount(steps) ? undefined : [];
    if (own) edits.push(...editsIn(item, own));
    else left.push({ item, span });
  }
  return { edits, left };
}

function changeCall(steps: readonly AlignmentStep[], written: WrittenExtern, call: Call, site: Site): TextEdit[] | undefined {
  const additions = steps.flatMap((step, at): Addition[] => {
    if (step.is === "add")
      return [{ text: site.notation.placeholder, before: call.arguments[indexAfter(steps, at, written)], labelled: false }];
    const { index = -1 } = step.own;
    const fallback = step.is !== "remove" && !call.arguments[index] && written.parameters[index]?.default;
    return fallback ? [{ text: written.item.textOf(fallback), labelled: false }] : [];
  });
  const removed = steps.flatMap((step) => (step.is === "remove" ? (call.arguments[step.own.index ?? -1] ?? []) : []));
  if (removed.some(({ value }) => mayHaveEffect(site, value))) return undefined;
  if (additions.length > 0 && removed.length > 0 && removed.length === call.arguments.length) return undefined;
  const adding = additions.length > 0 ? addArguments(site, call, additions) : [];
  const removing = removed.length > 0 ? removeArguments(site, call, removed) : [];
  return adding && removing && [...removing, ...adding];
}
