// Which argument goes to which parameter.

import type { Span } from "../../text/span";
import type { ArgumentMatch } from "../analysis";
import type { Conventions } from "../contract/conventions";
import type { Callee, UnknownLabel } from "../facts";
import { stagesOf, tailOf } from "../shapes/chain";
import { inspect, isData } from "../shapes/instantiate";
import { UNKNOWN, type FunctionShape, type Parameter, type Shape } from "../shapes/shape";
import type { Argument, Name } from "../syntax/tree";

interface Labelled extends Span {
  readonly label: Name | undefined;
}

export interface GroupMatch<Given> {
  /** In the order of the parameters. */
  readonly pairs: { readonly argument: Given; readonly parameter: Parameter }[];
  readonly unfilled: Parameter[];
  /** Positional arguments that found no parameter. */
  readonly surplus: Given[];
  /** Labelled arguments that found no parameter. */
  readonly strays: Given[];
}

/** Hands out arguments by label or by position, each once. */
class ArgumentPool<Given extends Labelled> {
  private readonly positional: readonly Given[];
  private nextPositional = 0;
  private labelled: Given[] = [];

  constructor(given: readonly Given[]) {
    const anyLabel = given.some((argument) => argument.label);
    this.positional = anyLabel ? given.filter((argument) => !argument.label) : given;
    if (anyLabel) this.labelled = given.filter((argument) => argument.label);
  }

  get hasPositional(): boolean {
    return this.nextPositional < this.positional.length;
  }

  get isEmpty(): boolean {
    return !this.hasPositional && this.labelled.length === 0;
  }

  take(label: string | undefined): Given | undefined {
    if (label === undefined) return this.hasPositional ? this.positional[this.nextPositional++] : undefined;
    const index = this.labelled.findIndex((argument) => argument.label?.text === label);
    return index < 0 ? undefined : this.labelled.splice(index, 1)[0];
  }

  left(): { surplus: Given[]; strays: Given[] } {
    return { surplus: this.positional.slice(this.nextPositional), strays: this.labelled };
  }
}

/** Matches one whole group. */
export function matchGroup<Given extends Labelled>(parameters: readonly Parameter[], given: readonly Given[]): GroupMatch<Given> {
  const pool = new ArgumentPool(given);
  const pairs: GroupMatch<Given>["pairs"] = [];
  const unfilled: Parameter[] = [];
  for (const parameter of parameters) {
    const argument = pool.take(parameter.label);
    if (argument) pairs.push({ argument, parameter });
    else unfilled.push(parameter);
  }
  const { surplus, strays } = pool.left();
  return { pairs, unfilled, surplus, strays };
}

export interface ChainMatch {
  readonly matches: ArgumentMatch[];
  /** Optional parameters that a later positional argument erased. */
  readonly defaulted: Parameter[];
  /** Parameters that were passed over, and that the result still takes. */
  readonly omitted: Parameter[];
  /** The chain after the last parameter that was looked at. */
  readonly tail: Shape;
  readonly surplus: Argument[];
  readonly strays: Argument[];
}

/** Runs down a curried chain for as long as there are arguments and it is known to go on. */
export function matchChain(first: FunctionShape, given: readonly Argument[]): ChainMatch {
  const pool = new ArgumentPool(given);
  const matches: ArgumentMatch[] = [];
  const defaulted: Parameter[] = [];
  const omitted: Parameter[] = [];
  let tail: Shape = first;
  for (const owner of stagesOf(first)) {
    if (pool.isEmpty || (owner !== first && owner.convention === "exact")) break;
    let seen = 0;
    for (const parameter of owner.parameters) {
      if (pool.isEmpty) break;
      const argument = pool.take(parameter.label);
      if (argument) matches.push({ argument, parameter, owner });
      else if (parameter.optional && pool.hasPositional) defaulted.push(parameter);
      else omitted.push(parameter);
      seen++;
    }
    tail = tailOf(owner, seen);
  }
  return { matches, defaulted, omitted, tail, ...pool.left() };
}

/** Old compilers let a call without labels fill labelled parameters, when it gives exactly as many as the chain needs. */
export function matchByPosition(first: FunctionShape, given: readonly Argument[]): ChainMatch | undefined {
  if (given.some((argument) => argument.label)) return undefined;
  const stages = stagesOf(first).filter((stage) => stage.convention === "curried");
  const all = stages.flatMap((owner) => owner.parameters.map((parameter) => ({ parameter, owner })));
  const required = all.filter(({ parameter }) => !parameter.optional);
  const tail = stages.at(-1)?.result;
  if (!tail || inspect(tail).kind === "variable" || required.length !== given.length) return undefined;
  if (required.every(({ parameter }) => parameter.label === undefined)) return undefined;
  const matches = required.flatMap((each, index) => (given[index] ? [{ ...each, argument: given[index] }] : []));
  const defaulted = all.flatMap(({ parameter }) => (parameter.optional ? [parameter] : []));
  return { matches, defaulted, omitted: [], tail, surplus: [], strays: [] };
}

/** Whether arguments without labels may be meant for labelled parameters, in a way that `matchByPosition` cannot be sure of. */
export function mayOmitLabels(
  first: FunctionShape,
  given: readonly Argument[],
  { positionsFillLabels, labelsAreOptional }: Pick<Conventions, "positionsFillLabels" | "labelsAreOptional">,
): boolean {
  if (!positionsFillLabels || given.every(({ label }) => label)) return false;
  const stages = stagesOf(first);
  const required = stages.flatMap(({ parameters }) => parameters.filter(({ optional }) => !optional));
  const isOmitted = ({ label }: Parameter): boolean => label !== undefined && !given.some((each) => each.label?.text === label);
  if (!required.some(isOmitted)) return false;
  if (labelsAreOptional) return true;
  if (given.some(({ label }) => label) || given.length < required.length) return false;
  // The count decides, and a result that we do not know may add to it. A pipe is a call of its own, with a count of its own.
  const result = inspect(stages.at(-1)?.result ?? UNKNOWN);
  if (result.kind === "variable") return false;
  return !isData(result) || (given.length === required.length && given.length > 1 && given.at(-1)?.role === "piped-last");
}

export function unknownLabels(
  site: UnknownLabel["site"],
  { name, origin }: Pick<Callee, "name" | "origin">,
  parameters: readonly Parameter[],
  strays: readonly Labelled[],
  unfilled: readonly Parameter[],
): UnknownLabel[] {
  if (strays.length === 0) return [];
  return strays.flatMap((argument) => {
    const { label } = argument;
    if (!label) return [];
    const repeated = parameters.some((parameter) => parameter.label === label.text);
    return [{ kind: "unknown-label", site, name, origin, label, argument, repeated, parameters, unfilled } as const];
  });
}
