import type { SyntaxNode } from "@lezer/common";
import { UNKNOWN_TYPE, type Counterpart, type TypedParameter } from "../counterpart";
import type { CDeclaration } from "./cutter";
import { dissect, type ParsedDeclaration } from "./syntax";
import { spell, withoutAttributes, type CToken } from "./tokens";
import type { TypeScope } from "./types";

export interface CFile {
  readonly isCpp: boolean;
  /** Its own outline comes first. */
  readonly scope: TypeScope;
  placeOf(name: CToken): Pick<Counterpart, "path" | "span" | "line">;
}

/** A function's declaration, found by its name. */
interface Head {
  readonly declaration: CDeclaration;
  readonly parsed: ParsedDeclaration;
  readonly name: CToken;
  readonly specifier: SyntaxNode | undefined;
  readonly declarator: SyntaxNode;
  readonly resultLayers: readonly SyntaxNode[];
  readonly parameters: readonly SyntaxNode[];
  readonly hasCLinkage: boolean;
}

const STORAGE = new Set(["extern", '"C"', "inline"]);

function headOf(declaration: CDeclaration, symbol: string, scope: TypeScope): Head | undefined {
  const parsed = scope.parse(declaration);
  const root = parsed?.root;
  if (!parsed || root?.name !== "Declaration" || root.getChild("static")) return undefined;
  const { specifier, declarators } = dissect(root);
  const own = declarators.find(({ name }) => name && parsed.textOf(name) === symbol);
  const [declarator, ...resultLayers] = own?.layers ?? [];
  const name = own?.name && parsed.tokensOf(own.name)[0];
  const list = declarator?.name === "FunctionDeclarator" && declarator.getChild("ParameterList");
  if (!name || !list) return undefined;
  const parameters = list.getChildren("ParameterDeclaration").concat(list.getChildren("OptionalParameterDeclaration"));
  const hasCLinkage = declaration.inExternC || root.parent?.name === "LinkageSpecification";
  return { declaration, parsed, name, specifier, declarator, resultLayers, parameters, hasCLinkage };
}

/** Every declaration of a symbol that the linker would see in one file. */
export function functionsNamed(symbol: string, file: CFile): Counterpart[] {
  const { scope } = file;
  const heads = (declarations: readonly CDeclaration[]): Head[] =>
    declarations.flatMap((each) => headOf(each, symbol, scope) ?? []);
  const own = heads(scope.outlines[0]?.declarations.get(symbol) ?? []);
  if (!file.isCpp || own.every((head) => head.hasCLinkage)) return own.map((head) => counterpartOf(head, file));
  // C++ mangles a name, unless this or an earlier declaration of the same overload says `extern "C"`.
  const linked = heads(scope.mentioning(symbol)).filter((head) => head.hasCLinkage);
  const overloadOf = (head: Head): string => JSON.stringify(counterpartOf(head, file).parameters.map(({ machine }) => machine));
  return own
    .filter((head) => linked.some((other) => overloadOf(other) === overloadOf(head)))
    .map((head) => counterpartOf(head, file));
}

/** The prototype `f()`, if that is all that a C file knows of a symbol. */
export function oldStylePrototype(symbol: string, file: CFile): Counterpart | undefined {
  const heads = file.scope.mentioning(symbol).flatMap((each) => headOf(each, symbol, file.scope) ?? []);
  return heads[0] && heads.every((head) => isOldStyle(head, file.isCpp)) ? counterpartOf(heads[0], file) : undefined;
}

const isOldStyle = ({ parameters, declaration, hasCLinkage }: Head, isCpp: boolean): boolean =>
  parameters.length === 0 && !declaration.hasBody && !isCpp && !hasCLinkage;

/** The source tokens that a node was expanded from. */
function writtenTokens({ declaration, parsed }: Head, node: SyntaxNode): CToken[] {
  const starts = new Set(parsed.tokensOf(node).map(({ start }) => start));
  return declaration.tokens.filter(({ start }) => starts.has(start));
}

function parameterOf(head: Head, node: SyntaxNode, scope: TypeScope): TypedParameter {
  const {
    specifier,
    declarators: [declarator],
  } = dissect(node);
  const name = declarator?.name && head.parsed.tokensOf(declarator.name)[0];
  const type = spell(writtenTokens(head, node).filter((token) => token !== name));
  return {
    name: name?.text,
    type,
    optional: false,
    rest: false,
    machine: scope.typeOf(head.parsed, specifier, declarator?.layers ?? []),
  };
}

function resultOf(head: Head, scope: TypeScope): Counterpart["result"] {
  const { parsed, declarator, declaration, name } = head;
  const trailing = declarator.getChild("TrailingReturnType");
  if (trailing) {
    const { specifier, declarators } = dissect(trailing);
    return {
      type: spell(writtenTokens(head, trailing).slice(1)),
      machine: scope.typeOf(parsed, specifier, declarators[0]?.layers ?? []),
    };
  }
  const before = withoutAttributes(declaration.tokens).filter(({ start, text }) => start < name.start && !STORAGE.has(text));
  return { type: spell(before), machine: scope.typeOf(parsed, head.specifier, head.resultLayers) };
}

function counterpartOf(head: Head, file: CFile): Counterpart {
  const { isCpp, scope } = file;
  const { declaration, name } = head;
  const written = head.parameters.map((node) => parameterOf(head, node, scope));
  const parameters = written.filter(({ machine }) => machine.is !== "void");
  const list = head.declarator.getChild("ParameterList");
  if (list && head.parsed.tokensOf(list).at(-2)?.text === "...") {
    parameters.push({ name: undefined, type: "...", optional: true, rest: true, machine: UNKNOWN_TYPE });
  }
  // A bare unknown word may be a macro for any number of parameters.
  const hidesSome = written.some(
    ({ name, type, machine }) => !name && machine.is === "unknown" && /^[A-Z_][A-Z\d_]*$/.test(type),
  );
  return {
    language: "c",
    name: name.text,
    parameters,
    result: resultOf(head, scope),
    isDefinition: declaration.hasBody,
    parameterList: isOldStyle(head, isCpp) || hidesSome ? "unstated" : "stated",
    text: spell(withoutAttributes(declaration.tokens)),
    ...file.placeOf(name),
  };
}
