import ts from "typescript";
import { compiledExport } from "./compiled-exports";
import { originOfType } from "./origins";
import type { TypeScriptProject } from "./project";
import type { ModuleRoot, ReceiverRoot, Route, RouteStep } from "./service";
import { Subclasses } from "./subclasses";
import { isImplementation, returnedExpressions } from "./syntax-queries";
import { alternativesOf, isUnknown } from "./type-queries";

/** The share of a type's bound members that a class of its name must have. A global one has only its name to go by. */
const MODULE_CLASS_SHARE = 0.5;
const GLOBAL_CLASS_SHARE = 0.8;

/** Many libraries have a `Response` or a `Range` of their own, so a name of one word needs this many members in common. */
const MEMBERS_FOR_COMMON_NAME = 3;

/** A class that is known only by its name is taken to lack a method if it has this share of the others, and this many. */
const CERTAIN_SHARE = 0.8;
const CERTAIN_MEMBERS = 4;

const CLASS_LIKE = ts.SymbolFlags.Class | ts.SymbolFlags.Interface | ts.SymbolFlags.TypeAlias;

/** Follows routes through the types of one checker. Each gives every type that the value may have, or none if it is unknown. */
export class Routes {
  private readonly receivers = new Map<string, readonly ts.Type[]>();
  readonly subclasses: Subclasses;
  private ambientModules: Map<string, ts.Symbol> | undefined;
  private globalClasses: Map<string, ts.Symbol> | undefined;

  constructor(
    readonly project: TypeScriptProject,
    readonly checker: ts.TypeChecker,
  ) {
    this.subclasses = new Subclasses(checker, project.files());
  }

  follow({ root, steps }: Route): readonly ts.Type[] {
    const [first, ...rest] = steps;
    const name = first?.kind === "member" ? first.name : undefined;
    if (root.kind === "global") return name === undefined ? [] : this.walk(this.global(name), rest);
    if (root.kind === "receiver") return this.walk(this.withSubclasses(this.receiver(root), name), steps);
    if (root.kind === "source") {
      const expression = this.project.expressionOf(root);
      return this.walk(expression ? this.known([this.checker.getTypeAtLocation(expression)]) : [], steps);
    }

    const module = this.module(root);
    const byDefault = this.walk(module, [{ kind: "member", name: "default" }]);
    // Between CommonJS and ES modules, the default export and the module itself stand in for each other.
    if (name === "default") return this.walk(byDefault.length > 0 || this.declares(module, "default") ? byDefault : module, rest);
    const direct = this.walk(module, steps);
    const isCallable = (type: ts.Type): boolean => type.getCallSignatures().length + type.getConstructSignatures().length > 0;
    if (steps.length === 0) return direct.some(isCallable) ? direct : [...direct, ...byDefault];
    if (direct.length > 0) return direct;
    // Each of Node's modules is its own default export, whichever of the two its declarations spell out.
    if (name === undefined || module.some((type) => originOfType(type) === "node")) return this.walk(byDefault, steps);
    const file = this.project.fileOf(root);
    const compiled = file && compiledExport(this.checker, file, name);
    return compiled ? this.walk(this.known([compiled]), rest) : [];
  }

  /** The types from which the step at `index` starts. */
  before({ root, steps }: Route, index: number): readonly ts.Type[] {
    return index <= 0 && root.kind === "module"
      ? this.module(root)
      : this.follow({ root, steps: steps.slice(0, Math.max(index, 0)) });
  }

  /** Whether a receiver can have no other class than those that were found. */
  isCertain(root: ReceiverRoot): boolean {
    if (root.isGlobal) return true;
    const isKnown = (producer: Route): boolean =>
      this.follow(producer).length > 0 && (producer.root.kind !== "receiver" || this.isCertain(producer.root));
    if (root.producers.length > 0 && root.producers.every(isKnown)) return true;
    const { count, share } = this.sharedMembers(this.receiver(root), root);
    return share >= CERTAIN_SHARE && count >= CERTAIN_MEMBERS;
  }

  /** Bindings call every element an element, so a member of the DOM may be that of any class below. */
  private withSubclasses(types: readonly ts.Type[], member: string | undefined): readonly ts.Type[] {
    if (member === undefined) return types;
    return [...types, ...types.flatMap((type) => (originOfType(type) === "dom" ? this.subclasses.withMember(type, member) : []))];
  }

