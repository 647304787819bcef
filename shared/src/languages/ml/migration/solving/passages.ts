// The places where functions pass between typed code and JavaScript: externals, `%raw`, casts and `@genType`.

import type { NameRecord } from "../../../../core/analysis";
import type { Item, Origin } from "../../../../core/items/item";
import type { Value } from "../../../../core/modules/scope";
import { resolve, type Shape, type Variable } from "../../../../core/shapes/shape";
import { between, itemStart } from "../../../../fixes/writing/site";
import type { Span } from "../../../../text/span";
import type { SurveyedItem } from "../survey";
import { rawCodeIn, rawGroups } from "./raw-heads";

export type Passage = { readonly span: Span } &
  /** With `isGiven` JavaScript gets the value, and otherwise supplies it. `isDeclared`: an external writes this type. */
  (
    | { readonly kind: "value"; readonly shape: Shape; readonly isGiven: boolean; readonly isDeclared?: boolean }
    | { readonly kind: "raw"; readonly shape: Shape; readonly groups: readonly number[] }
    | { readonly kind: "cast"; readonly from: Shape; readonly to: Shape }
  );

const symbols = new WeakMap<Value, string>();

function symbolOf(value: Value): string {
  const { origin } = value;
  if (!origin || value.definedAs !== "external") return "";
  let symbol = symbols.get(value);
  if (symbol === undefined) {
    symbol = /=\s*"([^"]*)"/.exec(origin.item.textOf({ start: origin.span.end, end: origin.item.parsed.end }))?.[1] ?? "";
    symbols.set(value, symbol);
  }
  return symbol;
}

/** An external that is JavaScript's, and no primitive of the compiler. */
export const isBinding = (value: Value): boolean => value.definedAs === "external" && !/^[%#]/.test(symbolOf(value));

/** Only a cast can have the type `'a => 'b`, whatever it is called. */
export function isCast(value: Value): boolean {
  const shape = resolve(value.shape);
  const only = shape.kind === "function" && shape.parameters.length === 1 ? shape.parameters[0] : undefined;
  if (shape.kind !== "function" || !only) return false;
  const [from, to] = [resolve(only.shape), resolve(shape.result)];
  return from !== to && ((from.kind === "variable" && to.kind === "variable") || symbolOf(value) === "%identity");
}

/** A type variable that an external mentions twice only carries a value through. One that it mentions once hands it over. */
function throughLoneVariables({ span, shape: used }: NameRecord, value: Value): Passage[] {
  const found = new Map<Variable, Passage | undefined>();
  const walk = (general: Shape, instance: Shape | undefined, isGiven: boolean): void => {
    const own = resolve(general);
    const seen = instance && resolve(instance);
    if (!seen) return;
    if (own.kind === "variable") found.set(own, found.has(own) ? undefined : { kind: "value", span, shape: seen, isGiven });
    else if (own.kind === "function" && seen.kind === "function") {
      own.parameters.forEach(({ shape }, index) => walk(shape, seen.parameters[index]?.shape, !isGiven));
      walk(own.result, seen.result, isGiven);
    } else if (own.kind === "named" && seen.kind === "named")
      own.arguments.forEach((shape, index) => walk(shape, seen.arguments[index], isGiven));
    else if (own.kind === "tuple" && seen.kind === "tuple")
      own.elements.forEach((shape, index) => walk(shape, seen.elements[index], isGiven));
    else if (own.kind === "record" && seen.kind === "record")
      own.fields.forEach(({ shape }, index) => walk(shape, seen.fields[index]?.shape, isGiven));
  };
  walk(value.shape, used, false);
  return [...found.values()].filter((passage) => passage !== undefined);
}

/** React's hooks compare their dependencies, and never call them. */
const HOOK = /^use[A-Z]/;

const rawWordsByFile = new WeakMap<object, { readonly text: string; readonly words: ReadonlySet<string> }>();

/** The words of the JavaScript that a file holds, which may be names of the file's own values. */
export function rawWordsOf({ file }: Item): ReadonlySet<string> {
  const { text } = file;
  const known = rawWordsByFile.get(file);
  if (known?.text === text) return known.words;
  const codes = [...text.matchAll(/%(?:bs\.)?raw\(\s*[a-z]*(`(?:[^`\\]|\\[^])*`|"(?:[^"\\]|\\[^])*")/g)];
  const words = new Set(codes.flatMap(([, code]) => code?.match(/(?<![.\w$])[\w$]+/g) ?? []));
  rawWordsByFile.set(file, { text, words });
  return words;
}

export function passagesOf(entry: SurveyedItem, isInLibrary: (origin: Origin) => boolean): Passage[] {
  const { item, trace } = entry;
  const passages: Passage[] = [];
  const isExported = /@gen[Tt]ype\b|^export /m.test(between(entry, itemStart(entry), item.parsed.end));
  for (const record of trace.names) {
    const { span, name, value, shape, declares } = record;
    if (!value) continue;
    const binds = isBinding(value);
    const used = resolve(shape);
    if (declares) {
      if (binds) passages.push({ kind: "value", span, shape: value.shape, isGiven: false, isDeclared: true });
      else if (value.definedAs !== "parameter" && (isExported || name === "default" || rawWordsOf(item).has(name)))
        passages.push({ kind: "value", span, shape, isGiven: true });
    } else if (used.kind === "function" && used.parameters[0] && !binds && isCast(value))
      passages.push({ kind: "cast", span, from: used.parameters[0].shape, to: used.result });
    else if (binds && value.origin && !isInLibrary(value.origin) && !HOOK.test(symbolOf(value)))
      passages.push(...throughLoneVariables(record, value));
  }
  for (const { expression, expected } of trace.flows) {
    const code = expression?.kind === "opaque" ? rawCodeIn(item.textOf(expression)) : undefined;
    if (expression && code !== undefined)
      passages.push({ kind: "raw", span: expression, shape: expected, groups: rawGroups(code) });
  }
  return passages;
}
