import type { Span } from "../../text/span";

export interface SyntaxProblem extends Span {
  readonly message: string;
}

/**
 * One item with the blank text and comments before it. Its result may depend only on the state
 * it was given and on the text from its own start to `reach`: that is what lets an edit keep it.
 */
export interface ParsedItem<Content> {
  readonly content: Content;
  readonly problems: readonly SyntaxProblem[];
  /** Says what the item declares ("let add"), so that it is recognised after an edit. Need not be unique. */
  readonly key: string;
  /** The end of its last token, where the next item starts. Past its own start, except in the end of an unclosed module. */
  readonly end: number;
  /** The end of the furthest token that the parser looked at. */
  readonly reach: number;
  /** What carries over to the next item, such as the enclosing Skip module. For a head or a member, what it was given. */
  readonly state: string;
  readonly part?: Part | undefined;
}

/** A large module or class is split into items: its head up to the opening brace, each member, and its end. */
export interface Part {
  readonly role: "head" | "member" | "end";
  /** It has no fault, and its tree comes from its own text and `state` alone. */
  readonly standsAlone: boolean;
  /** All else that a member's parser knew. Where that and the text are the same, it need not be parsed again. */
  readonly context: string | undefined;
}

/** Members of the parse before, from the index `first`, that a parser has passed over up to `end`. */
export interface KeptMembers {
  readonly first: number;
  readonly count: number;
  readonly end: number;
}

export interface Splitting {
  /** A module or class with a shorter body stays one item. */
  readonly minimumLength: number;
  /** The members from `offset` that an edit has left as they were, without the last. */
  keptFrom?(offset: number, state: string, context: string): KeptMembers | undefined;
}

export interface TopLevelItem<Content> extends ParsedItem<Content> {
  /** The items that it is split into. */
  readonly parts?: readonly (ParsedItem<Content> | KeptMembers)[] | undefined;
  /** Members were passed over that turned out to be no items, so it has to be read again in full. */
  readonly hasGaps?: boolean;
}

export interface Grammar<Content> {
  readonly initialState: string;
  /** Never throws on bad text, except `TooDeep`. Gives undefined when only blank text and comments remain. */
  parseItem(text: string, offset: number, state: string, splitting?: Splitting): TopLevelItem<Content> | undefined;
}

export const isKept = (part: object): part is KeptMembers => "count" in part;
