import { PLAIN_CONVENTIONS, type Conventions } from "../../../core/contract/conventions";
import { HIDDEN, type Value } from "../../../core/modules/scope";
import { named, type TypeDefinition } from "../../../core/shapes/shape";
import { cached } from "../../../engine/cached";
import { Region, type Engine, type Source } from "../../../engine/engine";
import { Memo, MemoTable } from "../../../engine/memo";
import type { BuildTarget } from "../project/packages";
import { BuiltIns } from "./built-ins";
import { ClassView, type Lineage } from "./class-view";
import { SkipClasses } from "./classes";
import type { NameIndex } from "./name-index";
import type { SkipFile } from "./skip-file";
import type { AnySymbol, ClassSymbol, TypeSymbol, ValueSymbol } from "./symbols";

/** A target with all that it can see. Extensions make a class differ from one program to the next. */
export class SkipProgram {
  readonly builtIns: BuiltIns;
  readonly conventions: Conventions;
  /** For the memos of its classes, all of which any file in sight may change. */
  readonly region = new Region();
  private readonly indexes: Memo<readonly NameIndex[]>;
  private readonly preludeClasses: MemoTable<string, TypeDefinition | undefined>;
  private readonly classObjects: MemoTable<TypeSymbol, Value>;
  private readonly views = new WeakMap<ClassSymbol, ClassView>();
  private readonly classes: Source<string, ClassSymbol | undefined> = {
    read: (name) => {
      const found = this.findType(name);
      return found !== HIDDEN && found?.kind === "class" ? found : undefined;
    },
  };

  constructor(
    readonly engine: Engine,
    readonly target: BuildTarget,
    indexOf: (target: BuildTarget) => NameIndex,
  ) {
    this.indexes = new Memo(engine, () => target.visible().map(indexOf));
    this.preludeClasses = new MemoTable(engine, (name) => {
      const prelude = target.visible().find(({ isPrelude }) => isPrelude);
      return prelude && indexOf(prelude).types.get(name)?.[0]?.definition;
    });
    this.builtIns = new BuiltIns(engine, (name) => this.preludeClasses.get(name));
    this.classObjects = new MemoTable(engine, ({ shortName, definition, origin }) => ({
      name: shortName,
      shape: this.builtIns.classObject(named(definition, definition.parameters)),
      origin,
      definedAs: "value",
      typeParameters: definition.parameters.length > 0 ? definition.parameters : undefined,
    }));
    this.conventions = {
      ...PLAIN_CONVENTIONS,
      builtin: (name, typeArguments) => this.builtIns.shape(name, typeArguments),
      classes: new SkipClasses(this),
      constructors: "class",
      hasSubtypes: true,
      typeArguments: "all-or-none",
      generalisesLocals: false,
      lambdasLast: true,
      defaultsNeedDirectCall: true,
    };
  }

  findValue(name: string, from: SkipFile): ValueSymbol | typeof HIDDEN | undefined {
    for (const { values } of this.indexes.get()) {
      const candidates = values.get(name);
      if (candidates) return choose(candidates, from);
    }
    return undefined;
  }

  findType(name: string, from?: SkipFile): TypeSymbol | typeof HIDDEN | undefined {
    for (const { types } of this.indexes.get()) {
      const candidates = types.get(name);
      if (candidates) return choose(candidates, from);
    }
    return undefined;
  }

  /** By qualified name. */
  findClass(name: string): ClassSymbol | undefined {
    return this.engine.track(this.classes, name);
  }

  extensionsOf(declared: ClassSymbol): ClassSymbol[] {
    const sameName = this.indexes
      .get()
      .toReversed()
      .flatMap(({ extensions }) => extensions.get(declared.name) ?? []);
    return sameName.filter((extension) => extension.extended() === declared);
  }

  /** Every class in sight that extends or uses `ancestor`, directly or not. */
  descendantsOf(ancestor: ClassSymbol): ClassSymbol[] {
    return this.indexes
      .get()
      .flatMap(({ types }) => [...types.values()].flat())
      .filter((symbol) => symbol.kind === "class")
      .filter((symbol) => symbol !== ancestor && this.outline(symbol).ancestors.some((each) => each.symbol === ancestor));
  }

  /** A class's name as a value. */
  classObject(symbol: TypeSymbol): Value {
    return this.classObjects.get(symbol);
  }

  view(declared: ClassSymbol): ClassView {
    return cached(this.views, declared, () => new ClassView(this, declared));
  }

  outline(declared: ClassSymbol): Lineage {
    return this.view(declared).outline();
  }
}

/** The compiler refuses a name that is declared twice. Until one goes, a file sees its own, and others see neither. */
function choose<T extends AnySymbol>(candidates: readonly T[], from: SkipFile | undefined): T | typeof HIDDEN {
  const near = candidates.length === 1 ? candidates : candidates.filter(({ home }) => home.file === from);
  return (near.length === 1 ? near[0] : undefined) ?? HIDDEN;
}
