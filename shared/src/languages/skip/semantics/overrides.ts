import type { Frontend } from "../../../core/contract/language";
import type { Value } from "../../../core/modules/scope";
import { SkipWorkspace } from "../frontend";
import type { SkipClass } from "../model";

const ownerOf = (frontend: Frontend | undefined, value: Value): SkipClass | undefined =>
  frontend instanceof SkipWorkspace ? frontend.functionOf(value)?.owner() : undefined;

export const isMethod = (frontend: Frontend | undefined, value: Value): boolean => ownerOf(frontend, value) !== undefined;

/** Whether both are methods, and the class of one descends from that of the other. */
export function areInOneLine(frontend: Frontend | undefined, first: Value, second: Value): boolean {
  const [a, b] = [ownerOf(frontend, first), ownerOf(frontend, second)];
  return (
    frontend instanceof SkipWorkspace &&
    a !== undefined &&
    b !== undefined &&
    (descends(frontend, a, b) || descends(frontend, b, a))
  );
}

function descends(frontend: SkipWorkspace, child: SkipClass, ancestor: SkipClass): boolean {
  const program = frontend.programOf(child.origin.item.file.path);
  const line = new Set([child]);
  for (const each of line) {
    const outline = program.outline(each);
    for (const shape of [...outline.extends, ...outline.uses]) {
      const parent = shape.kind === "named" ? frontend.classOf(shape.definition) : undefined;
      if (parent) line.add(parent);
    }
  }
  return line.has(ancestor);
}
