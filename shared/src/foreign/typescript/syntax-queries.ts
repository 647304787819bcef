import ts from "typescript";

/** Keeps a hover readable when a type is written out over a page. */
const MAX_TEXT_LENGTH = 240;

export function squeezed(source: string): string {
  const text = source
    .replace(/\/\*[^]*?\*\/|(?<=\s)\/\/.*/g, "")
    .replace(/\s+/g, " ")
    .replace(/\( /g, "(")
    .replace(/,? \)/g, ")")
    .trim();
  return text.length > MAX_TEXT_LENGTH ? `${text.slice(0, MAX_TEXT_LENGTH)}…` : text;
}

export const oneLine = (node: ts.Node): string => squeezed(node.getText());

export type Implementation = ts.FunctionLikeDeclaration & { readonly body: ts.Node };

export const isImplementation = (node: ts.Node | undefined): node is Implementation =>
  node !== undefined && ts.isFunctionLike(node) && "body" in node && node.body !== undefined;

export const isPlainJavaScript = (node: ts.Node): boolean => (node.flags & ts.NodeFlags.JavaScriptFile) !== 0;

/** The function's `length`: its parameters up to the first with a default, or the rest. */
export function lengthOf(node: ts.Node | undefined): number | undefined {
  if (!isImplementation(node)) return undefined;
  const parameters = node.parameters.filter(({ name }) => !ts.isIdentifier(name) || name.text !== "this");
  const end = parameters.findIndex((parameter) => parameter.initializer ?? parameter.dotDotDotToken);
  return end < 0 ? parameters.length : end;
}

/** Every node below `root` that `enters` lets in. It keeps a list, since minified code can nest very deeply. */
export function descendantsOf(root: ts.Node, enters: (node: ts.Node) => boolean): readonly ts.Node[] {
  const found: ts.Node[] = [root];
  for (const node of found) {
    ts.forEachChild(node, (child) => {
      if (enters(child)) found.push(child);
    });
  }
  return found;
}

export function unwrapped(expression: ts.Node): ts.Node {
  let inner = expression;
  while (ts.isParenthesizedExpression(inner)) inner = inner.expression;
  return inner;
}

/** The name that a function goes by: its own, or that of what it is assigned to. */
export function nameNodeOf(declaration: ts.Declaration): ts.Node | undefined {
  const owner = ts.isConstructorDeclaration(declaration) || ts.isFunctionTypeNode(declaration) ? declaration.parent : declaration;
  return ts.getNameOfDeclaration(owner as ts.Declaration);
}

/** One for each `return`, without its brackets; undefined where it has no value. */
export function returnedExpressions({ body }: Implementation): readonly (ts.Node | undefined)[] {
  if (!ts.isBlock(body)) return [unwrapped(body)];
  const returns = descendantsOf(body, (node) => !ts.isFunctionLike(node)).filter(ts.isReturnStatement);
  return returns.map(({ expression }) => expression && unwrapped(expression));
}
