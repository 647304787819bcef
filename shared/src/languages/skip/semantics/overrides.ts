import type { Methods } from "../../../core/contract/language";
import type { Value } from "../../../core/modules/scope";
import type { SkipClass, SkipFrontend } from "../model";

export function methodsOf(frontend: SkipFrontend): Methods {
  const ownerOf = (value: Value): SkipClass | undefined => frontend.functionOf(value)?.owner();
  return {
    isMethod: (value) => ownerOf(value) !== undefined,
    areInOneLine(first, second) {
      const [a, b] = [ownerOf(first), ownerOf(second)];
      return a !== undefined && b !== undefined && (descends(frontend, a, b) || descends(frontend, b, a));
    },
  };
}

function descends(frontend: SkipFrontend, child: SkipClass, ancestor: SkipClass): boolean {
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
