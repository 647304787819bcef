import type { Host } from "../../../core/contract/language";
import { rootOf } from "../../../core/modules/loose-project";
import { parentOf } from "../../../text/paths";
import type { DuneProjects } from "../projects/dune/projects";
import type { Linking } from "./stubs";

/** A stanza links its own stubs and those of its libraries. Melange links no C, and that of installed libraries is not read. */
export function duneLinking(host: Host, projects: DuneProjects, path: string): Linking | undefined {
  const component = projects.ownerOf(path);
  const { kind, compiler, stubs, isBytecodeOnly } = component.plan();
  if (compiler === "melange" || kind === "installed" || kind === "standard") return undefined;
  if (kind === "loose") return { root: rootOf(host, path) ?? parentOf(path), sources: undefined, isBytecodeOnly };
  const ofLibraries = component.linkedLibraries().flatMap((library) => library.plan().stubs);
  return { root: component.home, sources: [stubs, ofLibraries], isBytecodeOnly };
}
