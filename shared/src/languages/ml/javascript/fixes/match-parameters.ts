import { editsIn, offer, type Fix, type FixContext, type FixProvider } from "../../../../core/contract/fix";
import type { ParameterType } from "../../../../core/syntax/tree";
import { listed, plural, quoted } from "../../../../core/wording/phrases";
import { replace } from "../../../../text/edits";
import { meaningfulCount } from "../comparison";
import type { JavaScriptMismatch } from "../facts";
import { insertParameters, joined, removeParameters, untupled } from "./parameter-lists";
import { typeFor } from "./spelling";
import { withUsesLeft } from "./uses-left";

/** Gives a binding the parameters of its target. Its callers then have to change too, so none of these is safe. */
export const matchParameters: FixProvider<JavaScriptMismatch> = (fact, context) =>
  withUsesLeft(typeChanges(fact, context), fact, context);

function typeChanges(fact: JavaScriptMismatch, context: FixContext): Fix[] {
  // OCaml writes no list of parameters that could be regrouped.
  if (fact.call.dialect.syntax === "ocaml") {
    if (fact.problem.kind === "too-few") return addParameters(fact, context);
    return fact.problem.kind === "too-many" ? dropParameters(fact, context) : [];
  }
  switch (fact.problem.kind) {
    case "too-few":
      return [...joinCalls(fact, context), ...addParameters(fact, context)];
    case "returns-thunk": {
      const last = fact.call.groups.at(-1);
      return offer(
        context.item,
        "Bind the returned function as a second call",
        false,
        last && [replace(last.parametersSpan, "(. unit)")],
      );
    }
    case "staged":
      return joinCalls(fact, context);
    case "tuple":
      return untuple(fact, context);
    case "returns-function":
      return [...splitCall(fact, context), ...dropParameters(fact, context)];
    case "too-many":
      return dropParameters(fact, context);
    default:
      return [];
  }
}

function addParameters({ call, signature }: JavaScriptMismatch, { item, notation }: FixContext): Fix[] {
  const given = call.arguments.length;
  const missing = signature.parameters.slice(given, signature.minimum);
  const types = missing.map((parameter, index) => typeFor(parameter, given + index, notation));
  const written = call.parameters.filter(({ node }) => node);
  const last = (written.findLast(({ role }) => role !== "dropped") ?? written.at(-1))?.node;
  const group = call.groups.find(({ parameters }) => last && parameters.includes(last)) ?? call.groups[0];
  if (!group || types.length === 0) return [];
  const isLoneUnit = last !== undefined && written.length === 1 && item.textOf(last) === "unit";
  const edits =
    isLoneUnit && (types.length === 1 || call.dialect.syntax === "ocaml")
      ? [replace(last, types.join(" -> "))]
      : isLoneUnit
        ? [replace(group.parametersSpan, `(${group.dot ? ". " : ""}${types.join(", ")})`)]
        : insertParameters(item, call.dialect, group, "after", last, types);
  const names = missing.every(({ name }) => name) ? ` for ${listed(missing.map(({ name }) => quoted(name ?? "")))}` : "";
  return [
    { title: `Add ${missing.length === 1 ? "a parameter" : "parameters"}${names}`, safe: false, edits: editsIn(item, edits) },
  ];
}

/** The written parameters whose arguments no overload takes; undefined if one of them also has an argument that is taken. */
function surplusOf({ call, signature }: JavaScriptMismatch): readonly ParameterType[] | undefined {
  const surplus = call.arguments.slice(signature.maximum, meaningfulCount(call)).flatMap(({ node }) => node ?? []);
  const isShared = call.arguments.slice(0, signature.maximum).some(({ node }) => node && surplus.includes(node));
  return isShared || surplus.length === 0 || call.spread ? undefined : [...new Set(surplus)];
}

function dropParameters(fact: JavaScriptMismatch, { item }: FixContext): Fix[] {
  const surplus = surplusOf(fact);
  if (!surplus) return [];
  const title = `Drop ${surplus.length === 1 ? "the parameter" : `the ${plural(surplus.length, "parameter")}`} that JavaScript ignores`;
  return [{ title, safe: false, edits: editsIn(item, removeParameters(fact.call.groups, new Set(surplus))) }];
}

/** `(a, b) => c` becomes `a => b => c`. Curried, only a dot keeps the second call apart. */
function splitCall(fact: JavaScriptMismatch, { item, notation }: FixContext): Fix[] {
  const [group, ...others] = fact.call.groups;
  const first = surplusOf(fact)?.[0];
  const { returned } = fact.signature;
  if (!group || !first || !returned || others.length > 0) return [];
  const at = group.parameters.indexOf(first);
  const later = group.parameters.slice(at);
  const needsDot = notation.convention === "curried";
  if (later.length < returned.minimum || later.length > returned.maximum) return [];
  if (later.some(({ attributes, label }) => attributes?.length || (needsDot && label !== undefined))) return [];
  const list = (parameters: readonly ParameterType[], dotted: boolean): string => {
    const texts = parameters.map((parameter) => item.textOf(parameter));
    return !dotted && texts.length === 1 && /^['\w.<>]+$/.test(texts.join())
      ? texts.join()
      : `(${dotted ? ". " : ""}${texts.join(", ")})`;
  };
  const text = `${at === 0 && !group.dot ? "unit" : list(group.parameters.slice(0, at), group.dot !== undefined)} => ${list(later, needsDot)}`;
  return [
    {
      title: "Bind the returned function as a second call",
      safe: false,
      edits: editsIn(item, [replace(group.parametersSpan, text)]),
    },
  ];
}

/** `a => b => c` becomes `(a, b) => c`, which uncurried code must write for one call. */
function joinCalls({ call, signature, problem }: JavaScriptMismatch, { item }: FixContext): Fix[] {
  const [group] = call.groups;
  if (group?.convention !== "exact") return [];
  const parameters = [...group.parameters];
  let last = group;
  const count = (): number => call.arguments.length + parameters.length - group.parameters.length;
  const wanted = problem.kind === "staged" ? Infinity : signature.minimum;
  for (; count() < wanted && last.result.kind === "function"; parameters.push(...last.parameters)) last = last.result;
  if (count() < signature.minimum || count() > signature.maximum) return [];
  return offer(item, "Pass all the arguments in one call", false, joined(item, group, last));
}

function untuple({ call }: JavaScriptMismatch, { item }: FixContext): Fix[] {
  return call.groups.flatMap((group) =>
    group.parameters.flatMap((each) =>
      offer(item, "Pass the tuple's parts as separate arguments", false, untupled(item, group, each)),
    ),
  );
}
