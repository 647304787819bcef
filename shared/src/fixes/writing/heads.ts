// Changes the parameters of a written lambda: regroups them, adds some or takes some away.

import type { Convention, Lambda, ParameterNode } from "../../core/syntax/tree";
import type { Group } from "../../core/wording/arity";
import { insert, remove, replace, type TextEdit } from "../../text/edits";
import type { Span } from "../../text/span";
import { bracketed, parameterList } from "./lambdas";
import { insertEntries, isBracketed, removeEntries, spaceBefore, type List } from "./lists";
import { regroupingEdits } from "./regrouping";
import { breaksLine, commentsIn, needsDot, tokensIn, type Site } from "./site";

/** `lambda`, and the lambdas that are directly its body, with nothing but an arrow between their parameters. */
export function nestedLambdas(site: Site, lambda: Lambda): Lambda[] {
  const { arrow, pureArrow, keyword } = site.notation.lambda;
  const lambdas = [lambda];
  for (let outer = lambda; outer.body.kind === "lambda"; outer = outer.body) {
    const inner = outer.body;
    const gap = { start: outer.parametersSpan.end, end: inner.parametersSpan.start };
    const marks = tokensIn(site, gap).reduce((text, token) => text + site.item.textOf(token), "");
    const isDirect = marks === arrow + keyword.trim() || marks === pureArrow || (marks === "" && outer.form === "definition");
    // Under a comment the body would move to the place of its head, and indentation may have a meaning.
    const wouldMove = commentsIn(site, gap) !== "" && breaksLine(site, inner.parametersSpan.end, inner.body.start);
    if (!isDirect || wouldMove || outer.resultWrapper !== undefined || inner.form === "cases") break;
    lambdas.push(outer.body);
  }
  return lambdas;
}

/** The list of a lambda's parameters, if it has brackets of its own. */
export function parametersOf(site: Site, { parameters, parametersSpan }: Lambda): List | undefined {
  const entries = parameters.filter(({ start }) => start > parametersSpan.start);
  const isEmpty = /^[({]\s*\.?\s*[)}]$/.test(site.item.textOf(parametersSpan));
  if (!isBracketed(site, parametersSpan) || (entries.length < parameters.length && !isEmpty)) return undefined;
  return { span: parametersSpan, entries: isEmpty ? [] : entries };
}

/** As a list spells it: `()` where the source has only empty brackets. */
function parameterSource(site: Site, parameter: Span): string {
  const text = site.item.textOf(parameter);
  return /^\(?\s*\.?\s*\)?$/.test(text) ? site.notation.unit : text;
}

/**
 * Writes the parameters of `lambda`, and of as many nested lambdas as it takes, in `groups`. Labelled ones go where the
 * groups have their labels. Undefined if the counts or labels differ.
 */
