import { cover, type Span } from "../../text/span";
import type { Notation } from "../contract/notation";
import type { Callee } from "../facts";
import type { Item } from "../items/item";
import { stagesOf } from "../shapes/chain";
import { expand } from "../shapes/instantiate";
import type { FunctionShape, Parameter } from "../shapes/shape";
import type { Argument, Call } from "../syntax/tree";
import { listed, quoted, quotedOr } from "./phrases";

export const isElement = ({ style }: Call): boolean => style === "element" || style === "host-element";

/** How a sentence that starts with the callee names it. */
export function calleeName(call: Call, callee: Callee, item: Item): string {
  if (isElement(call)) return quoted(`<${(callee.name ?? item.textOf(call.callee)).replace(/\.make$/, "")}>`);
  return callee.name === undefined ? quotedOr(item.textOf(call.callee), "This function") : quoted(callee.name);
}

/** The call without what is piped into it, which may be a long pipeline, and without an element's children. */
export function ownSpan(call: Call): Span {
  if (isElement(call)) return call.callee.end > call.callee.start && call.callee.start >= call.start ? call.callee : call;
  if (call.style === "operator") return call;
  const { callee } = call;
  const head = callee.kind === "access" && callee.path.end > callee.path.start ? callee.path : callee;
  const last = call.argumentsSpan ?? call.arguments.findLast(({ role }) => role === "written") ?? head;
  return cover(head, last);
}

function overlookedArgument({ role, value }: Argument, call: Call, item: Item, notation: Notation): string[] {
  const text = (otherwise: string): string => quotedOr(item.textOf(value), otherwise);
  switch (role) {
    case "piped-first":
    case "piped-last":
      return [`${text("the value")} ${value.start > call.callee.start ? "after `@@`" : "before the pipe"}`];
    case "receiver":
      return [`${text("the value")} before the dot`];
    case "continuation":
      return [`the lambda that ${call.style === "operator" ? "it" : "`<-`"} makes of the rest of the block`];
    case "implicit-unit":
      return [`the ${quoted(notation.unit)} that empty brackets pass`];
    case "template":
      return [call.arguments[0]?.value === value ? "the template's texts" : "its values"];
    case "children":
    case "written":
      return [];
  }
}

/** ", counting `x` before the pipe": the arguments that do not stand between the brackets. */
export function overlooked(call: Call, item: Item, notation: Notation): string {
  const phrases = call.arguments.flatMap((argument) => overlookedArgument(argument, call, item, notation));
  return phrases.length === 0 ? "" : `, counting ${listed(phrases)}`;
}

/** The function that `shape` returns, if it returns one. */
export function returnedFunction(shape: FunctionShape): FunctionShape | undefined {
  const result = expand(shape.result);
  return result.kind === "function" ? result : undefined;
}

/** Every parameter that one call can reach: the first group of an exact function, or else the whole chain. */
export function reachableParameters(shape: FunctionShape): readonly Parameter[] {
  if (shape.convention === "exact") return shape.parameters;
  const links = stagesOf(shape);
  const end = links.findIndex(({ convention }) => convention !== shape.convention);
  return links.slice(0, end < 0 ? undefined : end).flatMap(({ parameters }) => parameters);
}
