import type { Value } from "../../../core/modules/scope";
import { bindingsOf, expand, substitute } from "../../../core/shapes/instantiate";
import {
  CALL,
  functionShape,
  MORE,
  named,
  UNKNOWN,
  type Constructor,
  type NamedShape,
  type Parameter,
  type Shape,
  type Variable,
} from "../../../core/shapes/shape";
import { cached } from "../../../engine/cached";
import type { Source } from "../../../engine/engine";
import { keepIfEqualJson, Memo, type MemoOptions } from "../../../engine/memo";
import { trimmed } from "../parser/skip-cursor";
import { WITH_MEMBER } from "../vocabulary";
import { isStandInException } from "./built-ins";
import type { SkipProgram } from "./program";
import { classOf, type ClassField, type ClassSymbol, type ValueSymbol } from "./symbols";

/** A class or one of its ancestors, with the type arguments that the class gives it. */
export interface Ancestor {
  readonly symbol: ClassSymbol;
  readonly shape: NamedShape;
}

/** A class with every extension. Shapes are over its `definition.parameters`. */
export interface Lineage {
  readonly extends: readonly Shape[];
  readonly uses: readonly Shape[];
  /** In the order of the constructor: its own and its extensions', then the inherited ones. */
  readonly fields: readonly ClassField[];
  /** False if an ancestor is unknown or a head is broken: there may then be more fields and members. */
  readonly complete: boolean;
  /** The class first, and each ancestor before its own. */
  readonly ancestors: readonly Ancestor[];
}

/** A member with the ancestor that declares it. */
export interface Inherited {
  readonly value: Value;
  readonly from: Ancestor;
}

/** An ancestor of `instance`'s class, with the type arguments of that instance. */
export function viewedAs(instance: NamedShape, { shape }: Ancestor): NamedShape {
  if (shape.definition === instance.definition) return instance;
  if (shape.arguments.length === 0) return shape;
  const bindings = bindingsOf(instance);
  return named(
    shape.definition,
    shape.arguments.map((argument) => substitute(argument, bindings)),
  );
}

function withBindings(field: ClassField, bindings: ReadonlyMap<Variable, Shape>): ClassField {
  const shape = substitute(field.shape, bindings);
  return shape === field.shape ? field : { ...field, shape };
}

const alone = (symbol: ClassSymbol): Lineage => ({
  extends: [],
  uses: [],
  fields: [],
  complete: false,
  ancestors: [{ symbol, shape: symbol.generic }],
});

/** `fun m from P;` only picks among the parents' versions. */
function ownValueOf(member: ValueSymbol): Value | undefined {
  const isInherited = member.kind === "function" ? member.head().from !== undefined : member.head().type === undefined;
  return isInherited ? undefined : member.value();
}

/** A class as one program sees it. */
export class ClassView implements Source<string, Value | undefined> {
  private readonly parts: Memo<readonly ClassSymbol[]>;
  // Most classes are asked few of these, so each is made on first use.
  private lineage: Memo<Lineage> | undefined = undefined;
  private fieldValues: Memo<ReadonlyMap<string, Value>> | undefined = undefined;
  private ownMembers: Memo<ReadonlyMap<string, ValueSymbol | Value>> | undefined = undefined;
  private building: Memo<Constructor> | undefined = undefined;
  private fieldsBelow: Memo<readonly string[] | undefined> | undefined = undefined;
  private members: Map<string, Memo<Inherited | undefined>> | undefined = undefined;

  constructor(
    private readonly program: SkipProgram,
    private readonly symbol: ClassSymbol,
  ) {
    this.parts = this.memo<readonly ClassSymbol[]>(() => [symbol].concat(program.extensionsOf(symbol)));
  }

  outline(): Lineage {
    return (this.lineage ??= this.memo(() => this.trace(), { inCycle: () => alone(this.symbol) })).get();
  }

  constructorOf(): Constructor {
    return (this.building ??= this.memo(() => this.declareConstructor())).get();
  }

  member(name: string): Inherited | undefined {
    this.members ??= new Map();
    return cached(this.members, name, () => this.memo(() => this.inherit(name))).get();
  }

  /** The nearest version of a member in the class's parents and traits. */
  overridden(name: string): Value | undefined {
    for (const { symbol } of this.outline().ancestors.slice(1)) {
      const value = this.program.engine.track(this.program.view(symbol), name);
      if (value) return value;
    }
    return undefined;
  }

  /** A member that the class or an extension declares itself. */
  read(name: string): Value | undefined {
    const member = (this.ownMembers ??= this.memo<ReadonlyMap<string, ValueSymbol | Value>>(() => this.declareMembers()))
      .get()
      .get(name);
    const value = member && "kind" in member ? ownValueOf(member) : member;
    return value ?? (this.fieldValues ??= this.memo<ReadonlyMap<string, Value>>(() => this.declareFields())).get().get(name);
  }

  private memo<T>(compute: () => T, options?: MemoOptions<T>): Memo<T> {
    return new Memo(this.program.engine, compute, { region: this.program.region, ...options });
  }