export function headEdits(site: Site, lambda: Lambda, groups: readonly Group[], plain: Convention): TextEdit[] | undefined {
  const { definition, loneUnit, unit } = site.notation;
  const lambdas = lambdasTaking(site, lambda, groups);
  const last = lambdas?.at(-1);
  if (!lambdas || !last || lambdas.some(({ form }) => form !== lambda.form)) return undefined;
  const mayRegroup = lambda.form === "definition" ? groups.length === 1 || definition?.takesGroups : lambda.form === "written";
  if (!mayRegroup || (last.resultWrapper !== undefined && lambdas.length + groups.length > 2)) return undefined;

  const written = lambdas.flatMap((each): readonly Entry[] =>
    each.parameters.length > 0 ? each.parameters : [each.parametersSpan],
  );
  const left = [...written];
  const edits: TextEdit[] = [];
  const splitsAfter = new Set<Span>();
  const forms = groups.map(({ parameters, convention }) => ({
    dotted: needsDot(site, convention, plain),
    labelled: parameters.some(({ label }) => label !== undefined),
  }));
  // A default may read the parameters before it, and a comment belongs to the one beside it.
  const head = { start: lambda.parametersSpan.start, end: last.parametersSpan.end };
  const keepsOrder = written.some((entry) => entry.default) || commentsIn(site, head) !== "";
  for (const [index, { parameters }] of groups.entries()) {
    for (const parameter of parameters.length > 0 ? parameters : [undefined]) {
      const place = written[written.length - left.length];
      const fits = (entry: Entry): boolean =>
        parameter
          ? entry.label === parameter.label && entry.optional === parameter.optional
          : entry === place && parameterSource(site, entry) === unit;
      const entry = left.find(fits);
      if (!entry || !place || (entry !== place && keepsOrder)) return undefined;
      left.splice(left.indexOf(entry), 1);
      const text = parameterSource(site, entry);
      // Alone after a dot, `()` would be no parameter at all.
      if (forms[index]?.dotted && parameters.length === 1 && loneUnit !== undefined && text === unit)
        edits.push(replace(place, "_"));
      else if (entry !== place) edits.push(replace(place, text));
      if (parameter === parameters.at(-1)) splitsAfter.add(place);
    }
  }

  // Where `loneUnit` is needed, a dotted lambda also swallows the plain ones that follow it directly.
  const swallows = (index: number): boolean => loneUnit !== undefined && forms[index]?.dotted === true;
  if (forms.some(({ dotted }, index) => !dotted && swallows(index - 1))) return undefined;
  if (swallows(forms.length - 1) && last.body.kind === "lambda" && !last.body.dot)
    edits.push(insert(last.body.start, "{ (); "), insert(last.body.end, " }"));
  return regroupingEdits(site, { nodes: lambdas, splitsAfter, added: [], forms }, edits);
}

/** A parameter, or the brackets of a list that has none. */
type Entry = Span & Partial<ParameterNode>;

/** `lambda` and the nested ones that together have as many parameters as `groups`. An empty list counts as one. */
function lambdasTaking(site: Site, lambda: Lambda, groups: readonly Group[]): Lambda[] | undefined {
  let lacking = groups.reduce((sum, { parameters }) => sum + Math.max(parameters.length, 1), 0);
  const lambdas = nestedLambdas(site, lambda);
  for (const [index, { parameters }] of lambdas.entries()) {
    lacking -= Math.max(parameters.length, 1);
    if (lacking === 0) return lambdas.slice(0, index + 1);
  }
  return undefined;
}

/** Each goes before a parameter, or else last. */
export function addParameters(
  site: Site,
  lambda: Lambda,
  added: readonly { text: string; before: ParameterNode | undefined }[],
  labelled: boolean,
  keepsUnit = false,
): TextEdit[] {
  const textsBefore = (node: ParameterNode | undefined): string[] =>
    added.filter(({ before }) => before === node).map(({ text }) => text);
  const { parameters, parametersSpan } = lambda;
  if (site.notation.juxtaposes)
    return added.map(({ text, before }) => (before ? insert(before.start, `${text} `) : insert(parametersSpan.end, ` ${text}`)));
  const list = parametersOf(site, lambda);
  if (list && list.entries.length > 0) {
    return [...parameters, undefined].flatMap((node, index) =>
      textsBefore(node).length > 0 ? [insertEntries(site, list, index, textsBefore(node))] : [],
    );
  }
  // Empty brackets that become one of several parameters ignore their argument.
  const own = (node: ParameterNode): string => (list && !labelled && !keepsUnit ? "_" : parameterSource(site, node));
  const texts = [...parameters.flatMap((node) => [...textsBefore(node), own(node)]), ...textsBefore(undefined)];
  const form = { dotted: lambda.dot !== undefined, labelled };
  return [
    replace(parametersSpan, lambda.form === "definition" ? bracketed(site, texts, form) : parameterList(site, texts, form)),
  ];
}

export function removeParameters(site: Site, lambda: Lambda, removed: readonly ParameterNode[]): TextEdit[] {
  if (site.notation.juxtaposes) return removed.map((node) => remove({ start: spaceBefore(site, node), end: node.end }));
  const list = parametersOf(site, lambda);
  if (list) return removeEntries(site, list, new Set(removed));
  const kept = lambda.parameters.filter((node) => !removed.includes(node)).map((node) => parameterSource(site, node));
  return [replace(lambda.parametersSpan, parameterList(site, kept))];
}
