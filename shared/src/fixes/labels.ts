import { offer, type Fix, type FixContext } from "../core/contract/fix";
import type { Notation } from "../core/contract/notation";
import type { ConstructorFields, Fact, TooManyArguments, UnknownLabel } from "../core/facts";
import { stagesOf } from "../core/shapes/chain";
import { surplusOf, type ShortCall } from "../core/wording/alignment";
import { isElement } from "../core/wording/calls";
import { intendedLabel } from "../core/wording/nearest-name";
import { required } from "../core/wording/parameters";
import { listed, quoted } from "../core/wording/phrases";
import { insert, replace, type TextEdit } from "../text/edits";
import type { Span } from "../text/span";
import { argumentList } from "./writing/arguments";
import { isBracketed } from "./writing/lists";

/** Renames or drops an unknown label, or labels an argument that has none. */
export function labels(fact: Fact, context: FixContext): readonly Fix[] {
  if (fact.kind === "long-call") return addLabels(fact, context);
  if (fact.kind === "field-count") return nameFields(fact, context);
  if (fact.kind === "short-call" || fact.kind === "discarded-closure" || fact.kind === "hidden-closure")
    return renameStrays(fact, context);
  return fact.kind === "unknown-label"
    ? [...renameLabel(fact, context), ...dropLabel(fact, context), ...dropNames(fact, context)]
    : [];
}

type Misspelling = Pick<UnknownLabel, "site" | "label" | "argument" | "unfilled" | "parameters">;

/** A curried function that may return anything takes an unknown label for its result, and stays partial. */
function renameStrays({ call, callee, remaining }: ShortCall, context: FixContext): Fix[] {
  if (callee.shape.convention !== "curried" || callee.shape.guessed) return [];
  const parameters = stagesOf(callee.shape).flatMap((stage) => (stage.guessed ? [] : stage.parameters));
  return call.arguments.flatMap((argument) => {
    const { label } = argument;
    if (!label || parameters.some((parameter) => parameter.label === label.text)) return [];
    return renameLabel({ site: call, label, argument, unfilled: remaining, parameters }, context);
  });
}

/** What the argument passes, or what the field's pattern binds. */
function contentOf({ site, argument }: Misspelling): Span | undefined {
  const own = [...(site.arguments ?? [])].find((each) => each === argument);
  return own && ("value" in own ? own.value : own.pattern);
}

function renameLabel(fact: Misspelling, { item, notation }: FixContext): Fix[] {
  const { site, label, argument } = fact;
  // A curried call has already left its optional parameters to their defaults, so they are not among the unfilled.
  const given = site.kind === "call" ? site.arguments.map((each) => each.label?.text) : undefined;
  const defaulted = fact.parameters.filter((each) => each.optional && given?.includes(each.label) === false);
  const intended = intendedLabel(label.text, [...fact.unfilled, ...defaulted]);
  const content = contentOf(fact);
  const offset = item.textOf(label).indexOf(label.text);
  if (intended === undefined || !content || offset < 0 || ("role" in argument && argument.role === "children")) return [];
  const element = site.kind === "call" && isElement(site);
  const optional = "forwarded" in argument && argument.forwarded === true;
  const name = { start: label.start + offset, end: label.start + offset + label.text.length };
  // `~x` is short for `~x=x`, and the value has to keep its name.
  const isPunned = content.start < label.end;
  const isAnnotated = isPunned && content.end > name.end + 1 && !optional;
  const annotated = content.start < label.start ? item.textOf(content) : `(${item.textOf({ ...name, end: content.end })})`;
  const value = isAnnotated ? annotated : label.text;
  const spelled = element
    ? `${intended}=${optional ? "?" : ""}${value}`
    : notation.labelledArgument({ label: intended, optional, text: value });
  const spell = (text: string): string => quoted(element ? text : notation.label(text));
  return offer(item, `Rename ${spell(label.text)} to ${spell(intended)}`, false, [
    isPunned ? replace(argument, spelled) : replace(name, intended),
  ]);
}

