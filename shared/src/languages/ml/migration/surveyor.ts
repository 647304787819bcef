// Reads a project for planning: first a digest of every item, then one file at a time in full.

import { UNBOUNDED } from "../../../core/limits";
import type { Trace } from "../../../core/analysis";
import type { Host, Unit } from "../../../core/contract/language";
import type { Item, Origin } from "../../../core/items/item";
import { RescriptFrontend } from "../projects/rescript/frontend";
import { moduleNameOf } from "../projects/common/sources";
import { StandardLibrary } from "../projects/rescript/standard-library";
import { adopt, digestOf, type Digest, type FlowDigest } from "./solving/digest";
import { signatureFlowsIn, surveyedItem, type SignatureFlow, type SurveyedItem } from "./survey";

/** The file of the standard library that declares something, as a module's name. */
export type LibraryModuleOf = (origin: Origin | undefined) => string | undefined;

export const isParsed = (frontend: RescriptFrontend, path: string): boolean => !frontend.file(path).module.source.isUnparsed();

const digested = ({ actual, expected, value }: SignatureFlow): FlowDigest => ({
  actual,
  expected,
  of: "signature",
  value: value?.own,
});

export class Surveyor {
  readonly frontend: RescriptFrontend;
  private readonly digests = new WeakMap<Item | Trace, Digest>();
  private readonly libraryModules = new Map<string, string | undefined>();

  /** One whose host `keepsTraces` can be asked again after an edit. Any other serves one migration, in far less memory. */
  constructor(private readonly host: Host) {
    const onTrace = (item: Item, trace: Trace): void => {
      if (!this.isInLibrary({ item, span: { start: 0, end: 0 } })) this.digests.set(item, this.digest(item, trace));
    };
    // A module is rewritten together with its signature, so it stays one item.
    const unsplit = { ...host, splitsFrom: UNBOUNDED };
    this.frontend = new RescriptFrontend(host.keepsTraces ? unsplit : { ...unsplit, onTrace });
  }

  readonly moduleOf: LibraryModuleOf = (origin) => {
    if (!origin) return undefined;
    const { path } = origin.item.file;
    if (!this.libraryModules.has(path)) {
      const isInLibrary = this.frontend.projects.ownerOf(path) instanceof StandardLibrary;
      this.libraryModules.set(path, isInLibrary ? moduleNameOf(path).replace(/^PervasivesU$/, "Pervasives") : undefined);
    }
    return this.libraryModules.get(path);
  };

  readonly isInLibrary = (origin: Origin): boolean => this.moduleOf(origin) !== undefined;

  /** Skips a file that does not parse as a whole. Asking that of all files beforehand would hold all their trees at once. */
  survey(candidates: readonly string[]): Survey {
    const paths: string[] = [];
    const digests = new Map<Item, Digest>();
    const flows: FlowDigest[] = [];
    for (const path of candidates) {
      if (!isParsed(this.frontend, path)) continue;
      paths.push(path);
      const units = this.frontend.units(path);
      for (const unit of units) {
        const digest = this.digestOfUnit(unit);
        digests.set(unit.item, digest);
        for (const flow of digest.flows) flows.push(flow);
      }
      for (const flow of this.frontend.conformance(path)?.flows ?? []) flows.push(digested(flow));
      this.releaseTrees(units);
    }
    return { paths, digests, flows };
  }

  /** Gives `work` the items of a file that has been surveyed, and lets their trees go afterwards. */
  inFull<T>(path: string, work: (entries: readonly SurveyedItem[], signatureFlows: readonly SignatureFlow[]) => T): T {
    const units = this.frontend.units(path);
    const entries = units.map((unit) => {
      const trace = unit.trace();
      adopt(this.digestOfUnit(unit), trace);
      return surveyedItem(this.frontend, unit.item, trace, unit.analysis().facts);
    });
    const lastItem = units.at(-1)?.item;
    const result = work(entries, [
      ...entries.flatMap(({ trace }) => signatureFlowsIn(trace)),
      ...(this.frontend.conformance(path)?.flows ?? []).map((flow) => ({ ...flow, lastItem })),
    ]);
    this.releaseTrees(units);
    return result;
  }

  /** An item with a partial call or a finding keeps its tree for the checker. Planning needs only their spans. */
  private releaseTrees(units: readonly Unit[]): void {
    if (!this.host.keepsTraces) for (const { item } of units) item.release();
  }

  private digestOfUnit(unit: Unit): Digest {
    unit.analysis();
    const key = this.host.keepsTraces ? unit.trace() : unit.item;
    let digest = this.digests.get(key);
    if (!digest) this.digests.set(key, (digest = this.digest(unit.item, unit.trace())));
    return digest;
  }

  private digest(item: Item, trace: Trace): Digest {
    const digest = digestOf(surveyedItem(this.frontend, item, trace, []), this.isInLibrary);
    const sealed = signatureFlowsIn(trace).map(digested);
    return sealed.length === 0 ? digest : { ...digest, flows: [...digest.flows, ...sealed] };
  }
}

export interface Survey {
  readonly paths: readonly string[];
  readonly digests: ReadonlyMap<Item, Digest>;
  /** Those of the items, and those of files against their interfaces. */
  readonly flows: readonly FlowDigest[];
}
