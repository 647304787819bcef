import { spanOf, type Span } from "../../text/span";
import type { Analysis, CallRecord, Instantiation, NameRecord, Trace } from "../analysis";
import type { Conventions } from "../contract/conventions";
import type { Callee, Fact, PlacedFact } from "../facts";
import type { Item, Origin } from "../items/item";
import type { ExternalValue, Module, Scope } from "../modules/scope";
import type { PartialCall, Remainder } from "../shapes/remainder";
import { variable, type FunctionShape, type Shape, type TypeDefinition, type Variable } from "../shapes/shape";
import { unify } from "../shapes/unify";
import { forget } from "../shapes/variables";
import type { Call, Expression, Lambda, ModuleNode, TypeNode } from "../syntax/tree";
import { blame } from "./blame";
import { asCallback } from "./callbacks";
import { Environment } from "./environment";
import { withoutEquated } from "./equations";
import { inferForm } from "./expressions";
import { checkLateCalls, type LateCall } from "./late-calls";
import { inferChainAhead, LONGEST_RECURSIVE_CHAIN } from "./long-chains";
import { evaluateModule } from "./modules";
import type { Inside } from "./split-modules";
import { shapeOfType, type TypeContext } from "./types";

export interface InferenceOptions {
  readonly item: Item;
  readonly scope: Scope;
  readonly conventions: Conventions;
  readonly trace?: Trace | undefined;
  /** For the head of a split module, the module of its members. */
  readonly body?: Module | undefined;
}

const NONE: readonly never[] = [];

/** The state of inferring one item. The steps are functions in the files beside this one. */
export class Inference implements TypeContext {
  readonly item: Item;
  readonly conventions: Conventions;
  readonly trace: Trace | undefined;
  readonly body: Module | undefined;
  readonly scope: Environment;
  readonly reporter = this;
  /** How many `let`s enclose the expression. */
  level = 0;
  /** How many expressions enclose it. */
  depth = 0;
  /** The named type variables of annotations. */
  variables = new Map<string, Shape>();
  /** The nested modules that enclose it. */
  readonly modules: string[] = [];
  /** It is in a module type or a functor. */
  dependent = false;
  /** Set when the head of a split module has reached its body. */
  entered: Inside | undefined = undefined;

  calls = 0;
  resolvedCalls = 0;
  readonly externals: ExternalValue[] = [];
  readonly instantiations: Instantiation[] = [];
  readonly functorTypes: (readonly [TypeDefinition, TypeDefinition])[] = [];
  /** Partial calls that build a closure and are not yet known to be mistakes. */
  closures: Set<PartialCall> | undefined = undefined;
  /** Some shape holds a partial call or a long callback, which a later item may blame. */
  leftRemainders = false;
  /** Shapes that outlive the item without being generic. */
  readonly weak: Shape[] = [];

  /** The argument that is being checked, and who gets it. */
  argument: { readonly value: Expression; readonly callee: Pick<Callee, "name" | "origin"> } | undefined = undefined;
  /** The call that has just been inferred, if it was right. */
  lastCall: CallRecord | undefined = undefined;
  /** Lambdas whose bodies are being checked. */
  readonly openLambdas: Lambda[] = [];
  /** The shapes that a recursive `let` gave its lambdas beforehand. */
  outlines: Map<Lambda, FunctionShape> | undefined = undefined;
  /** A link of a long chain that has been inferred ahead of the next. */
  ahead: Map<Expression, Shape> | undefined = undefined;

  /** Calls of methods whose receiver has no known class yet. */
  readonly lateCalls: LateCall[] = [];
  /** For some calls, the closures that their callbacks return and that only their own result holds. */
  carried: Map<Call, Remainder[]> | undefined = undefined;
  /** The last string literal whose text gave it a shape. */
  lastReadString: Expression | undefined = undefined;
  /** Abstract types that a pattern may have shown to be others. They stay unknown for the rest of the item. */
  equated: Set<TypeDefinition> | undefined = undefined;
  private blamed: Set<object> | undefined = undefined;
  private readonly facts: PlacedFact[] = [];

