import type { SyntaxNode } from "@lezer/common";
import { MAX_STRUCT_FIELDS, UNKNOWN_TYPE, type ForeignType } from "../counterpart";
import { childrenOf } from "../syntax-nodes";
import type { CDeclaration } from "./cutter";
import { expandMacros } from "./expansion";
import { agreedMacro, type Macro } from "./macros";
import type { Outline } from "./outline";
import { dissect, ParsedDeclaration } from "./syntax";

const integer = (bits: number | "word" | "address"): ForeignType => ({ is: "integer", bits });
const POINTER: ForeignType = { is: "pointer" };

const STANDARD_TYPES = new Map<string, ForeignType>([
  ["void", { is: "void" }],
  ["bool", { is: "bool" }],
  ["_Bool", { is: "bool" }],
  ["float", { is: "float", bits: 32 }],
  ["double", { is: "float", bits: 64 }],
  ["long double", { is: "float", bits: 128 }],
  ["char", integer(8)],
  ["short", integer(16)],
  ["", integer(32)],
  ["long", integer("word")],
  ["long long", integer(64)],
  ["size_t", integer("word")],
  ["ssize_t", integer("word")],
  ["ptrdiff_t", integer("word")],
  ["intptr_t", integer("address")],
  ["uintptr_t", integer("address")],
  ["char8_t", integer(8)],
  ["char16_t", integer(16)],
  ["char32_t", integer(32)],
  ...[8, 16, 32, 64].flatMap((bits) => [`int${bits}_t`, `uint${bits}_t`].map((name) => [name, integer(bits)] as const)),
]);

/** Words that leave the width as it is. With all of them gone, `unsigned int` is the empty name. */
const SAME_WIDTH = new Set(["signed", "unsigned", "int", "const", "volatile", "std", "::"]);

const MAX_TYPEDEF_DEPTH = 64;

/** The macros and types that one file sees, with those of the headers that it includes. */
export class TypeScope {
  private readonly parsed = new Map<CDeclaration, ParsedDeclaration | undefined>();
  private readonly types = new Map<string, ForeignType>();
  private depth = 0;

  constructor(
    readonly outlines: readonly Outline[],
    private readonly isCpp: boolean,
  ) {}

  parse(declaration: CDeclaration): ParsedDeclaration | undefined {
    if (!this.parsed.has(declaration)) {
      const tokens = expandMacros(declaration.tokens, (name) => this.simpleMacro(name));
      this.parsed.set(declaration, tokens && new ParsedDeclaration(tokens, this.isCpp));
    }
    return this.parsed.get(declaration);
  }

  mentioning(name: string): CDeclaration[] {
    return this.outlines.flatMap((outline) => outline.declarations.get(name) ?? []);
  }

  /** As a parameter or result, where an array or a function is a pointer too. */
  typeOf(parsed: ParsedDeclaration, specifier: SyntaxNode | undefined, layers: readonly SyntaxNode[]): ForeignType {
    if (layers.length > 0) return POINTER;
    if (!specifier) return UNKNOWN_TYPE;
    if (specifier.name === "EnumSpecifier") {
      const base = childrenOf(specifier).find(({ name }) => name === "PrimitiveType" || name === "SizedTypeSpecifier");
      if (base) return this.typeOf(parsed, base, []);
      if (specifier.getChild("EnumeratorList"))
        return parsed.textOf(specifier).split("{")[0]?.includes(":") ? UNKNOWN_TYPE : integer(32);
    }
    const fields = specifier.getChild("FieldDeclarationList");
    if (fields)
      return specifier.name === "StructSpecifier" && !specifier.getChild("BaseClassClause")
        ? this.struct(parsed, fields)
        : UNKNOWN_TYPE;
    return this.spelt(parsed.tokensOf(specifier).map(({ text }) => text));
  }

  /** The type that words such as `unsigned long` or `struct point` name. */
  spelt(words: readonly string[]): ForeignType {
    return STANDARD_TYPES.get(words.filter((word) => !SAME_WIDTH.has(word)).join(" ")) ?? this.named(words);
  }

