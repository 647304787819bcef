// The body of a module or a signature, and how a large one is taken apart.

import { MemberList, type Anatomy } from "../../../../core/syntax/members";
import type { Declaration, ModuleNode } from "../../../../core/syntax/tree";
import { stateOf } from "../../lowering/dialect";
import { itemKey } from "../../lowering/item-key";
import { NONE } from "../../lowering/nodes";
import type { MlCursor } from "./ml-cursor";

type Content = readonly Declaration[];
type Members = MemberList<Content>;

/** Reads up to the closer. `place` names all that `read` depends on besides the dialect and the layout. */
export function readMembers(cursor: MlCursor, place: string, read: () => Content): Members {
  const members = new MemberList(cursor, cursor.splitter);
  const context = `${place} ${cursor.indent} ${cursor.followsLayout} ${cursor.depth}`;
  while (!cursor.atEndOfBlock()) {
    members.begin(stateOf(cursor.dialect), context);
    members.add(read());
  }
  return members;
}

/** Called after the closer. */
export function structureOf(cursor: MlCursor, start: number, signature: boolean, members: Members): ModuleNode {
  const node: ModuleNode = {
    kind: "structure",
    start,
    end: cursor.previousEnd,
    signature,
    declarations: members.contents().flat(),
  };
  cursor.splitter.close(node, members);
  return node;
}

export const ML_ANATOMY: Anatomy<Content> = {
  keyOf: itemKey,
  split(content, bodyOf) {
    const [only] = content;
    const [named, another] = only?.kind === "modules" ? only.modules : [];
    const module = only?.kind === "open" ? only.module : named?.value;
    const members = module && content.length === 1 && !another ? bodyOf(innermost(module)) : undefined;
    if (!members) return undefined;
    const end = members.start;
    const value = module && emptied(module, end);
    if (value && only?.kind === "open") return { head: [{ ...only, end, module: value }], members, end: NONE };
    if (!value || !named || only?.kind !== "modules") return undefined;
    return { head: [{ ...only, end, modules: [{ ...named, value }] }], members, end: NONE };
  },
};

function innermost(module: ModuleNode): ModuleNode {
  if (module.kind === "functor") return innermost(module.body);
  return module.kind === "seal" ? innermost(module.module) : module;
}

/** The module up to `end`, where its body starts. Undefined if it has a signature after the body. */
function emptied(module: ModuleNode, end: number): ModuleNode | undefined {
  if (module.kind === "structure") return { ...module, end, declarations: NONE, isSplit: true };
  if (module.kind === "functor") {
    const body = emptied(module.body, end);
    return body && { ...module, end, body };
  }
  if (module.kind !== "seal" || module.signature.end > end) return undefined;
  const inner = emptied(module.module, end);
  return inner && { ...module, end, module: inner };
}
