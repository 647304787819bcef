// Reads a file as its compiler does: with its local headers in place, and the macros outside bodies expanded.

import { DeclarationCutter, isBranch, type CDeclaration } from "./cutter";
import { expandMacros, type Budget } from "./expansion";
import { MacroTable } from "./macro-table";
import { agreedMacro, macroOf, type Macro } from "./macros";
import { includedName } from "./outline";
import { CScanner, isName, type CToken } from "./tokens";

export interface CSource {
  readonly path: string;
  readonly text: string;
}

/** Its tokens have spans of `source`. */
export interface ExpandedDeclaration extends CDeclaration {
  readonly source: CSource;
  /** The tokens after the opening brace. Macros are expanded only in a body that a macro makes. */
  readonly body: readonly string[];
}

/** Finds the header that an `#include` names. */
export type HeaderFinder = (written: string, from: string) => CSource | undefined;

/** For all the macros of one file. It is enough for thousands of generated functions. */
const MAX_TOKENS_MADE = 2_000_000;
/** Headers without guards can double a text with each level. */
const MAX_INCLUDED_CHARACTERS = 20_000_000;
const MAX_INCLUDE_DEPTH = 32;

/** The declarations of `sources`, read one after the other as one file. */
export function preprocess(sources: readonly CSource[], findHeader: HeaderFinder): ExpandedDeclaration[] {
  const preprocessor = new Preprocessor(findHeader);
  for (const source of sources) preprocessor.read(source);
  return preprocessor.declarations;
}

const countIn = ({ body }: Macro, wanted: string): number => body.filter(({ text }) => text === wanted).length;
const isBalanced = (macro: Macro): boolean => countIn(macro, "{") === countIn(macro, "}");
const isWholeFunction = (macro: Macro): boolean => macro.body.at(-1)?.text === "}" && isBalanced(macro);

class Preprocessor {
  readonly declarations: ExpandedDeclaration[] = [];
  private readonly cutter = new DeclarationCutter((declaration) => this.keep(declaration));
  private readonly macros = new MacroTable();
  private readonly budget: Budget = { tokensLeft: MAX_TOKENS_MADE };
  /** The file that is being read comes last. */
  private readonly reading: CSource[] = [];
  private readonly readOnce = new Set<string>();
  private includedCharacters = 0;
  private body: string[] = [];

  constructor(private readonly findHeader: HeaderFinder) {}

  read(source: CSource): void {
    this.reading.push(source);
    const scanner = new CScanner(source.text);
    const guard = guardOf(source.text);
    if (guard !== undefined && this.macros.twins(guard).length === 0) this.macros.define(guard, undefined);
    for (scanner.advance(); !scanner.atEnd;) {
      if (scanner.atDirective) this.directive(scanner.restOfLine(), source);
      else if (this.cutter.isLive) this.step(scanner);
      else scanner.advance();
    }
    this.reading.pop();
  }

  private keep(declaration: CDeclaration): void {
    const source = this.reading.at(-1);
    this.body = [];
    if (source) this.declarations.push({ ...declaration, source, body: this.body });
  }

  private step(scanner: CScanner): void {
    const token = scanner.token();
    scanner.advance();
    const twins = this.macros.twins(token.text);
    const { inBody, isBetweenDeclarations } = this.cutter;
    // In a body only the braces matter.
    if (inBody ? twins.every(isBalanced) : twins.length === 0) {
      // No declaration starts with `name(`, so this is a macro of a header that is not here.
      const isUnknownMacro = isBetweenDeclarations && isName(token.text) && scanner.token().text === "(";
      if (isUnknownMacro) takeBrackets(scanner, 1);
      else this.feed(token);
      return;
    }
    const use = [token, ...takeBrackets(scanner, Infinity)];
    const isEachRead = isBetweenDeclarations && twins.every(isWholeFunction);
    for (const chosen of isEachRead ? twins : [agreedMacro(twins)]) {
      const macroNamed = (name: string): Macro | undefined =>
        name === token.text ? chosen : agreedMacro(this.macros.twins(name));
      const expanded = expandMacros(use, macroNamed, this.budget);
      const isUnread = expanded === undefined || (expanded[0] === token && expanded.length > 1);
      if (isUnread && isBetweenDeclarations) continue;
      for (const each of expanded ?? use) this.feed(each);
    }
  }

  private feed(token: CToken): void {
    if (!this.cutter.inBody) return this.cutter.take(token);
    this.body.push(token.text);
    this.cutter.skip(token.text.charCodeAt(0));
  }

  private directive([word, ...rest]: readonly CToken[], source: CSource): void {
    const { cutter, macros } = this;
    const kind = word?.text ?? "";
    const name = rest[0]?.text ?? "";
    if (isBranch(kind)) {
      const value = kind === "else" || (kind.endsWith("def") ? macros.isDefined(name) : macros.evaluate(rest));
      cutter.branch(kind, value);
      macros.enterBranch(kind.startsWith("if"), value !== undefined || !cutter.isLive);
    } else if (kind === "endif") {
      cutter.endConditional();
      macros.endConditional();
    } else if (cutter.isLive) {
      if (kind === "define") macros.define(name, macroOf(rest));
      else if (kind === "undef") macros.define(name, undefined);
      else if (kind === "pragma" && name === "once") this.readOnce.add(source.path);
      else if (kind === "include") this.include(includedName(rest), source);
    }
  }

  private include(written: string, from: CSource): void {
    if (this.reading.length > MAX_INCLUDE_DEPTH || this.includedCharacters > MAX_INCLUDED_CHARACTERS) return;
    const header = this.findHeader(written, from.path);
    if (!header || this.readOnce.has(header.path) || this.reading.some(({ path }) => path === header.path)) return;
    this.includedCharacters += header.text.length;
    this.read(header);
  }
}

/** The name in a header's opening `#ifndef NAME` and `#define NAME`, which no build sets itself. */
function guardOf(text: string): string | undefined {
  const scanner = new CScanner(text);
  const words = Array.from({ length: 6 }, () => {
    scanner.advance();
    return scanner.token().text;
  });
  return words.join(" ") === `# ifndef ${words[2]} # define ${words[2]}` ? words[2] : undefined;
}

/** Takes at most `count` pairs of round brackets that come next, with what they hold. A directive ends them. */
function takeBrackets(scanner: CScanner, count: number): CToken[] {
  const tokens: CToken[] = [];
  for (let depth = 0, taken = 0; taken < count && !scanner.atEnd && !scanner.atDirective; scanner.advance()) {
    const token = scanner.token();
    if (token.text === "(") depth++;
    else if (depth === 0) break;
    else if (token.text === ")") depth--;
    if (depth === 0) taken++;
    tokens.push(token);
  }
  return tokens;
}