/** Only where the argument would then fall to the one positional parameter that has none. */
function dropLabel(fact: UnknownLabel, { item, notation }: FixContext): Fix[] {
  const { site, label, argument, unfilled, parameters } = fact;
  const content = contentOf(fact);
  const given = site.kind === "call" && (site.style === "brackets" || site.style === "juxtaposed") ? site.arguments : [];
  const strays = given.filter((each) => each.label && !parameters.some((parameter) => parameter.label === each.label?.text));
  const free = unfilled.filter(({ optional }) => !optional);
  if (
    !content ||
    !strays.some((each) => each === argument && !each.forwarded) ||
    free.length !== strays.length ||
    free.some((each) => each.label !== undefined)
  )
    return [];
  const edit =
    content.start < label.end ? replace(argument, label.text) : replace({ start: argument.start, end: content.start }, "");
  return offer(item, `Drop the label ${quoted(notation.label(label.text))}`, false, [edit]);
}

const rebracketed = ({ start, end }: Span, [open = "", close = ""]: string): TextEdit[] => [
  replace({ start, end: start + 1 }, open),
  replace({ start: end - 1, end }, close),
];

/** What stands between a label's start and its value. */
function labelPrefix(label: string, notation: Notation): string {
  const spelled = notation.labelledArgument({ label, optional: false, text: "\0" });
  return spelled.slice(0, spelled.indexOf("\0"));
}

/** `f{a => 1, b => 2}` becomes `f(1, 2)`, where those are the parameters' names in their order. */
function dropNames({ site, parameters }: UnknownLabel, context: FixContext): Fix[] {
  const list = site.kind === "call" && site.style === "named" ? argumentList(context, site) : undefined;
  if (site.kind !== "call" || !list || site.arguments.length < required(parameters).length) return [];
  if (
    !site.arguments.every(({ label }, index) => parameters[index]?.label === undefined && parameters[index]?.name === label?.text)
  )
    return [];
  const dropped = site.arguments.map(({ start, value }) => replace({ start, end: value.start }, ""));
  return offer(context.item, "Pass the arguments by position", false, [...rebracketed(list.span, "()"), ...dropped]);
}

/** `C(1, 2)` becomes `C{x => 1, y => 2}`. */
function nameFields({ site, constructor, fields }: ConstructorFields, context: FixContext): Fix[] {
  const { argumentsSpan, arguments: given = [] } = site;
  if (site.named || constructor.positional || given.length !== fields.length || !isBracketed(context, argumentsSpan)) return [];
  const names = given.map(({ start }, index) => insert(start, labelPrefix(fields[index]?.label ?? "", context.notation)));
  return offer(context.item, "Give the fields by name", false, [...rebracketed(argumentsSpan, "{}"), ...names]);
}

function addLabels(fact: TooManyArguments, context: FixContext): Fix[] {
  const { call, callee, unfilled } = fact;
  const surplus = fact.further ? [] : surplusOf(fact);
  const { item, notation } = context;
  const list = argumentList(context, call);
  const optionals = callee.shape.parameters.filter(
    ({ label, optional }) => optional && label !== undefined && !call.arguments.some((each) => each.label?.text === label),
  );
  const free = unfilled.length > 0 ? unfilled : optionals.length === surplus.length ? optionals : [];
  const names = free.flatMap(({ label }) => label ?? []);
  if ((!list && call.style !== "juxtaposed") || names.length !== surplus.length || surplus.some(({ role }) => role !== "written"))
    return [];
  // An argument that is named as a label is surely meant for it.
  const byName = call.arguments.filter(
    ({ label, role, value }) => !label && role === "written" && names.includes(item.textOf(value)),
  );
  const isNamed = byName.length === names.length && new Set(byName.map(({ value }) => item.textOf(value))).size === names.length;
  const edits: TextEdit[] = (isNamed ? byName : surplus).map((argument, index) => {
    const label = isNamed ? item.textOf(argument) : (names[index] ?? "");
    return isNamed
      ? replace(argument, notation.labelledArgument({ label, optional: false, text: label }))
      : insert(argument.start, labelPrefix(label, notation));
  });
  if (list && notation.labelsInBraces) {
    if (surplus.length !== call.arguments.length) return [];
    edits.push(...rebracketed(list.span, "{}"));
  }
  return offer(
    item,
    `Pass ${listed(names.map((name) => quoted(notation.label(name))))} by ${notation.labelsInBraces ? "name" : "label"}`,
    false,
    edits,
  );
}
