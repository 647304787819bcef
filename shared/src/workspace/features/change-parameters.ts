// The refactoring that adds or removes a parameter, in the definition and everywhere that depends on it.

import type { ParameterChange, Rewrite } from "../../core/contract/answers";
import { editsIn } from "../../core/contract/fix";
import type { Notation } from "../../core/contract/notation";
import type { Item, Origin } from "../../core/items/item";
import type { Value } from "../../core/modules/scope";
import type { FunctionShape } from "../../core/shapes/shape";
import type { Binding, FunctionType, Lambda, TypeNode } from "../../core/syntax/tree";
import { TreeIndex } from "../../core/syntax/tree-index";
import { isUnitParameter, parameterName } from "../../core/wording/parameters";
import {
  callEdits,
  definitionEdits,
  typeEdits,
  wrapperEdits,
  type EditsOrReason,
  type ParameterEdit,
} from "../../fixes/parameter-change";
import { FreshNames } from "../../fixes/writing/names";
import type { FileEdit } from "../../text/edits";
import { contains, touches, type Span } from "../../text/span";
import type { Workspace } from "../workspace";
import { nameAt } from "./pointed";
import { References, sameOrigin, type Occurrence } from "./references";
import { caretAt } from "./traces";
import { wholeUses } from "./whole-modules";

export interface ChangeableFunction {
  readonly name: string;
  readonly parameters: readonly string[];
  /** An addition that keeps the program as it is. */
  readonly proposal: { readonly index: number; readonly name: string; readonly argument: string };
}

/** A named function, with the lambda that defines it. */
interface Target {
  readonly name: string;
  readonly value: Value;
  readonly origin: Origin;
  readonly lambda: Lambda;
  readonly shape: FunctionShape;
  readonly binding: Binding | undefined;
  readonly notation: Notation;
}

function definedBy(references: References, { item, record }: Occurrence, notation: Notation): Target | undefined {
  const trace = references.trace(item);
  if (!trace || !record.origin || !record.value) return undefined;
  if (record.value.definedAs === "parameter" || record.value.definedAs === "external") return undefined;
  const binding = TreeIndex.of(trace).bindings.find(({ pattern }) => contains(pattern, record.span));
  const value = binding?.value.kind === "annotate" ? binding.value.value : binding?.value;
  const follows = ({ form, parametersSpan }: Lambda): boolean =>
    form === "definition" &&
    parametersSpan.start >= record.span.end &&
    !/[;{}=]|\bfun\b/.test(item.textOf({ start: record.span.end, end: parametersSpan.start }));
  const found = trace.lambdas.find(({ lambda }) => (binding ? lambda === value : follows(lambda)));
  if (!found || found.lambda.bundlesLabels || (found.lambda.form !== "written" && found.lambda.form !== "definition"))
    return undefined;
  return {
    name: record.name,
    value: record.value,
    origin: record.origin,
    lambda: found.lambda,
    shape: found.shape,
    binding,
    notation,
  };
}

/** The function whose name or head is at `offset`, in its definition or its interface. */
function targetAt(workspace: Workspace, references: References, path: string, offset: number): Target | undefined {
  const caret = caretAt(workspace, path, offset);
  if (!caret) return undefined;
  const { item, trace, notation } = caret;
  const name = nameAt(caret);
  const home = name?.origin?.item.file.path ?? path;
  const isLibrary = home.includes("/node_modules/") || (home !== path && !workspace.frontend(home)?.builds(home));
  if (name?.origin && name.value && name.value.definedAs !== "parameter" && !isLibrary) {
    const targets = references
      .declarations(name.value.name, name.origin)
      .flatMap((each) => definedBy(references, each, notation) ?? []);
    if (targets[0]) return targets[0];
  }
  const head = trace.lambdas.findLast(({ lambda }) => touches(lambda.parametersSpan, caret.offset))?.lambda;
  const record =
    head &&
    trace.names
      .filter(({ declares, span }) => declares && span.end <= head.parametersSpan.start)
      .sort((a, b) => b.span.end - a.span.end)[0];
  const target = record && definedBy(references, { item, record }, notation);
  return target?.lambda === head ? target : undefined;
}

/** A lambda's parameters are inferred even where a definition's are not. */
const needsTypes = (notation: Notation, lambda: Lambda): boolean =>
  notation.definition?.needsTypes === true && lambda.form === "definition";

