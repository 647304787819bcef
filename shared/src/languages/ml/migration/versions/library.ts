// Uses of what the target's standard library lacks, or has with another meaning.

import { FileModule } from "../../../../core/modules/file-module";
import { lookupPath, type Scope } from "../../../../core/modules/scope";
import type { Span } from "../../../../text/span";
import { leave, substitute, type SiteChange } from "../change";
import type { SurveyedItem, TargetVersion } from "../survey";
import type { LibraryModuleOf } from "../surveyor";
import { equivalentOf, lossOf } from "./library-losses";

const TYPES_GONE_IN_12 = new Set(["int32", "int64", "bytes"]);

/** The primitives of the compiler that projects bind themselves, and that 12 still has. */
const KEPT_PRIMITIVE = /^%(?:identity|ignore|array_(?:length|(?:un)?safe_[gs]et)|string_length|raise)$/;

/** `scope` is what the item sees. */
export function libraryChanges(
  entry: SurveyedItem,
  scope: Scope,
  moduleOf: LibraryModuleOf,
  target: TargetVersion,
): SiteChange[] {
  const { trace, nodes, dialect } = entry;
  const changes: SiteChange[] = [];
  const check = (span: Span, module: string | undefined, name: string | undefined): void => {
    const loss = module === undefined ? undefined : lossOf(module, name, dialect.version, target);
    if (module === undefined || loss === undefined) return;
    const equivalent = equivalentOf(module, name ?? "");
    changes.push(equivalent === undefined ? leave(span, loss, target === 11) : substitute(span, loss, equivalent, false));
  };
  for (const { span, name, value } of trace.names) {
    const module = moduleOf(value?.origin);
    if (module !== "Array" || (name !== "get" && name !== "set")) check(span, module, name);
  }
  for (const { site, constructor } of trace.constructors) check(site.path, moduleOf(constructor.origin), constructor.name);
  for (const { span, shape } of trace.typeNames) {
    if (shape.kind !== "named") continue;
    const { name, origin } = shape.definition;
    check(span, moduleOf(origin), name);
    if (target === 12 && !origin && TYPES_GONE_IN_12.has(name))
      changes.push(leave(span, `ReScript 12 has no \`${name}\`.`, false));
  }
  for (const node of nodes) {
    if (node.kind === "path") {
      const { modules, name } = node.path;
      const whole = lookupPath(scope, "module", modules, name);
      const outer = whole instanceof FileModule ? whole : scope.lookup("module", modules[0] ?? name);
      const item = outer instanceof FileModule ? outer.source.items()[0] : undefined;
      check(node, moduleOf(item && { item, span: node }), undefined);
    } else if (node.kind === "value" && target === 12 && /^(?:[%#?]|caml_)/.test(node.external?.symbol ?? "")) {
      const reason = "ReScript 12 has other primitives. Check that it knows this one.";
      if (!KEPT_PRIMITIVE.test(node.external?.symbol ?? "")) changes.push(leave(node.name, reason, false));
    }
  }
  return changes;
}
