// Where the chosen bracketing differs from what an item writes.

import type { CallRecord, Flow } from "../../../core/analysis";
import type { Parameter, Shape } from "../../../core/shapes/shape";
import type { Argument, Call, Expression, Lambda } from "../../../core/syntax/tree";
import { groupsText, type Group } from "../../../core/wording/arity";
import { nameParameters, parameterText, type Named } from "../../../fixes/writing/lambdas";
import { FreshNames } from "../../../fixes/writing/names";
import { isPlaceholder } from "../lowering/calls";
import { leave, type SiteChange } from "./change";
import { Application, applicationOf, apply } from "./solving/application";
import { linksOf, pairsOf, type Link, type Pair } from "./solving/links";
import type { SurveyedItem } from "./survey";
import { adaptedCount, Adapters, differs, type Solution } from "./writing/adapters";
import { groupOf, rewritingEdits, type Rewriting } from "./writing/calls";

/** How a value has to look from outside. */
interface Demand {
  /** Its own chain beside the one that is expected. */
  readonly pairs: readonly Pair[];
  /** How many of the pairs a lambda must take, whatever the callee needs. */
  readonly wrapped: number;
  /** The first of those lambdas is the enclosing one, with more parameters. */
  readonly extension?: { readonly lambda: Lambda; readonly names: FreshNames };
}

/** Calls that end up as one, or as one closure: `f(a)(b)` where `f` takes both at once. */
interface Chain {
  readonly records: readonly CallRecord[];
  readonly application: Application;
}

const DELAYED_WORK =
  "This function does work between its arguments, and may be applied to only the first. That work now waits for the rest.";

const unchanged = (shape: Shape): Pair[] => linksOf(shape).map((link) => ({ actual: link, expected: link }));

export class FunctionChanges {
  readonly changes: SiteChange[] = [];
  /** The calls that are written anew. */
  readonly rewritten = new Set<Call>();
  /** The parameters that each lambda gains. */
  readonly added = new Map<Lambda, readonly string[]>();
  private readonly chains = new Map<Expression, Chain>();
  private readonly demands = new Map<Expression, Demand>();
  private readonly flows: ReadonlyMap<Expression | undefined, Flow>;
  private puns: Map<Expression, Pun> | undefined;

  constructor(
    private readonly entry: SurveyedItem,
    private readonly solution: Solution,
  ) {
    const { flows, calls } = entry.trace;
    this.flows = new Map(flows.map((flow) => [flow.expression, flow]));
    for (const record of calls) if (record.call.style === "brackets") this.addCall(record);
    for (const [value, shape] of solution.curried.toWrap(entry)) this.demands.set(value, { pairs: unchanged(shape), wrapped: 1 });
    for (const flow of flows) this.addFlow(flow);
    for (const flow of flows) if (flow.expression?.kind === "lambda") this.extend(flow.expression);
    for (const [expression, chain] of this.chains) this.changeCall(expression, chain);
    for (const [expression, demand] of this.demands) if (!this.chains.has(expression)) this.changeValue(expression, demand);
  }

  private addCall(record: CallRecord): void {
    const inner = this.chains.get(record.call.callee);
    const continues = inner && !inner.application.isWhole(this.solution.cuts) && !inner.records.some(({ call }) => call.rest);
    const application = continues ? inner.application : applicationOf(record);
    if (continues) this.chains.delete(record.call.callee);
    if (apply(application, record))
      this.chains.set(record.call, { records: [...(continues ? inner.records : []), record], application });
  }

  private addFlow({ expression, actual, expected }: Flow): void {
    const own = expression ? linksOf(actual) : [];
    if (!expression || own.length === 0) return;
    const { cuts } = this.solution;
    const pairs = pairsOf(own, linksOf(expected));
    const wrapped = adaptedCount(cuts, pairs);
    if (wrapped === 0) return;
    this.demands.set(expression, { pairs, wrapped });
    const delays = ({ actual: link, expected: wanted }: Pair): boolean =>
      wanted !== undefined &&
      cuts.place(link).works &&
      cuts.at(link) === "call" &&
      cuts.at(wanted) === "more" &&
      cuts.place(wanted).mayStop;
    if (pairs.some(delays)) this.changes.push(leave(expression, DELAYED_WORK, false));
  }

