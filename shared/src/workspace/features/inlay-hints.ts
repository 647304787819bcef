import type { InlayHint, InlayHintKind } from "../../core/contract/answers";
import type { Unit } from "../../core/contract/language";
import type { Notation } from "../../core/contract/notation";
import { ownSpan } from "../../core/wording/calls";
import { abridged, counted, parameterName, required } from "../../core/wording/parameters";
import { touches, type Span } from "../../text/span";
import { DEFAULT_EDITOR_SETTINGS } from "../settings-format";
import type { Workspace } from "../workspace";
import { traceOf } from "./traces";

/** What each hidden closure still waits for, the flattened counts of the foreign boundary, and the names of parameters. */
export function inlayHints(
  workspace: Workspace,
  path: string,
  span: Span,
  wanted: Readonly<Record<InlayHintKind, boolean>> = DEFAULT_EDITOR_SETTINGS.inlayHints,
): InlayHint[] {
  const units = workspace.units(path);
  const notation = units.length > 0 ? workspace.frontend(path)?.notation(path) : undefined;
  if (!notation) return [];
  const shown = units.filter(({ item }, index) => item.end >= span.start && (units[index - 1]?.item.end ?? 0) <= span.end);
  const hints = [
    ...(wanted.closures ? shown.flatMap((unit) => closureHints(unit, notation)) : []),
    ...(wanted.flattening ? (workspace.boundary(path)?.inlayHints(path) ?? []) : []),
    ...(wanted.parameterNames ? shown.flatMap((unit) => parameterHints(workspace, unit)) : []),
  ];
  return hints.filter(({ offset }) => touches(span, offset)).sort((a, b) => a.offset - b.offset);
}

function closureHints(unit: Unit, notation: Notation): InlayHint[] {
  return unit.analysis().facts.flatMap(({ item, fact }): InlayHint[] => {
    if (fact.kind !== "hidden-closure" && fact.kind !== "discarded-closure") return [];
    const awaited = required(fact.remaining).length > 0 ? required(fact.remaining) : fact.remaining;
    return [
      {
        kind: "closures",
        offset: item.locate(ownSpan(fact.call)).end,
        label: `awaits ${abridged(awaited.map((parameter) => parameterName(parameter, notation))).join(", ")}`,
        tooltip: `This call builds a closure, which runs once it gets ${counted(awaited, "argument", notation)}.`,
      },
    ];
  });
}

/** Only where there are several arguments to mix up, and not on one that says the name itself. */
function parameterHints(workspace: Workspace, unit: Unit): InlayHint[] {
  const { item } = unit;
  return traceOf(workspace, unit).calls.flatMap(({ call, matches }) => {
    const unlabelled = matches.filter(({ argument }) => argument.role === "written" && !argument.label);
    if (call.style === "operator" || unlabelled.length < 2) return [];
    return unlabelled.flatMap(({ argument, parameter: { name } }): InlayHint[] => {
      if (name === undefined || name.startsWith("_") || item.textOf(argument).split(".").at(-1) === name) return [];
      return [{ kind: "parameterNames", offset: item.locate(argument).start, label: name, tooltip: `The parameter ${name}.` }];
    });
  });
}
