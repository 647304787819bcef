// How messages and hovers spell the JavaScript side of a binding.

import { listed, plural, quoted } from "../../../core/wording/phrases";
import type { ArgumentRange } from "../../../foreign/javascript-signature";
import type { JavaScriptCall } from "./call";

const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

const member = (name: string): string => (IDENTIFIER.test(name) ? `.${name}` : `[${JSON.stringify(name)}]`);

/** A name for a module in an expression: "node:fs/promises" is `promises`, and "./geo.js" is `geo`. */
function moduleName(specifier: string): string {
  const last =
    specifier
      .replace(/\.[cm]?[jt]sx?$/, "")
      .split(/[/:]/)
      .at(-1) ?? "";
  const name = last.replace(/[^\w$]+(\w?)/g, (_, next: string) => next.toUpperCase());
  return IDENTIFIER.test(name) ? name : "module";
}

/** The target as an expression: `fs.readFile`, `t.on`, `Math.max`. */
export function targetText({ module, path, receiver }: JavaScriptCall): string {
  if (receiver) return receiver.name + path.map(member).join("");
  if (module !== undefined) return moduleName(module) + path.map(member).join("");
  return (path[0] ?? "") + path.slice(1).map(member).join("");
}

/** The target without the name of a receiver, which means nothing outside the binding. */
export const symbolText = (call: JavaScriptCall): string => (call.receiver ? call.path.join(".") : targetText(call));

/** For a message, in backticks: a module goes by its real name. */
export function targetName(call: JavaScriptCall): string {
  const { module, path } = call;
  if (module === undefined) return quoted(symbolText(call));
  return path.length === 0 ? quoted(module) : `${quoted(path.join("."))} from ${quoted(module)}`;
}

/** What the compiler emits for a use of the binding. Undefined for a primitive. */
export function emittedText(call: JavaScriptCall): string | undefined {
  const target = targetText(call);
  const texts = call.arguments.map(({ text }) => text);
  const list = [...texts, ...(call.spread ? [`...${call.spread.text}`] : [])].join(", ");
  switch (call.form) {
    case "call":
    case "send":
      return call.throughCurry ? `Curry._${texts.length}(${target}, ${list})` : `${target}(${list})`;
    case "new":
      return `new ${target}(${list})`;
    case "value":
    case "component":
    case "get":
      return target;
    case "set":
      return `${target} = ${list}`;
    case "get-index":
      return `${target}[${list}]`;
    case "set-index":
      return `${target}[${texts[0] ?? ""}] = ${texts[1] ?? ""}`;
    case "object":
      return `{${list}}`;
    case "primitive":
      return undefined;
  }
}

/** "2 arguments", "1 to 3 arguments", "1 or more arguments". */
export function passedText({ arguments: all, fewest, spread }: JavaScriptCall): string {
  return rangesText([spread ? { minimum: all.length, maximum: Infinity } : { minimum: fewest, maximum: all.length }]);
}

/** The counts that some overload takes: "1 or 3 to 4 arguments". */
export function rangesText(ranges: readonly Omit<ArgumentRange, "length">[]): string {
  const merged: { minimum: number; maximum: number }[] = [];
  for (const { minimum, maximum } of ranges.toSorted((a, b) => a.minimum - b.minimum)) {
    const last = merged.at(-1);
    if (last && minimum <= last.maximum + 1) last.maximum = Math.max(last.maximum, maximum);
    else merged.push({ minimum, maximum });
  }
  const [only] = merged;
  if (only && merged.length === 1 && only.minimum === only.maximum) return plural(only.minimum, "argument");
  const words = merged.flatMap(({ minimum, maximum }) => {
    if (maximum === Infinity) return [`${minimum} or more`];
    return maximum - minimum > 1 ? [`${minimum} to ${maximum}`] : [...new Set([minimum, maximum])].map(String);
  });
  return `${listed(words, "or")} arguments`;
}
