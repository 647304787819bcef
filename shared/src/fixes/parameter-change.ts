// The edits that one added or removed parameter needs in a definition, a type, a call and a use as a value.

import type { CallRecord } from "../core/analysis";
import { matchGroup } from "../core/inference/matching";
import type { FunctionShape } from "../core/shapes/shape";
import type { Expression, FunctionType, Lambda } from "../core/syntax/tree";
import type { Parent } from "../core/syntax/tree-index";
import { isUnitParameter } from "../core/wording/parameters";
import { remove, replace, type TextEdit } from "../text/edits";
import { addArguments, argumentList, fillsHole, removeArguments } from "./writing/arguments";
import { asAtom } from "./writing/atoms";
import { isInert, mayHaveEffect } from "./writing/bindings";
import { addParameters, removeParameters } from "./writing/heads";
import { anyLabelled, argumentsText, argumentText, bracketed, lambdaHead, nameParameters } from "./writing/lambdas";
import { insertEntries, isBracketed, removeEntries } from "./writing/lists";
import { FreshNames } from "./writing/names";
import { lambdaBrackets } from "./writing/precedence";
import { unpunned } from "./writing/puns";
import { needsDot, type Site } from "./writing/site";

/** `shape` is the function before the change. */
export type ParameterEdit = { readonly index: number; readonly shape: FunctionShape } & (
  | { readonly kind: "remove" }
  | {
      readonly kind: "add";
      readonly name: string;
      readonly type: string | undefined;
      readonly labelled: boolean;
      readonly argument: string;
    }
);

type Addition = Extract<ParameterEdit, { kind: "add" }>;

/** The edits, or the reason that the place is left to the author. */
export type EditsOrReason = readonly TextEdit[] | string;

/** A function of `()` has no parameter to its author, so the first that it gets takes the unit's place. */
const replacesUnit = ({ notation }: Site, { shape: { parameters }, labelled }: Addition): boolean =>
  notation.emptyCallPassesUnit === true && !labelled && parameters.length === 1 && parameters.every(isUnitParameter);

const argumentOf = (site: Site, { labelled, name, argument }: Addition): string => {
  const text = asAtom(site, argument);
  return labelled ? site.notation.labelledArgument({ label: name, optional: false, text }) : text;
};

export function definitionEdits(site: Site, lambda: Lambda, change: ParameterEdit): TextEdit[] | undefined {
  const node = lambda.parameters[change.index];
  if (change.kind === "remove") return node && removeParameters(site, lambda, [node]);
  const { notation } = site;
  const { name, type, labelled } = change;
  const bare = labelled ? notation.label(name) : name;
  const text = type === undefined ? bare : (notation.typedParameter?.(name, type, labelled) ?? `${bare}: ${type}`);
  if (replacesUnit(site, change)) {
    const list = notation.juxtaposes ? text : bracketed(site, [text], { dotted: lambda.dot !== undefined });
    return [replace(lambda.parametersSpan, list)];
  }
  return addParameters(site, lambda, [{ text, before: node }], change.labelled, true);
}

export function typeEdits(site: Site, type: FunctionType, change: ParameterEdit): TextEdit[] | undefined {
  const { notation, item } = site;
  const { parameters, parametersSpan: span } = type;
  const node = parameters[change.index];
  if (parameters.length !== change.shape.parameters.length) return undefined;
  const list =
    isBracketed(site, span) && parameters.every(({ start }) => start > span.start) ? { span, entries: parameters } : undefined;
  const texts = parameters.map((parameter) => item.textOf(parameter));
  const rewritten = (entries: readonly string[]): TextEdit[] | undefined => {
    const separator = notation.bareSeparator?.(type, item.textOf(type));
    const bare = { start: parameters[0]?.start ?? 0, end: parameters.at(-1)?.end ?? 0 };
    if (separator !== undefined) return [replace(bare, entries.join(separator))];
    return [replace(span, `(${type.dot ? ". " : ""}${entries.join(", ")})`)];
  };
  if (change.kind === "remove") {
    if (!node || parameters.length === 1) return node && [replace(node, notation.namedType("unit", []))];
    return list ? removeEntries(site, list, new Set([node])) : rewritten(texts.toSpliced(change.index, 1));
  }
  // An unused parameter takes anything, so a type variable is true until the author writes more.
  const own = change.type ?? notation.typeVariable(change.name.replace(/^_+/, ""));
  const label = change.labelled ? change.name : undefined;
  const text =
    notation.parameterType?.({ label, optional: false, text: own }) ?? (label ? `${notation.label(label)}: ${own}` : own);
  if (replacesUnit(site, change) && parameters[0])
    return [replace(parameters[0], /[-=]>/.test(text) && !list ? `(${text})` : text)];
  return list ? [insertEntries(site, list, change.index, [text])] : rewritten(texts.toSpliced(change.index, 0, text));
}

