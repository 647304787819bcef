import type { Trace } from "../../../core/analysis";
import type { ExternListing, Hover, HoverBlock, InlayHint } from "../../../core/contract/answers";
import type { Boundary } from "../../../core/contract/boundary";
import type { Host } from "../../../core/contract/language";
import { detection, type Detection } from "../../../core/contract/rule";
import type { Item } from "../../../core/items/item";
import type { ExternalValue } from "../../../core/modules/scope";
import { quoted } from "../../../core/wording/phrases";
import { MemoTable } from "../../../engine/memo";
import { ANY_BUILD, CReader } from "../../../foreign/c/reader";
import { PythonReader } from "../../../foreign/python/reader";
import { foreignSources, outermost, type ForeignSource } from "../../../foreign/sources";
import { disagreeingFirst, flatAnswer, listingOf, mainSide, sideBlocks } from "../../../slots/answers";
import { mismatchesOf, type ForeignSide, type Mismatch } from "../../../slots/comparison";
import { externMismatch } from "../../../slots/extern-mismatch";
import type { FlatSignature } from "../../../slots/flat-signature";
import { matchForeignSide } from "../../../slots/match-foreign-side";
import { isInside, nearest, parentOf } from "../../../text/paths";
import { innermost, touches, type Location, type Span } from "../../../text/span";
import type { BosatsuFrontend } from "../frontend";
import { flatSignatureOf, isPlainData, writtenExtern } from "./externals";
import { MAPPINGS_EXTENSION, parseMappings } from "./mappings";
import { cSymbolOf } from "./symbols";
import { C_TARGET, PYTHON_TARGET } from "./targets";

/** An external with its foreign sides. */
interface Compared {
  readonly item: Item;
  readonly external: ExternalValue;
  /** Of its name, in the item. */
  readonly span: Span;
  readonly flat: FlatSignature;
  readonly c: readonly ForeignSide[];
  readonly python: readonly {
    readonly dottedName: string;
    readonly side: ForeignSide | undefined;
    readonly isFunction: boolean;
  }[];
}

const pythonSides = ({ python }: Compared): ForeignSide[] => python.flatMap(({ side }) => side ?? []);

/** In C a plain value is a function of no parameters. In Python it is an attribute. */
function mismatchesIn(compared: Compared): Mismatch[] {
  const { flat, c, python, external } = compared;
  if (flat.parameters.length > 0) return mismatchesOf(flat, [...c, ...pythonSides(compared)]);
  const functions = python.flatMap(({ side, isFunction }) => (side && isFunction && isPlainData(external) ? [side] : []));
  return [
    ...mismatchesOf(flat, c),
    ...functions.map((side) => ({ ...side, signature: flat, difference: { in: "nature" } }) as const),
  ];
}

export class BosatsuBoundary implements Boundary {
  private readonly c: CReader;
  private readonly python: PythonReader;
  private readonly mappingFiles: MemoTable<string, readonly ForeignSource[]>;
  private readonly mappings: MemoTable<string, ReadonlyMap<string, string>>;

  constructor(
    private readonly host: Host,
    private readonly frontend: BosatsuFrontend,
  ) {
    this.c = new CReader(host, ANY_BUILD);
    this.python = new PythonReader(host);
    this.mappingFiles = foreignSources(host, [MAPPINGS_EXTENSION]);
    this.mappings = new MemoTable(host.engine, (path) => parseMappings(host.text(path) ?? ""));
  }

  detections(path: string): readonly Detection[] {
    return this.compared(path).flatMap((compared) => {
      const { item, external, span, flat, c } = compared;
      const mismatches = mismatchesIn(compared);
      if (mismatches.length === 0) return [];
      const sides = [...c, ...pythonSides(compared)];
      const fact = { kind: "slot-mismatch", span, flat, mismatches, sides, written: writtenExtern(item, external) } as const;
      return [detection(item, fact, externMismatch, [matchForeignSide])];
    });
  }

