import type { Host, ManifestContents, ProjectSummary } from "../../../../core/contract/language";
import { MemoTable } from "../../../../engine/memo";
import type { RescriptMode } from "../../lowering/dialect";
import { MlFrontend } from "../common/frontend";
import type { SourceModule } from "../common/source-module";
import { missingFolderNotices, noticesOf, obstacleOf } from "./notices";
import { Package } from "./package";
import { Projects } from "./projects";
import { isNewerThanKnown } from "./releases";
import type { StandardLibrary } from "./standard-library";

const MODE_NAMES: Readonly<Record<RescriptMode, string>> = {
  "12": "ReScript 12",
  "11-uncurried": "ReScript 11, uncurried",
  "11-curried": "ReScript 11, curried",
  "10": "ReScript 10",
  "9": "ReScript 9",
};

/** What the ReScript compiler builds. */
export class RescriptFrontend extends MlFrontend {
  readonly projects: Projects;
  private readonly summaries: MemoTable<Package | StandardLibrary, ProjectSummary>;

  constructor(host: Host) {
    super();
    this.projects = new Projects(host);
    this.summaries = new MemoTable<Package | StandardLibrary, ProjectSummary>(host.engine, (owner) => ({
      folder: owner.folder,
      mode: MODE_NAMES[owner.dialect("rescript").mode],
      notices: owner instanceof Package ? noticesOf(this.projects, owner) : [],
      obstacle: owner instanceof Package ? obstacleOf(owner) : undefined,
    }));
  }

  file(path: string): SourceModule {
    return this.projects.ownerOf(path).file(path);
  }

  builds(path: string): boolean {
    return this.projects.ownerOf(path).sources().paths.has(path);
  }

  project(path: string): ProjectSummary {
    return this.summaries.get(this.projects.ownerOf(path));
  }

  manifestContents(folder: string): ManifestContents {
    const owner = this.projects.packageAt(folder);
    return { sources: owner?.sources().paths ?? [], notices: owner ? missingFolderNotices(owner) : [] };
  }

  mayHaveNewerSyntax(path: string): boolean {
    return isNewerThanKnown(this.projects.ownerOf(path).release());
  }
}