export function callEdits(site: Site, { call, callee }: CallRecord, change: ParameterEdit): EditsOrReason {
  const { parameters } = change.shape;
  if (call.style === "operator") return "An operator has no place for another count of arguments.";
  const { pairs } = matchGroup(parameters, call.arguments);
  const argumentAt = (index: number): (typeof call.arguments)[number] | undefined =>
    pairs.find(({ parameter }) => parameter === parameters[index])?.argument;
  const partial = "This call is partial, so what it gives changes too.";

  if (change.kind === "remove") {
    const argument = argumentAt(change.index);
    if (!argument) return parameters[change.index]?.optional ? [] : partial;
    if (site.item.textOf(argument.value) === "_" && site.notation.hasHoles)
      return "The argument to remove is the `_` that makes this call a function.";
    if (mayHaveEffect(site, argument.value)) return "The argument to remove may have an effect.";
    if (call.arguments.length === 1 && parameters.length > 1 && callee.shape.convention !== "exact") return partial;
    if (parameters.length === 1 && site.notation.emptyCallPassesUnit && argument.role === "written" && call.arguments.length > 1)
      return [replace(argument, site.notation.unit)];
    const unpiped =
      argument.role === "piped-first" &&
      site.notation.pipeJoinsArguments &&
      isInert(site, argument.value) &&
      argument.end < call.callee.start;
    if (unpiped && argumentList(site, call) && !fillsHole(site, call))
      return [remove({ start: argument.start, end: call.callee.start })];
    return removeArguments(site, call, [argument]) ?? "The argument to remove stands outside the brackets.";
  }

  const text = argumentOf(site, change);
  const later = parameters.flatMap((parameter, index) =>
    index >= change.index && parameter.label === undefined ? (argumentAt(index) ?? []) : [],
  );
  const lacksEarlier = parameters.some(
    (parameter, index) => index < change.index && parameter.label === undefined && !argumentAt(index),
  );
  if (lacksEarlier && !change.labelled)
    return call.convention === "exact" && !call.rest ? "This call leaves out an earlier argument." : partial;
  const [before] = later;
  if (before?.role === "piped-first" && !change.labelled && !fillsHole(site, call)) {
    const first = call.arguments.find(({ role }) => role === "written" || role === "implicit-unit");
    const additions = [text, "_"].map((each) => ({ text: each, before: first, labelled: false }));
    const edits = addArguments(site, call, additions);
    if (edits) return edits;
  }
  const edits = addArguments(site, call, [{ text, before, labelled: change.labelled }], replacesUnit(site, change));
  return edits ?? "The added argument would have to come before one that stands outside the brackets.";
}

/** A function that is passed on keeps its old arity there, inside a lambda. */
export function wrapperEdits(site: Site, node: Expression, parent: Parent | undefined, change: ParameterEdit): EditsOrReason {
  const { notation, item } = site;
  const { parameters, convention } = change.shape;
  if (!isInert(site, node) && !(node.kind === "access" && isInert(site, node.target)))
    return "The function is passed on as a value here.";

  const dotted = needsDot(site, convention, notation.convention);
  const names = new FreshNames(site, node, change.kind === "add" ? change.argument : "");
  const named = nameParameters(site, parameters, names, dotted);
  const texts = named.map((each) => argumentText(site, each));
  if (change.kind === "remove") texts.splice(change.index, 1);
  else if (replacesUnit(site, change)) texts.splice(0, 1, argumentOf(site, change));
  else texts.splice(change.index, 0, argumentOf(site, change));
  const removed = change.kind === "remove" ? named[change.index] : undefined;
  const needsName = notation.lambda.patterns === "none" || (removed?.parameter.label !== undefined && notation.labelsInBraces);
  const head = named.map((each) => (each === removed && !needsName ? { ...each, name: "_" } : each));
  const given = argumentsText(site, texts, { dotted, labelled: anyLabelled(named) });
  const [open, close] = lambdaBrackets(site, node);
  return unpunned(site, node, parent, [
    replace(node, `${open}${lambdaHead(site, head, dotted)}${item.textOf(node)}${given}${close}`),
  ]);
}
