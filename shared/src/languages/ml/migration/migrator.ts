import type { Migration } from "../../../core/contract/answers";
import { offer, type FixProvider } from "../../../core/contract/fix";
import type { Host, Migrator } from "../../../core/contract/language";
import { detection, type Detection, type Rule } from "../../../core/contract/rule";
import { capitalised } from "../../../core/wording/phrases";
import { MemoTable } from "../../../engine/memo";
import { implicitPartial } from "../../../rules/implicit-partial";
import type { TextEdit } from "../../../text/edits";
import type { Span } from "../../../text/span";
import { isUncurried } from "../lowering/dialect";
import type { RescriptFrontend } from "../projects/rescript/frontend";
import { Package } from "../projects/rescript/package";
import { rescriptSettings } from "../projects/rescript/settings";
import { sourceKindOf } from "../projects/common/sources";
import { migrate } from "./migrate";
import { plan } from "./plan";
import { Surveyor } from "./surveyor";

/** A site that stops building in uncurried mode. */
interface UncurriedBreak {
  readonly span: Span;
  readonly reason: string;
  /** The rewrite, in spans of the item; undefined where it is left to the author. */
  readonly edits: readonly TextEdit[] | undefined;
}

const uncurriedBreak: Rule<UncurriedBreak> = {
  ...implicitPartial,
  describe({ span, reason }, { item }) {
    const message = capitalised(reason).replace(/[^.?]$/, "$&.");
    return { span: item.locate(span), message, related: [], severity: "error" };
  },
};

const uncurry: FixProvider<UncurriedBreak> = ({ edits }, { item }) => offer(item, "Rewrite for uncurried mode", true, edits);

export class RescriptMigrator implements Migrator {
  /** Kept between questions, so that an edit infers again only what it touches. */
  private readonly surveyor: Surveyor;
  private readonly breaksByPackage: MemoTable<Package, ReadonlyMap<string, readonly Detection[]>>;

  constructor(
    private readonly host: Host,
    private readonly checking: RescriptFrontend,
  ) {
    this.surveyor = new Surveyor({ ...host, keepsTraces: true });
    this.breaksByPackage = new MemoTable(host.engine, (owner) => breaksOf(this.surveyor, owner));
  }

  targets(path: string): readonly number[] {
    const { mode, syntax } = this.checking.dialect(path);
    if (syntax !== "rescript" || mode === "12") return [];
    return isUncurried(mode) ? [12] : [11, 12];
  }

  migrate(folder: string, sources: readonly string[], to: number): Migration {
    return migrate(this.host, folder, sources, to === 11 ? 11 : 12);
  }

  breaks(path: string): readonly Detection[] {
    if (!rescriptSettings(this.host, path).target || isUncurried(this.checking.dialect(path).mode)) return [];
    const owner = this.surveyor.frontend.projects.ownerOf(path);
    return owner instanceof Package ? (this.breaksByPackage.get(owner).get(path) ?? []) : [];
  }
}

function breaksOf(surveyor: Surveyor, owner: Package): Map<string, Detection[]> {
  const paths = [...owner.sources().paths].filter((path) => sourceKindOf(path)?.syntax !== "ocaml");
  const breaks = new Map<string, Detection[]>(paths.map((path) => [path, []]));
  for (const [{ item, dialect }, changes] of [...plan(surveyor, paths, 11)].flatMap((file) => [...file.changes])) {
    for (const change of changes) {
      if (!change.stopsBuild) continue;
      const edits = dialect.syntax === "rescript" && !change.isPart && item.problems.length === 0 ? change.write([]) : undefined;
      const site = { span: change.shownAt ?? change.span, reason: change.reason, edits };
      breaks.get(item.file.path)?.push(detection(item, site, uncurriedBreak, [uncurry]));
    }
  }
  return breaks;
}
