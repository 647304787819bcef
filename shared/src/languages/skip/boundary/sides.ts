// Which foreign declarations a Skip symbol is compared with.

import type { Host } from "../../../core/contract/language";
import { cached } from "../../../engine/cached";
import { MemoTable } from "../../../engine/memo";
import { CReader } from "../../../foreign/c/reader";
import type { Counterpart } from "../../../foreign/counterpart";
import { outermost } from "../../../foreign/sources";
import { WasmHostReader } from "../../../foreign/wasm-host/reader";
import type { ForeignSide } from "../../../slots/comparison";
import { nearest, parentOf } from "../../../text/paths";
import type { SkipFrontend } from "../frontend";
import type { SkargoPackage } from "../project/packages";
import { skipSettings } from "../settings";
import { linkagesOf, type Linkage } from "./linkage";
import { NATIVE, SKIP_TARGETS, targetNamed, WASM, type SkipTarget } from "./targets";

/** Equal for one declaration that two builds read alike. */
const identityOf = ({ path, span, parameters, result }: Counterpart): string =>
  JSON.stringify([path, span.start, parameters.map(({ machine }) => machine), result.machine]);

export class SkipSides {
  private readonly c = new Map<SkipTarget, CReader>();
  private readonly hosts: WasmHostReader;
  private readonly symbols: MemoTable<SkargoPackage, ReadonlySet<string>>;
  private readonly sides: MemoTable<string, readonly ForeignSide[]>;

  constructor(
    private readonly host: Host,
    private readonly frontend: SkipFrontend,
  ) {
    this.hosts = new WasmHostReader(host);
    const symbolsByFile = new MemoTable(host.engine, (path: string) => {
      const functions = /@cpp_|@(?:wasm_)?export/.test(host.text(path) ?? "") ? frontend.functions(path) : [];
      return functions.flatMap(linkagesOf).map(({ symbol }) => symbol);
    });
    this.symbols = new MemoTable(host.engine, (owner) => new Set(owner.files().flatMap((path) => symbolsByFile.get(path))));
    this.sides = new MemoTable(host.engine, (key) => this.search(...(JSON.parse(key) as Parameters<SkipSides["search"]>)));
  }

  /** On the target that is set, or else on every target that the symbol exists on. */
  find(path: string, linkage: Linkage, target = targetNamed(skipSettings(this.host, path).target)): readonly ForeignSide[] {
    const names = linkage.targets.filter((each) => target === undefined || each === target).map(({ name }) => name);
    return this.sides.get(JSON.stringify([path, linkage.symbol, linkage.direction, names]));
  }

  private search(path: string, symbol: string, direction: Linkage["direction"], names: readonly string[]): ForeignSide[] {
    const targets = SKIP_TARGETS.filter(({ name }) => names.includes(name));
    const owner = this.frontend.packageOf(path);
    const related = owner ? [owner, ...owner.dependencies()] : [];
    const folders = outermost([...this.host.roots(), ...related.map(({ folder }) => folder)]);
    const among = (find: (folder: string) => readonly Counterpart[]): Counterpart[] =>
      folders.flatMap(find).filter((counterpart) => {
        // What lies in an unrelated package that declares the symbol too is that package's own counterpart.
        const holder = this.frontend.packageOf(counterpart.path);
        return !holder || related.includes(holder) || !this.symbols.get(holder).has(symbol);
      });
    // One definition serves an import, but everyone who declares an export calls it.
    const chosen = (found: readonly Counterpart[]): readonly Counterpart[] =>
      direction === "import" ? nearest(found, owner?.folder ?? parentOf(path)) : found;

    const readers = targets.map((target) => cached(this.c, target, () => new CReader(this.host, target.build)));
    const inBuilds = readers.map((reader) =>
      among((folder) => [
        ...reader.find(folder, symbol),
        ...(direction === "export" ? reader.findOldStyleCalls(folder, symbol) : []),
      ]),
    );
    const sides = new Map<string, ForeignSide>();
    inBuilds.forEach((found, index) => {
      const definitions = found.filter(({ isDefinition }) => isDefinition === (direction === "import"));
      for (const counterpart of chosen(definitions.length > 0 || direction === "export" ? definitions : found)) {
        const identity = identityOf(counterpart);
        const portable = targets.length > 1 && inBuilds.every((others) => others.some((other) => identityOf(other) === identity));
        const target = portable ? NATIVE : targets[index];
        if (target && !sides.has(identity)) sides.set(identity, { counterpart, target, portable });
      }
    });
    const hosts = targets.includes(WASM) ? chosen(among((folder) => this.hosts.find(folder, symbol))) : [];
    const fitting = hosts.filter(({ isDefinition }) => direction === "import" || !isDefinition);
    return [...sides.values(), ...fitting.map((counterpart) => ({ counterpart, target: WASM, portable: false }))];
  }
}
