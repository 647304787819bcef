import { MAX_NESTING } from "../../../../core/limits";
import { isSymbol, TooDeep, type Token } from "../../../../core/syntax/cursor";
import type { ParameterType, Path, TypeNode } from "../../../../core/syntax/tree";
import type { Span } from "../../../../text/span";
import { attributedType, parameterType } from "../../lowering/functions";
import { attribute, nameOf, NONE, pathOf, type WrittenAttribute } from "../../lowering/nodes";
import type { WrittenValue } from "../../lowering/values";
import { startsWord } from "./lexemes";
import { bracketStep, MlCursor } from "./ml-cursor";

export const CAML_BRACKETS: ReadonlyMap<string, string> = new Map([
  ["(", ")"],
  ["{", "}"],
  ["[|", "|]"],
  ...["[", "[<", "[>", "[@", "[@@", "[@@@", "[%", "[%%"].map((opener) => [opener, "]"] as const),
]);

/** A cursor with the small forms that OCaml and Reason spell alike. */
export class CamlReader extends MlCursor {
  private typeAttributes: Map<TypeNode, readonly WrittenAttribute[]> | undefined = undefined;

  atPrefix(symbol: string): boolean {
    return this.token.kind === "symbol" && this.token.text.startsWith(symbol);
  }

  /** Takes `symbol` also where the scanner joined it to an operator after it, as in `x=-1`. */
  acceptPrefix(symbol: string): boolean {
    if (!this.atPrefix(symbol)) return false;
    if (this.token.text.length === symbol.length) this.next();
    else this.resumeAt(this.token.start + symbol.length);
    return true;
  }

  expectPrefix(symbol: string): void {
    if (!this.acceptPrefix(symbol)) this.expected(`\`${symbol}\``);
  }

  /** `A.B.C`, up to any dot that something else follows. */
  upperPath(what = "a module name"): Path {
    const { start } = this.token;
    let modules: string[] | undefined;
    let name = this.expectKind("upper", what).text;
    while (this.at(".") && this.peek().kind === "upper") {
      (modules ??= []).push(name);
      this.next();
      name = this.next().text;
    }
    return pathOf(modules ?? NONE, name, this.spanFrom(start));
  }

  /** A type's or a module type's path. Undefined where it goes through a functor, as `F(A).t` does. */
  typePath(what: string, mayBeUpper: boolean): Path | undefined {
    const { start } = this.token;
    let modules = this.qualifiers();
    let applies = false;
    while (this.atKind("upper") && isSymbol(this.peek(), "(") && this.attempt(() => this.skipApplication())) {
      applies = true;
      modules = this.qualifiers();
    }
    const name = mayBeUpper ? this.anyName(what) : this.lowerName(what);
    return applies ? undefined : pathOf(modules, name.text, this.spanFrom(start));
  }

  /** A declared type's parameter, with any variance and injectivity. */
  typeParameter(): string {
    if (this.atKind("symbol") && /^[-+!]+$/.test(this.token.text)) this.next();
    if (this.accept("_")) return "_";
    this.expect("'");
    return this.anyName("a type variable").text;
  }

  /** `bs.send.pipe`, whose parts may be reserved words. */
  attributeName(): string {
    let name = "";
    for (;;) {
      if (!startsWord(this.token.text.charCodeAt(0)) || this.atKind("string") || this.atKind("invalid"))
        this.expected("an attribute's name");
      name += this.next().text;
      if (!this.accept(".")) return name;
      name += ".";
    }
  }

  /** Reads from an opening `[@` to its `]`. Only the payload of `send.pipe` is parsed, by `readType`. */
  attribute(readType: () => TypeNode): WrittenAttribute {
    const { start } = this.next();
    const written = this.attributeName();
    // Melange's attributes are those of bs-platform, under another prefix.
    const name = this.dialect.compiler === "melange" ? written.replace(/^mel\./, "") : written;
    const type = name.endsWith("send.pipe") && this.accept(":") ? readType() : undefined;
    const strings: string[] = [];
    const words: string[] = [];
    this.skipToCloser((token) => {
      if (token.kind === "string") strings.push(token.text);
      else if (token.kind === "lower") words.push(token.text);
    });
    this.expect("]");
    return attribute(name, this.spanFrom(start), strings, words, type);
  }

  /** Passes an opening bracket and all up to its closer. */
  skipBrackets(): void {
    const opener = this.next().text;
    this.skipToCloser();
    if (opener.startsWith("[") && this.accept("|]")) return;
    this.expect(opener === "[|" ? "]" : (CAML_BRACKETS.get(opener) ?? "]"));
  }

  /** Gives a type its attributes, and keeps them in case it turns out to be a parameter. */
  attributed(written: TypeNode, attributes: readonly WrittenAttribute[]): TypeNode {
    if (attributes.length === 0) return written;
    const type = attributedType(this.dialect, written, attributes);
    this.typeAttributes ??= new Map();
    this.typeAttributes.set(type, [...(this.typeAttributes.get(written) ?? NONE), ...attributes]);
    return type;
  }

  parameterOfType(type: TypeNode, start: number, label?: string, optional = false): ParameterType {
    return parameterType(type, this.spanFrom(start), label, optional, this.typeAttributes?.get(type));
  }

  /** The rest of an external after its type. Reason may leave it out, and then the symbol is empty. */
  externalTail({ start, end }: Span, type: TypeNode): WrittenValue["external"] {
    const strings = this.accept("=") ? [this.expectKind("string", "a string")] : [];
    while (this.atKind("string")) strings.push(this.next());
    let result = type;
    while (result.kind === "function") ({ result } = result);
    return {
      keyword: { start, end },
      symbol: strings[0]?.text ?? "",
      strings: strings.map((token) => nameOf(token.text, token)),
      resultAttributes: this.typeAttributes?.get(result),
    };
  }

  /** Stops before the closer of the bracket that the cursor is in. */
  private skipToCloser(visit?: (token: Token) => void): void {
    for (let depth = bracketStep(this.token); depth >= 0; depth += bracketStep(this.token)) {
      if (this.atKind("end") || this.atKind("invalid")) this.expected("a closing bracket");
      if (depth > MAX_NESTING) throw new TooDeep({ start: this.token.start, end: this.token.end });
      visit?.(this.token);
      this.next();
    }
  }

  private skipApplication(): Token {
    this.next();
    while (this.at("(")) this.skipBrackets();
    return this.expect(".");
  }
}
