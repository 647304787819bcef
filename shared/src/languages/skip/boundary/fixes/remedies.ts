import type { Fix, FixProvider } from "../../../../core/contract/fix";
import type { Item } from "../../../../core/items/item";
import { listed, plural, quoted } from "../../../../core/wording/phrases";
import type { Remediable, Remedy } from "../facts";
import { boxFix, boxingEdits } from "./box";

export const remedyFixes: FixProvider<Remediable> = (fact, { item }) =>
  fact.remedies().flatMap((remedy) => {
    const fix = fixOf(remedy, item);
    // Two such fixes in different files would each declare the box class.
    return fix ? [remedy.is === "constraint" || !mayDeclareBox(remedy) ? fix : { ...fix, declares: "box class" }] : [];
  });

function mayDeclareBox(remedy: Exclude<Remedy, { is: "constraint" }>): boolean {
  return remedy.is === "wrapper" || remedy.uses.some(({ box }) => box.declaration.length > 0);
}

function fixOf(remedy: Remedy, item: Item): Fix | undefined {
  switch (remedy.is) {
    case "box":
      return boxFix(remedy.uses);
    case "pointer": {
      const { on, uses, box } = remedy;
      const boxes = boxingEdits(uses);
      // Whatever calls an extern is in its package or depends on it, so none of it is a dependency.
      const constraints = on.flatMap(
        ({ routine, variable }) => routine.constrain(variable, "pointer", routine.declared.item) ?? [],
      );
      const declaration = uses.some((each) => !each.box.symbol) ? box.declaration : [];
      const calls = `${plural(uses.length, "call")} that ${uses.length === 1 ? "needs" : "need"} it`;
      const title = `Constrain ${quoted(on[0]?.routine.name ?? "")} to \`pointer\`, and box the ${calls} (the foreign side gets pointers)`;
      return boxes && { title, safe: false, edits: [...constraints, ...boxes, ...declaration] };
    }
    case "wrapper": {
      const edits = remedy.extern.wrap(remedy.variables, item);
      return (
        edits && {
          title: `Write a boxing wrapper for ${quoted(remedy.extern.name)} (the foreign side gets pointers)`,
          safe: false,
          edits,
        }
      );
    }
    case "constraint": {
      const { constraint, on } = remedy;
      const edits = on.flatMap(({ routine, variable }) => routine.constrain(variable, constraint, item) ?? []);
      const own = on
        .filter(({ routine }) => routine === on[0]?.routine)
        .map(({ variable }) => quoted(`${variable.name ?? "_"}: ${constraint}`));
      const routines = listed([...new Set(on.map(({ routine }) => quoted(routine.name)))]);
      return edits.length === on.length
        ? { title: `Add the constraint ${listed(own)} to ${routines}`, safe: false, edits }
        : undefined;
    }
  }
}
