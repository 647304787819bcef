// Writes out the closure of a partial call: `add(1)` becomes `b => add(1, b)`.

import type { FunctionShape, Parameter } from "../../core/shapes/shape";
import type { Argument, Call, Convention, Expression } from "../../core/syntax/tree";
import { groupingOf, type Group } from "../../core/wording/arity";
import { insert, replace, type TextEdit } from "../../text/edits";
import { contains, type Span } from "../../text/span";
import { addArguments, argumentList, fillsHole, isPipedLast, pipedArgument, unpipe, writtenArguments } from "./arguments";
import { isInert, withBindings, type BoundValue } from "./bindings";
import { argumentText, lambdaHead, nameParameters, type Named } from "./lambdas";
import { FreshNames, wordsOf } from "./names";
import { lambdaBrackets } from "./precedence";
import { bareCall, needsDot, plainConvention, rendered, startsAt, type Site } from "./site";

export interface CallToCurry {
  readonly call: Call;
  readonly callee: { readonly shape: FunctionShape; readonly definedAs: string };
  /** The lambdas to write, outermost first. Together they have the parameters that the call leaves, in the callee's order. */
  readonly groups: readonly Group[];
  /** What an unmarked lambda will be, if not what it is today. */
  readonly plain?: Convention;
  readonly arrow?: string | undefined;
}

/**
 * Where nothing has to be bound, the edits are insertions around the call and inside its brackets. Otherwise one edit
 * replaces the call. Either way the result includes `inner`, the edits already planned inside the call.
 * Undefined where the form of the call allows no such rewrite.
 */
export function closureEdits(site: Site, partial: CallToCurry, inner: readonly TextEdit[] = []): TextEdit[] | undefined {
  const { call, groups } = partial;
  if (call.rest || call.arguments.some(({ role }) => role === "continuation")) return undefined;
  const span = bareCall(site, call);
  const names = new FreshNames(site, span);
  const plain = partial.plain ?? plainConvention(site, call);
  const dots = groups.map(({ convention }) => needsDot(site, convention, plain));
  const named = groups.map(({ parameters }, index) => nameParameters(site, parameters, names, dots[index] ?? false));
  const head = named.map((group, index) => lambdaHead(site, group, dots[index] ?? false, partial.arrow)).join("");

  // `f(_, 1)` is a lambda already, which has to stay the outer one.
  const holes = call.arguments.filter(({ value }) => value.kind === "reference" && site.item.textOf(value) === "_");
  const holeName = holes.length > 0 ? names.take(parameterOf(partial, holes[0])?.name) : "";
  const holeHead = holes.length > 0 ? `${holeName} ${site.notation.lambda.arrow} ` : "";
  const edits = [...inner, ...holes.map(({ value }) => replace(value, holeName))];

  const body = new Body(site, partial, names, edits);
  const completion = body.complete(named.flat());
  if (!completion) return undefined;
  const [open, close] = lambdaBrackets(site, span);
  if (body.bindings.length === 0)
    return [insert(span.start, open + holeHead + head), ...completion, ...(close ? [insert(span.end, close)] : [])];

  const text = holeHead + withBindings(site, body.bindings, head + rendered(site, span, completion));
  const outer = inner.filter((edit) => !contains(span, edit.span));
  // The braces of a prop serve as the block's.
  if (text.startsWith("{") && startsAt(site, span.start - 2, "={") && startsAt(site, span.end, "}") && site.notation.endsInProp) {
    return [...outer, replace(span, text.slice(1, -1))];
  }
  const { block, juxtaposes } = site.notation;
  const lacksPropBraces = open === "{" && !text.startsWith("{");
  const isAtom = holeHead === "" && !lacksPropBraces && (block ? block.isAtom : !juxtaposes);
  return [...outer, replace(span, isAtom ? text : open + text + close)];
}

interface Match {
  readonly argument: Argument;
  readonly parameter: Parameter;
  /** The machine call that the parameter belongs to. */
  readonly stage: number;
}

/** In the order of the parameters. */
function matchesOf({ call, callee }: CallToCurry): Match[] {
  const left = [...call.arguments];
  return groupingOf(callee.shape).flatMap(({ parameters }, stage) =>
    parameters.flatMap((parameter) => {
      const index = left.findIndex(({ label }) => label?.text === parameter.label);
      return index < 0 ? [] : left.splice(index, 1).map((argument) => ({ argument, parameter, stage }));
    }),
  );
}

const parameterOf = (partial: CallToCurry, argument: Argument | undefined): Parameter | undefined =>
  matchesOf(partial).find((match) => match.argument === argument)?.parameter;

/** The call as it stands under the lambda, and what it leaves outside. */
class Body {
  readonly bindings: BoundValue[] = [];

  constructor(
    private readonly site: Site,
    private readonly partial: CallToCurry,
    private readonly names: FreshNames,
    private edits: TextEdit[],
  ) {}

