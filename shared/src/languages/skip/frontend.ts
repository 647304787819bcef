import type { Analysis, Trace } from "../../core/analysis";
import type { Host, Notice, ProjectSummary, Unit } from "../../core/contract/language";
import type { Notation } from "../../core/contract/notation";
import type { PlacedFact } from "../../core/facts";
import type { Item } from "../../core/items/item";
import type { Scope, Value } from "../../core/modules/scope";
import type { TypeDefinition, Variable } from "../../core/shapes/shape";
import { cached } from "../../engine/cached";
import { Memo, MemoTable } from "../../engine/memo";
import { parentOf } from "../../text/paths";
import { countLeading } from "../../text/search";
import { contains, type Span } from "../../text/span";
import type { Enclosing, Program, SkipClass, SkipFrontend, SkipFunction, SkipPackage, TypeParameter } from "./model";
import { skipNotation } from "./notation";
import { Packages, type BuildTarget } from "./project/packages";
import { analyseBodies, traceBodies } from "./semantics/bodies";
import { standardName } from "./semantics/built-ins";
import { NameIndex } from "./semantics/name-index";
import { methodsOf } from "./semantics/overrides";
import { SkipProgram } from "./semantics/program";
import { SkipFile } from "./semantics/skip-file";
import { classOf, FunctionValue, type AnySymbol } from "./semantics/symbols";
import { typeParameterOf } from "./semantics/type-parameters";
import { skipSettings } from "./settings";
import type { SkipContent } from "./syntax";

class SkipUnit implements Unit {
  private readonly analysed: Memo<Analysis>;
  private traced: Memo<Trace> | undefined = undefined;

  constructor(
    private readonly file: SkipFile,
    readonly item: Item<SkipContent>,
  ) {
    const { engine, region } = file.source;
    this.analysed = new Memo(engine, () => analyseBodies(file, item), { region });
  }

  analysis(): Analysis {
    return this.analysed.get();
  }

  trace(): Trace {
    const { engine, region } = this.file.source;
    return (this.traced ??= new Memo(engine, () => traceBodies(this.file, this.item), { region })).get();
  }
}

const NO_PRELUDE =
  "Skip's prelude was not found, so calls into it are not checked. " +
  'Add `std = { path = "…/skiplang/prelude" }` to the dependencies in Skargo.toml, or put the prelude in the workspace.';

export class SkipWorkspace implements SkipFrontend {
  readonly methods = methodsOf(this);
  private readonly allPackages: Packages;
  private readonly files = new Map<string, SkipFile>();
  private readonly programs = new Map<BuildTarget, SkipProgram>();
  private readonly unitsByItem = new WeakMap<Item, Unit>();
  private readonly indexes: MemoTable<BuildTarget, NameIndex>;
  private readonly functionLists: MemoTable<string, readonly SkipFunction[]>;

  constructor(private readonly host: Host) {
    this.allPackages = new Packages(host);
    this.indexes = new MemoTable(host.engine, (target) => new NameIndex(target.files().map((path) => this.file(path).symbols())));
    this.functionLists = new MemoTable(host.engine, (path) =>
      this.file(path)
        .symbols()
        .filter((symbol) => symbol.kind === "function"),
    );
  }

  units(path: string): readonly Unit[] {
    const file = this.file(path);
    return file.source.requireParsed().map((item) => {
      return cached(this.unitsByItem, item, () => new SkipUnit(file, item));
    });
  }

  fileFacts(path: string): readonly PlacedFact[] {
    const items = this.items(path);
    const last = items.at(-1);
    const module = last?.parsed.state;
    if (!module || last.problems.length > 0) return [];
    const item = items.findLast(({ parsed }) => parsed.content.module !== module);
    if (!item) return [];
    const { end } = item.parsed;
    return [
      {
        item,
        fact: {
          kind: "syntax-error",
          span: { start: end - 1, end },
          message: `The module \`${module}\` has no \`module end;\`.`,
        },
      },
    ];
  }

  builds(path: string): boolean {
    return this.allPackages.builds(path);
  }

  project(path: string): ProjectSummary {
    const visible = this.allPackages.targetOf(path).visible();
    const owner = this.allPackages.of(path);
    const folder = owner?.folder ?? parentOf(path);
    const owners = new Set([owner, ...visible.map((target) => target.owner)]);
    const notices: Notice[] = [...owners].flatMap((each) => each?.manifest().notices ?? []);
    if (!visible.some(({ isPrelude }) => isPrelude)) notices.push({ kind: "missing", path: folder, message: NO_PRELUDE });
    return { folder, mode: skipSettings(this.host, path).proposedSyntax ? "Skip, with proposed syntax" : "Skip", notices };
  }

  notation(): Notation {
    return skipNotation;
  }

  packages(): readonly SkipPackage[] {
    return this.allPackages.all();
  }

  packageOf(path: string): SkipPackage | undefined {
    return this.allPackages.of(path);
  }

  programOf(path: string): Program {
    return this.file(path).program();
  }

  items(path: string): readonly Item<SkipContent>[] {
    return this.file(path).source.items();
  }

  functions(path: string): readonly SkipFunction[] {
    return this.functionLists.get(path);
  }

  scopeOf(item: Item): Scope {
    return this.file(item.file.path).scope((item as Item<SkipContent>).content.module);
  }

  enclosing(item: Item, span: Span): Enclosing {
    const [first] = this.file(item.file.path).symbolsOf(item as Item<SkipContent>);
    const candidates = first?.kind === "class" ? first.members() : first ? [first] : [];
    const candidate = candidates[countLeading<AnySymbol>(candidates, (each) => each.syntax().start <= span.start) - 1];
    const found = candidate?.kind === "function" && contains(candidate.syntax(), span) ? candidate : undefined;
    return { function: found, case: found?.syntax().cases.find((each) => contains(each, span)) };
  }

  functionOf(value: Value): SkipFunction | undefined {
    return value instanceof FunctionValue ? value.symbol : undefined;
  }

  classOf(definition: TypeDefinition): SkipClass | undefined {
    return classOf(definition);
  }

  typeParameterOf(key: TypeDefinition | Variable): TypeParameter | undefined {
    return typeParameterOf(key);
  }

  standardName(definition: TypeDefinition): string | undefined {
    return standardName(definition);
  }

  private file(path: string): SkipFile {
    return cached(this.files, path, () => new SkipFile(this.host, path, () => this.program(this.allPackages.targetOf(path))));
  }

  private program(target: BuildTarget): SkipProgram {
    return cached(this.programs, target, () => new SkipProgram(this.host.engine, target, (visible) => this.indexes.get(visible)));
  }
}
