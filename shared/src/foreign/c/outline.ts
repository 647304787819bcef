// A file's top-level declarations as they are written, so that only the wanted ones need be parsed.

import { append } from "../../engine/cached";
import { evaluate, type Defines } from "./conditions";
import { DeclarationCutter, isBranch, type CDeclaration } from "./cutter";
import { macroOf, type Macro } from "./macros";
import { CScanner, isName, type CToken } from "./tokens";

export interface Outline {
  /** By each name that they mention. */
  readonly declarations: ReadonlyMap<string, readonly CDeclaration[]>;
  readonly macros: ReadonlyMap<string, readonly Macro[]>;
  readonly includes: readonly string[];
}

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

/** The name in the rest of an `#include`, without its quotes or brackets. */
export const includedName = (tokens: readonly CToken[]): string =>
  tokens
    .map(({ text }) => text)
    .join("")
    .slice(1, -1);

/** Files a declaration under each name that it mentions. */
export function fileByNames(declarations: Map<string, CDeclaration[]>, declaration: CDeclaration): void {
  for (const { text } of declaration.tokens) {
    if (isName(text) && declarations.get(text)?.at(-1) !== declaration) append(declarations, text, declaration);
  }
}

class Outliner {
  private readonly declarations = new Map<string, CDeclaration[]>();
  private readonly macros = new Map<string, Macro[]>();
  private readonly includes: string[] = [];
  private readonly cutter = new DeclarationCutter((declaration) => fileByNames(this.declarations, declaration));
  private readonly scanner: CScanner;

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
      if (this.cutter.isLive) this.step();
      scanner.advance();
    }
    return { declarations: this.declarations, macros: this.macros, includes: this.includes };
  }

  private step(): void {
    const { cutter, scanner } = this;
    this.code?.push({ ...scanner.token(), inBody: cutter.inBody });
    if (cutter.inBody) cutter.skip(scanner.code);
    else cutter.take(scanner.token());
  }

  private directive([word, ...rest]: readonly CToken[]): void {
    const { cutter } = this;
    const kind = word?.text ?? "";
    if (isBranch(kind)) cutter.branch(kind, kind === "else" || evaluate(rest, this.defines));
    else if (kind === "endif") cutter.endConditional();
    else if (kind === "include" && cutter.isLive) this.includes.push(includedName(rest));
    else if (kind === "define" && cutter.isLive && rest[0]) append(this.macros, rest[0].text, macroOf(rest));
  }
}
