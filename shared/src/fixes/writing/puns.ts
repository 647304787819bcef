import type { Expression } from "../../core/syntax/tree";
import type { Parent } from "../../core/syntax/tree-index";
import { isElement } from "../../core/wording/calls";
import { replace, type TextEdit } from "../../text/edits";
import { rendered, type Site } from "./site";

/** `~f`, `{f}` and `<A f />` are short for a label and a name. Edits to the name need the long form. */
export function unpunned(
  site: Site,
  expression: Expression,
  parent: Parent | undefined,
  edits: readonly TextEdit[],
): readonly TextEdit[] {
  const text = (): string => rendered(site, expression, edits);
  const field =
    parent?.kind === "record"
      ? parent.fields.find(({ path, value }) => value === expression && path.end > value.start)
      : undefined;
  if (field) {
    const name = site.item.textOf(field.path);
    return [replace(field.path, site.notation.field?.(name, text()) ?? `${name}: ${text()}`)];
  }

  const given = parent?.kind === "call" || parent?.kind === "construct" ? parent.arguments : undefined;
  const argument = given?.find(({ value, role }) => value === expression && role === "written");
  if (!argument?.label || argument.label.end <= expression.start) return edits;
  const label = argument.label.text;
  if (parent?.kind === "call" && isElement(parent))
    return [replace(argument, `${label}=${argument.forwarded ? "?" : ""}{${text()}}`)];
  return [replace(argument, site.notation.labelledArgument({ label, optional: argument.forwarded, text: text() }))];
}
