// Writes a function and its arguments anew as uncurried calls, under the lambdas that take what is still missing.

import { functionShape, MORE, UNKNOWN, type Parameter } from "../../../../core/shapes/shape";
import type { Argument, Call, Expression } from "../../../../core/syntax/tree";
import type { Group } from "../../../../core/wording/arity";
import { isUnitParameter } from "../../../../core/wording/parameters";
import { isInert, withBindings, type BoundValue } from "../../../../fixes/writing/bindings";
import { rebracketEdits } from "../../../../fixes/writing/brackets";
import { closureEdits } from "../../../../fixes/writing/closure";
import { argumentText, bracketed, lambdaHead, nameParameters, type Named } from "../../../../fixes/writing/lambdas";
import { FreshNames } from "../../../../fixes/writing/names";
import { lambdaBrackets } from "../../../../fixes/writing/precedence";
import { bareCall, between, contains, needsDot, rendered, type Site } from "../../../../fixes/writing/site";
import { replace, type TextEdit } from "../../../../text/edits";
import type { Span } from "../../../../text/span";
import { isPlaceholder } from "../../lowering/calls";
import type { Link, Pair } from "../solving/links";
import { Adapters, RESULT, type Solution } from "./adapters";
import { commentsIn } from "./heads";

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
  if (
    !call ||
    passed.size + rewriting.converted.size > 0 ||
    lacksLabel ||
    piped.length > 1 ||
    callee.kind === "call" ||
    calls.some(({ rest }) => rest)
  )
    return undefined;
  const plain = site.notation.convention;

  if (lambdas.length === 0) {
    // A unit on its own is written as empty brackets.
    const hasArguments = (group: readonly Link[]): boolean =>
      group.some((link) => given.has(link) && (groups.length === 1 || !isUnitParameter(link.parameter)));
    const keepsOrder = evaluation(site, rewriting).early.length === 0;
    const isSimple = piped.every(({ role }) => role === "piped-first" && calls.length === 1) && groups.every(hasArguments);
    const edits = keepsOrder && isSimple ? rebracketEdits(site, calls, groups.map(groupOf), plain) : undefined;
    // An opening bracket goes before what is inserted at the same place.
    return (
      edits && [
        ...edits.filter(({ span }) => span.start <= call.callee.start),
        ...inner,
        ...edits.filter(({ span }) => span.start > call.callee.start),
      ]
    );
  }
  const [only] = groups;
  if (calls.length > 1 || groups.length > 1 || !only || piped[0]?.role === "piped-last") return undefined;
  const shape = functionShape(
    "curried",
    only.map(({ parameter }) => ({ ...parameter, flag: MORE })),
    UNKNOWN,
  );
  return closureEdits(
    site,
    { call, callee: { shape, definedAs: rewriting.isKnown ? "function" : "parameter" }, groups: lambdas, plain },
    inner,
  );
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
  private readonly depths: number[] = [];
  private comments: string;
  private hole: string | undefined;
  /** How many of the bindings come before the stages that run at once. */
  private earlyCount = 0;

  constructor(
    private readonly site: Site,
    private readonly rewriting: Rewriting,
    private readonly inner: readonly TextEdit[],
  ) {
    const { expression } = rewriting;
    this.span = expression.kind === "call" && rewriting.calls.length > 0 ? bareCall(site, expression) : expression;
    this.names = rewriting.names ?? new FreshNames(site, this.span);
    this.comments = this.commentsBetweenParts();
  }

  edits(): TextEdit[] {
    const { site, span } = this;
    const { groups, lambdas, passed, pun } = this.rewriting;
    for (const [link, named] of passed) this.supplies.set(link, { text: this.passedText(link, named), depth: 0 });
    lambdas.forEach((group, index) => this.addLambda(group, index + 1));
    for (const group of groups)
      this.depths.push(Math.max(this.depths.at(-1) ?? 0, ...group.map((link) => this.supplies.get(link)?.depth ?? 0)));
    const body = this.from(0, this.evaluateParts(), 0);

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
  private evaluateParts(): string {
    const { site } = this;
    const { callee, given } = this.rewriting;
    const { early, late } = evaluation(site, this.rewriting);
    const bound = new Set([...early, ...late]);
    let calleeText = rendered(site, callee, this.inner);
    if (!isInert(site, callee) && (early.length > 0 || (this.depths[0] ?? 0) > 0))
      calleeText = this.bind(callee, callee.kind === "access" ? callee.path.name : "f");
    else if (!this.isAtom(callee, calleeText)) calleeText = `(${calleeText})`;
    for (const link of new Set([...bound, ...given.keys()])) {
      const argument = given.get(link);
      if (argument) this.supplies.set(link, { text: this.argumentText(link.parameter, argument, bound.has(link)), depth: 0 });
    }
    this.earlyCount = this.bindings.length - late.length;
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
    const text =
      role === "implicit-unit"
        ? site.notation.unit
        : isHole
          ? (this.hole ??= this.names.take(parameter.name))
          : binds
            ? this.bind(value, parameter.label ?? parameter.name ?? "value")
            : rendered(site, value, this.inner);
    return parameter.label === undefined
      ? text
      : site.notation.labelledArgument({ label: parameter.label, optional: forwarded, text });
  }

  /** The text inside `depth` lambdas. A stage runs as soon as it has its arguments. */
  private from(depth: number, callee: string, done: number): string {
    const { groups } = this.rewriting;
    const ready = this.depths.filter((each) => each <= depth).length;
    const called =
      callee +
      groups
        .slice(done, ready)
        .map((group) => this.callText(group))
        .join("");
    const bindings = depth === 0 ? [...this.bindings] : [];
    let result = called;
    if (depth < this.heads.length) {
      const step = ready > done ? this.names.take("step") : callee;
      if (ready > done) bindings.splice(depth === 0 ? this.earlyCount : 0, 0, { name: step, value: RESULT, text: called });
      result = (this.heads[depth] ?? "") + this.from(depth + 1, step, ready);
    }
    return bindings.length > 0 ? withBindings(this.site, bindings, result) : result;
  }

  private callText(group: readonly Link[]): string {
    const { site, comments } = this;
    const { given } = this.rewriting;
    const supplied = group.filter((link) => this.supplies.has(link));
    // Labelled arguments keep the order in which they are written.
    const order = this.rewriting.calls.flatMap((call) => call.arguments);
    const rank = (link: Link): number => order.findIndex((argument) => argument === given.get(link)) >>> 0;
    const texts = supplied.sort((a, b) => rank(a) - rank(b)).map((link) => this.supplies.get(link)?.text ?? "");
    // Empty brackets would do uncurried, but this means the same in both modes.
    const label = texts.length === 0 ? group[0]?.parameter.label : undefined;
    if (label !== undefined) texts.push(site.notation.labelledArgument({ label, optional: true, text: "None" }));
    const list = bracketed(site, texts, {
      dotted: needsDot(site, groupOf(group).convention, site.notation.convention),
      labelled: false,
    });
    this.comments = "";
    return `(${comments}${list.slice(1)}`;
  }

  private commentsBetweenParts(): string {
    const { callee, given } = this.rewriting;
    const parts = [callee, ...[...given.values()].filter(({ role }) => role !== "implicit-unit")].sort(
      (a, b) => a.start - b.start,
    );
    const edges = [this.span.start, ...parts.flatMap(({ start, end }) => [start, end]), this.span.end];
    const gaps = edges.flatMap((edge, index) =>
      index % 2 === 0 ? [between(this.site, edge, Math.max(edge, edges[index + 1] ?? edge))] : [],
    );
    return gaps.map(commentsIn).join("");
  }
}
