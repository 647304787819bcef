import ts from "typescript";
import { ancestorsOf, childOf, isInside } from "../../text/paths";
import type { JavaScriptProject } from "./service";
import type { SourceCache } from "./sources";

export const COMPILER_OPTIONS: ts.CompilerOptions = {
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  lib: ["lib.esnext.d.ts", "lib.dom.d.ts", "lib.dom.iterable.d.ts"],
  types: ["node"],
  libReplacement: false,
  allowJs: true,
  jsx: ts.JsxEmit.Preserve,
  resolveJsonModule: false,
  // A package's entry point often only hands on what other files define.
  maxNodeModuleJsDepth: 4,
  strict: false,
  strictNullChecks: true,
  noEmit: true,
};

/** Where the compiler puts a file's JavaScript, unless that is beside the source. A relative path starts from there. */
const OUTPUT_FOLDERS = ["lib/js", "lib/es6"];

export const isDeclarationFile = (path: string): boolean => /\.d\.[cm]?ts$/.test(path);
export const isJavaScriptFile = (path: string): boolean => /\.[cm]?jsx?$/.test(path);

/** Finds the files of modules for one project. */
export class ModuleResolver {
  private readonly host: ts.ModuleResolutionHost;
  private readonly cache: ts.ModuleResolutionCache;
  private readonly options: ts.CompilerOptions;
  private readonly modes: readonly ts.ResolutionMode[];
  private readonly project: string;

  constructor(
    private readonly sources: SourceCache,
    { folder, format, platform }: JavaScriptProject,
    implementation: boolean,
  ) {
    const { fileExists, directoryExists, readFile, realpath } = sources;
    const isImplementation = (path: string): boolean => !isDeclarationFile(path) && fileExists(path);
    this.host = { fileExists: implementation ? isImplementation : fileExists, directoryExists, readFile, realpath };
    this.project = folder;
    this.options = { ...COMPILER_OPTIONS, customConditions: [platform] };
    const { CommonJS, ESNext } = ts.ModuleKind;
    this.modes = format === "require" ? [CommonJS, ESNext] : [ESNext, CommonJS];
    this.cache = ts.createModuleResolutionCache(folder, (path) => path, this.options);
  }

  /** For a binding. */
  resolveBound(specifier: string, importer: string): ts.ResolvedModuleFull | undefined {
    const found = this.resolve(specifier, importer);
    if (found || !specifier.startsWith(".") || !isInside(importer, this.project)) return found;
    const inProject = importer.slice(childOf(this.project, "").length);
    return OUTPUT_FOLDERS.map((output) => this.resolve(specifier, childOf(this.project, `${output}/${inProject}`))).find(Boolean);
  }

  /** For an import in a JavaScript or TypeScript file. */
  resolveImported(specifier: string, importer: string): ts.ResolvedModuleFull | undefined {
    const found = this.resolve(specifier, importer);
    // Declarations import Node's modules, and a polyfill of the same name would be read for nothing.
    return found && isDeclarationFile(importer) && isJavaScriptFile(found.resolvedFileName) ? undefined : found;
  }

  /** The entry file of each `@types` package in sight, but for Node's, which every program has. */
  typePackages(): ReadonlyMap<string, string> {
    const names = new Set(
      [...ancestorsOf(this.project)].flatMap((folder) => this.sources.names(childOf(folder, "node_modules/@types"))),
    );
    const importer = childOf(this.project, "index.ts");
    names.delete("node");
    const entryFiles = new Map<string, string>();
    for (const name of names) {
      const found = ts.resolveTypeReferenceDirective(name, importer, COMPILER_OPTIONS, this.host).resolvedTypeReferenceDirective;
      if (found?.resolvedFileName !== undefined) entryFiles.set(name, found.resolvedFileName);
    }
    return entryFiles;
  }

  /** A package that has nothing for the project's format is still loaded by a bundler, in the other. */
  private resolve(specifier: string, importer: string): ts.ResolvedModuleFull | undefined {
    for (const mode of this.modes) {
      const found = ts.resolveModuleName(
        specifier,
        importer,
        this.options,
        this.host,
        this.cache,
        undefined,
        mode,
      ).resolvedModule;
      if (found) return found;
    }
    return undefined;
  }
}
