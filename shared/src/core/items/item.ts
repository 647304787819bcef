import { shifted, type Location, type Span } from "../../text/span";
import type { Grammar, ParsedItem, SyntaxProblem } from "../syntax/grammar";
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

/** What a parse was given, with which it can be repeated. */
export interface ParseInput<Content> {
  readonly grammar: Grammar<Content>;
  readonly text: string;
  readonly offset: number;
  readonly state: string;
}

/** A top-level item. The object outlives edits to its text, so that memos which belong to it can see that little changed. */
export class Item<Content = unknown> implements Source<undefined, number> {
  /** How far the item has moved since it was parsed. */
  shift = 0;
  /** Its place in the file, or -1 once it is gone. */
  index = -1;
  /** Grows each time that its text changes. */
  version = 0;
  /** The end of the furthest token that its parser looked at, before `shift`. */
  reach: number;

  constructor(
    readonly file: SourceFile<Content>,
    public parsed: ParsedItem<Content>,
    private input: ParseInput<Content>,
  ) {
    this.reach = parsed.reach;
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
  }

  /**
   * Lets the tree go, since trees are most of a checked project's memory. It is parsed again if it is asked for,
   * with the same spans but other node objects, so nothing that is kept may point into it.
   */
  release(): void {
    this.parsed = new ReleasedItem(this.parsed, this.input);
  }

  /** Turns a span of the item's tree into one of today's text. */
  locate(span: Span): Span {
    return shifted(span, this.shift);
  }

  /** The source text of a span of the item's tree. */
  textOf(span: Span): string {
    return this.file.text.slice(span.start + this.shift, span.end + this.shift);
  }
}

class ReleasedItem<Content> implements ParsedItem<Content> {
  readonly problems: readonly SyntaxProblem[];
  readonly key: string;
  readonly end: number;
  readonly reach: number;
  readonly state: string;
  private again: ParsedItem<Content> | undefined = undefined;

  constructor(
    parsed: ParsedItem<Content>,
    private readonly input: ParseInput<Content>,
  ) {
    ({ problems: this.problems, key: this.key, end: this.end, reach: this.reach, state: this.state } = parsed);
  }

  get content(): Content {
    const { grammar, text, offset, state } = this.input;
    this.again ??= grammar.parseItem(text, offset, state);
    if (!this.again) throw new Error("An item did not parse a second time.");
    return this.again.content;
  }
}
