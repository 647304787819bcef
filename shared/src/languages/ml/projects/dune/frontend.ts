import type { Host, ManifestContents, ProjectSummary, Unit } from "../../../../core/contract/language";
import type { Conformance } from "../../../../core/modules/conformance";
import { rootOf } from "../../../../core/modules/loose-project";
import { MemoTable } from "../../../../engine/memo";
import { isInside, parentOf } from "../../../../text/paths";
import { MlFrontend } from "../common/frontend";
import type { SourceModule } from "../common/source-module";
import { twinOf } from "../common/sources";
import type { Component } from "./component";
import { noticesOf, obstacleOf } from "./notices";
import { DuneProjects } from "./projects";
import type { ProcessVariables } from "./toolchain";

/** What Dune, opam and esy write beside the sources. */
const TOOL_FOLDER = /\/_(?:build|opam|esy)\//;

/** What Dune builds with OCaml or Melange, and OCaml that has no manifest. */
export class DuneFrontend extends MlFrontend {
  readonly projects: DuneProjects;
  private readonly summaries: MemoTable<Component, ProjectSummary>;

  constructor(
    private readonly host: Host,
    environment: ProcessVariables,
  ) {
    super();
    this.projects = new DuneProjects(host, environment);
    this.summaries = new MemoTable<Component, ProjectSummary>(host.engine, (component) => ({
      folder: this.projects.folders.at(component.folder)?.project ?? component.folder,
      mode: this.modeOf(component),
      notices: noticesOf(component),
      obstacle: obstacleOf(component),
    }));
  }

  file(path: string): SourceModule {
    return this.projects.ownerOf(path).file(path);
  }

  override units(path: string): readonly Unit[] {
    return this.projects.ownerOf(path).isReadable(path) ? super.units(path) : [];
  }

  override conformance(path: string): Conformance | undefined {
    const owner = this.projects.ownerOf(path);
    return owner.isReadable(path) && owner.isReadable(twinOf(path)) ? super.conformance(path) : undefined;
  }

  builds(path: string): boolean {
    if (TOOL_FOLDER.test(path)) return false;
    const folder = this.projects.folders.around(parentOf(path));
    const owner = this.projects.ownerOf(path);
    if (!folder) return owner.sources().paths.has(path);
    const asked = rootOf(this.host, path) ?? folder.root;
    // A sample project inside another is checked only when it is asked for, and so is a folder in which Dune builds nothing.
    if (folder.isNestedData && !isInside(asked, folder.root)) return false;
    if (asked === parentOf(path) && asked !== folder.root && this.projects.componentsIn(folder.group).length === 0)
      return owner.sources().paths.has(path);
    return owner.plan().kind === "library" || owner.plan().kind === "executable";
  }

  project(path: string): ProjectSummary {
    return this.summaries.get(this.projects.ownerOf(path));
  }

  manifestContents(path: string): ManifestContents {
    const folder = this.projects.folders.at(path);
    if (!folder || folder.isNestedData) return { sources: [], notices: [] };
    const sources = this.projects.componentsIn(path).flatMap((component) => [...component.sources().paths]);
    return { sources, notices: folder.notices };
  }

  private modeOf(component: Component): string {
    if (component.plan().compiler === "melange") return "Melange";
    const { version } = this.projects.toolchain(component.home);
    return version === undefined ? "OCaml" : `OCaml ${version}`;
  }
}
