// Skip's programs as the checks of generic externs see them.

import type { Instantiation } from "../../../core/analysis";
import type { Host } from "../../../core/contract/language";
import type { Item } from "../../../core/items/item";
import { cached } from "../../../engine/cached";
import { Memo, MemoTable } from "../../../engine/memo";
import { UNKNOWN_PARTS } from "../../../slots/slots";
import type { Span } from "../../../text/span";
import type { SkipFrontend } from "../frontend";
import type { BuildTarget } from "../project/packages";
import { functionOf, type FunctionSymbol } from "../semantics/symbols";
import { skipSettings } from "../settings";
import { flatten } from "./flatten";
import { overriddenBy, traitOf } from "./generics/dispatch";
import type { ProgramView, Use } from "./generics/model";
import { ProgramChecker } from "./generics/program-checker";
import { Layouts } from "./layouts";
import { linkagesOf } from "./linkage";
import { layoutsAt, Routine, type SideFinder } from "./routine";
import { boxAt } from "./spelling";
import { NATIVE, targetInUse } from "./targets";

/** A file without any of these has no extern, export or constraint, so its declarations need no look. */
const MARKS = ["@cpp_", "@export", "@wasm_export", "arity:"];

/** What stands in the text where sugar calls a method without naming it. */
const SUGAR: ReadonlyMap<string, string> = new Map([
  ["get", "["],
  ["set", "["],
  ["createFromItems", "["],
  ["mcreateFromItems", "["],
  ["values", "for"],
  ["items", "for"],
  ["negate", "-"],
  ["liftFailure", "?"],
]);

const isWordCharacter = (character: string): boolean => /\w/.test(character);

function mentions(text: string, name: string): boolean {
  const sugar = SUGAR.get(name);
  if (sugar !== undefined && text.includes(sugar)) return true;
  for (let at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + 1)) {
    if (!isWordCharacter(name) || !(isWordCharacter(text.charAt(at - 1)) || isWordCharacter(text.charAt(at + name.length))))
      return true;
  }
  return false;
}

interface Site {
  readonly item: Item;
  readonly instantiation: Instantiation;
}

/** Read from the syntax alone, so that a keystroke need not resolve the types of every extern again. */
interface Summary {
  readonly routine: Routine;
  readonly isGeneric: boolean;
  readonly symbol: string | undefined;
}

function summaryOf(routine: Routine): Summary {
  const { declared } = routine;
  const symbol = linkagesOf(declared).find(({ direction }) => direction === "import")?.symbol;
  return { routine, symbol, isGeneric: declared.typeParameters().length > 0 };
}

const keepIfSameSummaries = (before: Summary[], after: Summary[]): Summary[] =>
  after.map((own, at) => {
    const old = before[at];
    return old?.routine === own.routine && old.isGeneric === own.isGeneric && old.symbol === own.symbol ? old : own;
  });

type Within = Parameters<ProgramView["usesOf"]>[1];

export class SkipPrograms {
  private readonly routines = new WeakMap<FunctionSymbol, Routine>();
  private readonly sites = new WeakMap<Instantiation, Site>();
  private readonly checkers = new WeakMap<BuildTarget, ProgramChecker>();
  private readonly notableByFile: MemoTable<string, readonly Routine[]>;
  private readonly summaries: MemoTable<BuildTarget, readonly Summary[]>;
  /** By the kind of code, then by name, then by target. A keystroke reads again only those of the target that it is in. */
  private readonly usesByName = new Map<string, MemoTable<BuildTarget, readonly Use[]>>();

  constructor(
    private readonly host: Host,
    private readonly frontend: SkipFrontend,
    private readonly findSides: SideFinder,
  ) {
    this.notableByFile = new MemoTable(host.engine, (path) => this.findNotable(path));
    const summaries = new MemoTable(host.engine, (path: string) => this.notable(path).map(summaryOf), {
      reconcile: keepIfSameSummaries,
    });
    this.summaries = new MemoTable(host.engine, (target) => target.files().flatMap((path) => summaries.get(path)));
  }

  private routineOf(declared: FunctionSymbol): Routine {
    const allowsCases = (): boolean => skipSettings(this.host, declared.item.file.path).proposedSyntax === true;
    return cached(this.routines, declared, () => new Routine(declared, this.frontend, this.findSides, allowsCases));
  }

  /** The externs and exports of a file, and its functions with constraints or cases. */
  notable(path: string): readonly Routine[] {
    return this.notableByFile.get(path);
  }

  targetOf(path: string): BuildTarget {
    return this.frontend.programOf(path).target;
  }

  checkerOf(path: string): ProgramChecker {
    const target = this.targetOf(path);
    return cached(this.checkers, target, () => new ProgramChecker(this.host.engine, this.viewOf(target)));
  }

