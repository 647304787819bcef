// Brings the items of a file up to date with its text. Only those that could see the change are parsed again.

import { append } from "../../engine/cached";
import { countLeading } from "../../text/search";
import type { Span } from "../../text/span";
import { UNBOUNDED } from "../limits";
import { isKept, type KeptMembers, type ParsedItem } from "../syntax/grammar";
import { Item, ParseInput, type ParseSource } from "./item";
import type { SourceFile } from "./source-file";

/** A scanner may look a few characters past the token that it gives. */
const SCANNER_LOOKAHEAD = 16;

interface Parse<Content> {
  readonly parsed: ParsedItem<Content> | KeptMembers;
  readonly input: ParseInput<Content>;
}

/** One change of a file's text. `old` are the items of `file.text`, of which `changed` is a span: an unbounded one if no tree may be kept. */
export class Reparse<Content> {
  private readonly growth: number;

  constructor(
    private readonly file: SourceFile<Content>,
    private readonly old: readonly Item<Content>[],
    private readonly source: ParseSource<Content>,
    private readonly changed: Span,
  ) {
    this.growth = source.text.length - file.text.length;
  }

  items(): Item<Content>[] {
    const { old, changed, growth } = this;
    const first = old.find((item) => this.looksIntoChange(item))?.root.index ?? old.length;
    const fresh: Parse<Content>[] = [];
    let offset = old[first - 1]?.end ?? 0;
    let state = old[first - 1]?.parsed.state ?? this.source.grammar.initialState;
    let tailStart = old.length;
    for (let candidate = first; ;) {
      const input = new ParseInput(this.source, offset, state);
      const whole = input.parse(old.length > 0 ? this.keptFrom : undefined);
      if (!whole) break;
      if (whole.end <= offset) throw new Error(`The parser is stuck at offset ${offset}.`);
      for (const parsed of whole.parts ?? [whole]) fresh.push({ parsed, input });
      ({ end: offset, state } = whole);
      let boundary = old[candidate];
      while (boundary && (boundary.end + growth < offset || !boundary.endsTopLevel)) boundary = old[++candidate];
      if (boundary && boundary.end > changed.end && boundary.end + growth === offset && boundary.parsed.state === state) {
        tailStart = candidate + 1;
        break;
      }
    }

    const middle = this.adopt(fresh, first, tailStart);
    const tail = old.slice(tailStart);
    for (const item of tail) item.shift += growth;
    return old.slice(0, first).concat(middle, tail);
  }

  private looksIntoChange(item: Item): boolean {
    return item.reach + item.shift + SCANNER_LOOKAHEAD > this.changed.start;
  }

  private readonly keptFrom = (offset: number, state: string, context: string): KeptMembers | undefined => {
    const { old, changed, growth } = this;
    const isAfter = offset - growth > changed.end;
    const start = isAfter ? offset - growth : offset;
    const first = countLeading(old, (item) => item.end <= start);
    if (old[first - 1]?.end !== start) return undefined;
    const isKeepable = (item: Item | undefined): boolean =>
      item !== undefined &&
      item.contexts.includes(context) &&
      item.parsed.state === state &&
      (isAfter || !this.looksIntoChange(item));
    let count = 0;
    while (isKeepable(old[first + count])) count++;
    const last = count > 1 ? old[first + count - 2] : undefined;
    return last && { first, count: count - 1, end: last.end + offset - start };
  };

  /** Gives each parsed item the object of a replaced item with its key, if there is one. */
  private adopt(fresh: readonly Parse<Content>[], first: number, tailStart: number): Item<Content>[] {
    const byKey = this.replacedByKey(fresh, first, tailStart);
    const items: Item<Content>[] = [];
    let holder: Item<Content> | undefined;
    let start = fresh[0]?.input.offset ?? 0;
    for (const { parsed, input } of fresh) {
      if (isKept(parsed)) {
        const kept = this.old.slice(parsed.first, parsed.first + parsed.count);
        const moved = parsed.end - (kept.at(-1)?.end ?? 0);
        for (const item of kept) {
          item.shift += moved;
          item.moveInto(holder);
          items.push(item);
        }
      } else {
        const before = byKey.get(parsed.key)?.pop();
        if (before && this.isUntouched(before, parsed, start)) before.item.keep(parsed);
        else before?.item.replace(parsed, input);
        const item = before?.item ?? new Item(this.file, parsed, input);
        item.moveInto(holder);
        items.push(item);
        if (item.role === "head") holder = item;
        else if (item.role === "end") holder = holder?.holder;
      }
      start = parsed.end;
    }
    return items;
  }

  /** Each list has its first item last. */
  private replacedByKey(fresh: readonly Parse<Content>[], first: number, tailStart: number): Map<string, Replaced<Content>[]> {
    const byKey = new Map<string, Replaced<Content>[]>();
    const runs = fresh.flatMap(({ parsed }) => (isKept(parsed) ? [parsed] : []));
    for (let index = tailStart - 1; index >= first; index--) {
      const [item, run] = [this.old[index], runs.at(-1)];
      if (run && index < run.first + run.count) index = runs.pop()?.first ?? 0;
      else if (item) append(byKey, item.parsed.key, { item, start: this.old[index - 1]?.end ?? 0 });
    }
    return byKey;
  }

  /** Whether the tree that an item has is as good as `parsed`, which starts at `start`. */
  private isUntouched({ item, start: oldStart }: Replaced<Content>, parsed: ParsedItem<Content>, start: number): boolean {
    const { changed, file, source } = this;
    const isSound = parsed.problems.length === 0 && item.problems.length === 0;
    if (!isSound || parsed.state !== item.parsed.state || parsed.part?.role !== item.role) return false;
    // It lies before the change, only looked into it, and ends where it did.
    if (!parsed.part) return start === oldStart && parsed.end === item.end && parsed.end <= changed.start;
    const standsAlone = parsed.part.standsAlone && item.parsed.part?.standsAlone === true && changed.end !== UNBOUNDED;
    return standsAlone && file.text.slice(oldStart, item.end) === source.text.slice(start, parsed.end);
  }
}

interface Replaced<Content> {
  readonly item: Item<Content>;
  readonly start: number;
}
