import type { Item, Origin } from "../core/items/item";
import type { TypedParameter } from "../foreign/counterpart";
import type { Span } from "../text/span";
import type { ForeignSide, Mismatch } from "./comparison";
import type { FlatSignature } from "./flat-signature";
import type { Part } from "./slots";

/** A foreign declaration as the source writes it, for a fix to edit. Spans are of `item`. */
export interface WrittenExtern {
  readonly item: Item;
  readonly name: string;
  readonly origin: Origin | undefined;
  /** With its brackets. */
  readonly list: Span;
  readonly named: boolean;
  readonly parameters: readonly {
    readonly span: Span;
    readonly name: string | undefined;
    readonly type: Span;
    readonly default: Span | undefined;
  }[];
  readonly result: Span;
  /** The language has no functions with fewer. */
  readonly leastParameters: number;
  /** The source type that flattens to a foreign one. */
  typeFor(
    foreign: Pick<TypedParameter, "type" | "machine">,
    side: ForeignSide,
  ): { text: string; parts: readonly Part[] } | undefined;
}

export interface SlotMismatch {
  readonly kind: "slot-mismatch";
  readonly span: Span;
  /** Before any target has lowered it. */
  readonly flat: FlatSignature;
  /** Never empty. The message is about the first. */
  readonly mismatches: readonly Mismatch[];
  /** Those that agree too. */
  readonly sides: readonly ForeignSide[];
  /** Undefined where a fix could not rewrite it. */
  readonly written: WrittenExtern | undefined;
}
