import type { Parameter } from "../../core/shapes/shape";
import { isUnitParameter } from "../../core/wording/parameters";
import type { FreshNames } from "./names";
import type { Site } from "./site";

/** A parameter of a lambda that a fix writes, with the name that it gets there. */
export interface Named {
  readonly parameter: Parameter;
  readonly name: string;
}

/** `()` stands for itself, except alone after a dot, where it would mean no parameter at all. */
export function nameParameters(site: Site, parameters: readonly Parameter[], names: FreshNames, dotted: boolean): Named[] {
  const { emptyCallPassesUnit, unit, loneUnit } = site.notation;
  const writesUnit = emptyCallPassesUnit && !(dotted && loneUnit !== undefined && parameters.length === 1);
  return parameters.map((parameter) => ({
    parameter,
    name: writesUnit && isUnitParameter(parameter) ? unit : names.forParameter(parameter),
  }));
}

export function parameterText({ notation }: Site, { parameter: { label, optional }, name }: Named): string {
  return label === undefined ? name : notation.labelledParameter({ label, optional, text: name });
}

export function argumentText({ notation }: Site, { parameter: { label, optional }, name }: Named): string {
  return label === undefined ? name : notation.labelledArgument({ label, optional, text: name });
}

export interface ListForm {
  readonly dotted?: boolean;
  readonly labelled?: boolean;
}

/** A list of parameters or arguments with its brackets. */
export function bracketed({ notation }: Site, entries: readonly string[], form: ListForm = {}): string {
  if (notation.labelsInBraces && form.labelled) return `{${entries.join(", ")}}`;
  const isLoneUnit = notation.emptyCallPassesUnit && entries.length === 1 && entries[0] === notation.unit;
  const inside = isLoneUnit ? "" : entries.join(", ");
  return `(${form.dotted ? `. ${inside}`.trimEnd() : inside})`;
}

/** `(a, b)` or ` a b`: what follows the callee in a call. */
export const argumentsText = (site: Site, entries: readonly string[], form: ListForm = {}): string =>
  site.notation.juxtaposes ? entries.map((text) => ` ${text}`).join("") : bracketed(site, entries, form);

/** `(a, b)`, `a` or `a b`: a lambda's parameters as they stand between its keyword and its arrow. */
export function parameterList(site: Site, entries: readonly string[], form: ListForm = {}): string {
  const [only] = entries;
  if (site.notation.juxtaposes) return entries.join(" ");
  return entries.length === 1 && only !== undefined && /^\w+$/.test(only) && !form.dotted && !form.labelled
    ? only
    : bracketed(site, entries, form);
}

export const anyLabelled = (named: readonly Named[]): boolean => named.some(({ parameter }) => parameter.label !== undefined);

/** Everything of a lambda before its body. */
export function lambdaHead(site: Site, named: readonly Named[], dotted: boolean, arrow = site.notation.lambda.arrow): string {
  const texts = named.map((each) => parameterText(site, each));
  const list = parameterList(site, texts, { dotted, labelled: anyLabelled(named) });
  return `${site.notation.lambda.keyword}${list} ${arrow} `;
}