  private walk(start: readonly ts.Type[], steps: readonly RouteStep[]): readonly ts.Type[] {
    return steps.reduce((types, step) => this.known(types.flatMap((type) => this.take(type, step))), start);
  }

  private known(types: readonly ts.Type[]): readonly ts.Type[] {
    return [...new Set(types.flatMap((type) => alternativesOf(this.checker, type)))].filter((type) => !isUnknown(type));
  }

  private take(type: ts.Type, step: RouteStep): readonly ts.Type[] {
    const { checker } = this;
    switch (step.kind) {
      case "member": {
        const member = this.member(type, step.name);
        return member && !isReassigned(member) ? [checker.getTypeOfSymbol(member)] : [];
      }
      case "result":
        return type.getCallSignatures().map((signature) => signature.getReturnType());
      case "instance":
        return type.getConstructSignatures().map((signature) => signature.getReturnType());
      case "awaited":
        return [checker.getAwaitedType(type) ?? type];
      case "element":
        return [type.getNumberIndexType()].filter((element) => element !== undefined);
      case "returned-element":
        return type
          .getCallSignatures()
          .flatMap(({ declaration }) => (isImplementation(declaration) ? returnedExpressions(declaration) : []))
          .flatMap((value) =>
            value && ts.isArrayLiteralExpression(value) ? value.elements.slice(step.index, step.index + 1) : [],
          )
          .map((element) => checker.getTypeAtLocation(element));
      case "callback":
        return this.parameterTypes([type], step.argument).flatMap((callback) => this.parameterTypes([callback], step.parameter));
    }
  }

  private parameterTypes(functions: readonly ts.Type[], index: number): readonly ts.Type[] {
    const signatures = functions.flatMap((type) => [...type.getCallSignatures(), ...type.getConstructSignatures()]);
    return this.known(
      signatures.flatMap(({ parameters }) =>
        parameters.slice(index, index + 1).map((each) => this.checker.getTypeOfSymbol(each)),
      ),
    );
  }

  /** What every object or function inherits is left out: a declaration need not repeat its own `toString`. */
  member(type: ts.Type, name: string): ts.Symbol | undefined {
    const member = this.checker.getPropertyOfType(this.checker.getApparentType(type), name);
    const owner = member?.declarations?.[0]?.parent;
    return owner && ts.isInterfaceDeclaration(owner) && /^(?:Object|(?:Callable|Newable)?Function)$/.test(owner.name.text)
      ? undefined
      : member;
  }

  private declares(types: readonly ts.Type[], name: string): boolean {
    return types.some((type) => this.member(type, name));
  }

  private global(name: string): readonly ts.Type[] {
    // Where a project's declaration clashes with the library's, the checker keeps the library's.
    const own = this.project.ambientVariable(name);
    const symbol = own
      ? this.checker.getSymbolAtLocation(own)
      : this.checker.resolveName(name, undefined, ts.SymbolFlags.Value, false);
    return symbol ? this.known([this.checker.getTypeOfSymbol(symbol)]) : [];
  }

  private moduleSymbol(root: ModuleRoot): ts.Symbol | undefined {
    const name = this.project.importOf(root);
    const found = name ? this.checker.getSymbolAtLocation(name) : this.ambientModule(root.specifier);
    const symbol = found && this.unaliased(found);
    return symbol && !this.checker.isUnknownSymbol(symbol) ? symbol : undefined;
  }

  /** A module without a file of its own, like each of Node's, is declared inside another. */
  private ambientModule(specifier: string): ts.Symbol | undefined {
    this.ambientModules ??= new Map(this.checker.getAmbientModules().map((each) => [each.name, each]));
    const module = this.ambientModules.get(`"${specifier}"`);
    return module?.exports?.get(ts.InternalSymbolName.ExportEquals) ?? module;
  }

  private module(root: ModuleRoot): readonly ts.Type[] {
    const symbol = this.moduleSymbol(root);
    return symbol ? this.known([this.checker.getTypeOfSymbol(symbol)]) : [];
  }

