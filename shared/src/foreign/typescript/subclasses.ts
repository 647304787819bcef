import ts from "typescript";
import { append } from "../../engine/cached";

type ClassNode = ts.InterfaceDeclaration | ts.ClassDeclaration;

const basesOf = (node: ClassNode): readonly string[] =>
  (node.heritageClauses ?? []).flatMap(({ types }) =>
    types.map(({ expression }) => (ts.isPropertyAccessExpression(expression) ? expression.name : expression).getText()),
  );

/** The classes and interfaces of a program that extend another. It goes by their names, so that few need the checker. */
export class Subclasses {
  private readonly byName = new Map<string, ClassNode[]>();
  private readonly byBase = new Map<string, ClassNode[]>();
  private isIndexed = false;

  constructor(
    private readonly checker: ts.TypeChecker,
    private readonly files: readonly ts.SourceFile[],
  ) {}

  /** Those below `type` that add or redeclare a member, themselves or through a mixin. */
  withMember(type: ts.Type, member: string): readonly ts.Type[] {
    if (!this.isIndexed) for (const file of this.files) this.index(file);
    this.isIndexed = true;
    const base = type.getSymbol()?.name ?? "";
    const below = new Set(this.byBase.get(base));
    for (const node of below) for (const each of this.byBase.get(node.name?.text ?? "") ?? []) below.add(each);
    const declares = (name: string): boolean =>
      (this.byName.get(name) ?? []).some(({ members }) =>
        members.some((each) => each.name !== undefined && ts.isIdentifier(each.name) && each.name.text === member),
      );
    const owners = new Map<string, boolean>([[base, false]]);
    const isOwner = (name: string): boolean => {
      if (!owners.has(name)) owners.set(name, declares(name));
      return owners.get(name) === true;
    };
    return [...below]
      .filter((node) => [node.name?.text ?? "", ...basesOf(node)].some(isOwner))
      .map((node) => this.checker.getTypeAtLocation(node));
  }

  private index(node: ts.Node): void {
    if (ts.isInterfaceDeclaration(node) || ts.isClassDeclaration(node)) {
      append(this.byName, node.name?.text ?? "", node);
      for (const base of basesOf(node)) append(this.byBase, base, node);
    } else if (ts.isSourceFile(node) || ts.isModuleDeclaration(node) || ts.isModuleBlock(node)) {
      ts.forEachChild(node, (child) => this.index(child));
    }
  }
}
