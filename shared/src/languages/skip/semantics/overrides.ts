import type { Methods } from "../../../core/contract/language";
import type { Value } from "../../../core/modules/scope";
import { classOf, functionOf, type ClassSymbol } from "./symbols";

const ownerOf = (value: Value): ClassSymbol | undefined => functionOf(value)?.owner();

export const SKIP_METHODS: Methods = {
  isMethod: (value) => ownerOf(value) !== undefined,
  areInOneLine(first, second) {
    const [a, b] = [ownerOf(first), ownerOf(second)];
    return a !== undefined && b !== undefined && (descends(a, b) || descends(b, a));
  },
};

function descends(child: ClassSymbol, ancestor: ClassSymbol): boolean {
  const program = child.home.file.program();
  const line = new Set([child]);
  for (const each of line) {
    const outline = program.outline(each);
    for (const shape of [...outline.extends, ...outline.uses]) {
      const parent = shape.kind === "named" ? classOf(shape.definition) : undefined;
      if (parent) line.add(parent);
    }
  }
  return line.has(ancestor);
}