  private receiver(root: ReceiverRoot): readonly ts.Type[] {
    let types = this.receivers.get(root.id);
    if (!types) {
      const produced = root.producers.flatMap((producer) => this.follow(producer));
      const inModules = this.known(root.modules.flatMap((module) => this.classesIn(module, root.names)));
      const named = this.sharedMembers(inModules, root).share >= MODULE_CLASS_SHARE ? inModules : [];
      const comesFromModule = named.length > 0 || root.producers.some((producer) => producer.root.kind === "module");
      types = this.known([...named, ...(comesFromModule && !root.isGlobal ? [] : this.globalClassesFor(root)), ...produced]);
      this.receivers.set(root.id, types);
    }
    return types;
  }

  private classesIn(root: ModuleRoot, names: readonly string[]): readonly ts.Type[] {
    const { checker } = this;
    const module = this.moduleSymbol(root);
    if (!module) return [];
    const wanted = new Set(names.map((name) => name.toLowerCase()));
    const exported = [module, ...checker.getExportsOfModule(module), ...checker.getTypeOfSymbol(module).getProperties()];
    return exported.flatMap((symbol) => {
      const ownName = symbol.name === "default" || symbol === module ? declaredName(this.unaliased(symbol)) : symbol.name;
      if (!wanted.has(ownName.toLowerCase())) return [];
      const target = this.unaliased(symbol);
      if (target.flags & CLASS_LIKE) return [checker.getDeclaredTypeOfSymbol(target)];
      return this.take(checker.getTypeOfSymbol(target), { kind: "instance" });
    });
  }

  private unaliased(symbol: ts.Symbol): ts.Symbol {
    return symbol.flags & ts.SymbolFlags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol;
  }

  private globalClassesFor(root: ReceiverRoot): readonly ts.Type[] {
    const { checker } = this;
    this.globalClasses ??= new Map(
      checker
        .getSymbolsInScope(this.project.emptyFile, ts.SymbolFlags.Class | ts.SymbolFlags.Interface)
        .map((each) => [each.name.toLowerCase(), each]),
    );
    return root.names.flatMap((name) => {
      const symbol = this.globalClasses?.get(name.toLowerCase());
      if (!symbol) return [];
      const type = checker.getDeclaredTypeOfSymbol(symbol);
      if (root.isGlobal) return [type];
      const { count, share } = this.sharedMembers([type], root);
      const isOneWord = /^[A-Z]+[a-z]*$/.test(symbol.name) && !/^[A-Z]{3,}[a-z]/.test(symbol.name);
      return share >= GLOBAL_CLASS_SHARE && (!isOneWord || count >= MEMBERS_FOR_COMMON_NAME) ? [type] : [];
    });
  }

  private sharedMembers(types: readonly ts.Type[], { methods, properties }: ReceiverRoot): { count: number; share: number } {
    const isMethod = (name: string): boolean =>
      this.walk(types, [{ kind: "member", name }]).some((member) => member.getCallSignatures().length > 0);
    // In a module, a property that is bound as a method speaks for the class too.
    const isInModule = types.every((type) => !["dom", "standard"].includes(originOfType(type) ?? ""));
    const sharedMethods = methods.filter((name) => (isInModule ? this.declares(types, name) : isMethod(name))).length;
    const count = sharedMethods + properties.filter((name) => this.declares(types, name)).length;
    // Properties can speak for a class, but a record often has fields of its own besides.
    return {
      count,
      share: Math.max(sharedMethods / Math.max(methods.length, 1), count / Math.max(methods.length + properties.length, 1)),
    };
  }
}

export function declaredName(symbol: ts.Symbol): string {
  const name = ts.getNameOfDeclaration(symbol.declarations?.[0]);
  return name && ts.isIdentifier(name) ? name.text : symbol.name;
}

/** The checker gives an untyped variable the type of its first value, which may be a mere placeholder. */
function isReassigned({ valueDeclaration: declaration }: ts.Symbol): boolean {
  if (!declaration || !ts.isVariableDeclaration(declaration) || !ts.isIdentifier(declaration.name)) return false;
  if (declaration.type || !declaration.initializer || declaration.parent.flags & ts.NodeFlags.Const) return false;
  const assignment = new RegExp(`(?<![\\w$.])${declaration.name.text.replaceAll("$", "\\$")}\\s*=(?![=>])`, "g");
  return (declaration.getSourceFile().text.match(assignment)?.length ?? 0) > 1;
}