  /** The programs of the workspace that may call an extern. One that names neither it nor a wrapper is not even parsed. */
  checkersReaching(extern: Routine): ProgramChecker[] {
    const { path } = extern.declared.item.file;
    const home = this.targetOf(path);
    const bearers = [...this.checkerOf(path).bearers()].filter(([, { obligations }]) =>
      obligations.some(({ goal }) => goal === extern),
    );
    const mentionsOne = (file: string): boolean => bearers.some(([{ name }]) => mentions(this.host.text(file) ?? "", name));
    const oneFileEach = new Map(
      this.frontend
        .packages()
        .flatMap((owner) => owner.files())
        .map((file) => [this.targetOf(file), file]),
    );
    const dependants = [...oneFileEach.keys()].filter((target) => target !== home && target.visible().includes(home));
    const callers = new Set(dependants.filter((target) => target.files().some(mentionsOne)));
    const reaching = dependants.filter((target) => target.visible().some((each) => callers.has(each)));
    return [path, ...reaching.flatMap((target) => oneFileEach.get(target) ?? [])].map((file) => this.checkerOf(file));
  }

  useAt(item: Item, instantiation: Instantiation): Use | undefined {
    const declared = functionOf(instantiation.value);
    if (!declared) return undefined;
    const callee = this.routineOf(declared);
    const program = this.frontend.programOf(item.file.path);
    const place = this.placeOf(item, instantiation.span);
    const layouts = new Layouts(program, place.caller && traitOf(place.caller.declared));
    const bindings = new Map(
      callee.contract().variables.map((variable) => {
        const shape = instantiation.bindings.get(variable);
        return [variable, shape ? flatten(shape, layouts) : UNKNOWN_PARTS] as const;
      }),
    );
    return { program, item, instantiation, callee, bindings, ...place };
  }

  placeOf(item: Item, span: Span): Pick<Use, "caller" | "caseIndex"> {
    const { function: caller, case: enclosing } = this.frontend.enclosing(item, span);
    return { caller: caller && this.routineOf(caller), caseIndex: enclosing && caller?.syntax().cases.indexOf(enclosing) };
  }

  private viewOf(target: BuildTarget): ProgramView {
    const { host, frontend } = this;
    const contracted = new Memo(host.engine, () => {
      const summaries = target.visible().flatMap((each) => this.summaries.get(each));
      const counts = new Map<string | undefined, number>();
      for (const { symbol } of summaries) counts.set(symbol, (counts.get(symbol) ?? 0) + 1);
      const matters = ({ isGeneric, symbol }: Summary): boolean =>
        isGeneric || (symbol !== undefined && counts.get(symbol) !== 1);
      return summaries.filter(matters).map(({ routine }) => routine);
    });
    return {
      target: () => {
        const [path] = target.files();
        return path === undefined ? NATIVE : targetInUse(host, path);
      },
      contracted: () => contracted.get(),
      usesOf: (routine: Routine, within: Within) => {
        const uses = this.usesNamed(routine.value().name, within);
        return target.visible().flatMap((each) => uses.get(each).filter(({ callee }) => callee === routine));
      },
      overriddenBy: ({ declared }) =>
        overriddenBy(declared, frontend.programOf(target.files()[0] ?? declared.item.file.path)).map((each) => ({
          ...each,
          method: this.routineOf(each.method),
        })),
      boxAt: (item) => boxAt(item, frontend, layoutsAt(frontend, item.file.path)),
    };
  }

  private findNotable(path: string): Routine[] {
    const text = this.host.text(path) ?? "";
    if (!skipSettings(this.host, path).proposedSyntax && !MARKS.some((mark) => text.includes(mark))) return [];
    return this.frontend.functions(path).flatMap((declared) => {
      const { annotations, layouts, cases } = declared.syntax();
      const isNotable = layouts.length > 0 || cases.length > 0 || annotations.some(({ name }) => /^cpp_|export$/.test(name));
      return isNotable ? [this.routineOf(declared)] : [];
    });
  }

  private usesNamed(name: string, within: Within): MemoTable<BuildTarget, readonly Use[]> {
    const { engine } = this.host;
    return cached(this.usesByName, `${within} ${name}`, () => {
      const sites = new MemoTable(engine, (path: string) => this.findSites(path, name, within));
      const usesIn = (path: string): Use[] =>
        sites.get(path).flatMap(({ item, instantiation }) => this.useAt(item, instantiation) ?? []);
      return new MemoTable(engine, (target: BuildTarget) => target.files().flatMap(usesIn));
    });
  }

  /** The answer stays equal, element by element, until an item that uses the name is inferred again. */
  private findSites(path: string, name: string, within: Within): Site[] {
    const { frontend } = this;
    if (!mentions(this.host.text(path) ?? "", name)) return [];
    const items = new Set<Item>();
    if (within === "all code") {
      for (const item of frontend.items(path)) {
        const { declaration, children = [] } = frontend.headsOf(item);
        if ((declaration ? [declaration] : children).some((each) => mentions(item.textOf(each), name))) items.add(item);
      }
    } else {
      for (const declared of frontend.functions(path)) {
        const isGeneric = declared.typeParameters().length > 0 || traitOf(declared) !== undefined;
        if (isGeneric && mentions(declared.item.textOf(declared.syntax()), name)) items.add(declared.item);
      }
    }
    return (items.size === 0 ? [] : frontend.units(path)).flatMap((unit) => {
      const uses = items.has(unit.item) ? unit.analysis().instantiations.filter(({ value }) => value.name === name) : [];
      return uses.map((instantiation) => cached(this.sites, instantiation, () => ({ item: unit.item, instantiation })));
    });
  }
}
