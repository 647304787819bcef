import type { FileEdit, TextEdit } from "../../text/edits";
import type { Span } from "../../text/span";
import type { Trace } from "../analysis";
import type { Fact } from "../facts";
import type { Item, Origin } from "../items/item";
import type { Shape } from "../shapes/shape";
import type { TreeIndex } from "../syntax/tree-index";
import type { Notation } from "./notation";

export interface Fix {
  readonly title: string;
  /** A safe fix keeps behaviour. */
  readonly safe: boolean;
  /** In today's spans. */
  readonly edits: readonly FileEdit[];
  /** A name that it may declare for the whole project. Of several such fixes only one can be applied at a time. */
  readonly declares?: string;
}

/** What a fix may ask about the rest of the project, to tell whether it would cause an error elsewhere. */
export interface Evidence {
  /** The same object each time. */
  trace(item: Item): Trace | undefined;
  tree(item: Item): TreeIndex | undefined;
  /** The shape in the other declaration of the value at `origin`: that of its interface, or of its implementation. */
  declaredShape(name: string, origin: Origin): Shape | undefined;
  /** Every use of the value that is declared at `origin`, each in the spans of its own item. */
  uses(name: string, origin: Origin): Iterable<{ readonly item: Item; readonly span: Span }>;
}

export interface FixContext {
  /** The item whose spans the fact uses. */
  readonly item: Item;
  readonly notation: Notation;
  readonly evidence: Evidence;
}

/** Gives nothing for a fact that it does not answer. */
export type FixProvider<Found = Fact> = (fact: Found, context: FixContext) => readonly Fix[];

/** Turns edits in the spans of an item's tree into edits of today's file. */
export const editsIn = (item: Item, edits: readonly TextEdit[]): FileEdit[] =>
  edits.map(({ span, text }) => ({ path: item.file.path, span: item.locate(span), text }));

/** The fix, if its edits could be written and change something. */
export const offer = (item: Item, title: string, safe: boolean, edits: readonly TextEdit[] | undefined): Fix[] =>
  edits?.some(({ span, text }) => item.textOf(span) !== text) ? [{ title, safe, edits: editsIn(item, edits) }] : [];
