// A value that does not fit its signature once uncurried is defined again, at the end of its module.

import type { Item, Origin } from "../../../core/items/item";
import type { Declaration, ModuleNode } from "../../../core/syntax/tree";
import { FreshNames } from "../../../fixes/writing/names";
import { lineBefore } from "../../../fixes/writing/site";
import { insert, lineEndOf } from "../../../text/edits";
import { contains } from "../../../text/span";
import { leave, type SiteChange } from "./change";
import type { SignatureFlow, SurveyedItem } from "./survey";
import { hasUncurriedTwin } from "./versions/curried-library";
import { adaptedCount, Adapters, pairsBetween, type Solution } from "./writing/adapters";

/** The module that gains definitions. Without a node it is the file, and `entry` its last item. */
interface Home {
  readonly entry: SurveyedItem;
  readonly node: ModuleNode | undefined;
}

type Entries = ReadonlyMap<Item, SurveyedItem>;

/** The changes, each with the item that it is made in. */
export function signatureChanges(
  flows: readonly SignatureFlow[],
  solution: Solution,
  entries: Entries,
): (readonly [SurveyedItem, SiteChange])[] {
  const changes: (readonly [SurveyedItem, SiteChange])[] = [];
  const added = new Map<unknown, { readonly home: Home; readonly definitions: Map<string, string> }>();
  for (const flow of flows) {
    const { value } = flow;
    const remedy = remedyFor(flow, solution);
    const near = entries.get(flow.origin.item) ?? (flow.lastItem && entries.get(flow.lastItem));
    if (!value || !remedy || !near) continue;
    const { name } = value.own;
    const written = /^[a-z_][\w']*$/.test(name) && !near.notation.reserved.has(name) ? name : `\\"${name}"`;
    const home = homeOf(flow, entries);
    const names = new FreshNames(near, { start: 0, end: 0 }, name);
    const text =
      remedy === "cast"
        ? `Obj.magic(${written})`
        : new Adapters(near, solution, names).around(written, pairsBetween(flow.actual, flow.expected));
    if (!home || text === undefined || value.declared.definedAs === "external") {
      const { end } = near.item.parsed;
      changes.push([near, leave(near.item === flow.origin.item ? flow.origin.span : { start: end, end }, reasonFor([written]))]);
      continue;
    }
    const key = home.node ?? home.entry;
    const own = added.get(key) ?? { home, definitions: new Map<string, string>() };
    added.set(key, own);
    own.definitions.set(written, text);
  }
  for (const { home, definitions } of added.values()) changes.push([home.entry, additionTo(home, definitions)]);
  return changes;
}

const reasonFor = (names: readonly string[]): string =>
  `Uncurried, ${names.map((name) => `\`${name}\``).join(", ")} would not take arguments as the signature needs.`;

/** Uncurried code cannot write a curried function. But the library calls through the curry runtime, which takes any. */
function remedyFor({ actual, expected, value }: SignatureFlow, { cuts, curried }: Solution): "adapter" | "cast" | undefined {
  const pairs = pairsBetween(actual, expected);
  if (!value || pairs.length === 0) return undefined;
  const isCurried = (origin: Origin | undefined): boolean => origin !== undefined && curried.staysCurried?.(origin) === true;
  const givesCurried = isCurried(value.own.origin) && pairs[0]?.actual.stage.convention === "curried";
  const wantsCurried = isCurried(value.declared.origin) && pairs[0]?.expected?.stage.convention === "curried";
  if (wantsCurried && !hasUncurriedTwin(value.declared)) return givesCurried ? undefined : "cast";
  return givesCurried || adaptedCount(cuts, pairs) > 0 ? "adapter" : undefined;
}

function homeOf({ origin, value, lastItem }: SignatureFlow, entries: Entries): Home | undefined {
  const last = lastItem && entries.get(lastItem);
  const modules = value?.modules ?? [];
  if (lastItem) {
    const [first, ...rest] = modules;
    if (first === undefined) return last && { entry: last, node: undefined };
    for (const item of lastItem.file.items().toReversed()) {
      const entry = entries.get(item);
      const node = entry && moduleNamed(entry.trace.declarations, first);
      if (entry && node) return descend(entry, node, rest);
    }
    return undefined;
  }
  const entry = entries.get(origin.item);
  const checked = value?.checkedAt;
  const node = entry?.nodes.findLast(
    (each): each is ModuleNode =>
      ["structure", "path", "apply", "seal", "functor"].includes(each.kind) &&
      checked !== undefined &&
      contains(each, checked) &&
      contains(checked, each),
  );
  return entry && node && descend(entry, node, modules);
}

const moduleNamed = (declarations: readonly Declaration[], name: string): ModuleNode | undefined =>
  declarations
    .flatMap((each) => (each.kind === "modules" && each.namespace === "module" ? each.modules : []))
    .findLast((each) => each.name.text === name)?.value;

function descend(entry: SurveyedItem, node: ModuleNode, [first, ...rest]: readonly string[]): Home | undefined {
  if (node.kind === "functor") return descend(entry, node.body, first === undefined ? [] : [first, ...rest]);
  if (first === undefined) return node.kind === "seal" ? undefined : { entry, node };
  const inner = node.kind === "structure" ? moduleNamed(node.declarations, first) : undefined;
  return inner && descend(entry, inner, rest);
}

function additionTo({ entry, node }: Home, definitions: ReadonlyMap<string, string>): SiteChange {
  const lines = [...definitions].map(([name, text]) => `let ${name} = ${text}`);
  const reason = reasonFor([...definitions.keys()]);
  // What the compiler derives comes after its type, and has no text.
  const last = node?.kind === "structure" ? node.declarations.toSorted((a, b) => a.end - b.end).at(-1) : undefined;
  if (node && !last) {
    const [open, close] = [insert(node.start, "{include "), insert(node.end, `; ${lines.join("; ")}}`)];
    return { span: node, reason, stopsBuild: true, write: (inner) => [open, ...inner, close] };
  }
  const end = last?.end ?? entry.item.parsed.end;
  const indent = last ? (/^[ \t]*/.exec(lineBefore(entry, last.start))?.[0] ?? "") : "";
  const text = lines.map((line) => lineEndOf(entry.item.file.text) + indent + line).join("");
  // It comes after every other change of its module.
  const span = { start: node?.start ?? 0, end };
  return { span, shownAt: { start: end, end }, reason, stopsBuild: true, write: (inner) => [...inner, insert(end, text)] };
}
