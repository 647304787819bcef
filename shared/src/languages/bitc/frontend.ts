import type { Hover } from "../../core/contract/answers";
import type { Frontend, Host, ProjectSummary, Unit } from "../../core/contract/language";
import type { Notation } from "../../core/contract/notation";
import type { Fact, FunctionMismatch, PlacedFact } from "../../core/facts";
import { mismatchFact } from "../../core/inference/blame";
import { rootOf } from "../../core/modules/loose-project";
import type { Value } from "../../core/modules/scope";
import type { FunctionClash } from "../../core/shapes/clash";
import type { Shape } from "../../core/shapes/shape";
import type { Name } from "../../core/syntax/tree";
import { groupingOf } from "../../core/wording/arity";
import { quoted } from "../../core/wording/phrases";
import { MemoTable } from "../../engine/memo";
import { nearest, parentOf } from "../../text/paths";
import { touches, type Span } from "../../text/span";
import { adapterOf } from "./adapter";
import { BitcFile, writtenShape } from "./file";
import type { Line } from "./grammar";
import { adapterClash, exportClash, importClash } from "./linking";
import { bitcNotation } from "./notation";

export const BITC_EXTENSION = ".bitc";

export class BitcFrontend implements Frontend {
  readonly declaresInParts = true;
  private readonly files = new Map<string, BitcFile>();
  private readonly sources: MemoTable<string, readonly string[]>;

  constructor(private readonly host: Host) {
    this.sources = new MemoTable(host.engine, (root): readonly string[] =>
      host.filesUnder(root).filter((path) => path.endsWith(BITC_EXTENSION)),
    );
  }

  units(path: string): readonly Unit[] {
    return this.fileAt(path).units();
  }

  fileFacts(path: string): readonly PlacedFact[] {
    return this.fileAt(path)
      .items()
      .flatMap((item) => this.linkFacts(path, item.content).map((fact) => ({ item, fact })));
  }

  builds(): boolean {
    return true;
  }

  project(path: string): ProjectSummary {
    const folder = parentOf(path);
    return { folder: rootOf(this.host, folder) ?? folder, mode: "BitC notation", notices: [] };
  }

  notation(): Notation {
    return bitcNotation;
  }

  /** On an `import … as` line, the adapter that it implies. */
  hover(path: string, offset: number): Hover | undefined {
    for (const item of this.fileAt(path).items()) {
      const line = item.content;
      if (line.kind !== "import" || !line.local) continue;
      const span = item.locate({ start: line.name.start, end: line.local.end });
      if (!touches(span, offset)) continue;
      const imported = writtenShape(line.type);
      const local = writtenShape(line.local);
      if (adapterClash(local, imported)) return undefined;
      const code = { kind: "code", language: "bitc", text: adapterOf(line.name.text, imported, local) } as const;
      const answer = `${quoted(line.name.text)} is imported with the arities ${aritiesOf(imported)} and used with ${aritiesOf(local)}, so \`as\` implies this adapter:`;
      return { span, answer, blocks: [code] };
    }
    return undefined;
  }

  private fileAt(path: string): BitcFile {
    let file = this.files.get(path);
    if (!file) this.files.set(path, (file = new BitcFile(this.host, path)));
    return file;
  }

  private linkFacts(path: string, line: Line): Fact[] {
    if (line.kind !== "export" && line.kind !== "import") return [];
    const { name, type } = line;
    const shape = writtenShape(type);
    if (line.kind === "export") {
      const defined = this.fileAt(path).value(name.text);
      return defined ? factsOf(exportClash(shape, defined.shape), "export", type, name, defined) : [];
    }
    // Of several files that export the name, any may be the one that is meant.
    const exports = this.exportsOf(name.text, path);
    const clashes = exports.map((exported) => importClash(shape, exported.shape));
    const linked = clashes.includes(undefined) ? [] : factsOf(clashes[0], "import", type, name, exports[0]);
    if (exports.length === 0)
      linked.push({ kind: "unchecked-code", span: name, place: "typed-import", name: name.text, cause: "not-found" });
    if (!line.local) return linked;
    return [...linked, ...factsOf(adapterClash(writtenShape(line.local), shape), "value", line.local, name, undefined)];
  }

  private exportsOf(name: string, from: string): Value[] {
    const root = rootOf(this.host, parentOf(from));
    if (root === undefined) return [];
    const exporting = this.sources.get(root).filter((path) => path !== from && this.fileAt(path).exported(name));
    return nearest(exporting, parentOf(from)).flatMap((path) => this.fileAt(path).exported(name) ?? []);
  }
}

/** "(2, 1)". */
function aritiesOf(shape: Shape): string {
  const groups = shape.kind === "function" ? groupingOf(shape) : [];
  return `(${groups.map(({ parameters }) => parameters.length).join(", ")})`;
}

type Place = FunctionMismatch["place"];

function factsOf(clash: FunctionClash | undefined, place: Place, span: Span, name: Name, other: Value | undefined): Fact[] {
  const expectedBy = { name: name.text, origin: other?.origin };
  return clash ? [mismatchFact(clash, { span, place, expression: undefined, name: name.text, expectedBy })] : [];
}