  hover(path: string, offset: number, trace?: Trace): Hover | undefined {
    const unit = this.frontend.units(path).find(({ item }) => offset <= item.end);
    const name = unit && innermost((trace ?? unit.trace()).names, offset, ({ span }) => unit.item.locate(span));
    const origin = name?.value?.definedAs === "external" ? name.origin : undefined;
    const used = origin && this.compared(origin.item.file.path).find(({ item }) => item === origin.item);
    if (unit && name && used) return { span: unit.item.locate(name.span), ...hoverOf(used) };
    const declared = this.declaredAt(path, offset);
    return declared && { span: declared.item.locate(declared.span), ...hoverOf(declared) };
  }

  definition(path: string, offset: number): Location | undefined {
    const compared = this.declaredAt(path, offset);
    const side = compared && (mainSide(compared.flat, compared.c) ?? pythonSides(compared)[0]);
    return side && { path: side.counterpart.path, span: side.counterpart.span };
  }

  /** Nothing is flattened, so the count is the written one. */
  inlayHints(): readonly InlayHint[] {
    return [];
  }

  externs(path: string): readonly ExternListing[] {
    return this.compared(path).flatMap(({ item, span, flat, c, python }) => {
      const location = { path, span: item.locate(span) };
      const mapped = python.map(({ dottedName, side }) =>
        listingOf({ ...flat, symbol: dottedName }, location, PYTHON_TARGET, side),
      );
      return [listingOf(flat, location, C_TARGET, mainSide(flat, c)), ...mapped];
    });
  }

  private declaredAt(path: string, offset: number): Compared | undefined {
    return this.compared(path).find(({ item, span }) => touches(item.locate(span), offset));
  }

  private compared(path: string): Compared[] {
    const packageName = this.host.text(path)?.includes("external") ? this.frontend.packageName(path) : undefined;
    if (packageName === undefined) return [];
    const project = this.frontend.projectFolder(path);
    const folders = outermost([project, ...this.host.roots().filter((root) => isInside(path, root))]);
    // A symbol names its package, so only another copy of the project could declare it again, and the nearest one wins.
    const near = <T extends { readonly path: string }>(found: readonly T[]): readonly T[] =>
      nearest(nearest(found, project), parentOf(path));
    return this.frontend.units(path).flatMap((unit) =>
      unit.analysis().externals.flatMap((external) => {
        const { name, origin } = external.value;
        const flat = flatSignatureOf(external, cSymbolOf(packageName, name));
        if (!flat) return [];
        const found = near(folders.flatMap((folder) => this.c.find(folder, flat.symbol)));
        const c = found.map((counterpart) => ({ counterpart, target: C_TARGET, portable: false }));
        const key = `${packageName}/${name}`;
        const python = folders.flatMap((folder) =>
          near(this.mappingFiles.get(folder).filter((file) => this.mappings.get(file.path).has(key))).map((file) => {
            const dottedName = this.mappings.get(file.path).get(key) ?? "";
            const attribute = this.python.find(folder, parentOf(file.path), dottedName);
            const side = attribute && { counterpart: attribute.counterpart, target: PYTHON_TARGET, portable: false };
            return { dottedName, side, isFunction: attribute?.isFunction ?? false };
          }),
        );
        return [{ item: unit.item, external, span: origin?.span ?? external.external.keyword, flat, c, python }];
      }),
    );
  }
}

function hoverOf({ flat, c, python }: Compared): Omit<Hover, "span"> {
  const inC = { signature: flat, target: C_TARGET, side: mainSide(flat, c) };
  const inPython = python.map(({ dottedName, side }) => ({
    signature: { ...flat, symbol: dottedName },
    target: PYTHON_TARGET,
    side,
  }));
  const isValue = flat.parameters.length === 0;
  const views = disagreeingFirst(isValue ? [inC] : [inC, ...inPython]);
  const blocks = views.flatMap(({ signature, target, side }): HoverBlock[] => (side ? sideBlocks(signature, target, side) : []));
  if (!isValue) return { answer: flatAnswer(views), blocks };
  const attributes = python.map(({ dottedName }) => ` In Python it is the attribute ${quoted(dottedName)}.`);
  return {
    answer: `${quoted(flat.name)} is a plain value. In C it calls ${quoted(flat.symbol)} with no arguments.${attributes.join("")}`,
    blocks,
  };
}