  /** An outline keeps no order of definitions, so a macro that pastes, quotes or takes any number of arguments is left alone. */
  private simpleMacro(name: string): Macro | undefined {
    const macro = agreedMacro(this.outlines.flatMap((outline) => outline.macros.get(name) ?? []));
    return macro?.isVariadic || macro?.body.some(({ text }) => text.startsWith("#")) ? undefined : macro;
  }

  private struct(parsed: ParsedDeclaration, list: SyntaxNode): ForeignType {
    const fields: ForeignType[] = [];
    for (const field of childrenOf(list).slice(1, -1)) {
      const { specifier, declarators } = dissect(field);
      const isPlain = field.name === "FieldDeclaration" && !field.getChild("BitfieldClause") && !field.getChild("static");
      if (!isPlain || declarators.length === 0) return UNKNOWN_TYPE;
      for (const { layers } of declarators) {
        const [first, ...outer] = layers;
        const isArray = first?.name === "ArrayDeclarator";
        const count = isArray ? Number(/\[ (\d+) \]$/.exec(parsed.textOf(first))?.[1]) : 1;
        const type = this.typeOf(parsed, specifier, isArray ? outer : layers);
        const isOdd = first?.name === "FunctionDeclarator" || outer[0]?.name === "ArrayDeclarator" || type.is === "unknown";
        if (isOdd || !(count <= MAX_STRUCT_FIELDS)) return UNKNOWN_TYPE;
        for (let copy = 0; copy < count; copy++) {
          fields.push(...(type.is === "struct" ? type.fields : [type]));
          if (fields.length > MAX_STRUCT_FIELDS) return UNKNOWN_TYPE;
        }
      }
    }
    return { is: "struct", fields };
  }

  /** `words` is a type's name, after `struct` or `enum` if it is a tag. Twins that differ leave it unknown. */
  private named(words: readonly string[]): ForeignType {
    const key = words.join(" ");
    const name = words.at(-1) ?? "";
    let type = this.types.get(key);
    if (type) return type;
    if (this.depth >= MAX_TYPEDEF_DEPTH) return UNKNOWN_TYPE;
    this.types.set(key, UNKNOWN_TYPE);
    this.depth++;
    const tagOnly = words[0] === "struct" || words[0] === "enum";
    const twins = this.mentioning(name)
      .filter(({ tokens }) => tokens.some(({ text }) => text === "typedef" || text === "using" || text === "{"))
      .flatMap((declaration) => this.declared(declaration, name, tagOnly));
    this.depth--;
    type = twins[0] && new Set(twins.map((twin) => JSON.stringify(twin))).size === 1 ? twins[0] : UNKNOWN_TYPE;
    this.types.set(key, type);
    return type;
  }

  private declared(declaration: CDeclaration, name: string, tagOnly: boolean): ForeignType[] {
    const parsed = this.parse(declaration);
    const root = parsed?.root;
    if (!parsed || !root) return [];
    const isWanted = (node: SyntaxNode | null | undefined): boolean => !!node && parsed.textOf(node) === name;
    const aliased = root.name === "AliasDeclaration" && root.getChild("TypeDescriptor");
    if (aliased) {
      const { specifier, declarators } = dissect(aliased);
      return !tagOnly && isWanted(root.getChild("TypeIdentifier"))
        ? [this.typeOf(parsed, specifier, declarators[0]?.layers ?? [])]
        : [];
    }
    const { specifier, declarators } = root.name.endsWith("Specifier") ? { specifier: root, declarators: [] } : dissect(root);
    const own =
      root.name === "TypeDefinition" && !tagOnly ? declarators.find((declarator) => isWanted(declarator.name)) : undefined;
    if (own) return [own.layers[0]?.name === "ArrayDeclarator" ? UNKNOWN_TYPE : this.typeOf(parsed, specifier, own.layers)];
    const hasBody = specifier?.getChild("FieldDeclarationList") ?? specifier?.getChild("EnumeratorList");
    return hasBody && isWanted(specifier?.getChild("TypeIdentifier")) ? [this.typeOf(parsed, specifier, [])] : [];
  }
}
