import { offer, type Fix, type FixContext, type FixProvider } from "../../../../core/contract/fix";
import { quoted } from "../../../../core/wording/phrases";
import type { MissingTarget } from "../../../../foreign/typescript/service";
import { remove, replace } from "../../../../text/edits";
import { shifted } from "../../../../text/span";
import { findAttribute } from "../../lowering/nodes";
import type { ExternTarget } from "../facts";
import { nameSpan, symbolSpan, type JavaScriptBinding } from "../requests";
import { builtinName } from "../type-names";
import { insertParameters, removeParameters } from "./parameter-lists";
import { addAttribute, attributeSpan, externalAttributeText } from "./spelling";
import { withUsesLeft } from "./uses-left";

/** Makes a binding reach its target. Each changes what runs, so none is safe. */
export const reachTarget: FixProvider<ExternTarget> = ({ binding, problem }, context) => {
  const { item, notation } = context;
  const { call, declared } = binding;
  const { attributes, writtenType } = declared.external;
  const retyped = (fixes: readonly Fix[]): Fix[] =>
    withUsesLeft(fixes, { name: declared.value.name, span: nameSpan(binding) }, context);
  const add = (name: string): Fix[] =>
    offer(item, `Add ${quoted(externalAttributeText(name, call.dialect))}`, false, [addAttribute(item, call, name)]);
  const change = (from: string, to: string): Fix[] => {
    const written = findAttribute(attributes, from);
    const units = new Set(call.parameters.flatMap(({ role, node }) => (role === "dropped" && node ? [node] : [])));
    const edits = written && [
      replace(written, externalAttributeText(to, call.dialect)),
      ...(from === "send" ? removeParameters(call.groups, units) : []),
    ];
    return offer(item, `Use ${quoted(externalAttributeText(to, call.dialect))}`, false, edits);
  };

  switch (problem.kind) {
    case "missing":
      return rename(binding, problem.target, context);
    case "needs-new":
      return call.form === "call" && call.groups.length > 0
        ? findAttribute(attributes, "val")
          ? change("val", "new")
          : add("new")
        : [];
    case "surplus-new": {
      const written = findAttribute(attributes, "new");
      // Melange has no attribute for a global.
      if (call.module === undefined && call.dialect.compiler !== "melange" && !findAttribute(attributes, "val"))
        return change("new", "val");
      return written ? offer(item, `Remove ${quoted(item.textOf(written))}`, false, [remove(attributeSpan(item, written))]) : [];
    }
    case "needs-send":
      return add("send");
    case "no-receiver": {
      const [group] = call.groups;
      const edits =
        group && insertParameters(item, call.dialect, group, "before", group.parameters[0], [notation.typeVariable("receiver")]);
      return retyped(offer(item, "Add a parameter for the receiver", false, edits));
    }
    case "not-function": {
      const passes = call.arguments.length + Number(call.spread !== undefined);
      if (call.form === "send" && passes === 1 && builtinName(call.result) === "unit") return change("send", "set");
      if (call.form === "send") return passes === 0 ? change("send", "get") : [];
      const result = call.form === "call" && passes === 0 ? call.groups.at(-1)?.result : undefined;
      return retyped(offer(item, "Bind it as a value", false, result && [replace(writtenType, item.textOf(result))]));
    }
    case "not-called":
      if (problem.target.nature === "class") return [];
      if (call.form === "get") return change("get", "send");
      return retyped(
        offer(item, "Bind it as a function", false, [
          replace(writtenType, `unit ${call.dialect.syntax === "ocaml" ? "->" : "=>"} ${item.textOf(writtenType)}`),
        ]),
      );
  }
};

function rename(binding: JavaScriptBinding, { step, nearest, inDefault }: MissingTarget, { item }: FixContext): Fix[] {
  const { attributes } = binding.declared.external;
  const scope = findAttribute(attributes, "scope");
  if (inDefault === "member") {
    return scope
      ? []
      : offer(item, "Take it from the default export", false, [addAttribute(item, binding.call, "scope", '"default"')]);
  }
  const name = inDefault ? "default" : nearest;
  if (name === undefined) return [];
  const place = scope && step < scope.strings.length ? scope : shifted(symbolSpan(binding), -item.shift);
  const written = item.textOf(place);
  const text =
    written === '""'
      ? `"${name}"`
      : written
          .split(/([".])/)
          .map((part) => (part === binding.call.path[step] ? name : part))
          .join("");
  return offer(item, inDefault ? "Bind the default export" : `Change to ${quoted(name)}`, false, [replace(place, text)]);
}
