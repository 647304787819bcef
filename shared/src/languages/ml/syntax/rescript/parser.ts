import { OPEN_BRACE } from "../../../../core/syntax/characters";
import type { Token } from "../../../../core/syntax/cursor";
import type { Name, Path, TypeNode } from "../../../../core/syntax/tree";
import type { Dialect } from "../../lowering/dialect";
import { nameOf, NONE, pathOf } from "../../lowering/nodes";
import { MlCursor } from "../common/ml-cursor";
import { LAYOUT } from "./layout";
import { scan } from "./scanner";

/** The cursor over one ReScript item, with the little context that the grammar needs. */
export class RescriptParser extends MlCursor {
  /** Inside `%%private(..)`, where a bracket ends a statement. */
  isInPayload = false;
  /** The names bound by `type a b.` while its type is read. */
  abstractTypes: readonly string[] = NONE;
  /** What each variable stands for that the item names by `t as 'a`. */
  typeAliases: Map<string, TypeNode> | undefined = undefined;

  constructor(text: string, offset: number, dialect: Dialect) {
    super(text, offset, scan, LAYOUT, dialect);
  }

  /** A bracket on a line of its own starts a statement and continues nothing. */
  atOnLine(symbol: string): boolean {
    return this.at(symbol) && !this.token.startsLine;
  }

  /** A word that is reserved only in some places or versions, unless it is written `\"word"`. */
  atKeyword(word: string): boolean {
    const { token } = this;
    return token.end - token.start === word.length && token.text === word && token.kind === "lower";
  }

  /** `list{` or `dict{`. */
  atCollection(word: string): boolean {
    return this.text.charCodeAt(this.token.end) === OPEN_BRACE && this.atKeyword(word);
  }

  path(kind: "lower" | "upper", what: string): Path {
    const { start } = this.token;
    const modules = this.qualifiers();
    const last = this.expectKind(kind, what);
    return pathOf(modules, last.text, { start, end: last.end });
  }

  /** The name after `#`. */
  tagName(): Name {
    const { start } = this.expect("#");
    const { kind } = this.token;
    const isName =
      kind === "lower" || kind === "upper" || kind === "string" || kind === "integer" || (isWord(this.token) && this.touching());
    if (!isName) this.expected("the name of a variant");
    const token = this.next();
    return nameOf(kind === "integer" ? this.text.slice(token.start, token.end) : token.text, this.spanFrom(start));
  }
}

/** A name or a reserved word. */
export const isWord = ({ kind, text }: Token): boolean =>
  kind === "lower" || kind === "upper" || (kind === "symbol" && text.charCodeAt(0) >= 97 && text.charCodeAt(0) <= 122);
