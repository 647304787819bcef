import { setFlagsFromString } from "node:v8";

/** Later versions count calls instead, and complain of this flag. */
const HAS_INTERRUPT_BUDGET = parseInt(process.versions.v8) <= 11;

/**
 * Parsers and inference are hundreds of small functions that call each other, none of them very hot. Left alone, V8's
 * optimiser inlines them into each other and takes more processor time than the whole check.
 */
export function tuneV8(role: "command" | "server"): void {
  if (!HAS_INTERRUPT_BUDGET) setFlagsFromString("--no-turbo-inlining");
  else if (role === "server") setFlagsFromString("--interrupt-budget=2000000");
  else setFlagsFromString("--interrupt-budget=500000 --max-inlined-bytecode-size=30");
  if (role === "command") return;
  // The code of a keystroke runs too seldom to leave the interpreter by itself.
  setFlagsFromString("--always-sparkplug");
  collectSooner();
}

/** From this size on, a command's garbage is worth more frequent collections. */
const MANY_FILES = 1000;

export function tuneV8ForFiles(count: number): void {
  if (count >= MANY_FILES) collectSooner();
}

/** Left alone, V8 lets garbage pile up to several times the live heap. */
function collectSooner(): void {
  setFlagsFromString("--heap-growing-percent=20");
}