  private inherit(name: string): Inherited | undefined {
    const { ancestors } = this.outline();
    if (name === WITH_MEMBER) return this.updater();
    for (const from of ancestors) {
      const value = this.program.engine.track(this.program.view(from.symbol), name);
      if (value) return { value, from };
    }
    return undefined;
  }

  /** A name that is declared twice has a value of unknown shape. */
  private declareMembers(): Map<string, ValueSymbol | Value> {
    const members = new Map<string, ValueSymbol | Value>();
    for (const member of this.parts.get().flatMap((part) => part.members())) {
      const { shortName: name, origin } = member;
      members.set(name, members.has(name) ? { name, shape: UNKNOWN, origin, definedAs: "value" } : member);
    }
    return members;
  }

  private declareFields(): Map<string, Value> {
    const values = new Map<string, Value>();
    for (const { name, shape, origin } of this.parts.get().flatMap((part) => part.contribution().fields)) {
      if (name !== undefined) values.set(name, { name, shape, origin, definedAs: "value" });
    }
    return values;
  }

  private trace(): Lineage {
    const { symbol } = this;
    const parts = this.parts.get().map((part) => part.contribution());
    const parents = {
      extends: trimmed(parts.flatMap((part) => part.extends)),
      uses: trimmed(parts.flatMap((part) => part.uses)),
    };
    const itself = new Map([[symbol.self.variable, symbol.generic]]);
    const fields = new Map(parts.flatMap((part) => part.fields).map((field) => [field.origin, withBindings(field, itself)]));
    const ancestors = new Map<ClassSymbol, Ancestor>([[symbol, { symbol, shape: symbol.generic }]]);
    let complete = parts.every(({ broken }) => !broken);

    for (const written of [...parents.extends, ...parents.uses]) {
      const parent = expand(substitute(written, itself));
      const declared = parent.kind === "named" ? classOf(parent.definition) : undefined;
      const lineage = declared && this.program.view(declared).outline();
      complete &&= lineage?.complete ?? isStandInException(parent);
      if (!lineage || parent.kind !== "named") continue;
      const bindings = bindingsOf(parent);
      for (const field of lineage.fields) {
        if (!fields.has(field.origin)) fields.set(field.origin, withBindings(field, bindings));
      }
      for (const ancestor of lineage.ancestors) {
        // In a diamond the shared ancestor goes after both of its children.
        if (ancestor.symbol !== symbol) ancestors.delete(ancestor.symbol);
        if (!ancestors.has(ancestor.symbol))
          ancestors.set(ancestor.symbol, { symbol: ancestor.symbol, shape: viewedAs(parent, ancestor) });
      }
    }
    return {
      extends: parents.extends,
      uses: parents.uses,
      fields: trimmed([...fields.values()]),
      complete,
      ancestors: trimmed([...ancestors.values()]),
    };
  }

  private declareConstructor(): Constructor {
    const { shortName: name, generic: result, origin } = this.symbol;
    const { fields, complete } = this.outline();
    const sure = complete && !this.symbol.head().modifiers.includes("native");
    const positional = sure && fields.every((field) => !field.named) ? parametersOf(fields, false) : undefined;
    const labelled = sure && fields.every((field) => field.named) ? parametersOf(fields, true) : undefined;
    return { name, positional, named: labelled, result, origin };
  }

  /** Undefined if a subclass is not known in full. */
  private namesInSubclasses(): string[] | undefined {
    const lineages = this.program.descendantsOf(this.symbol).map((each) => this.program.outline(each));
    if (!lineages.every(({ complete }) => complete)) return undefined;
    return [...new Set(lineages.flatMap(({ fields }) => fields.flatMap(({ name }) => name ?? [])))];
  }

  /** A value of a base class may be known to be of a subclass, with more fields. */
  private updater(): Inherited | undefined {
    const {
      fields,
      complete,
      ancestors: [from],
    } = this.outline();
    this.fieldsBelow ??= this.memo<readonly string[] | undefined>(() => this.namesInSubclasses(), { reconcile: keepIfEqualJson });
    const below = this.symbol.hasSubclasses() ? this.fieldsBelow.get() : [];
    if (!complete || !from || !below) return undefined;
    const own = fields.filter(({ name }) => name !== undefined);
    const added = below.filter((name) => !own.some((field) => field.name === name)).map((name) => ({ name, shape: UNKNOWN }));
    const parameters = parametersOf(
      [...own, ...added].map((field) => ({ ...field, optional: true })),
      true,
    );
    const { shortName, generic, origin } = this.symbol;
    return {
      value: { name: shortName, shape: functionShape("exact", parameters, generic), origin, definedAs: "function" },
      from,
    };
  }
}

const parametersOf = (fields: readonly Pick<ClassField, "name" | "optional" | "shape">[], labelled: boolean): Parameter[] =>
  fields.map(({ name, optional, shape }, index) => ({
    label: labelled ? name : undefined,
    name,
    optional,
    shape,
    flag: index === fields.length - 1 ? CALL : MORE,
  }));