export function parametersAt(workspace: Workspace, path: string, offset: number): ChangeableFunction | undefined {
  const target = targetAt(workspace, new References(workspace), path, offset);
  if (!target) return undefined;
  const { origin, lambda, notation, shape } = target;
  const { parameters } = shape;
  const onlyUnit = parameters.length === 1 && parameters.every(isUnitParameter) && notation.emptyCallPassesUnit;
  const firstDefault = notation.labelsInBraces ? parameters.findIndex(({ optional }) => optional) : -1;
  const index = firstDefault >= 0 ? firstDefault : parameters.length - Number(parameters.slice(-1).some(isUnitParameter));
  const name = new FreshNames({ item: origin.item, notation }, lambda).take("extra");
  return {
    name: target.name,
    parameters: onlyUnit ? [] : parameters.map((parameter) => parameterName(parameter, notation)),
    proposal: { index, name: needsTypes(notation, lambda) ? `${name}: ${notation.unit}` : name, argument: notation.unit },
  };
}

/** `~name: type`, `name: type` or `name`. */
function changeOf(change: ParameterChange, { shape, notation, lambda }: Target): ParameterEdit | undefined {
  const { parameters } = shape;
  if (!Number.isInteger(change.index) || change.index < 0) return undefined;
  const keepsOnly =
    parameters.length === 1 && (notation.juxtaposes || (notation.emptyCallPassesUnit && parameters.every(isUnitParameter)));
  if (change.kind === "remove") return change.index < parameters.length && !keepsOnly ? { ...change, shape } : undefined;
  const [, tilde, name, type] = /^\s*(~?)([\p{L}_][\p{L}\p{N}_']*)\s*(?::\s*(\S.*?))?\s*$/u.exec(change.name) ?? [];
  if (name === undefined || notation.reserved.has(name) || change.index > parameters.length || change.argument.trim() === "")
    return undefined;
  if ((tilde && notation.label(name) !== tilde + name) || parameters.some((parameter) => parameter.name === name))
    return undefined;
  if (type === undefined && needsTypes(notation, lambda)) return undefined;
  const labelled = tilde === "~" || (notation.labelsInBraces === true && parameters.some(({ label }) => label !== undefined));
  return { kind: "add", index: change.index, name, type, labelled, argument: change.argument.trim(), shape };
}

export function changeParameters(
  workspace: Workspace,
  path: string,
  offset: number,
  requested: ParameterChange,
): Rewrite | undefined {
  const references = new References(workspace);
  const target = targetAt(workspace, references, path, offset);
  const change = target && changeOf(requested, target);
  if (!target || !change) return undefined;
  const own = definitionEdits({ item: target.origin.item, notation: target.notation }, target.lambda, change);
  if (!own) return undefined;
  const rewriter = new Rewriter(workspace, references, target, change);
  rewriter.record(target.origin.item, target.lambda.parametersSpan, own);
  rewriter.checkBody();
  rewriter.updateDeclarations();
  rewriter.updateUses();
  return rewriter.finish();
}

class Rewriter {
  private readonly sites: (readonly FileEdit[])[] = [];
  private readonly left: Rewrite["left"][number][] = [];

  constructor(
    private readonly workspace: Workspace,
    private readonly references: References,
    private readonly target: Target,
    private readonly change: ParameterEdit,
  ) {}

  record(item: Item, span: Span, outcome: EditsOrReason): void {
    if (typeof outcome === "string") this.left.push({ path: item.file.path, span: item.locate(span), reason: outcome });
    else if (outcome.length > 0) this.sites.push(editsIn(item, outcome));
  }

  /** A removed parameter may be in use, and an added one may hide a name that is. */
  checkBody(): void {
    const { item } = this.target.origin;
    const { lambda } = this.target;
    const { change } = this;
    const removed = change.kind === "remove" ? lambda.parameters[change.index] : undefined;
    for (const { span, origin, declares, name, value } of this.references.trace(item)?.names ?? []) {
      if (declares || !value || !contains(lambda, span)) continue;
      const isOwn = origin?.item === item && contains(lambda, origin.span);
      if (removed && isOwn && contains(removed, origin.span)) this.record(item, span, "This uses the removed parameter.");
      if (change.kind === "add" && !isOwn && name === change.name && item.textOf(span) === name)
        this.record(item, span, "The added parameter hides this name.");
    }
  }

  updateDeclarations(): void {
    const { name, origin, binding } = this.target;
    const annotations = [
      binding?.pattern.kind === "annotate" ? binding.pattern.type : undefined,
      binding?.value.kind === "annotate" ? binding.value.type : undefined,
    ];
    for (const type of annotations) if (type) this.updateType(origin.item, type);
    const others = this.references.declarations(name, origin).filter(({ record }) => !sameOrigin(record.origin, origin));
    for (const { item, record } of others) {
      const written = (this.references.trace(item)?.functionTypes ?? []).filter(({ shape }) => shape === record.shape);
      const type = written[0]?.node ?? this.typeAfter(item, record.span);
      if (type) this.updateType(item, type);
      else this.record(item, record.span, "Its type here is not written as a function.");
    }
    if (this.references.isSealed(origin) && !others.some(({ item }) => item.root === origin.item.root))
      this.record(origin.item, origin.span, "A module type that is declared elsewhere also lists this function.");
  }

  private typeAfter(item: Item, name: Span): FunctionType | undefined {
    const nodes = (this.references.trace(item)?.functionTypes ?? []).map(({ node }) => node);
    return nodes.findLast(
      (node) =>
        node.start >= name.end && /^\s*::?\s*(?:(?:'\w+\s*)+\.)?\s*$/.test(item.textOf({ start: name.end, end: node.start })),
    );
  }

  private updateType(item: Item, type: TypeNode): void {
    const bare = type.kind === "forall" ? type.type : type;
    const outcome = bare.kind === "function" ? typeEdits(this.siteOf(item), bare, this.change) : undefined;
    this.record(item, type, outcome ?? "This type does not list the parameters as the definition does.");
  }

  updateUses(): void {
    const { references } = this;
    const { name, origin } = this.target;
    for (const { item, record } of references.uses(name, origin)) {
      const index = references.tree(item);
      const node = index?.useEndingAt(record.span.end);
      if (!index || !node) continue;
      const parent = index.parents.get(node);
      const call = parent?.kind === "call" && parent.callee === node ? index.calls.get(parent) : undefined;
      const site = this.siteOf(item);
      this.record(item, record.span, call ? callEdits(site, call, this.change) : wrapperEdits(site, node, parent, this.change));
    }
    const nearby = this.workspace.frontend(origin.item.file.path)?.usesNameTheirFile === true;
    const files = references.isLocal(name, origin) ? [] : references.filesThatMaySee(origin.item.file.path, nearby);
    for (const path of files) for (const { item } of references.unitsNaming(path, name)) this.listDoubts(item);
    for (const { item, span, reason } of wholeUses(references, origin, files)) this.record(item, span, reason);
  }

  /** Names that inference could not resolve, and methods that override the one that changes or are overridden by it. */
  private listDoubts(item: Item): void {
    const { name, origin, value } = this.target;
    const trace = this.references.trace(item);
    if (!trace) return;
    const frontend = this.workspace.frontend(origin.item.file.path);
    const kind = frontend?.methods?.isMethod(value) ? "access" : "reference";
    const resolved = new Set(trace.names.map(({ span }) => span.end));
    for (const node of TreeIndex.of(trace).parents.keys()) {
      if ((node.kind !== "access" && node.kind !== "reference") || node.kind !== kind || node.path.name !== name) continue;
      if (resolved.has(node.path.end) || !item.textOf(node.path).endsWith(name)) continue;
      this.record(item, node.path, "This name could not be resolved, and may be the same function.");
    }
    for (const other of kind === "access" ? trace.names : []) {
      if (!other.declares || other.name !== name || !other.value || sameOrigin(other.origin, origin)) continue;
      if (frontend?.methods?.areInOneLine(value, other.value))
        this.record(item, other.span, "One of these methods overrides the other, so they must change together.");
    }
  }

  private siteOf(item: Item): { item: Item; notation: Notation } {
    return { item, notation: this.workspace.frontend(item.file.path)?.notation(item.file.path) ?? this.target.notation };
  }

  /** What lies inside a removed argument goes with it. */
  finish(): Rewrite {
    const removals = this.sites.flat().filter(({ text, span }) => text === "" && span.end - span.start > 1);
    const isGone = (place: { path: string; span: Span }): boolean =>
      removals.some(
        (removal) =>
          removal !== place &&
          removal.path === place.path &&
          contains(removal.span, place.span) &&
          place.span.start < removal.span.end,
      );
    const sites = this.sites.filter((edits) => !edits.some(isGone));
    return { edits: sites.flat(), sites: sites.length, left: this.left.filter((place) => !isGone(place)) };
  }
}
