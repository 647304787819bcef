import type { ListedName } from "../../core/contract/language";
import { locate, type Origin } from "../../core/items/item";
import { known, layered, type Scope } from "../../core/modules/scope";
import type { Name } from "../../core/syntax/tree";
import type { HeaderLine } from "./parser/header";
import type { BosatsuPackage } from "./project/package";

/** The names in a file's `import` and `export` lists. */
export function listedNames({ source, module }: BosatsuPackage): ListedName[] {
  return source.items().flatMap((item) => {
    // Asking for another item's content would parse it again.
    const header = /^(?:from|export) /.test(item.parsed.key) ? item.parsed.content.header : undefined;
    if (!header) return [];
    const scope = header.kind === "export" ? layered([module.scopeAt(item), module]) : module.scopeAt(item);
    return namesOf(header).flatMap(({ written, local }) => {
      const origin = originOf(scope, local.text);
      return origin ? [{ span: item.locate(written), declaration: locate(origin) }] : [];
    });
  });
}

function namesOf(header: HeaderLine): { readonly written: Name; readonly local: Name }[] {
  if (header.kind === "import") return header.names.map(({ original, local }) => ({ written: original, local }));
  return header.kind === "export" ? header.names.map(({ name }) => ({ written: name, local: name })) : [];
}

const originOf = (scope: Scope, name: string): Origin | undefined =>
  known<"value">(scope.lookup("value", name))?.origin ??
  known<"type">(scope.lookup("type", name))?.origin ??
  known<"constructor">(scope.lookup("constructor", name))?.[0]?.origin;
