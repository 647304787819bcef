import { editsIn, type FixContext, type FixProvider } from "../../../../core/contract/fix";
import type { FunctionType } from "../../../../core/syntax/tree";
import { insert, replace, type TextEdit } from "../../../../text/edits";
import type { Dialect } from "../../lowering/dialect";
import { writtenGroups } from "../call";
import type { CallbackProblem, ComparedBinding, ExternCallback } from "../facts";
import { insertParameters, joined, removeParameters, untupled } from "./parameter-lists";
import { attributeText } from "./spelling";
import { withUsesLeft } from "./uses-left";

/** Makes a callback's type take what JavaScript passes. */
export const matchCallback: FixProvider<ExternCallback> = (fact, context) => {
  if (fact.problem.kind === "curry-runtime") return [];
  const { node } = fact.problem.callback;
  const fix = node && mend(fact, fact.problem, node, context);
  const fixes = fix ? [{ title: fix.title, safe: false, edits: editsIn(context.item, fix.edits) }] : [];
  // The attribute alone leaves the callback's type as its callers see it.
  return fact.problem.kind === "curried" ? fixes : withUsesLeft(fixes, fact, context);
};

function mend(
  { call, nullableType }: ComparedBinding,
  { kind, callback, called }: CallbackProblem,
  node: FunctionType,
  context: FixContext,
): { title: string; edits: readonly TextEdit[] } | undefined {
  const { item, notation } = context;
  const groups = writtenGroups(node);
  const parameters = groups.flatMap((group) => group.parameters).slice(Number(callback.bindsThis));
  // The compiler leaves alone the parameters of a dotted binding, and refuses the attribute there.
  const [open, close] = call.groups[0]?.convention === "curried" ? uncurried(node, call.dialect) : [];
  /** A mended callback that still takes several arguments must take them at once. */
  const kept = (edits: readonly TextEdit[], count: number): readonly TextEdit[] =>
    callback.curried && count > 1 && open && close ? [open, ...edits, close] : edits;

  switch (kind) {
    case "curried":
      return open && close && { title: `Add \`${attributeText("uncurry", call.dialect)}\``, edits: [open, close] };
    case "staged": {
      const edits = node.result.kind === "function" ? joined(item, node, node.result) : undefined;
      return edits && { title: "Take the callback's arguments at once", edits };
    }
    case "tuple": {
      const edits = parameters[0] && untupled(item, node, parameters[0]);
      return edits && { title: "Take the tuple's parts as separate parameters", edits: kept(edits, callback.tuple ?? 0) };
    }
    case "needs-more":
      return {
        title: "Drop the callback's parameters that get nothing",
        edits: kept(removeParameters(groups, new Set(parameters.slice(called.passes))), called.passes),
      };
    case "skips-error": {
      const [first] = parameters;
      const error = notation.namedType(nullableType, ["exn"]);
      const group = groups.find((each) => first && each.parameters.includes(first));
      if (!first || !group || (callback.count >= called.passes && callback.count > 1)) return undefined;
      if (callback.count >= called.passes)
        return { title: "Take the error as the callback's parameter", edits: [replace(first.type, error)] };
      return {
        title: "Add the error parameter",
        edits: kept(insertParameters(item, call.dialect, group, "before", first, [error]), callback.count + 1),
      };
    }
  }
}

/** What goes before and after a function type. Without brackets the attribute would belong to its first parameter. */
function uncurried(node: FunctionType, dialect: Dialect): readonly [TextEdit, TextEdit] {
  const attribute = attributeText("uncurry", dialect);
  if (dialect.syntax === "ocaml") return [insert(node.start, "("), insert(node.end, `) ${attribute}`)];
  return [insert(node.start, `${attribute} (`), insert(node.end, ")")];
}
