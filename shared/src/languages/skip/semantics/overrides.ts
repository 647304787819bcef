import type { Methods } from "../../../core/contract/language";
import type { Inference } from "../../../core/inference/inference";
import type { Value } from "../../../core/modules/scope";
import type { FunctionShape } from "../../../core/shapes/shape";
import { classOf, functionOf, type ClassSymbol, type FunctionSymbol } from "./symbols";

const ownerOf = (value: Value): ClassSymbol | undefined => functionOf(value)?.owner();

export const SKIP_METHODS: Methods = {
  isMethod: (value) => ownerOf(value) !== undefined,
  areInOneLine(first, second) {
    const [a, b] = [ownerOf(first), ownerOf(second)];
    return a !== undefined && b !== undefined && (descends(a, b) || descends(b, a));
  },
};

/** A method must take the parameters of the one that it overrides, since a caller may know only that one. */
export function checkOverride(inference: Inference, method: FunctionSymbol): void {
  const owner = method.owner();
  const inherited = owner && method.home.file.program().view(owner).overridden(method.shortName);
  const parent = inherited && functionOf(inherited);
  if (!parent || parent.head().modifiers.includes("private")) return;
  const [actual, expected] = [method.value().shape, inherited.shape];
  if (actual.kind !== "function" || expected.kind !== "function" || labelsOf(actual) === labelsOf(expected)) return;
  inference.report({
    kind: "other-arity",
    span: method.syntax().name,
    place: "override",
    expression: undefined,
    name: method.shortName,
    actual,
    expected,
    nested: false,
    expectedBy: { name: parent.name, origin: parent.origin },
  });
}

const labelsOf = ({ parameters }: FunctionShape): string =>
  parameters
    .map(({ label }) => label ?? "(position)")
    .sort()
    .join();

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
