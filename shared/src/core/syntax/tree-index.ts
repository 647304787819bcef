import { append } from "../../engine/cached";
import type { CallRecord, Flow, NameRecord, Trace } from "../analysis";
import type { Binding, Call, Declaration, Expression, ModuleNode } from "./tree";

/** What an expression stands in. A binding is `local` if it is inside an expression. */
export type Parent =
  Expression | { readonly kind: "binding"; readonly binding: Binding; readonly local: boolean } | { readonly kind: "statement" };

/** An item's tree, readable upwards. */
export class TreeIndex {
  readonly parents = new Map<Expression, Parent>();
  readonly bindings: Binding[] = [];
  readonly flows = new Map<Expression, Flow[]>();
  readonly calls = new Map<Call, CallRecord>();
  private readonly names = new Map<string, NameRecord[]>();
  /** References and accesses, by where their name ends. */
  private readonly uses = new Map<number, Expression>();
  private readonly pending: Expression[] = [];

  private constructor(trace: Trace) {
    this.addDeclarations(trace.declarations, false);
    this.drain();
    // A language with its own kind of declaration hands inference bare expressions.
    const roots = [
      ...trace.lambdas.map(({ lambda }) => lambda),
      ...trace.calls.map(({ call }) => call).reverse(),
      ...trace.unknownCalls.toReversed(),
    ];
    for (const root of roots) {
      if (this.parents.has(root)) continue;
      this.pending.push(root);
      this.drain();
    }
    for (const flow of trace.flows) if (flow.expression) append(this.flows, flow.expression, flow);
    for (const record of trace.calls) this.calls.set(record.call, record);
    for (const record of trace.names) append(this.names, record.name, record);
  }

  private static readonly made = new WeakMap<Trace, TreeIndex>();

  static of(trace: Trace): TreeIndex {
    let index = TreeIndex.made.get(trace);
    if (!index) TreeIndex.made.set(trace, (index = new TreeIndex(trace)));
    return index;
  }

  named(name: string): readonly NameRecord[] {
    return this.names.get(name) ?? [];
  }

  useEndingAt(end: number): Expression | undefined {
    return this.uses.get(end);
  }

  private drain(): void {
    for (let node = this.pending.pop(); node; node = this.pending.pop()) {
      if (node.kind === "reference" || node.kind === "access") this.uses.set(node.path.end, node);
      if (node.kind === "block") this.addDeclarations(node.declarations, true);
      if (node.kind === "pack") this.addModule(node.module);
      for (const child of childrenOf(node)) if (child) this.add(child, node);
    }
  }

  private add(child: Expression, parent: Parent): void {
    if (this.parents.has(child)) return;
    this.parents.set(child, parent);
    this.pending.push(child);
  }

  private addDeclarations(declarations: readonly Declaration[], local: boolean): void {
    for (const declaration of declarations) {
      if (declaration.kind === "evaluate") this.add(declaration.value, { kind: "statement" });
      if (declaration.kind === "open") this.addModule(declaration.module);
      if (declaration.kind === "modules") for (const { value } of declaration.modules) this.addModule(value);
      if (declaration.kind !== "let") continue;
      for (const binding of declaration.bindings) {
        this.bindings.push(binding);
        this.add(binding.value, { kind: "binding", binding, local });
      }
    }
  }

  private addModule(module: ModuleNode | undefined): void {
    if (module?.kind === "structure") this.addDeclarations(module.declarations, false);
    if (module?.kind === "functor") this.addModule(module.body);
    if (module?.kind === "apply") this.addModule(module.argument);
    if (module?.kind === "seal") this.addModule(module.module);
    if (module?.kind === "unpack") this.pending.push(module.value);
  }
}

function childrenOf(node: Expression): readonly (Expression | undefined)[] {
  switch (node.kind) {
    case "literal":
    case "reference":
    case "pack":
      return [];
    case "lambda":
      return [...node.parameters.map((parameter) => parameter.default), node.body];
    case "call":
      return [node.callee, ...node.arguments.map(({ value }) => value)];
    case "construct":
      return [...(node.arguments ?? []).map(({ value }) => value), node.spread];
    case "block":
      return [node.result];
    case "match":
      return [node.subject, ...node.cases.flatMap(({ guard, body }) => [guard, body])];
    case "branch":
      return [...node.arms.flatMap(({ condition, body }) => [condition, body]), node.otherwise];
    case "tuple":
      return node.elements;
    case "record":
      return [...node.fields.map(({ value }) => value), node.spread];
    case "access":
      return [node.target];
    case "assign":
      return [node.target, node.value];
    case "collection":
      return [...node.elements, ...node.spreads];
    case "annotate":
    case "unwrap":
      return [node.value];
    case "opaque":
      return node.parts;
  }
}