  /** A lambda that is too short takes the missing parameters itself, and gives them to what it returned. */
  private extend(lambda: Lambda): void {
    const demand = this.demands.get(lambda);
    const count = lambda.parameters.length;
    const { cuts } = this.solution;
    const firstDiffering = demand?.pairs.findIndex((pair) => adaptedCount(cuts, [pair]) > 0);
    const last = demand?.pairs[count - 1];
    if (!demand || demand.extension || !last || demand.wrapped !== count || firstDiffering !== count - 1) return;
    if (cuts.at(last.actual) !== "call" || !differs(cuts, last) || Adapters.converts(this.solution, last)) return;
    if (lambda.form !== "written" || lambda.resultType || lambda.convention !== "curried") return;
    let leaf = lambda.body;
    while (leaf.kind === "block" && leaf.result) leaf = leaf.result;
    const rest = demand.pairs.slice(count);
    const flow = this.flows.get(leaf);
    const takesOver = flow !== undefined && (this.chains.has(leaf) || leaf.kind === "reference");
    if (rest.length === 0 || (!takesOver && this.demands.has(leaf))) return;
    const wanted = rest.flatMap(({ expected }) => expected ?? []);
    const pairs = takesOver ? pairsOf(linksOf(flow.actual), wanted) : rest;
    if (pairs.length === 0) return;
    const wrapped = Math.max(this.demands.get(leaf)?.wrapped ?? 0, 1);
    this.demands.delete(lambda);
    this.demands.set(leaf, { pairs, wrapped, extension: { lambda, names: new FreshNames(this.entry, lambda) } });
  }

  private changeCall(expression: Expression, { records, application }: Chain): void {
    const { cuts, curried } = this.solution;
    const [first, last] = [records[0], records.at(-1)];
    if (!first || !last) return;
    const { call, callee } = first;
    const demand = this.demands.get(expression);
    const isWhole = application.isWhole(cuts);
    const crosses = application.links.slice(0, application.last).some((link) => cuts.at(link) === "call");
    const isOddPipe = this.isOddPipe(call);
    const lacksLabel = [...application.given].some(([{ parameter }, { label }]) => parameter.label !== label?.text);
    if (isWhole && !demand && !crosses && records.length === 1 && !isOddPipe && !lacksLabel) return;
    if (call.rest && !demand && !crosses && (callee.shape.convention === "exact" || this.staysRight(call, application))) return;

    const name = callee.name === undefined ? "this function" : `\`${callee.name}\``;
    const takes = groupsText(cuts.groups(application.links).map(groupOf), "parameter", this.entry.notation);
    const reason = (): string => {
      if (!isWhole) return `This call of ${name} builds a closure, which uncurried code has to write out: it takes ${takes}.`;
      if (demand) return this.mismatch(`The function that ${name} returns`, demand);
      if (isOddPipe) return "Uncurried code reads this pipe differently.";
      if (lacksLabel) return `This call of ${name} leaves out labels.`;
      return `Uncurried, ${name} takes ${takes}, and this call brackets its arguments differently.`;
    };
    const isLenient =
      curried.isCurried(callee.shape) &&
      !demand &&
      !isOddPipe &&
      !lacksLabel &&
      !curried.escapes(last.result) &&
      (isWhole || !this.flows.has(expression) || curried.isCurried(this.flows.get(expression)?.expected ?? last.result));
    const calls = records.map((record) => record.call);
    const isKnown = callee.definedAs !== "parameter" && call.callee.kind !== "access";
    const base = { expression, callee: call.callee, calls, isKnown };
    if (this.add(base, application, demand ?? { pairs: unchanged(last.result), wrapped: 0 }, reason(), !isLenient))
      for (const each of calls) this.rewritten.add(each);
  }

  /** Two pipes into one call, or before version 11 one into a dotted call. */
  private isOddPipe({ arguments: given, argumentsSpan, callee, end }: Call): boolean {
    if (!given.some(({ role }) => role === "piped-first")) return false;
    if (given.some(({ role }) => role === "piped-last")) return true;
    const isDotted = callee.kind === "call" && callee.dot !== undefined && this.entry.dialect.version <= 10;
    return isDotted && !argumentsSpan && callee.end === end;
  }

  /** Uncurried, `f(a, ...)` evaluates `a` at each call, and gives one function of all that the first call lacks. */
  private staysRight(call: Call, application: Application): boolean {
    const isConstant = ({ value }: Argument): boolean =>
      !isPlaceholder(value) && ["literal", "reference", "lambda"].includes(value.kind);
    const [first] = this.solution.cuts.groups(application.links);
    const open = application.open().filter((link) => first?.includes(link));
    return (
      call.callee.kind === "reference" &&
      call.arguments.every(isConstant) &&
      open.every(({ parameter }) => parameter.label === undefined)
    );
  }

  private changeValue(expression: Expression, demand: Demand): void {
    const links = demand.pairs.map(({ actual }) => actual);
    const { cuts, curried } = this.solution;
    const subject = expression.kind === "reference" ? `\`${this.entry.item.textOf(expression.path)}\`` : "This function";
    const agrees = !demand.extension && adaptedCount(cuts, demand.pairs) === 0;
    const reason = agrees ? this.crossing(subject, demand) : this.mismatch(subject, demand);
    const wanted = demand.pairs.find(({ expected }) => expected)?.expected?.stage;
    const isLenient =
      !agrees && wanted !== undefined && curried.isCurried(wanted) && demand.pairs.every(({ expected }) => expected);
    this.puns ??= punsOf(this.entry);
    const base = { expression, callee: expression, calls: [], isKnown: true, pun: this.puns.get(expression) };
    if (isPlaceholder(expression)) this.changes.push(leave(expression, reason));
    else this.add(base, new Application(links), demand, reason, !isLenient);
  }

