// A module that is packed, sealed or given to a functor hands its functions on without naming them.

import type { Origin } from "../../core/items/item";
import { modulesOf, type PlacedModule } from "../../fixes/reading/modules";
import { baseNameOf, extensionOf } from "../../text/paths";
import { contains } from "../../text/span";
import type { References } from "./references";

const REASONS: Partial<Record<PlacedModule["role"], string>> = {
  packed: "The function's module is packed or destructured here, and the uses that follow are not changed.",
  argument: "The function's module is given to a functor here, which is not changed.",
  sealed: "The function's module is matched against a module type here, which is not changed.",
};

export interface WholeUse extends Origin {
  readonly reason: string;
}

function moduleOfFile(path: string): string {
  const name = baseNameOf(path).slice(0, -extensionOf(path).length);
  return name.charAt(0).toUpperCase() + name.slice(1);
}

/** Modules are told by their last name, so one of the same name elsewhere is listed too. */
export function wholeUses(references: References, origin: Origin, files: readonly string[]): WholeUse[] {
  const placedIn = (item: Origin["item"]): PlacedModule[] => {
    const trace = references.trace(item);
    return trace ? modulesOf(trace) : [];
  };
  const around = placedIn(origin.item).filter(({ node }) => node.kind === "structure" && contains(node, origin.span));
  const uses: WholeUse[] = around.flatMap(({ node, role }) => {
    const reason = role === "sealed" ? undefined : REASONS[role];
    return reason === undefined ? [] : [{ item: origin.item, span: { start: node.start, end: node.start + 1 }, reason }];
  });
  const holders = around.at(-1)?.holders ?? references.trace(origin.item)?.modules ?? [];
  const names = new Set(files.length === 0 ? [] : [moduleOfFile(origin.item.file.path), ...holders]);
  // The set grows while it is walked: an alias, an `include` and a functor's result show the function under another name.
  for (const name of names) {
    for (const { item } of files.flatMap((path) => references.unitsNaming(path, name))) {
      for (const { node, role, holders } of placedIn(item)) {
        if (node.kind !== "path" || node.path.name !== name) continue;
        const reason = REASONS[role];
        if (reason !== undefined) uses.push({ item, span: node, reason });
        else if (role !== "opened") names.add(holders.at(-1) ?? moduleOfFile(item.file.path));
      }
    }
  }
  return uses;
}
