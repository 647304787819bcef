// What a TypeScript file gives to a wasm module, and what it expects of one.

import type { SyntaxNode } from "@lezer/common";
import { cached } from "../../engine/cached";
import { LineIndex } from "../../text/line-index";
import { UNKNOWN_TYPE, type Counterpart, type TypedParameter } from "../counterpart";
import { childrenOf, hasError, oneLine, parameterGroups, treeOf } from "../syntax-nodes";
import { HostTypes } from "./types";
import type * as JavaScript from "@lezer/javascript";

let parser: typeof JavaScript.parser | undefined;

/** Such as `ToWasm`, `FromWasm` and `toWasm`. Members of other interfaces and classes only wrap the boundary. */
const BOUNDARY_NAME = /wasm|^Exported$/i;
/** Tells cheaply whether a file may have anything for `hostDeclarations`. */
export const mentionsBoundary = (text: string): boolean =>
  /\b(?:interface|type)\s+(?:\w*wasm|Exported\b)|wasm\w*\.\w+\s*=[^=]|WebAssembly\.(?:instantiate|Instance)/i.test(text);

/** By symbol. */
export function hostDeclarations(path: string, text: string): ReadonlyMap<string, readonly Counterpart[]> {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded on first use, and synchronously
  parser ??= (require("@lezer/javascript") as typeof JavaScript).parser.configure({ dialect: "ts" });
  const file = new HostFile(path, text);
  treeOf(parser, text).iterate({ enter: (reference) => file.visit(reference.name, () => reference.node) });
  return file.counterparts();
}

class HostFile {
  private readonly types: HostTypes;
  /** The node of each symbol's name, and the node that holds its function. */
  private readonly entries: { readonly name: SyntaxNode; readonly holder: SyntaxNode; readonly isDefinition: boolean }[] = [];
  /** Class members and functions, which an entry may name. */
  private readonly functions = new Map<string, SyntaxNode | undefined>();

  constructor(
    private readonly path: string,
    private readonly text: string,
  ) {
    this.types = new HostTypes(text);
  }

  visit(kind: string, get: () => SyntaxNode): void {
    if (kind === "InterfaceDeclaration" || kind === "TypeAliasDeclaration") this.visitType(get());
    else if (kind === "AssignmentExpression") this.visitAssignment(get());
    else if (kind === "Property") this.visitProperty(get());
    else if (kind === "MethodDeclaration" || kind === "PropertyDeclaration" || kind === "FunctionDeclaration")
      this.visitFunction(get());
  }

  counterparts(): Map<string, Counterpart[]> {
    const lines = new LineIndex(this.text);
    const found = new Map<string, Counterpart[]>();
    for (const { name: nameNode, holder, isDefinition } of this.entries) {
      const owner = this.functionIn(holder);
      const list = owner?.getChild("ParamList");
      if (!owner || !list || hasError(list)) continue;
      const name = this.textOf(nameNode).replace(/^["']|["']$/g, "");
      const resultNode = owner.name === "FunctionSignature" ? owner.lastChild : owner.getChild("TypeAnnotation")?.lastChild;
      const result = { type: oneLine(this.textOf(resultNode)), machine: this.types.of(resultNode) };
      const parameters = parameterGroups(list)
        .map((group) => this.parameterOf(group))
        .filter((each) => each.name !== "this");
      const counterpart: Counterpart = {
        language: "typescript",
        name,
        parameters,
        result,
        isDefinition,
        parameterList: "stated",
        text: `${name}(${oneLine(this.textOf(list)).replace(/^\((.*)\)$/, "$1")})${resultNode ? `: ${result.type}` : ""}`,
        path: this.path,
        span: { start: nameNode.from, end: nameNode.to },
        line: lines.positionAt(nameNode.from).line + 1,
      };
      cached(found, name, () => []).push(counterpart);
    }
    return found;
  }

  private textOf(node: SyntaxNode | null | undefined): string {
    return node ? this.text.slice(node.from, node.to) : "";
  }

  private visitType(node: SyntaxNode): void {
    const name = this.textOf(node.getChild("TypeDefinition"));
    const aliased = node.getChild("Equals")?.nextSibling;
    if (aliased) this.types.aliases.set(name, aliased);
    const members = BOUNDARY_NAME.test(name) && node.getChild("ObjectType");
    for (const holder of members ? childrenOf(members) : []) {
      if (holder.name === "PropertyType" || holder.name === "MethodType") this.add(holder, false);
    }
  }

  /** `toWasm.symbol = ..` */
  private visitAssignment(node: SyntaxNode): void {
    const [target, , holder] = childrenOf(node);
    const name = target?.name === "MemberExpression" && (target.getChild("PropertyName") ?? target.getChild("String"));
    if (name && holder && BOUNDARY_NAME.test(this.textOf(target.firstChild)))
      this.entries.push({ name, holder, isDefinition: true });
  }

  /** `{ env: { symbol(..) {..} } }`, the import object itself. */
  private visitProperty(node: SyntaxNode): void {
    const members = this.textOf(node.firstChild) === "env" && node.getChild("ObjectExpression");
    for (const holder of members ? members.getChildren("Property") : []) this.add(holder, true);
  }

  private add(holder: SyntaxNode, isDefinition: boolean): void {
    const name = holder.getChild("PropertyDefinition") ?? holder.getChild("String");
    if (name) this.entries.push({ name, holder, isDefinition });
  }

  private visitFunction(node: SyntaxNode): void {
    const name = this.textOf(node.getChild("PropertyDefinition") ?? node.getChild("VariableDefinition"));
    this.functions.set(name, this.functions.has(name) ? undefined : node);
  }

  /** The node with the parameter list: the holder, its type or value, or the function that it names or binds. */
  private functionIn(holder: SyntaxNode, mayFollow = true): SyntaxNode | undefined {
    if (holder.getChild("ParamList")) return holder;
    const own = holder.getChild("TypeAnnotation")?.getChild("FunctionSignature") ?? holder.getChild("ArrowFunction");
    if (own && holder.name !== "CallExpression") return own;
    const value = holder.name === "Property" ? holder.lastChild : holder;
    if (value?.name === "FunctionExpression") return value;
    const named = /^(?:[\w.]+\.(\w+)\.bind\(\s*[\w.]+,?\s*\)|(\w+))$/.exec(this.textOf(value));
    const target = mayFollow && named ? this.functions.get(named[1] ?? named[2] ?? "") : undefined;
    return target && this.functionIn(target, false);
  }

  private parameterOf(group: readonly SyntaxNode[]): TypedParameter {
    const child = (name: string): SyntaxNode | undefined => group.find((node) => node.name === name);
    const name = child("VariableDefinition") ?? child("this");
    const type = child("TypeAnnotation")?.lastChild;
    const rest = child("Spread") !== undefined;
    return {
      name: name && this.textOf(name),
      type: oneLine(this.textOf(type)),
      optional: rest || (child("Optional") ?? child("Equals")) !== undefined,
      rest,
      machine: rest ? UNKNOWN_TYPE : this.types.of(type),
    };
  }
}
