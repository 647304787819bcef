// Writes a function and its arguments anew as uncurried calls, under the lambdas that take what is still missing.

import { functionShape, MORE, UNKNOWN, type Parameter } from "../../../../core/shapes/shape";
import type { Argument, Call, Expression } from "../../../../core/syntax/tree";
import type { Group } from "../../../../core/wording/arity";
import { isUnitParameter } from "../../../../core/wording/parameters";
import { isInert, type BoundValue } from "../../../../fixes/writing/bindings";
import { rebracketEdits } from "../../../../fixes/writing/brackets";
import { closureEdits } from "../../../../fixes/writing/closure";
import { argumentText, bracketed, lambdaHead, nameParameters, type Named } from "../../../../fixes/writing/lambdas";
import { FreshNames } from "../../../../fixes/writing/names";
import { lambdaBrackets } from "../../../../fixes/writing/precedence";
import { bareCall, commentsIn, gapsIn, needsDot, rendered, type Site } from "../../../../fixes/writing/site";
import { stagedText } from "../../../../fixes/writing/stages";
import { replace, type TextEdit } from "../../../../text/edits";
import { contains, type Span } from "../../../../text/span";
import { isPlaceholder } from "../../lowering/calls";
import type { Link, Pair } from "../solving/links";
import { Adapters, type Solution } from "./adapters";

export interface Rewriting {
  /** The outermost of `calls`, or with none, the function itself. */
  readonly expression: Expression;
  readonly callee: Expression;
  /** Each calls the result of the one before. */
  readonly calls: readonly Call[];
  /** The curried compiler sees the callee's arity, which decides the order in which it evaluates arguments. */
  readonly isKnown: boolean;
  /** The parameters after which the callee may do something. */
  readonly working: ReadonlySet<Link>;
  /** The parameters before the first that the calls pass over. */
  readonly leading: ReadonlySet<Link>;
  /** The calls to make. */
  readonly groups: readonly (readonly Link[])[];
  readonly given: ReadonlyMap<Link, Argument>;
  /** Parameters that the enclosing lambda gains and passes on. */
  readonly passed: ReadonlyMap<Link, Named>;
  /** The lambdas to write, outermost first. */
  readonly lambdas: readonly Group[];
  /** Which parameter of the callee each of theirs is given to. */
  readonly supplies: ReadonlyMap<Parameter, Link>;
  /** The supplied parameters that are functions in need of an adapter themselves. */
  readonly converted: ReadonlyMap<Link, Pair>;
  readonly solution: Solution;
  readonly names?: FreshNames | undefined;
  /** What has to stand around the text, where a name alone stood for a label or a field too. */
  readonly pun?: readonly [string, string] | undefined;
}

export const groupOf = (links: readonly Link[]): Group => ({
  parameters: links.map(({ parameter }) => parameter),
  convention: links[0]?.stage.convention ?? "curried",
});

/** Edits in place where the form of the call allows it, which keeps its layout. */
export function rewritingEdits(site: Site, rewriting: Rewriting, inner: readonly TextEdit[]): TextEdit[] | undefined {
  const { calls } = rewriting;
  // A list that a dot cuts short has no closing bracket of its own.
  if (calls.some(({ argumentsSpan: list }) => list && !/^\([^]*\)$/.test(site.item.textOf(list)))) return undefined;
  return editsInPlace(site, rewriting, inner) ?? new Spelling(site, rewriting, inner).edits();
}

function editsInPlace(site: Site, rewriting: Rewriting, inner: readonly TextEdit[]): TextEdit[] | undefined {
  const { calls, groups, lambdas, given, passed, callee } = rewriting;
  const [call] = calls;
  const all = calls.flatMap((each) => each.arguments);
  const piped = all.filter(({ role }) => role === "piped-first" || role === "piped-last");
  const lacksLabel = [...given].some(([{ parameter }, { label }]) => parameter.label !== label?.text);
  if (!call || callee.kind === "call" || calls.some(({ rest }) => rest)) return undefined;
  if (passed.size + rewriting.converted.size > 0 || lacksLabel || piped.length > 1) return undefined;
  const plain = site.notation.convention;

  if (lambdas.length === 0) {
    // A unit on its own is written as empty brackets.
    const hasArguments = (group: readonly Link[]): boolean =>
      group.some((link) => given.has(link) && (groups.length === 1 || !isUnitParameter(link.parameter)));
    const keepsOrder = evaluation(site, rewriting).early.length === 0;
    const isSimple = piped.every(({ role }) => role === "piped-first" && calls.length === 1) && groups.every(hasArguments);
    const edits = keepsOrder && isSimple ? rebracketEdits(site, calls, groups.map(groupOf), plain) : undefined;
    if (!edits) return undefined;
    // An opening bracket goes before what is inserted at the same place.
    const opens = ({ span }: TextEdit): boolean => span.start <= call.callee.start;
    return [...edits.filter(opens), ...inner, ...edits.filter((edit) => !opens(edit))];
  }
  const [only] = groups;
  if (calls.length > 1 || groups.length > 1 || !only || piped[0]?.role === "piped-last") return undefined;
  const parameters = only.map(({ parameter }) => ({ ...parameter, flag: MORE }));
  const shape = functionShape("curried", parameters, UNKNOWN);
  const definedAs = rewriting.isKnown ? "function" : "parameter";
  return closureEdits(site, { call, callee: { shape, definedAs }, groups: lambdas, plain }, inner);
}

