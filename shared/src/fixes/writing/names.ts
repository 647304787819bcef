import { expand } from "../../core/shapes/instantiate";
import type { Parameter } from "../../core/shapes/shape";
import type { Span } from "../../text/span";
import { between, itemStart, type Site } from "./site";

const WORD = /[\p{L}_][\p{L}\p{N}_]*/gu;
const PLAIN_NAME = /^[a-z][A-Za-z0-9_]*$/;
const FALLBACK_NAMES = ["x", "y", "z"];

/** Also those in strings, since a string may interpolate a name. */
export const wordsOf = (text: string): Set<string> => new Set(text.match(WORD));

/** Gives names that capture nothing, since no word of the text that they will enclose is ever given. */
export class FreshNames {
  private readonly taken: Set<string>;

  constructor(
    private readonly site: Site,
    enclosed: Span,
    alsoEnclosed = "",
  ) {
    const { item, notation } = site;
    const declaration = between(site, itemStart(site), item.parsed.end);
    this.taken = wordsOf(notation.textInScope(item.textOf(enclosed), declaration));
    for (const word of wordsOf(alsoEnclosed)) this.taken.add(word);
  }

  take(wanted: string | undefined): string {
    const trimmed = wanted?.replace(/^_+/, "");
    const stem = trimmed !== undefined && PLAIN_NAME.test(trimmed) ? trimmed : undefined;
    let name = stem ?? FALLBACK_NAMES.find((candidate) => this.isFree(candidate)) ?? "x";
    for (let suffix = 2; !this.isFree(name); suffix++) name = `${stem ?? "x"}${suffix}`;
    this.taken.add(name);
    return name;
  }

  forParameter({ label, name, shape }: Parameter): string {
    if (label !== undefined && this.site.notation.labelsInBraces) {
      // A named parameter of a lambda cannot be renamed.
      this.taken.add(label);
      return label;
    }
    return this.take(label ?? name ?? (expand(shape).kind === "function" ? "f" : undefined));
  }

  private isFree(name: string): boolean {
    return !this.taken.has(name) && !this.site.notation.reserved.has(name);
  }
}
