import type { Notation } from "../../../../core/contract/notation";
import type { Related } from "../../../../core/contract/rule";
import { locate } from "../../../../core/items/item";
import type { Variable } from "../../../../core/shapes/shape";
import { listed, quoted } from "../../../../core/wording/phrases";
import { shapeText } from "../../../../core/wording/shape-text";
import type { Use } from "../generics/model";
import type { Routine } from "../routine";

/** The way from a call, through its wrappers, to the routine at the end. */
export function chainRelated(chain: readonly Use[], goal: Routine): Related[] {
  const links = chain.map(({ item, instantiation, caller, callee }) => ({
    ...locate({ item, span: instantiation.span }),
    message: `${quoted(caller?.name ?? "")} hands the type on to ${quoted(callee.name)} here.`,
  }));
  return [...links, { ...locate(goal.origin), message: `${quoted(goal.name)} is declared here.` }];
}

/** " through `a` and `b`". */
export function throughText(chain: readonly Use[]): string {
  return chain.length === 0 ? "" : ` through ${chain.map(({ caller }) => quoted(caller?.name ?? "")).join(", then ")}`;
}

/** "`T` = `Pair`", for the type parameters that a use binds. */
export function typeArgumentsText(use: Use, variables: readonly Variable[], notation: Notation): string {
  const texts = variables.flatMap((variable) => {
    const shape = use.instantiation.bindings.get(variable);
    return shape ? [quoted(`${variable.name ?? "_"} = ${shapeText(shape, notation)}`)] : [];
  });
  return listed(texts);
}