/**
 * The arguments that have to be bound to keep their turn: `early` before the calls that are made at once, `late` after.
 * Curried code evaluates what an unknown function gets before it calls. With a known function it runs each stage as soon
 * as it can, but evaluates the arguments of a closure first, and backwards. Those after a skipped label come last.
 */
function evaluation(
  site: Site,
  { groups, given, lambdas, supplies, isKnown, working, leading }: Rewriting,
): { early: Link[]; late: Link[] } {
  const links = groups.flat();
  const effects = links.filter((link) => {
    const argument = given.get(link);
    return argument !== undefined && !isInert(site, argument.value);
  });
  const supplied = new Set(supplies.values());
  const delayed = new Set(
    groups.slice(lambdas.length > 0 ? groups.findIndex((group) => group.some((link) => supplied.has(link))) : Infinity).flat(),
  );
  const stages = links.filter((link, index) => working.has(link) && leading.has(link) && index < links.length - 1);
  const isAfter = (link: Link, stage: Link | undefined): boolean =>
    stage === undefined || links.indexOf(link) > links.indexOf(stage);
  const first = effects.filter((link) => leading.has(link));
  const late = effects.filter((link) => !leading.has(link));
  if (!isKnown)
    return {
      early: first.some((link) => delayed.has(link) || (stages.length > 0 && isAfter(link, stages[0]))) ? first : [],
      late,
    };
  const closed = lambdas.length > 0 ? first.filter((link) => isAfter(link, stages.at(-1))) : [];
  return { early: closed.length > 1 || closed.some((link) => delayed.has(link)) ? closed.reverse() : [], late };
}

/** An argument as it is written in its call, and how many of the lambdas have to be entered to have it. */
interface Supply {
  readonly text: string;
  readonly depth: number;
}

class Spelling {
  private readonly span: Span;
  private readonly names: FreshNames;
  private readonly supplies = new Map<Link, Supply>();
  private readonly bindings: BoundValue[] = [];
  private readonly heads: string[] = [];
  private hole: string | undefined;

  constructor(
    private readonly site: Site,
    private readonly rewriting: Rewriting,
    private readonly inner: readonly TextEdit[],
  ) {
    const { expression } = rewriting;
    this.span = expression.kind === "call" && rewriting.calls.length > 0 ? bareCall(site, expression) : expression;
    this.names = rewriting.names ?? new FreshNames(site, this.span);
  }

  edits(): TextEdit[] {
    const { site, span } = this;
    const { groups, lambdas, passed, pun } = this.rewriting;
    for (const [link, named] of passed) this.supplies.set(link, { text: this.passedText(link, named), depth: 0 });
    lambdas.forEach((group, index) => this.addLambda(group, index + 1));
    const depthOf = (links: readonly Link[]): number => Math.max(0, ...links.map((link) => this.supplies.get(link)?.depth ?? 0));
    const { early, late } = evaluation(site, this.rewriting);
    const callee = this.evaluateParts([...early, ...late], early.length > 0 || depthOf(groups[0] ?? []) > 0);
    const calls = groups.map((group, index) => ({
      text: this.callText(group, index === 0 ? this.commentsBetweenParts() : ""),
      depth: depthOf(groups.slice(0, index + 1).flat()),
    }));
    const { heads, bindings } = this;
    const cut = bindings.length - late.length;
    const body = stagedText(site, this.names, callee, { heads, calls, early: bindings.slice(0, cut), late: bindings.slice(cut) });

    const isLambda = this.hole !== undefined || (lambdas.length > 0 && body.startsWith(this.heads[0] ?? ""));
    const text = (this.hole === undefined ? "" : `${this.hole} => `) + body;
    const [open, close] = pun ?? (isLambda ? lambdaBrackets(site, span) : ["", ""]);
    return [...this.inner.filter((edit) => !contains(span, edit.span)), replace(span, open + text + close)];
  }