  constructor({ item, scope, conventions, trace, body }: InferenceOptions) {
    this.item = item;
    this.conventions = conventions;
    this.trace = trace;
    this.body = body;
    this.scope = new Environment(scope);
  }

  /** Gives the expression's shape, and checks it against `expected`. Unknown there means that the compiler may know more. */
  infer(expression: Expression, expected?: Shape): Shape {
    const ahead = this.ahead?.get(expression);
    if (ahead) {
      this.ahead?.delete(expression);
      return this.fit(expression, ahead, expected);
    }
    this.depth++;
    if (this.depth >= LONGEST_RECURSIVE_CHAIN) inferChainAhead(this, expression);
    const shape = inferForm(this, expression, expected);
    this.depth--;
    if (this.depth === 0 && this.lateCalls.length > 0) checkLateCalls(this);
    return shape;
  }

  /** Checks a value of a known shape against what its place expects, and gives `actual`. */
  fit(expression: Expression, actual: Shape, expected: Shape | undefined): Shape {
    if (!expected) return actual;
    if (this.trace && expression.kind !== "literal") this.trace.flows.push({ expression, span: expression, actual, expected });
    if (actual === expected && actual.kind !== "function") return actual;
    const isArgument = actual.kind === "function" && this.argument?.value === expression;
    const keepsOptionals =
      this.conventions.lambdasKeepOptionals && expression.kind === "lambda" && expression.parameters[0]?.optional;
    const rules = keepsOptionals ? { ...this.conventions, keepsOptionals } : this.conventions;
    const own = isArgument ? asCallback(this, expression, actual, expected) : actual;
    const clash = unify(withoutEquated(this, own), withoutEquated(this, expected), rules);
    if (clash) blame(this, clash, expression);
    return actual;
  }

  /** Unifies where a clash is no finding. */
  learn(actual: Shape, expected: Shape): void {
    unify(actual, expected, this.conventions);
  }

  fresh(): Variable {
    return variable(this.level);
  }

  builtin(name: string, ...typeArguments: Shape[]): Shape {
    return this.conventions.builtin(name, typeArguments);
  }

  shapeOf(type: TypeNode): Shape {
    return shapeOfType(type, this);
  }

  readonly moduleOf = (node: ModuleNode): Module => evaluateModule(this, node);

  /** Traces a name, unless lowering made it up: such a name has no width, or stands in parentheses. */
  noteName(record: NameRecord): void {
    if (record.span.end > record.span.start && !record.name.startsWith("(")) this.trace?.names.push(record);
  }

  originOf(span: Span): Origin {
    return { item: this.item, span: spanOf(span) };
  }

  report(fact: Fact): void {
    this.facts.push({ item: this.item, fact });
  }

  /** Notes that something is at fault, and tells whether that is news: one mistake gives one finding. */
  blamesFirst(culprit: object): boolean {
    this.blamed ??= new Set();
    const isFirst = !this.blamed.has(culprit);
    this.blamed.add(culprit);
    return isFirst;
  }

  place(placed: PlacedFact): void {
    this.facts.push(placed);
  }

  /** Counts a call for the statistics. */
  count(resolved: boolean): void {
    this.calls++;
    if (resolved) this.resolvedCalls++;
  }

  finish(): Analysis {
    for (const { call, callee, remaining } of this.closures ?? NONE)
      this.report({ kind: "hidden-closure", call, callee, remaining });
    // Another item must not be able to settle them, or its result would depend on the order of inference.
    if (!this.item.file.host.onTrace) for (const shape of this.weak) forget(shape);
    const kept = <T>(list: readonly T[]): readonly T[] => (list.length > 0 ? list : NONE);
    const { calls, resolvedCalls } = this;
    return {
      facts: kept(this.facts),
      calls,
      resolvedCalls,
      externals: kept(this.externals),
      instantiations: kept(this.instantiations),
      functorTypes: kept(this.functorTypes),
    };
  }
}
