import type { Location, Span } from "../../text/span";
import { locate, type Item, type Origin } from "../items/item";
import type { Fix, FixContext, FixProvider } from "./fix";
import type { Notation } from "./notation";
import type { Severity } from "./settings";

export interface Related extends Location {
  readonly message: string;
}

/** A fact in words. Its spans are of today's text: see `Item.locate`. */
export interface Description {
  readonly span: Span;
  /** Plain text; names stand in backticks. */
  readonly message: string;
  readonly related: readonly Related[];
  /** Where this fact's default differs from its rule's. */
  readonly severity?: Severity | undefined;
}

export interface RuleContext {
  /** The item whose spans the fact uses. */
  readonly item: Item;
  readonly notation: Notation;
}

/** A rule's page, in Markdown. `wrong` and `right` are whole files in `language`. */
export interface Explanation {
  /** One sentence, which also serves as the rule's summary. */
  readonly what: string;
  readonly why: string;
  readonly language: string;
  readonly wrong: string;
  readonly right: string;
  /** The fixes on offer, and anything else to know. */
  readonly fixes?: string;
}

export interface RulePage {
  readonly id: string;
  readonly severity: Severity;
  readonly explanation: Explanation;
}

export interface Rule<Described> extends RulePage {
  describe(fact: Described, context: RuleContext): Description;
}

/** A fact of any sort, bound to the rule that words it and the fixes that answer it. It is how a language reports its own. */
export interface Detection {
  readonly item: Item;
  readonly rule: RulePage;
  describe(context: RuleContext): Description;
  fixes(context: FixContext): readonly Fix[];
}

export const detection = <Found>(
  item: Item,
  fact: Found,
  rule: Rule<Found>,
  providers: readonly FixProvider<Found>[],
): Detection => ({
  item,
  rule,
  describe: (context) => rule.describe(fact, context),
  fixes: (context) => providers.flatMap((provider) => provider(fact, context)),
});

/** Points at a declaration, if it has a source. */
export const relatedAt = (origin: Origin | undefined, message: string): Related[] =>
  origin ? [{ ...locate(origin), message }] : [];

export const definedAt = (origin: Origin | undefined, name: string | undefined): Related[] =>
  relatedAt(origin, `${name === undefined ? "The function" : `\`${name}\``} is defined here.`);
