import { createRequire } from "node:module";
import { existsSync, readFileSync } from "node:fs";
import { dirname } from "node:path";
import { Resolver } from "@arity/shared/foreign/typescript/resolver";
import type { JavaScriptService } from "@arity/shared/foreign/typescript/service";
import type { SourceAccess } from "@arity/shared/foreign/typescript/sources";
import { baseNameOf, isInside, parentOf, resolvePath } from "@arity/shared/text/paths";
import type { FileSystem } from "@arity/shared/workspace/file-system";

const libraryFolder = resolvePath("/", dirname(createRequire(import.meta.url).resolve("typescript")));
const libraries = new Map();

/** The real resolver without its thread, over any file system. `asked` counts the requests. */
export function inProcessService(fileSystem: FileSystem): JavaScriptService & { asked: number } {
  const access: SourceAccess = {
    libraryFolder,
    text(path) {
      if (isInside(path, libraryFolder)) return existsSync(path) ? readFileSync(path, "utf8") : undefined;
      const bytes = fileSystem.read(path, Infinity);
      return bytes && new TextDecoder().decode(bytes);
    },
    kind: (path) =>
      path === "/" ? "folder" : fileSystem.list(parentOf(path))?.find(({ name }) => name === baseNameOf(path))?.kind,
    names: (folder) => fileSystem.list(folder)?.map(({ name }) => name) ?? [],
    realPath: (path) => fileSystem.realPath(path),
  };
  let resolver = new Resolver(access, libraries);
  return {
    asked: 0,
    async resolve(requests) {
      this.asked += requests.length;
      return structuredClone(resolver.resolve(structuredClone(requests)));
    },
    forget(unsaved) {
      resolver = new Resolver(access, libraries, unsaved);
    },
  };
}
