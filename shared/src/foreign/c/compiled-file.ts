import { cached } from "../../engine/cached";
import { LineIndex } from "../../text/line-index";
import { extensionOf } from "../../text/paths";
import { spanOf } from "../../text/span";
import type { Counterpart } from "../counterpart";
import type { CDeclaration } from "./cutter";
import { CPP_EXTENSIONS } from "./files";
import { functionsNamed, type CFile } from "./functions";
import { definedName, MAX_OLD_STYLE_DECLARATIONS, oldStyleHead, plainHead } from "./heads";
import { fileByNames } from "./outline";
import { preprocess, type CSource, type ExpandedDeclaration, type HeaderFinder } from "./preprocessor";
import type { CToken } from "./tokens";
import { TypeScope } from "./types";

export interface CDefinition extends Counterpart {
  readonly body: ExpandedDeclaration["body"];
}

interface Written {
  readonly name: CToken;
  readonly declaration: ExpandedDeclaration;
}

const NO_SPACE_BEFORE = new Set(["(", "[", "]"]);
const NO_SPACE_AFTER = new Set(["*", "["]);

/**
 * The functions that one file defines when it is compiled, with those that its macros and headers make.
 * It reads more than `CReader` does, which finds only names that are written out.
 */
export class CompiledFile {
  private readonly file: CFile;
  /** By the offset of their names, as `layOut` gives them. */
  private readonly written = new Map<number, Written>();
  private readonly definitions = new Map<string, readonly CDefinition[] | undefined>();
  private readonly lines = new Map<string, LineIndex>();
  private nextOffset = 0;

  /** `prelude` is C that stands in for the headers which are not part of the project. */
  constructor(source: CSource, prelude: string, findHeader: HeaderFinder) {
    const isCpp = CPP_EXTENSIONS.includes(extensionOf(source.path));
    const predefined = { path: "", text: `#${isCpp ? "define" : "undef"} __cplusplus\n${prelude}` };
    const declarations = new Map<string, CDeclaration[]>();
    const all = preprocess([predefined, source], findHeader);
    for (const [at, declaration] of all.entries()) {
      const { tokens, hasBody } = declaration;
      const isOldStyle = hasBody && tokens.length === 0;
      const oldStyle = isOldStyle ? oldStyleHead(all.slice(Math.max(0, at - MAX_OLD_STYLE_DECLARATIONS), at)) : undefined;
      const head = oldStyle ?? (hasBody ? plainHead(tokens) : tokens);
      const laidOut = this.layOut(head);
      fileByNames(declarations, { ...declaration, tokens: laidOut });
      const [name, laidOutName] = [definedName(head), definedName(laidOut)];
      if (!hasBody || !name || !laidOutName) continue;
      this.written.set(laidOutName.start, { name, declaration });
      this.definitions.set(name.text, undefined);
    }
    const scope = new TypeScope([{ declarations, macros: new Map(), includes: [] }], isCpp);
    this.file = { isCpp, scope, placeOf: (name) => ({ path: source.path, span: spanOf(name), line: 0 }) };
  }

  names(): Iterable<string> {
    return this.definitions.keys();
  }

  /** More than one where an `#if` has twins. A `static` function is none. */
  definitionsOf(symbol: string): readonly CDefinition[] {
    if (!this.definitions.has(symbol)) return [];
    const found = this.definitions.get(symbol) ?? functionsNamed(symbol, this.file).flatMap((each) => this.placed(each));
    this.definitions.set(symbol, found);
    return found;
  }

  /** The tokens of a macro share one span, so each gets its own, as if the expansion were written out. */
  private layOut(tokens: readonly CToken[]): CToken[] {
    return tokens.map(({ text }, at) => {
      const touches = NO_SPACE_BEFORE.has(text) || NO_SPACE_AFTER.has(tokens[at - 1]?.text ?? "");
      const start = this.nextOffset + (touches ? 0 : 1);
      this.nextOffset = start + text.length;
      return { text, start, end: this.nextOffset };
    });
  }

  /** From the laid-out tokens back to the source. */
  private placed(counterpart: Counterpart): CDefinition[] {
    const written = this.written.get(counterpart.span.start);
    if (!written) return [];
    const { source, body } = written.declaration;
    const { line } = cached(this.lines, source.path, () => new LineIndex(source.text)).positionAt(written.name.start);
    // `value f(UNUSED(x))` parses, with a function as its parameter. An unknown macro may stand for any number.
    const hasUnknownMacro = counterpart.parameters.some(({ type }) => /^\w+\(|\b[A-Z_][A-Z\d_]*\(/.test(type));
    const parameterList = hasUnknownMacro ? "unstated" : counterpart.parameterList;
    return [{ ...counterpart, parameterList, body, path: source.path, span: spanOf(written.name), line: line + 1 }];
  }
}
