// One declaration, parsed on its own.

import type { SyntaxNode } from "@lezer/common";
import { childrenOf, hasError, treeOf } from "../syntax-nodes";
import { withoutAttributes, type CToken } from "./tokens";
import type * as Cpp from "@lezer/cpp";

let grammar: typeof Cpp | undefined;

/** Ordinary names in C, which the C++ grammar would refuse. */
const CPP_KEYWORDS = new Set([
  "new",
  "delete",
  "this",
  "class",
  "template",
  "typename",
  "namespace",
  "operator",
  "private",
  "public",
  "protected",
  "try",
  "catch",
  "throw",
  "virtual",
  "friend",
  "explicit",
  "mutable",
  "using",
  "export",
  "concept",
  "requires",
]);

export class ParsedDeclaration {
  /** Undefined if it does not parse. */
  readonly root: SyntaxNode | undefined;
  private readonly tokens: readonly CToken[];
  private readonly indexAt = new Map<number, number>();

  constructor(expanded: readonly CToken[], isCpp: boolean) {
    this.tokens = withoutAttributes(expanded);
    let source = "";
    this.tokens.forEach(({ text }, index) => {
      this.indexAt.set(source.length, index);
      const isPlainName = !isCpp && CPP_KEYWORDS.has(text) && /^[,)]$/.test(this.tokens[index + 1]?.text ?? "");
      source += isPlainName ? `${text}_` : text;
      this.indexAt.set(source.length, index + 1);
      source += " ";
    });
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded on first use, and synchronously
    grammar ??= require("@lezer/cpp") as typeof Cpp;
    const tree = treeOf(grammar.parser, `${source};`);
    const last = childrenOf(tree.topNode).findLast((node) => node.to - node.from > 1);
    this.root = hasError(tree.topNode) ? undefined : last?.name === "LinkageSpecification" ? (last.lastChild ?? undefined) : last;
  }

  tokensOf(node: SyntaxNode): readonly CToken[] {
    return this.tokens.slice(this.indexAt.get(node.from), this.indexAt.get(node.to));
  }

  textOf(node: SyntaxNode): string {
    return this.tokensOf(node)
      .map(({ text }) => text)
      .join(" ");
  }
}

const SPECIFIERS = new Set([
  "PrimitiveType",
  "SizedTypeSpecifier",
  "TypeIdentifier",
  "ScopedTypeIdentifier",
  "TemplateType",
  "StructSpecifier",
  "ClassSpecifier",
  "UnionSpecifier",
  "EnumSpecifier",
  "auto",
  "Decltype",
]);

const isName = (node: SyntaxNode): boolean => ["Identifier", "FieldIdentifier", "TypeIdentifier"].includes(node.name);
const isDeclarator = (node: SyntaxNode): boolean => isName(node) || node.name.endsWith("Declarator");

/** `*name[3]` and the like. */
export interface Declarator {
  readonly name: SyntaxNode | undefined;
  /** The pointers, references, arrays and parameter lists, from the name outwards. */
  readonly layers: readonly SyntaxNode[];
}

function declaratorOf(outermost: SyntaxNode): Declarator {
  const layers: SyntaxNode[] = [];
  let at: SyntaxNode | undefined = outermost;
  while (at && !isName(at)) {
    if (!at.name.includes("Parenthesized")) layers.unshift(at);
    const inner: SyntaxNode[] = childrenOf(at);
    at = (at.name.includes("Array") ? inner.slice(0, 1) : inner).find(isDeclarator);
  }
  return { name: at, layers };
}

/** Splits a declaration, typedef, parameter or field into its base type and what it declares. */
export function dissect(node: SyntaxNode): { specifier: SyntaxNode | undefined; declarators: readonly Declarator[] } {
  const children = childrenOf(node);
  const index = children.findIndex((child) => SPECIFIERS.has(child.name));
  return {
    specifier: children[index],
    declarators: children
      .slice(index + 1)
      .filter(isDeclarator)
      .map(declaratorOf),
  };
}