  private addLambda({ parameters, convention }: Group, depth: number): void {
    const { site } = this;
    const dotted = needsDot(site, convention, site.notation.convention);
    const named = nameParameters(site, parameters, this.names, false);
    this.heads.push(lambdaHead(site, named, dotted));
    for (const each of named) {
      const link = this.rewriting.supplies.get(each.parameter);
      if (link) this.supplies.set(link, { text: this.passedText(link, each), depth });
    }
  }

  private passedText(link: Link, named: Named): string {
    const { converted, solution } = this.rewriting;
    const pair = converted.get(link);
    return pair ? new Adapters(this.site, solution, this.names).argument(named, pair) : argumentText(this.site, named);
  }

  /** Binds what must be evaluated before its turn in the rewritten calls, and gives the callee's text. */
  private evaluateParts(bound: readonly Link[], delaysCallee: boolean): string {
    const { site } = this;
    const { callee, given } = this.rewriting;
    let calleeText = rendered(site, callee, this.inner);
    if (!isInert(site, callee) && delaysCallee) calleeText = this.bind(callee, callee.kind === "access" ? callee.path.name : "f");
    else if (!this.isAtom(callee, calleeText)) calleeText = `(${calleeText})`;
    for (const link of new Set([...bound, ...given.keys()])) {
      const argument = given.get(link);
      if (argument)
        this.supplies.set(link, { text: this.argumentText(link.parameter, argument, bound.includes(link)), depth: 0 });
    }
    return calleeText;
  }

  private isAtom(callee: Expression, text: string): boolean {
    const isUntouched = text === this.site.item.textOf(callee);
    if (callee.kind === "reference" || callee.kind === "access" || callee.kind === "block")
      return isUntouched || callee.kind === "block";
    if (callee.kind === "call")
      return isUntouched && callee.callee.start === callee.start && callee.argumentsSpan?.end === callee.end;
    return callee.kind === "lambda" && callee.body.end < callee.end;
  }

  private bind(value: Expression, wanted: string | undefined): string {
    const name = this.names.take(wanted);
    this.bindings.push({ name, value, text: rendered(this.site, value, this.inner) });
    return name;
  }

  private argumentText(parameter: Parameter, argument: Argument, binds: boolean): string {
    const { site } = this;
    const { value, label, forwarded, role } = argument;
    const isHole = isPlaceholder(value);
    if (label && !binds && !isHole) return rendered(site, argument, this.inner);
    let text: string;
    if (role === "implicit-unit") text = site.notation.unit;
    else if (isHole) text = this.hole ??= this.names.take(parameter.name);
    else if (binds) text = this.bind(value, parameter.label ?? parameter.name ?? "value");
    else text = rendered(site, value, this.inner);
    return parameter.label === undefined
      ? text
      : site.notation.labelledArgument({ label: parameter.label, optional: forwarded, text });
  }

  private commentsBetweenParts(): string {
    const { callee, given } = this.rewriting;
    const parts = [callee, ...[...given.values()].filter(({ role }) => role !== "implicit-unit")];
    parts.sort((a, b) => a.start - b.start);
    return gapsIn(this.span, parts).reduce((text, gap) => text + commentsIn(this.site, gap), "");
  }

  private callText(group: readonly Link[], comments: string): string {
    const { site } = this;
    const { given } = this.rewriting;
    const supplied = group.filter((link) => this.supplies.has(link));
    // Labelled arguments keep the order in which they are written.
    const order = this.rewriting.calls.flatMap((call) => call.arguments);
    const rank = (link: Link): number => {
      const argument = given.get(link);
      return argument ? order.indexOf(argument) : order.length;
    };
    const texts = supplied.sort((a, b) => rank(a) - rank(b)).map((link) => this.supplies.get(link)?.text ?? "");
    // Empty brackets would do uncurried, but this means the same in both modes.
    const label = texts.length === 0 ? group[0]?.parameter.label : undefined;
    if (label !== undefined) texts.push(site.notation.labelledArgument({ label, optional: true, text: "None" }));
    const dotted = needsDot(site, groupOf(group).convention, site.notation.convention);
    return `(${comments}${bracketed(site, texts, { dotted }).slice(1)}`;
  }
}
