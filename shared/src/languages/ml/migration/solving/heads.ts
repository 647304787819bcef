// The parameter lists that the source writes, in lambdas and in function types.

import type { FunctionShape } from "../../../../core/shapes/shape";
import type { FunctionType } from "../../../../core/syntax/tree";
import type { HeadNode } from "../../../../fixes/writing/regrouping";
import { findAttribute, unbraced } from "../../lowering/nodes";
import type { SurveyedItem } from "../survey";

export interface Head {
  readonly node: HeadNode;
  readonly shape: FunctionShape;
}

/** The function directly inside this one, if their parameters can be written as one list. */
export function joinable(node: HeadNode): HeadNode | undefined {
  if (node.convention !== "curried") return undefined;
  if (node.kind === "function") {
    const { result } = node;
    return result.kind === "function" && result.convention === "curried" && !result.attributes?.length ? result : undefined;
  }
  const body = unbraced(node.body);
  const isPlain = body.kind === "lambda" && body.convention === "curried" && body.form === "written" && node.form === "written";
  return isPlain && !node.resultType && !node.resultWrapper ? body : undefined;
}

/** `@uncurry` hands all the arrows of its type to JavaScript at once. */
export const isCalledWhole = (node: HeadNode): boolean =>
  node.kind === "function" && findAttribute(node.attributes, "uncurry") !== undefined;

/** Those that an edit may regroup: not an external's own, a component's, nor any that the compiler derives. */
export function headsOf({ trace, nodes }: SurveyedItem): Head[] {
  if (trace.lambdas.length + trace.functionTypes.length === 0) return [];
  const ofExternals = new Set<unknown>(
    nodes.flatMap((node) => (node.kind === "value" && node.external && !node.external.symbol.startsWith("%") ? [node.type] : [])),
  );
  const isWritten = (node: FunctionType): boolean =>
    node.parametersSpan.end > node.parametersSpan.start &&
    !ofExternals.has(node) &&
    !node.parameters.some(
      ({ type, start }) => type.kind === "record" && type.flavour === "record" && start === node.parametersSpan.start,
    );
  return [
    ...trace.lambdas.flatMap(({ lambda, shape }) => (lambda.bundlesLabels ? [] : [{ node: lambda, shape }])),
    ...trace.functionTypes.filter(({ node }) => isWritten(node)),
  ];
}
