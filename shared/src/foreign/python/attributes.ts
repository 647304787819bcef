// The top-level names of a Python module.

import type { SyntaxNode } from "@lezer/common";
import { LineIndex } from "../../text/line-index";
import { UNKNOWN_TYPE, type Counterpart, type TypedParameter } from "../counterpart";
import { childrenOf, hasError, oneLine, parameterGroups, treeOf } from "../syntax-nodes";
import type * as Python from "@lezer/python";

let grammar: typeof Python | undefined;

export interface PythonAttribute {
  /** Of anything but a plain `def` or `lambda`, the parameters are unstated. */
  readonly counterpart: Counterpart;
  readonly isFunction: boolean;
}

/** The last binding of a name wins, as it does when the module runs. */
export function attributesOf(path: string, text: string): ReadonlyMap<string, PythonAttribute> {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded on first use, and synchronously
  grammar ??= require("@lezer/python") as typeof Python;
  const lines = new LineIndex(text);
  const attributes = new Map<string, PythonAttribute>();
  const textOf = (node: SyntaxNode): string => text.slice(node.from, node.to);

  function bind(nameNode: SyntaxNode, list: SyntaxNode | null | undefined, head: string): void {
    const name = textOf(nameNode);
    const stated = list && !hasError(list) ? parametersOf(list, textOf) : undefined;
    const counterpart: Counterpart = {
      language: "python",
      name,
      parameters: stated?.parameters ?? [],
      parameterList: stated?.parameterList ?? "unstated",
      result: { type: "", machine: UNKNOWN_TYPE },
      isDefinition: true,
      text: oneLine(head),
      path,
      span: { start: nameNode.from, end: nameNode.to },
      line: lines.positionAt(nameNode.from).line + 1,
    };
    attributes.set(name, { counterpart, isFunction: stated !== undefined });
  }

  function assign(statement: SyntaxNode, isCertain: boolean): void {
    const children = childrenOf(statement).filter((child) => child.name !== "TypeDef");
    const value = children.at(-1);
    const isPlain = isCertain && children.length === 3;
    const aliased = isPlain && value?.name === "VariableName" ? attributes.get(textOf(value)) : undefined;
    const list = isPlain && value?.name === "LambdaExpression" ? value.getChild("ParamList") : undefined;
    for (const name of children.slice(0, -1).filter((child) => child.name === "VariableName")) {
      if (aliased) attributes.set(textOf(name), aliased);
      else bind(name, list, lines.lineText(lines.positionAt(name.from).line));
    }
  }

  // What is bound under `if` or `try`, or through a decorator, may be anything.
  treeOf(grammar.parser, text).iterate({
    enter({ node }): boolean {
      const isCertain = node.parent?.name === "Script";
      if (node.name === "AssignStatement") assign(node, isCertain);
      else if (node.name === "ImportStatement")
        for (const name of node.getChildren("VariableName", "import")) bind(name, undefined, textOf(node));
      else if (node.name === "FunctionDefinition" || node.name === "ClassDefinition") {
        const name = node.getChild("VariableName");
        const head = text.slice(node.from, node.getChild("Body")?.from ?? node.to);
        if (name) bind(name, isCertain ? node.getChild("ParamList") : undefined, head);
      } else return node.name === "Script" || node.name === "Body" || node.name.endsWith("Statement");
      return false;
    },
  });
  return attributes;
}

function parametersOf(list: SyntaxNode, textOf: (node: SyntaxNode) => string): Pick<Counterpart, "parameters" | "parameterList"> {
  const parameters: TypedParameter[] = [];
  let afterStar = false;
  let needsKeyword = false;
  for (const group of parameterGroups(list)) {
    const [first, second] = group;
    if (!first || first.name === "**") continue;
    const rest = first.name === "*";
    const name = rest ? second : first;
    const optional = rest || group.some((node) => node.name === "AssignOp");
    const annotation = group.find((node) => node.name === "TypeDef");
    const type = annotation ? oneLine(textOf(annotation).slice(1)) : "";
    if (afterStar) needsKeyword ||= !optional;
    else if (name) parameters.push({ name: textOf(name), type, optional, rest, machine: UNKNOWN_TYPE });
    afterStar ||= rest;
  }
  return { parameters, parameterList: needsKeyword ? "keywords" : "stated" };
}