  private crossing(subject: string, { pairs: [first] }: Demand): string {
    return subject.startsWith("`Pervasives.") || (first && this.solution.curried.isCurried(first.actual.stage))
      ? `${subject} stays curried in ReScript 11, and is used where an uncurried function is needed.`
      : `${subject} has a type alias, which ReScript 11 does not accept for a callback of a library that stays curried.`;
  }

  private mismatch(subject: string, { pairs }: Demand): string {
    const text = (links: readonly Link[], noun?: string): string =>
      groupsText(this.solution.cuts.groups(links).map(groupOf), noun, this.entry.notation);
    if (!pairs.some((pair) => differs(this.solution.cuts, pair)))
      return `${subject} has a callback that is bracketed otherwise than uncurried code needs here.`;
    const own = pairs.map(({ actual }) => actual);
    const wanted = pairs.flatMap(({ expected }) => expected ?? []);
    return `${subject} takes ${text(own, "parameter")}, where uncurried code needs ${text(wanted)}.`;
  }

  /** Takes parameters from the expected chain until the callee has whole calls and the two chains agree from there on. */
  private add(
    base: Pick<Rewriting, "expression" | "callee" | "calls" | "isKnown" | "pun">,
    application: Application,
    { pairs, wrapped, extension }: Demand,
    reason: string,
    stopsBuild: boolean,
  ): boolean {
    const { cuts } = this.solution;
    const { entry } = this;
    const given = new Map(application.given);
    const whole = new Application<unknown>(application.links);
    for (const link of given.keys()) whole.fill(link, true);
    for (const link of application.defaulted) whole.defaulted.add(link);
    const open = application.open();
    const lambdas: Group[] = [];
    const supplies = new Map<Parameter, Link>();
    const converted = new Map<Link, Pair>();
    let parameters: Parameter[] = [];
    for (let index = 0, least = wrapped; parameters.length > 0 || index < least || !whole.isWhole(cuts); index++) {
      const [pair, link] = [pairs[index], open[index]];
      if (!pair || !link) {
        this.changes.push(leave(base.expression, `${reason} Its full type is not known here.`, stopsBuild));
        return false;
      }
      if (!pair.expected) {
        whole.defaulted.add(link);
        least = Math.max(least, index + 2);
        continue;
      }
      // The copy tells apart two uses of one parameter, as in a chain that repeats an alias.
      const parameter = this.solution.names.named(link.parameter, pair.expected.parameter);
      whole.fill(link, true);
      supplies.set(parameter, link);
      if (Adapters.converts(this.solution, pair)) converted.set(link, pair);
      parameters.push(parameter);
      if (cuts.at(pair.expected) !== "call") continue;
      lambdas.push({ parameters, convention: pair.expected.stage.convention });
      parameters = [];
    }

    const passed = new Map<Link, Named>();
    if (extension) {
      const named = nameParameters(entry, lambdas.shift()?.parameters ?? [], extension.names, false);
      for (const each of named) {
        const link = supplies.get(each.parameter);
        if (link) passed.set(link, each);
      }
      this.added.set(
        extension.lambda,
        named.map((each) => parameterText(entry, each)),
      );
    }
    const groups = cuts.groups(application.links).filter(([first]) => first && application.links.indexOf(first) <= whole.last);
    const working = new Set(application.links.filter((link) => cuts.place(link).works && cuts.at(link) === "call"));
    const leading = new Set(application.links.slice(0, open[0] ? application.links.indexOf(open[0]) : undefined));
    const rewriting = {
      ...base,
      working,
      leading,
      groups,
      given,
      passed,
      lambdas,
      supplies,
      converted,
      solution: this.solution,
      names: extension?.names,
    };
    this.changes.push({
      span: base.expression,
      reason,
      stopsBuild,
      isPart: extension !== undefined,
      write: (inner) => rewritingEdits(entry, rewriting, inner),
    });
    return true;
  }
}

type Pun = readonly [string, string];

/** The names that are also a label (`~f`), a prop or a field, each with what must surround a lambda in its place. */
function punsOf({ item, nodes }: SurveyedItem): Map<Expression, Pun> {
  const puns = new Map<Expression, Pun>();
  for (const node of nodes) {
    if (node.kind === "record" && "spread" in node) {
      for (const { path, value } of node.fields) if (path.start === value.start) puns.set(value, [`${item.textOf(value)}: `, ""]);
    } else if (node.kind === "call") {
      for (const { label, value, role } of node.arguments) {
        if (role === "written" && label?.start === value.start)
          puns.set(value, node.style === "brackets" ? [`${item.textOf(value)}=`, ""] : [`${item.textOf(value)}={`, "}"]);
      }
    }
  }
  return puns;
}