  complete(added: readonly Named[]): TextEdit[] | undefined {
    const { site } = this;
    const { call } = this.partial;
    const matches = matchesOf(this.partial);
    const texts = added.map((each) => argumentText(site, each));
    const finished = this.finishedStages(matches);
    if (finished.length > 0) return this.completeAfter(finished, matches, added);

    const forced = site.notation.labelsInBraces ? added.flatMap(({ parameter }) => parameter.label ?? []) : [];
    const piped = pipedArgument(call);
    this.bindCallee();
    for (const { argument, parameter } of this.inRunningOrder(matches)) {
      const words = forced.length > 0 ? wordsOf(site.item.textOf(argument.value)) : undefined;
      if (!isInert(site, argument.value) || forced.some((name) => words?.has(name))) this.bindArgument(argument, parameter);
    }

    const addsPositional = added.some(({ parameter }) => parameter.label === undefined);
    if (piped && addsPositional && isPipedLast(site, piped) && !fillsHole(site, call)) {
      const moved = unpipe(site, call, piped, this.take(piped), texts, false);
      return moved && [...this.edits, ...moved];
    }
    const additions = added.map(({ parameter }, index) => ({
      text: texts[index] ?? "",
      labelled: parameter.label !== undefined,
    }));
    const appended = addArguments(site, call, additions);
    return appended && [...this.edits, ...appended];
  }

  /**
   * Where arguments run in the order of the parameters, a partial call of a curried function whose arity the compiler
   * knows runs them backwards, up to the first parameter that it passes over.
   */
  private inRunningOrder(matches: readonly Match[]): readonly Match[] {
    const { call, callee, groups } = this.partial;
    if (!this.site.notation.runsInParameterOrder) return matches.toSorted((a, b) => a.argument.start - b.argument.start);
    if (callee.shape.convention !== "curried" || callee.definedAs === "parameter" || call.callee.kind === "access")
      return matches;
    const open = new Set(groups.flatMap(({ parameters }) => parameters.flatMap(({ label }) => label ?? [])));
    const all = groupingOf(callee.shape).flatMap(({ parameters }) => parameters);
    const passedOver = all.findIndex((parameter) =>
      parameter.optional ? open.has(parameter.label ?? "") : !matches.some((match) => match.parameter === parameter),
    );
    const leading = matches.filter(({ parameter }) => passedOver < 0 || all.indexOf(parameter) < passedOver);
    return [...leading.toReversed(), ...matches.slice(leading.length)];
  }

  /** The arguments of the stages that the call runs at once. Under a lambda they would run later, and more often. */
  private finishedStages(matches: readonly Match[]): Argument[] {
    const filled = new Set(matches.map(({ parameter }) => parameter));
    const stages = groupingOf(this.partial.callee.shape);
    const open = stages.findIndex(({ parameters }) =>
      parameters.some((parameter) => !parameter.optional && !filled.has(parameter)),
    );
    const current = open < 0 ? (matches.at(-1)?.stage ?? 0) : open;
    return this.site.notation.block ? matches.filter(({ stage }) => stage < current).map(({ argument }) => argument) : [];
  }

  /** `f(a, b)`, where `f(a)` runs a stage, becomes `let step = f(a)` and `step(b, ..)`. */
  private completeAfter(
    finished: readonly Argument[],
    matches: readonly Match[],
    added: readonly Named[],
  ): TextEdit[] | undefined {
    const { site } = this;
    const { call } = this.partial;
    const list = argumentList(site, call);
    const later = writtenArguments(call).filter((argument) => !finished.includes(argument));
    const [first] = later;
    const isPrefix =
      finished.every(({ end }) => first && end <= first.start) && finished.length + later.length === call.arguments.length;
    if (!list || !first || !isPrefix || fillsHole(site, call) || pipedArgument(call)?.role === "piped-last") return undefined;
    const span = bareCall(site, call);
    const kept = writtenArguments(call).findLast((argument) => finished.includes(argument));
    const stageText = this.take({ start: span.start, end: kept ? kept.end : list.span.start }) + (kept ? ")" : "");
    const name = this.names.take("step");
    for (const { argument, parameter } of this.inRunningOrder(matches)) {
      if (later.includes(argument) && !isInert(site, argument.value)) this.bindArgument(argument, parameter);
    }
    this.bindings.push({ name, value: call, text: stageText });
    const gap = site.item.textOf({ start: kept ? kept.end : list.span.start + 1, end: first.start }).replace(/^\s*,?\s*/, "");
    const rest = added.map((each) => argumentText(site, each)).join(", ");
    const last = later.at(-1) ?? first;
    return [
      replace({ start: span.start, end: first.start }, `${name}(${gap}`),
      ...this.edits,
      insert(last.end, `, ${rest || site.notation.unit}`),
    ];
  }

  private bindCallee(): void {
    const { callee } = this.partial.call;
    // A method has to stay on its receiver.
    const isMethod =
      callee.kind === "access" &&
      callee.through !== "record" &&
      (callee.through !== "member" || this.partial.callee.definedAs !== "value");
    const evaluated = isMethod ? callee.target : callee;
    const name = callee.kind === "access" ? callee.path.name : "f";
    if (!isInert(this.site, evaluated)) this.bind(evaluated, isMethod ? "target" : name);
  }

  private bindArgument({ label, value }: Argument, parameter: Parameter): void {
    const isPunned = label !== undefined && label.end > value.start;
    this.bind(value, parameter.label ?? parameter.name ?? "value", isPunned ? label.text : undefined);
  }

  private bind(value: Expression, wanted: string, punnedLabel?: string): void {
    const name = this.names.take(wanted);
    this.bindings.push({ name, value, text: this.take(value) });
    const labelled = (label: string): string => this.site.notation.labelledArgument({ label, optional: false, text: name });
    this.edits.push(replace(value, punnedLabel === undefined ? name : labelled(punnedLabel)));
  }

  /** The text of `span`, which moves away together with the edits inside it. */
  private take(span: Span): string {
    const text = rendered(this.site, span, this.edits);
    this.edits = this.edits.filter((edit) => !contains(span, edit.span));
    return text;
  }
}
