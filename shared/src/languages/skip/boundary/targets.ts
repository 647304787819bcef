// The machines that Skip compiles for.

import type { Host } from "../../../core/contract/language";
import type { CBuild } from "../../../foreign/c/reader";
import type { Target } from "../../../slots/targets";
import { baseNameOf } from "../../../text/paths";
import { skipSettings } from "../settings";

export interface SkipTarget extends Target {
  readonly exportAnnotation: string;
  /** Build scripts choose the files and are never run, so the names of files have to tell. */
  readonly build: CBuild;
}

export const NATIVE: SkipTarget = {
  name: "native",
  types: { i1: "i1", i8: "i8", i16: "i16", i32: "i32", i64: "i64", double: "double", reference: "ptr", raw: "ptr" },
  wordBits: 64,
  returnsInRegisters: true,
  spreadsPairs: true,
  unreadMayBePair: true,
  exportAnnotation: "cpp_export",
  build: {
    defines: { SKIP64: true, SKIP32: false, __wasm__: false, __wasm32__: false, __EMSCRIPTEN__: false, __wasi__: false },
    compiles: (path) => !/32_specific\.|(?:^|[_.-])wasm(?:32)?\./.test(baseNameOf(path)),
  },
};

export const WASM: SkipTarget = {
  name: "wasm",
  types: { i1: "i32", i8: "i32", i16: "i32", i32: "i32", i64: "i64", double: "f64", reference: "i32", raw: "i32" },
  wordBits: 32,
  leastIntegerBits: 32,
  returnsThroughPointer: true,
  pointersAreIntegers: true,
  isCrossCompiled: true,
  exportAnnotation: "wasm_export",
  build: {
    defines: { SKIP64: false, SKIP32: true, __wasm__: true, __wasm32__: true, __APPLE__: false, __linux__: false, _WIN32: false },
    compiles: (path) => !baseNameOf(path).includes("64_specific."),
  },
};

export const SKIP_TARGETS: readonly SkipTarget[] = [NATIVE, WASM];

export const targetNamed = (name: string | undefined): SkipTarget | undefined => SKIP_TARGETS.find((each) => each.name === name);

export const targetInUse = (host: Host, path: string): SkipTarget => targetNamed(skipSettings(host, path).target) ?? NATIVE;
