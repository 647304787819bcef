import { countLeading } from "../../text/search";
import { shifted, type Location, type Span } from "../../text/span";
import {
  isKept,
  type Grammar,
  type KeptMembers,
  type ParsedItem,
  type Part,
  type Splitting,
  type SyntaxProblem,
  type TopLevelItem,
} from "../syntax/grammar";
import type { Source } from "../../engine/engine";
import type { SourceFile } from "./source-file";

/** Where something is declared. When an edit moves a declaration and leaves its meaning, the origin is updated in place. */
export interface Origin {
  item: Item;
  span: Span;
}

/** A memo that calls this runs again after any edit of the origin's file, which may have moved it. */
export function locate(origin: Origin): Location {
  const { file } = origin.item;
  file.items();
  return { path: file.path, span: origin.item.locate(origin.span) };
}

export interface ParseSource<Content> {
  readonly grammar: Grammar<Content>;
  readonly text: string;
  /** See `Host.splitsFrom`. */
  readonly splitsFrom: number;
}

/** What the parse of one top-level item was given, with which it can be repeated. */
export class ParseInput<Content> {
  private again: readonly (ParsedItem<Content> | KeptMembers)[] | undefined = undefined;

  constructor(
    private readonly source: ParseSource<Content>,
    readonly offset: number,
    private readonly state: string,
  ) {}

  parse(keptFrom?: Splitting["keptFrom"]): TopLevelItem<Content> | undefined {
    const { grammar, text, splitsFrom: minimumLength } = this.source;
    const parsed = grammar.parseItem(text, this.offset, this.state, { minimumLength, keptFrom });
    return parsed?.hasGaps ? this.parse() : parsed;
  }

  /** The tree of an item that has let it go. The members of a module share one parse, until `forget`. */
  contentOf({ end, part }: ParsedItem<Content>): Content {
    const whole = this.again ? undefined : this.parse();
    const parts = (this.again ??= whole?.parts ?? (whole ? [whole] : []));
    for (let index = countLeading(parts, (each) => each.end < end), each; (each = parts[index]); index++) {
      if (!isKept(each) && each.part?.role === part?.role) return each.content;
    }
    throw new Error("An item did not parse a second time.");
  }

  forget(): void {
    this.again = undefined;
  }
}

const NO_CONTEXTS: readonly string[] = [];

/**
 * A top-level definition, or a part of a large module or class. The object outlives edits to its text, so that memos
 * which belong to it can see that little changed.
 */
export class Item<Content = unknown> implements Source<undefined, number> {
  /** How far the item has moved since it was parsed. */
  shift = 0;
  /** Its place in the file, or -1 once it is gone. */
  index = -1;
  /** Grows each time that its text or its holder changes. */
  version = 0;
  /** The end of the furthest token that its parser looked at, before `shift`. */
  reach: number;
  /** The head of the module or class that it is a member or the end of. */
  holder: Item<Content> | undefined = undefined;
  /** Each context in which a member's text is known to give its tree. */
  contexts = NO_CONTEXTS;

  constructor(
    readonly file: SourceFile<Content>,
    public parsed: ParsedItem<Content>,
    private input: ParseInput<Content>,
  ) {
    this.reach = parsed.reach;
    this.addContext(parsed);
  }

  /** Undefined for a whole top-level definition. */
  get role(): Part["role"] | undefined {
    return this.parsed.part?.role;
  }

  /** The outermost head around it, or else itself. */
  get root(): Item<Content> {
    return this.holder?.root ?? this;
  }

  /** Whether a top-level definition starts after it. */
  get endsTopLevel(): boolean {
    return this.role === undefined || (this.role === "end" && !this.holder?.holder);
  }

  /** Whether `other` is this item, or lies in the module or class that this one heads. */
  holds(other: Item | undefined): boolean {
    return other !== undefined && (other === this || this.holds(other.holder));
  }

  /** A memo that reads this runs again when the item's text changes. */
  get content(): Content {
    this.file.engine.track(this, undefined);
    return this.parsed.content;
  }

  get problems(): readonly SyntaxProblem[] {
    return this.parsed.problems;
  }

  /** In today's text. The item starts where the one before it ends. */
  get end(): number {
    return this.parsed.end + this.shift;
  }

  read(): number {
    this.file.items();
    return this.version;
  }

  replace(parsed: ParsedItem<Content>, input: ParseInput<Content>): void {
    this.parsed = parsed;
    this.input = input;
    this.reach = parsed.reach;
    this.shift = 0;
    this.version++;
    this.contexts = NO_CONTEXTS;
    this.addContext(parsed);
  }

  /** Keeps its tree, of which `parsed` is a copy, perhaps at another place. */
  keep(parsed: ParsedItem<Content>): void {
    this.shift = parsed.end - this.parsed.end;
    this.reach = parsed.reach - this.shift;
    this.addContext(parsed);
  }

  moveInto(holder: Item<Content> | undefined): void {
    if (holder === this.holder) return;
    this.holder = holder;
    this.version++;
  }

  /**
   * Lets the tree go, since trees are most of a checked project's memory. It is parsed again if it is asked for,
   * with the same spans but other node objects, so nothing that is kept may point into it.
   */
  release(): void {
    this.parsed = new ReleasedItem(this.parsed, this.input);
    if (this.endsTopLevel) this.input.forget();
  }

  /** Turns a span of the item's tree into one of today's text. */
  locate(span: Span): Span {
    return shifted(span, this.shift);
  }

  /** The source text of a span of the item's tree. */
  textOf(span: Span): string {
    return this.file.text.slice(span.start + this.shift, span.end + this.shift);
  }

  private addContext({ part, problems }: ParsedItem<Content>): void {
    const context = part?.standsAlone && problems.length === 0 ? part.context : undefined;
    if (context !== undefined && !this.contexts.includes(context)) this.contexts = [...this.contexts, context];
  }
}

class ReleasedItem<Content> implements ParsedItem<Content> {
  readonly problems: readonly SyntaxProblem[];
  readonly key: string;
  readonly end: number;
  readonly reach: number;
  readonly state: string;
  readonly part: Part | undefined;
  private again: Content | undefined = undefined;

  constructor(
    parsed: ParsedItem<Content>,
    private readonly input: ParseInput<Content>,
  ) {
    ({ problems: this.problems, key: this.key, end: this.end, reach: this.reach, state: this.state, part: this.part } = parsed);
  }

  get content(): Content {
    return (this.again ??= this.input.contentOf(this));
  }
}
