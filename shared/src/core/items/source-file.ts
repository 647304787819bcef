import { Region, type Engine } from "../../engine/engine";
import { Memo } from "../../engine/memo";
import { changedSpan } from "../../text/edits";
import { FILE_START } from "../../text/span";
import type { Host } from "../contract/language";
import { syntaxFault, type Fault } from "../facts";
import { internalFault } from "../faults";
import { TooDeep } from "../syntax/cursor";
import type { Grammar, ParsedItem } from "../syntax/grammar";
import { Item, type ParseInput } from "./item";

/** A scanner may look a few characters past the token that it gives. */
const SCANNER_LOOKAHEAD = 16;

interface Parse<Content> {
  readonly parsed: ParsedItem<Content>;
  readonly input: ParseInput<Content>;
}

/** Thrown by `requireParsed`, for the workspace to turn into the file's one finding. */
export class UnparsedFile extends Error {
  constructor(readonly fault: Fault) {
    super(fault.message);
  }
}

/** A file as a list of items. After an edit only the items that could see the change are parsed again. */
export class SourceFile<Content = unknown> {
  readonly engine: Engine;
  /** For every memo about this file. */
  readonly region = new Region();
  /** The text that the items are of. */
  text = "";
  private fault: Fault | undefined;
  private current: readonly Item<Content>[] = [];
  private parsedWith: Grammar<Content> | undefined;
  private readonly parsing: Memo<{ readonly items: readonly Item<Content>[] }>;

  /** `grammar` is read inside a memo, and must give the same object for as long as the dialect is the same. */
  constructor(
    readonly host: Host,
    readonly path: string,
    grammar: () => Grammar<Content>,
  ) {
    this.engine = host.engine;
    this.parsing = new Memo(host.engine, () => ({ items: this.update(host.text(path) ?? "", grammar()) }), {
      region: this.region,
    });
  }

  /** A memo that reads this runs again after any edit of the file. */
  items(): readonly Item<Content>[] {
    return this.parsing.get().items;
  }

  /** Whether the file was refused as a whole, and so may declare anything. */
  isUnparsed(): boolean {
    this.items();
    return this.fault !== undefined;
  }

  /** The items, for `Frontend.units`. */
  requireParsed(): readonly Item<Content>[] {
    const items = this.items();
    if (this.fault) throw new UnparsedFile(this.fault);
    return items;
  }

  private update(text: string, grammar: Grammar<Content>): readonly Item<Content>[] {
    const before = this.current;
    try {
      this.current = this.reparse(text, grammar, grammar === this.parsedWith && !this.fault);
      this.fault = undefined;
    } catch (error) {
      this.fault =
        error instanceof TooDeep ? syntaxFault(error.span, error.message) : internalFault(this.host, error, FILE_START);
      this.current = [];
    }
    for (const item of before) item.index = -1;
    this.current.forEach((item, index) => (item.index = index));
    this.text = text;
    this.parsedWith = grammar;
    return this.current;
  }

  private reparse(text: string, grammar: Grammar<Content>, reusable: boolean): Item<Content>[] {
    const old = this.current;
    const changed = reusable ? changedSpan(this.text, text) : { start: 0, end: Infinity };
    const growth = text.length - this.text.length;
    const firstAffected = old.findIndex((item) => item.reach + item.shift + SCANNER_LOOKAHEAD > changed.start);
    const head = firstAffected < 0 ? [...old] : old.slice(0, firstAffected);

    const fresh: Parse<Content>[] = [];
    let offset = head.at(-1)?.end ?? 0;
    let state = head.at(-1)?.parsed.state ?? grammar.initialState;
    let tailStart = old.length;
    for (let candidate = head.length, parsed; (parsed = grammar.parseItem(text, offset, state));) {
      if (parsed.end <= offset) throw new Error(`The parser is stuck at offset ${offset}.`);
      fresh.push({ parsed, input: { grammar, text, offset, state } });
      ({ end: offset, state } = parsed);
      while ((old[candidate]?.end ?? Infinity) + growth < offset) candidate++;
      const boundary = old[candidate];
      if (boundary && boundary.end > changed.end && boundary.end + growth === offset && boundary.parsed.state === state) {
        tailStart = candidate + 1;
        break;
      }
    }

    const middle = this.adopt(old.slice(head.length, tailStart), fresh, changed.start);
    const tail = old.slice(tailStart);
    for (const item of tail) item.shift += growth;
    return [...head, ...middle, ...tail];
  }

  /** Gives each parsed item the object of a replaced item with its key, if there is one. */
  private adopt(replaced: readonly Item<Content>[], fresh: readonly Parse<Content>[], changeStart: number): Item<Content>[] {
    const starts = new Map(replaced.map((item, index) => [item, replaced[index - 1]?.end ?? fresh[0]?.input.offset]));
    const byKey = new Map<string, Item<Content>[]>();
    for (const item of replaced.toReversed()) {
      const sameKey = byKey.get(item.parsed.key);
      if (sameKey) sameKey.push(item);
      else byKey.set(item.parsed.key, [item]);
    }
    return fresh.map(({ parsed, input }) => {
      const item = byKey.get(parsed.key)?.pop();
      if (!item) return new Item(this, parsed, input);
      if (isUntouched(item, parsed, input.offset === starts.get(item) ? changeStart : -1)) item.reach = parsed.reach - item.shift;
      else item.replace(parsed, input);
      return item;
    });
  }
}

/** An item before the change that only looked into it, and ended where it did before, is the same item. */
function isUntouched(item: Item, parsed: ParsedItem<unknown>, changeStart: number): boolean {
  const sound = parsed.problems.length === 0 && item.problems.length === 0;
  return sound && parsed.end === item.end && parsed.end <= changeStart && parsed.state === item.parsed.state;
}
