// Cuts a stream of tokens into top-level declarations, through every branch of an `#if` that some build may take.

import { withoutAttributes, type CToken } from "./tokens";

export interface CDeclaration {
  /** Without the body of a function, and without the final semicolon. */
  readonly tokens: readonly CToken[];
  readonly hasBody: boolean;
  readonly inExternC: boolean;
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

const TYPE_KEYWORDS = new Set(["struct", "union", "enum", "class"]);

const depthChangeOf = (code: number): number => (code === OPEN_BRACE ? 1 : code === CLOSE_BRACE ? -1 : 0);

export const isBranch = (directive: string): boolean => directive.startsWith("if") || directive.startsWith("el");

export class DeclarationCutter {
  /** False in a branch that no build takes. */
  isLive = true;
  private readonly conditionals: Conditional[] = [];
  private at: Position = { tokens: [], bodyDepth: 0, typeDepth: 0, blocks: [], uncertain: false };

  constructor(private readonly found: (declaration: CDeclaration) => void) {}

  get inBody(): boolean {
    return this.at.bodyDepth > 0;
  }

  get isBetweenDeclarations(): boolean {
    return !this.inBody && this.at.tokens.length === 0;
  }

  /** A token of a body, by its first character. */
  skip(code: number): void {
    this.at.bodyDepth += depthChangeOf(code);
  }

  /** A token that is in no body. */
  take(token: CToken): void {
    const { at } = this;
    const depthChange = depthChangeOf(token.text.charCodeAt(0));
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

  /** An `#if`, `#else` or the like. `value` is that of its condition, before any `ndef` turns it round. */
  branch(directive: string, value: boolean | undefined): void {
    if (directive.startsWith("if")) {
      const before = { ...this.at };
      this.conditionals.push({ before, tokenCount: before.tokens.length, enclosingIsLive: this.isLive, decided: false });
    }
    const conditional = this.conditionals.at(-1);
    if (!conditional) return;
    const holds = value !== undefined && directive.endsWith("ndef") ? !value : value;
    this.isLive = conditional.enclosingIsLive && !conditional.decided && holds !== false;
    if (!this.isLive) return;
    conditional.decided = holds === true;
    const { before, tokenCount } = conditional;
    if (holds === undefined && tokenCount > 0) before.uncertain = this.at.uncertain = true;
    if (directive.startsWith("el")) this.at = { ...before, tokens: before.tokens.slice(0, tokenCount) };
  }

  endConditional(): void {
    this.isLive = this.conditionals.pop()?.enclosingIsLive ?? true;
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
    if (!at.uncertain) this.found({ tokens: at.tokens, hasBody, inExternC: at.blocks.at(-1) === true });
    at.tokens = [];
    at.uncertain = false;
  }
}
