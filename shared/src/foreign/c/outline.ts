// Cuts a file into its top-level declarations, so that only the wanted ones need be parsed.

import { evaluate, type Defines } from "./conditions";
import { CScanner, isName, pastBrackets, withoutAttributes, type CToken } from "./tokens";

export interface CDeclaration {
  /** Without the body of a function, and without the final semicolon. */
  readonly tokens: readonly CToken[];
  readonly hasBody: boolean;
  readonly inExternC: boolean;
}

export interface Macro {
  /** Undefined for one that is used without brackets. */
  readonly parameters: readonly string[] | undefined;
  readonly body: readonly CToken[];
}

export interface Outline {
  /** By each name that they mention. */
  readonly declarations: ReadonlyMap<string, readonly CDeclaration[]>;
  readonly macros: ReadonlyMap<string, readonly Macro[]>;
  readonly includes: readonly string[];
}

interface Position {
  /** Of the declaration that is being read. */
  tokens: CToken[];
  /** Open braces of a function's body or an initialiser, whose tokens are skipped. */
  bodyDepth: number;
  /** Open braces of a struct or an enum, whose tokens are kept. */
  typeDepth: number;
  /** For each open namespace or linkage block, whether it has C linkage. */
  blocks: readonly boolean[];
  /** The declaration differs from build to build in a way that is not known. */
  uncertain: boolean;
}

interface Conditional {
  /** Each branch starts from here, so that twin heads may share one body. */
  readonly before: Position;
  readonly tokenCount: number;
  readonly enclosingIsLive: boolean;
  /** An earlier branch is certainly taken. */
  decided: boolean;
}

const [OPEN_BRACE, CLOSE_BRACE] = [123, 125];
/** Deeper blocks are skipped like bodies. */
const MAX_BLOCKS = 100;

export const outlineOf = (text: string, defines: Defines): Outline => new Outliner(text, defines).read();

/** A token that is compiled, and is no part of a directive. */
export interface CodeToken extends CToken {
  readonly inBody: boolean;
}

export function codeOf(text: string, defines: Defines): CodeToken[] {
  const code: CodeToken[] = [];
  new Outliner(text, defines, code).read();
  return code;
}

class Outliner {
  private readonly declarations = new Map<string, CDeclaration[]>();
  private readonly macros = new Map<string, Macro[]>();
  private readonly includes: string[] = [];
  private readonly conditionals: Conditional[] = [];
  private readonly scanner: CScanner;
  private at: Position = { tokens: [], bodyDepth: 0, typeDepth: 0, blocks: [], uncertain: false };
  private isLive = true;

  constructor(
    text: string,
    private readonly defines: Defines,
    private readonly code?: CodeToken[],
  ) {
    this.scanner = new CScanner(text);
  }

  read(): Outline {
    const { scanner } = this;
    for (scanner.advance(); !scanner.atEnd;) {
      if (scanner.atDirective) {
        this.directive(scanner.restOfLine());
        continue;
      }
      if (this.isLive) this.step();
      scanner.advance();
    }
    return { declarations: this.declarations, macros: this.macros, includes: this.includes };
  }

  private step(): void {
    const { at } = this;
    const { code } = this.scanner;
    this.code?.push({ ...this.scanner.token(), inBody: at.bodyDepth > 0 });
    const depthChange = code === OPEN_BRACE ? 1 : code === CLOSE_BRACE ? -1 : 0;
    if (at.bodyDepth > 0) {
      at.bodyDepth += depthChange;
      return;
    }
    const token = this.scanner.token();
    if (at.typeDepth > 0) {
      at.typeDepth += depthChange;
      at.tokens.push(token);
    } else if (depthChange > 0) {
      this.openBrace(token);
    } else if (depthChange < 0) {
      at.blocks = at.blocks.slice(0, -1);
      at.tokens = [];
    } else if (token.text === ";") {
      this.finish(false);
    } else {
      at.tokens.push(token);
    }
  }

  private openBrace(brace: CToken): void {
    const { at } = this;
    const words = withoutAttributes(at.tokens).map(({ text }) => text);
    const isLinkage = words.at(-2) === "extern" && words.at(-1)?.startsWith('"');
    if ((isLinkage || words.includes("namespace")) && at.blocks.length < MAX_BLOCKS) {
      at.blocks = [...at.blocks, isLinkage ? words.at(-1) === '"C"' : at.blocks.at(-1) === true];
      at.tokens = [];
      at.uncertain = false;
    } else if (words.slice(words.lastIndexOf(")") + 1).some((word) => TYPE_KEYWORDS.has(word)) && !words.includes("=")) {
      at.typeDepth = 1;
      at.tokens.push(brace);
    } else {
      this.finish(true);
      at.bodyDepth = 1;
    }
  }

  private finish(hasBody: boolean): void {
    const { at } = this;
    const declaration = { tokens: at.tokens, hasBody, inExternC: at.blocks.at(-1) === true };
    for (const { text } of at.uncertain ? [] : at.tokens) {
      if (isName(text) && this.declarations.get(text)?.at(-1) !== declaration) append(this.declarations, text, declaration);
    }
    at.tokens = [];
    at.uncertain = false;
  }

  private directive([word, ...rest]: readonly CToken[]): void {
    const kind = word?.text ?? "";
    if (kind.startsWith("if")) {
      const before = { ...this.at };
      this.conditionals.push({ before, tokenCount: before.tokens.length, enclosingIsLive: this.isLive, decided: false });
      this.enterBranch(kind, rest);
    } else if (kind.startsWith("el")) {
      this.enterBranch(kind, rest);
    } else if (kind === "endif") {
      this.isLive = this.conditionals.pop()?.enclosingIsLive ?? true;
    } else if (kind === "include" && this.isLive) {
      this.includes.push(
        rest
          .map(({ text }) => text)
          .join("")
          .slice(1, -1),
      );
    } else if (kind === "define" && this.isLive) {
      this.define(rest);
    }
  }

  private enterBranch(kind: string, condition: readonly CToken[]): void {
    const conditional = this.conditionals.at(-1);
    if (!conditional) return;
    const value = kind === "else" || evaluate(condition, this.defines);
    const holds = value !== undefined && kind.endsWith("ndef") ? !value : value;
    this.isLive = conditional.enclosingIsLive && !conditional.decided && holds !== false;
    if (!this.isLive) return;
    conditional.decided = holds === true;
    const { before, tokenCount } = conditional;
    if (holds === undefined && tokenCount > 0) before.uncertain = this.at.uncertain = true;
    if (kind.startsWith("el")) this.at = { ...before, tokens: before.tokens.slice(0, tokenCount) };
  }

  private define([name, ...rest]: readonly CToken[]): void {
    if (!name) return;
    const bodyStart = rest[0]?.text === "(" && rest[0].start === name.end ? pastBrackets(rest, 0) : 0;
    const parameters = rest
      .slice(0, bodyStart)
      .map(({ text }) => text)
      .filter((text) => isName(text) || text === "...");
    append(this.macros, name.text, { parameters: bodyStart > 0 ? parameters : undefined, body: rest.slice(bodyStart) });
  }
}

const TYPE_KEYWORDS = new Set(["struct", "union", "enum", "class"]);

function append<T>(lists: Map<string, T[]>, key: string, element: T): void {
  const list = lists.get(key);
  if (list) list.push(element);
  else lists.set(key, [element]);
}
