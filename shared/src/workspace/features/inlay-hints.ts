import type { InlayHint } from "../../core/contract/answers";
import { ownSpan } from "../../core/wording/calls";
import { abridged, counted, parameterName, required } from "../../core/wording/parameters";
import { touches, type Span } from "../../text/span";
import type { Workspace } from "../workspace";

/** What each hidden closure still waits for, and the flattened counts of the foreign boundary. */
export function inlayHints(workspace: Workspace, path: string, span: Span): InlayHint[] {
  const units = workspace.units(path);
  const notation = units.length > 0 ? workspace.frontend(path)?.notation(path) : undefined;
  if (!notation) return [];
  const shown = units.filter(({ item }, index) => item.end >= span.start && (units[index - 1]?.item.end ?? 0) <= span.end);
  const closures = shown
    .flatMap((unit) => unit.analysis().facts)
    .flatMap(({ item, fact }): InlayHint[] => {
      if (fact.kind !== "hidden-closure" && fact.kind !== "discarded-closure") return [];
      const awaited = required(fact.remaining).length > 0 ? required(fact.remaining) : fact.remaining;
      return [
        {
          offset: item.locate(ownSpan(fact.call)).end,
          label: `awaits ${abridged(awaited.map((parameter) => parameterName(parameter, notation))).join(", ")}`,
          tooltip: `This call builds a closure, which runs once it gets ${counted(awaited, "argument", notation)}.`,
        },
      ];
    });
  const hints = [...closures, ...(workspace.boundary(path)?.inlayHints(path) ?? [])];
  return hints.filter(({ offset }) => touches(span, offset)).sort((a, b) => a.offset - b.offset);
}
