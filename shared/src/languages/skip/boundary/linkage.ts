// Under which symbols a function crosses the boundary.

import { cached } from "../../../engine/cached";
import type { FunctionSymbol } from "../semantics/symbols";
import type { FunctionSyntax } from "../syntax";
import { SKIP_TARGETS, type SkipTarget } from "./targets";

export interface Linkage {
  readonly direction: "import" | "export";
  readonly symbol: string;
  readonly targets: readonly SkipTarget[];
  /** The compiler supplies it, so there is no foreign side and no fixed signature. */
  readonly isExempt: boolean;
}

const ESCAPES: Readonly<Record<string, string>> = { "!": "N", "=": "E", "<": "L", ">": "G" };
/** The compiler expands these for each layout. */
const EXPANDED: ReadonlySet<string> = new Set(["intern", "FastOption.SentinelOption::isSome"]);

/** The string of the first of these annotations that has one; empty if none has, and undefined if there is none. */
function stringOf({ annotations }: FunctionSyntax, names: readonly string[]): string | undefined {
  const present = names.flatMap((name) => annotations.filter((annotation) => annotation.name === name));
  return present.length === 0 ? undefined : (present.flatMap(({ strings }) => strings).find(Boolean) ?? "");
}

export function linkagesOf(declared: FunctionSymbol): Linkage[] {
  const head = declared.head();
  if (head.annotations.length === 0 || head.broken || head.from || stringOf(head, ["intrinsic"]) !== undefined) return [];
  const imported = stringOf(head, ["cpp_extern", "cpp_runtime"]);
  if (imported !== undefined) {
    const symbol = imported || `SKIP_${declared.name.replace(/[.:+\-!=<>]/g, (character) => ESCAPES[character] ?? "_")}`;
    const isExempt = symbol.startsWith("llvm.") || (EXPANDED.has(declared.name) && stringOf(head, ["cpp_runtime"]) === "");
    return [{ direction: "import", symbol, targets: SKIP_TARGETS, isExempt }];
  }
  const targetsBySymbol = new Map<string, SkipTarget[]>();
  for (const target of SKIP_TARGETS) {
    const exported = stringOf(head, [target.exportAnnotation, "export"]);
    const symbol = exported === "" ? `sk.${declared.name}` : exported;
    if (symbol !== undefined) cached(targetsBySymbol, symbol, () => []).push(target);
  }
  return [...targetsBySymbol].map(([symbol, targets]) => ({ direction: "export", symbol, targets, isExempt: false }));
}
