import type { Frontend, Host, ManifestContents, ProjectSummary, Unit } from "../../../../core/contract/language";
import type { Notation } from "../../../../core/contract/notation";
import type { PlacedFact } from "../../../../core/facts";
import { conformance, type Conformance } from "../../../../core/modules/conformance";
import { MemoTable } from "../../../../engine/memo";
import { uncurriedFile, type Dialect, type RescriptMode } from "../../lowering/dialect";
import { reasonNotation } from "../../syntax/reason/notation";
import { rescriptNotation } from "../../syntax/rescript/notation";
import { placedWhereBorrowed } from "./borrowed-values";
import { missingFolderNotices, noticesOf, obstacleOf } from "./notices";
import { Package } from "./package";
import { Projects } from "./projects";
import { isNewerThanKnown } from "./releases";
import type { SourceModule, SourceOwner } from "./source-module";
import { isInterfaceFile, moduleNameOf, twinOf } from "./sources";

const MODE_NAMES: Readonly<Record<RescriptMode, string>> = {
  "12": "ReScript 12",
  "11-uncurried": "ReScript 11, uncurried",
  "11-curried": "ReScript 11, curried",
  "10": "ReScript 10",
  "9": "ReScript 9",
};

/** ReScript and Reason. */
export class RescriptFrontend implements Frontend {
  readonly hasOwnTypeHovers = true;
  readonly usesNameTheirFile = true;
  readonly projects: Projects;
  private readonly summaries: MemoTable<SourceOwner, ProjectSummary>;

  constructor(host: Host) {
    this.projects = new Projects(host);
    this.summaries = new MemoTable<SourceOwner, ProjectSummary>(host.engine, (owner) => ({
      folder: owner.folder,
      mode: MODE_NAMES[owner.dialect("rescript").mode],
      notices: owner instanceof Package ? noticesOf(this.projects, owner) : [],
      obstacle: owner instanceof Package ? obstacleOf(owner) : undefined,
    }));
  }

  file(path: string): SourceModule {
    return this.projects.ownerOf(path).file(path);
  }

  /** At the start of the file. */
  dialect(path: string): Dialect {
    return this.file(path).dialect();
  }

  units(path: string): readonly Unit[] {
    return this.file(path).module.units();
  }

  fileFacts(path: string): readonly PlacedFact[] {
    const facts = this.conformance(path)?.facts ?? [];
    return facts.flatMap((placed) =>
      placed.item.file.path === path ? placed : (placedWhereBorrowed(this.file(path).module, placed) ?? []),
    );
  }

  /** An implementation against its interface file, if it has one. */
  conformance(path: string): Conformance | undefined {
    const file = this.file(path);
    const files = file.isInterface ? undefined : file.owner.sources().modules.get(moduleNameOf(path));
    const [signature] = files?.interfaces ?? [];
    if (signature === undefined || files?.implementations.length !== 1 || files.implementations[0] !== path) return undefined;
    return conformance(file.module, file.owner.file(signature).module, file.conventions());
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

  pairing(path: string): { isInterface: boolean; twin: string } {
    return { isInterface: isInterfaceFile(path), twin: twinOf(path) };
  }

  notation(path: string): Notation {
    const file = this.file(path);
    const dialect = file.dialect();
    if (dialect.syntax === "reason") return reasonNotation(dialect);
    return rescriptNotation(dialect.mode === "11-curried" && file.asksForUncurried() ? uncurriedFile(dialect) : dialect);
  }
}
