import ts from "typescript";
import { childOf } from "../../text/paths";
import { declaredGlobals } from "./declared-globals";
import { COMPILER_OPTIONS, ModuleResolver } from "./module-resolution";
import type { JavaScriptProject, ModuleRoot, Route, SourceRoot } from "./service";
import { parse, type SourceCache } from "./sources";

/** A file that exists only here and imports one module, which makes the checker treat every module format alike. */
interface Entry {
  readonly file: ts.SourceFile;
  readonly resolved: ts.ResolvedModuleFull | undefined;
}

/** The TypeScript program of one project. It holds only the modules that were asked about, and grows with the questions. */
export class TypeScriptProject {
  private readonly resolver: ModuleResolver;
  private readonly entries = new Map<string, Entry | undefined>();
  private readonly entriesByPath = new Map<string, Entry>();
  private readonly embedded = new Map<string, ts.SourceFile>();
  private readonly folder: string;
  private readonly roots = new Set<string>();
  private readonly visited = new Set<string>();
  private declaredGlobals: ReadonlyMap<string, string> | undefined;
  private program: ts.Program | undefined;
  private isOutgrown = false;
  /** Has no declarations of its own, so every global is in scope there. */
  readonly emptyFile: ts.SourceFile;

  constructor(
    readonly sources: SourceCache,
    readonly settings: JavaScriptProject,
    implementation: boolean,
  ) {
    this.folder = settings.folder;
    this.resolver = new ModuleResolver(sources, settings, implementation);
    this.emptyFile = this.addEntry(this.folder, "export {};", undefined).file;
    if (!implementation) for (const path of settings.ambientFiles) this.addRoot(path);
  }

  /** Adds what a route needs to the next program. */
  include({ root, steps }: Route): void {
    if (root.kind === "module") this.includeModule(root);
    else if (root.kind === "global") this.includeGlobal(steps[0]?.kind === "member" ? steps[0].name : "");
    else if (root.kind === "source") this.includeSource(root);
    else if (!this.visited.has(root.id)) {
      this.visited.add(root.id);
      for (const module of root.modules) this.includeModule(module);
      for (const producer of root.producers) this.include(producer);
    }
  }

  /** The same object until something new is included. */
  checker(): ts.TypeChecker {
    if (!this.program || this.isOutgrown) {
      this.program = ts.createProgram({ rootNames: [...this.roots], options: COMPILER_OPTIONS, host: this.host() });
      this.isOutgrown = false;
    }
    return this.program.getTypeChecker();
  }

  /** The name under which an included module is imported, if it has a file. */
  importOf(root: ModuleRoot): ts.Identifier | undefined {
    const statement = this.entries.get(this.entryKey(root))?.file.statements[0];
    return statement && ts.isImportEqualsDeclaration(statement) ? statement.name : undefined;
  }

  /** The files of the latest checker. */
  files(): readonly ts.SourceFile[] {
    return this.program?.getSourceFiles() ?? [];
  }

  fileOf(root: ModuleRoot): ts.SourceFile | undefined {
    const path = this.entries.get(this.entryKey(root))?.resolved?.resolvedFileName;
    return path === undefined ? undefined : this.program?.getSourceFile(path);
  }

  /** The name in the project's own declaration of a global variable. */
  ambientVariable(name: string): ts.Node | undefined {
    const files = this.settings.ambientFiles.flatMap((path) => this.program?.getSourceFile(path) ?? []);
    return files
      .flatMap((file) => (ts.isExternalModule(file) ? [] : file.statements.filter(ts.isVariableStatement)))
      .flatMap(({ declarationList }) => declarationList.declarations.map((each) => each.name))
      .find((each) => each.getText() === name);
  }

  expressionOf({ text }: SourceRoot): ts.Expression | undefined {
    const statement = this.embedded.get(text)?.statements[0];
    return statement && ts.isExportAssignment(statement) ? statement.expression : undefined;
  }

  private includeSource({ text }: SourceRoot): void {
    if (!this.embedded.has(text))
      this.embedded.set(text, this.addEntry(this.folder, `export default (${text}\n);`, undefined, "js").file);
  }

  private entryKey({ specifier, folder }: ModuleRoot): string {
    return `${specifier.startsWith(".") ? folder : this.folder}\n${specifier}`;
  }

  private includeModule(root: ModuleRoot): void {
    const key = this.entryKey(root);
    if (this.entries.has(key)) return;
    const resolved = this.resolver.resolveBound(root.specifier, childOf(root.folder, "index.ts"));
    this.entries.set(
      key,
      resolved && this.addEntry(root.folder, `import bound = require(${JSON.stringify(root.specifier)});`, resolved),
    );
    // The modules of a runtime, like "bun:test", are declared by the types package of its name.
    if (!resolved && root.specifier.includes(":")) this.includeGlobal(root.specifier.slice(0, root.specifier.indexOf(":")));
  }

  private addEntry(folder: string, text: string, resolved: ts.ResolvedModuleFull | undefined, extension = "ts"): Entry {
    const entry = { file: parse(childOf(folder, `__arity_entry_${this.entriesByPath.size}.${extension}`), text), resolved };
    this.entriesByPath.set(entry.file.fileName, entry);
    this.addRoot(entry.file.fileName);
    return entry;
  }

  /** A project may have a hundred `@types` packages, so one is loaded only for a global that it declares. */
  private includeGlobal(name: string): void {
    this.declaredGlobals ??= declaredGlobals(this.resolver.typePackages(), this.sources);
    const path = this.declaredGlobals.get(name.toLowerCase());
    if (path !== undefined) this.addRoot(path);
  }

  private addRoot(path: string): void {
    if (!this.roots.has(path)) this.isOutgrown = true;
    this.roots.add(path);
  }

  private host(): ts.CompilerHost {
    const { sources, resolver, entriesByPath } = this;
    return {
      fileExists: sources.fileExists,
      directoryExists: sources.directoryExists,
      readFile: sources.readFile,
      realpath: sources.realpath,
      getSourceFile: (path) => entriesByPath.get(path)?.file ?? sources.sourceFile(path),
      getDefaultLibLocation: () => sources.libraryFolder,
      getDefaultLibFileName: () => childOf(sources.libraryFolder, "lib.esnext.d.ts"),
      getCurrentDirectory: () => this.folder,
      getCanonicalFileName: (path) => path,
      useCaseSensitiveFileNames: () => true,
      getNewLine: () => "\n",
      writeFile: () => undefined,
      resolveModuleNameLiterals: (literals, importer) =>
        literals.map(({ text }) => {
          const entry = entriesByPath.get(importer);
          return { resolvedModule: entry ? entry.resolved : resolver.resolveImported(text, importer) };
        }),
    };
  }
}
