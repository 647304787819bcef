import { readFlags, type CompilerFlags } from "./flags";

export type DuneCompiler = "native" | "melange";

export interface PlannedModule {
  /** With the folders above it under `(include_subdirs qualified)`: "Shapes.Rect". */
  readonly name: string;
  /** Its implementation and its interface. None if the build makes them. */
  readonly paths: readonly string[];
  /** `cppo` changes only a file with its directives, and `action` is any other program. */
  readonly preprocessor: "none" | "ppx" | "cppo" | "action";
}

/** What one stanza builds, as plain data. An installed library and a folder without a stanza have a plan too. */
export interface Plan {
  readonly kind: "library" | "executable" | "installed" | "standard" | "loose";
  readonly folder: string;
  /** Tells it from the other plans of its folder. */
  readonly id: string;
  /** Those by which `libraries` finds it: its private name, then its public one. */
  readonly names: readonly string[];
  readonly compiler: DuneCompiler;
  /** The module under which a wrapped library shows its own. */
  readonly wrapper: string | undefined;
  readonly modules: readonly PlannedModule[];
  readonly privateModules: readonly string[];
  readonly rootModule: string | undefined;
  readonly libraries: readonly string[];
  /** The libraries that its users see even without indirect dependencies. */
  readonly reExported: readonly string[];
  /** The virtual library that it implements. */
  readonly implemented: string | undefined;
  readonly ppxs: readonly string[];
  readonly flags: CompilerFlags;
  /** The C and C++ sources that it links. */
  readonly stubs: readonly string[];
  /** It is never compiled to native code. */
  readonly isBytecodeOnly: boolean;
}

/** One with no wrapper, dependency, flag or stub. */
export const plainPlan = (kind: Plan["kind"], folder: string, modules: readonly PlannedModule[]): Plan => ({
  kind,
  folder,
  id: "",
  names: [],
  compiler: "native",
  wrapper: undefined,
  modules,
  privateModules: [],
  rootModule: undefined,
  libraries: [],
  reExported: [],
  implemented: undefined,
  ppxs: [],
  flags: readFlags([]),
  stubs: [],
  isBytecodeOnly: false,
});
