// What goes under a new lambda would run at each call. These keep it outside, so that it runs once.

import type { Expression } from "../../core/syntax/tree";
import { asAtom } from "./atoms";
import { parameterList } from "./lambdas";
import { itemStart, type Site } from "./site";

export interface BoundValue {
  readonly name: string;
  readonly value: Expression;
  readonly text: string;
}

/** Whether it makes no difference when, or how often, `expression` is evaluated. */
export function isInert(site: Site, expression: Expression): boolean {
  const { item, notation } = site;
  const all = (parts: readonly Expression[]): boolean => parts.every((part) => isInert(site, part));
  switch (expression.kind) {
    case "literal":
      // A regular expression keeps the position of its last match.
      return !/^\(*(?:\/|\[?%)/.test(item.textOf(expression));
    case "lambda":
      return true;
    case "pack":
      return (expression.module.kind === "seal" ? expression.module.module : expression.module).kind === "path";
    case "reference":
      return !notation.isReassigned?.(expression.path.name, item.textOf({ start: itemStart(site), end: item.parsed.end }));
    case "access":
      return site.isImmutable?.(expression) === true && isInert(site, expression.target);
    case "annotate":
      return isInert(site, expression.value);
    case "tuple":
      return all(expression.elements);
    case "construct":
      return (
        !expression.spread &&
        all((expression.arguments ?? []).map(({ value }) => value)) &&
        !/\bmutable\b/.test(item.textOf(expression))
      );
    case "record":
      return expression.flavour === "tag" && all(expression.fields.map(({ value }) => value));
    case "collection":
      return expression.type.toLowerCase() === "list" && all(expression.elements) && all(expression.spreads);
    case "block":
      return expression.declarations.length === 0 && expression.result !== undefined && isInert(site, expression.result);
    default:
      return false;
  }
}

/** It builds a value and does nothing else, so its turn does not matter. */
function onlyAllocates(site: Site, expression: Expression): boolean {
  const all = (parts: readonly Expression[]): boolean => parts.every((part) => onlyAllocates(site, part));
  if (expression.kind === "record") return !expression.spread && all(expression.fields.map(({ value }) => value));
  if (expression.kind === "collection") return expression.spreads.length === 0 && all(expression.elements);
  if (expression.kind === "construct") return !expression.spread && all((expression.arguments ?? []).map(({ value }) => value));
  return isInert(site, expression);
}

const PURE_OPERATOR = /^(?:[-+*/]\.?|\+\+|[<>]=?|[=!]==?|&&|\|\|)$/;

/** Whether the program may behave otherwise without `expression`. Reading a field or adding numbers does not count. */
export function mayHaveEffect(site: Site, expression: Expression): boolean {
  if (expression.kind === "access") return mayHaveEffect(site, expression.target);
  if (expression.kind === "call" && expression.style === "operator" && PURE_OPERATOR.test(site.item.textOf(expression.callee)))
    return expression.arguments.some(({ value }) => mayHaveEffect(site, value));
  return expression.kind !== "reference" && !onlyAllocates(site, expression);
}

/** `body`, after `bindings` in their order. The result is an atom, except where application is juxtaposition. */
export function withBindings(site: Site, bindings: readonly BoundValue[], body: string): string {
  const { block } = site.notation;
  if (!block) return applied(site, bindings, body);
  const last = bindings.findLast(({ value }) => !onlyAllocates(site, value));
  const passed = bindings.filter(
    (binding) => block.needsExpectedType?.(binding.value) && (binding === last || onlyAllocates(site, binding.value)),
  );
  const lets = bindings.filter((binding) => !passed.includes(binding));
  const result = passed.length === 0 ? body : applied(site, passed, body);
  return lets.length === 0 ? result : block.write(lets, result);
}

/** `(a => body)(value)`. */
function applied(site: Site, bindings: readonly BoundValue[], body: string): string {
  const { keyword, arrow } = site.notation.lambda;
  const names = bindings.map(({ name }) => name);
  const values = bindings.map(({ text }) => asAtom(site, text));
  const given = site.notation.juxtaposes ? ` ${values.join(" ")}` : `(${values.join(", ")})`;
  return `(${keyword}${parameterList(site, names)} ${arrow} ${body})${given}`;
}
