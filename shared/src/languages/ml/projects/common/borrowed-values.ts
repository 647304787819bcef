import type { PlacedFact } from "../../../../core/facts";
import type { FileModule } from "../../../../core/modules/file-module";
import { known, type Module } from "../../../../core/modules/scope";
import { MAX_MODULE_DEPTH } from "../../../../core/modules/substitution";
import type { Declaration } from "../../../../core/syntax/tree";

/**
 * A value that does not fit a file's interface may come from another file, through `include` or a module alias.
 * That other file is not at fault, so the fact moves to the line that borrows the value.
 */
export function placedWhereBorrowed(file: FileModule, { item: source, fact }: PlacedFact): PlacedFact | undefined {
  if ((fact.kind !== "other-arity" && fact.kind !== "other-convention") || fact.name === undefined) return undefined;
  const { name } = fact;
  const holds = (module: Module | undefined, depth: number): boolean =>
    module !== undefined &&
    depth < MAX_MODULE_DEPTH &&
    (known<"value">(module.lookup("value", name))?.origin?.item === source ||
      [...module.names("module")].some((inner) => holds(known<"module">(module.lookup("module", inner)), depth + 1)));
  const topLevel = file.source.items().filter(({ holder }) => !holder);
  const declared = topLevel.flatMap((item) => item.content.map((declaration) => ({ item, declaration })));
  const namesHolder = (declaration: Declaration): boolean =>
    declaration.kind === "modules" &&
    declaration.modules.some((each) => holds(known<"module">(file.lookup("module", each.name.text)), 0));
  const isOwn = known<"value">(file.lookup("value", name))?.origin?.item === source;
  const line =
    (isOwn ? undefined : declared.findLast(({ declaration }) => namesHolder(declaration))) ??
    declared.findLast(({ declaration }) => declaration.kind === "open" && declaration.exported);
  if (!line) return undefined;
  const { item, declaration } = line;
  const { start, end } = (declaration.kind === "modules" ? declaration.modules[0]?.name : undefined) ?? declaration;
  return { item, fact: { ...fact, span: { start, end }, expression: undefined } };
}
