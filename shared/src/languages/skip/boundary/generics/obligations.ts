// A generic function takes over the obligations of what it calls, until some caller chooses the types.

import type { Value } from "../../../../core/modules/scope";
import type { Variable } from "../../../../core/shapes/shape";
import { cached } from "../../../../engine/cached";
import { compare, mismatchesOf, type ForeignSide, type Mismatch } from "../../../../slots/comparison";
import { fillSignature, partsOf, type FlatSignature } from "../../../../slots/flat-signature";
import { fill, holesOf, isSettled, isUnknown, isVague, keyOf, UNKNOWN_PARTS, type Part } from "../../../../slots/slots";
import type { Routine } from "../routine";
import { caseTaken, verdictOf } from "./cases";
import { assumedSlots, meets } from "./constraints";
import { dispatchAt, type Dispatch } from "./dispatch";
import type { Bindings, Contract, Overridden, ProgramView, Requirement, Use } from "./model";

/** The obligation arises only if the routine takes this case. */
interface Guard {
  readonly routine: Routine;
  readonly caseIndex: number;
  readonly bindings: Bindings;
}

export interface Obligation {
  /**
   * The extern's `parameters` or `result` must be what the other side has, one of the goal's `cases` must apply, or its
   * `constraints` must hold. The last travels only where no head can repeat them: from `this` in a trait, and from an override.
   */
  readonly aspect: "parameters" | "result" | "cases" | "constraints";
  readonly goal: Routine;
  /** For the goal's type parameters. */
  readonly bindings: Bindings;
  readonly guards: readonly Guard[];
  /** It arises only if all of these hold. */
  readonly dispatches: readonly Dispatch[];
  /** The calls inside wrappers that lead to the goal, outermost first. */
  readonly chain: readonly Use[];
}

export interface Bearer {
  readonly routine: Routine;
  readonly obligations: Obligation[];
}

/** A function that calls itself at a larger type would gather obligations for ever. */
const MAX_OBLIGATIONS = 64;

const mapParts = (bindings: Bindings, change: (parts: readonly Part[]) => readonly Part[]): Bindings =>
  new Map([...bindings].map(([variable, parts]) => [variable, change(parts)]));

const identity = ({ variables }: Contract): Bindings =>
  new Map(variables.map((variable) => [variable, [{ is: "hole", variable, path: "" }]]));

/** Fills holes with what is known where a use stands: from the caller's constraints and bounds, and from the enclosing case. */
export function assuming({ caller, caseIndex }: Pick<Use, "caller" | "caseIndex">, parts: readonly Part[]): readonly Part[] {
  const contract = caller?.contract();
  const inCase = contract?.cases[caseIndex ?? -1]?.requirements ?? [];
  return fill(parts, (variable) => {
    if (!contract?.variables.includes(variable)) return UNKNOWN_PARTS;
    const known = contract.assumed.get(variable);
    const constraints = [...inCase, ...contract.requirements]
      .filter((each) => each.variable === variable)
      .map((each) => each.constraint);
    const isExact = known && isSettled(known) && known.every(({ kind }) => kind !== "single");
    return isExact ? known : (assumedSlots(constraints) ?? known);
  });
}

export const assumingAll = (use: Use, bindings: Bindings): Bindings => mapParts(bindings, (parts) => assuming(use, parts));

/** The parts that an obligation on an extern is about. */
export function partsAtStake({ aspect, goal, bindings }: Pick<Obligation, "aspect" | "goal" | "bindings">): readonly Part[] {
  const { extern } = goal.contract();
  if (!extern) return UNKNOWN_PARTS;
  const filled = fillSignature(extern, (variable) => bindings.get(variable));
  return aspect === "result" ? filled.result : partsOf(filled);
}

/** The signature of an extern with what its constraints and bounds fix. */
export function declaredSignature(routine: Routine): FlatSignature | undefined {
  const { extern, assumed } = routine.contract();
  return extern && fillSignature(extern, (variable) => assumed.get(variable));
}

/** A side that the declaration itself contradicts is reported there, and not again at each call. */
export function agreeingSides(routine: Routine): readonly ForeignSide[] {
  const declared = declaredSignature(routine);
  return declared ? routine.foreignSides().filter((side) => !compare(declared, side)) : [];
}

export function foreignMismatch({ aspect, goal, bindings }: Obligation): Mismatch | undefined {
  const { extern } = goal.contract();
  if (!extern || aspect === "cases" || aspect === "constraints") return undefined;
  return mismatchesOf(
    fillSignature(extern, (variable) => bindings.get(variable)),
    agreeingSides(goal),
    aspect,
  )[0];
}

/** The requirements of the callee that a use does not meet. A type parameter meets one only by what is assumed of it. */
export function brokenRequirements(use: Use): Requirement[] {
  return use.callee.contract().requirements.filter(({ variable, constraint }) => {
    const parts = assuming(use, use.bindings.get(variable) ?? UNKNOWN_PARTS);
    const verdict = meets(parts, constraint);
    const dependsOnReceiver = holesOf(parts).some((hole) => hole === use.caller?.contract().self);
    return verdict === "no" || (verdict === "maybe" && !isUnknown(parts) && !dependsOnReceiver);
  });
}

export interface ObligationOutcome {
  /** A `settled` one is checked at this use, and a `carried` one passes to the caller. */
  readonly is: "settled" | "carried";
  readonly obligation: Obligation;
}

const substituted = (inner: Bindings, outer: (variable: Variable) => readonly Part[] | undefined): Bindings =>
  mapParts(inner, (parts) => fill(parts, (variable) => outer(variable) ?? UNKNOWN_PARTS));

const hasHoles = ({ bindings, guards }: Pick<Obligation, "bindings" | "guards">): boolean =>
  [bindings, ...guards.map((guard) => guard.bindings)].some((each) => holesOf([...each.values()].flat()).length > 0);

/** `open` has the holes that the obligation's own bindings have filled with assumptions. */
function isDecided(obligation: Obligation, open: Bindings): boolean {
  const { aspect, goal, bindings } = obligation;
  if (aspect === "cases") return caseTaken(goal.contract(), bindings) !== "maybe";
  if (aspect === "constraints") return verdictOf(goal.contract().requirements, bindings) !== "maybe";
  const parts = partsAtStake(obligation);
  // `single` promises a count and no kind. Unless the count is wrong already, the caller that chooses the type has to answer.
  const awaitsKinds = parts.some(isVague) && hasHoles({ bindings: open, guards: [] });
  return isSettled(parts) && (!awaitsKinds || foreignMismatch(obligation) !== undefined);
}

/** What becomes of one of the callee's obligations at a use. Undefined if it does not arise, or if a type is unknown. */
export function discharge(obligation: Obligation, use: Use): ObligationOutcome | undefined {
  const through = (inner: Bindings): Bindings => substituted(inner, (variable) => use.bindings.get(variable));
  const guards: Guard[] = [];
  for (const guard of obligation.guards) {
    const bindings = through(guard.bindings);
    const taken = caseTaken(guard.routine.contract(), assumingAll(use, bindings));
    if (taken === "maybe") guards.push({ ...guard, bindings });
    else if (taken !== guard.caseIndex) return undefined;
  }
  const answers = obligation.dispatches.map((dispatch) => dispatchAt(dispatch, use));
  if (answers.includes(false)) return undefined;
  const dispatches = answers.filter((answer) => typeof answer !== "boolean");

  const open = through(obligation.bindings);
  const here = { ...obligation, guards, dispatches, bindings: assumingAll(use, open) };
  if (guards.length === 0 && dispatches.length === 0 && isDecided(here, open)) return { is: "settled", obligation: here };

  const { caller, caseIndex } = use;
  const carried = { ...here, bindings: open, chain: [use, ...obligation.chain] };
  const isOnExtern = here.aspect === "parameters" || here.aspect === "result";
  if (!caller || (!hasHoles(carried) && dispatches.length === 0) || (isOnExtern && isUnknown(partsAtStake(carried))))
    return undefined;
  const contract = caller.contract();
  if (caseIndex !== undefined) guards.push({ routine: caller, caseIndex, bindings: identity(contract) });
  // A class may replace the trait's version.
  const { self } = contract;
  const isListed = dispatches.some(({ receiver, method }) => receiver === self && method === caller.declared);
  if (self && !isListed) dispatches.push({ receiver: self, method: caller.declared });
  return { is: "carried", obligation: carried };
}

/** An obligation of an override, as one of the method that it overrides. */
function inherited(obligation: Obligation, override: Routine, { receiver, renamed }: Overridden): Obligation | undefined {
  const rename = (inner: Bindings): Bindings =>
    substituted(inner, (own) => {
      const variable = renamed.get(own);
      return variable && [{ is: "hole", variable, path: "" }];
    });
  const dispatches = [{ receiver, method: override.declared }];
  for (const { receiver: own, method } of obligation.dispatches) {
    const variable = renamed.get(own);
    if (!variable) return undefined;
    if (variable !== receiver || method !== override.declared) dispatches.push({ receiver: variable, method });
  }
  const guards = obligation.guards.map((guard) => ({ ...guard, bindings: rename(guard.bindings) }));
  const result = { ...obligation, bindings: rename(obligation.bindings), guards, dispatches };
  return hasHoles(result) || obligation.dispatches.length > 0 ? result : undefined;
}

function ownObligations(goal: Routine, sharesSymbol: boolean): Obligation[] {
  const contract = goal.contract();
  const { extern, cases, requirements } = contract;
  const aspects: Obligation["aspect"][] = [];
  if (requirements.length > 0) aspects.push("constraints");
  if (cases.length > 0) aspects.push("cases");
  if (extern && (sharesSymbol || holesOf(partsOf(extern)).length > 0)) aspects.push("parameters");
  if (extern && !extern.diverges && holesOf(extern.result).length > 0) aspects.push("result");
  return aspects.map((aspect) => ({ aspect, goal, bindings: identity(contract), guards: [], dispatches: [], chain: [] }));
}

function isSame(a: Obligation, b: Obligation): boolean {
  const key = ({ bindings, guards, dispatches }: Obligation): string =>
    [bindings, ...guards.map((guard) => guard.bindings)].flatMap((each) => [...each.values()].map(keyOf)).join(";") +
    guards.map(({ routine, caseIndex }) => `${routine.name}#${caseIndex}`).join() +
    dispatches.map(({ receiver, method }) => `${receiver.name ?? ""}.${method.name}`).join();
  return a.goal === b.goal && a.aspect === b.aspect && key(a) === key(b);
}

/** Every routine whose uses need a check. The search runs from the externs outwards, so it touches little of a program. */
export function bearersIn(program: ProgramView): ReadonlyMap<Value, Bearer> {
  const contracted = program.contracted();
  const layoutsBySymbol = new Map<string, Set<string>>();
  for (const { extern } of contracted.map((routine) => routine.contract())) {
    if (extern) cached(layoutsBySymbol, extern.symbol, () => new Set()).add(keyOf(partsOf(extern)));
  }

  const bearers = new Map<Value, Bearer>();
  const waiting: (readonly [Routine, Obligation])[] = [];
  function add(routine: Routine, obligation: Obligation): boolean {
    const { obligations } = cached(bearers, routine.value(), () => ({ routine, obligations: [] }));
    if (obligations.length >= MAX_OBLIGATIONS || obligations.some((other) => isSame(other, obligation))) return false;
    obligations.push(obligation);
    waiting.push([routine, obligation]);
    return true;
  }
  function impose(routine: Routine, obligation: Obligation): void {
    const isFirst = add(routine, obligation);
    for (const overridden of isFirst ? program.overriddenBy(routine) : []) {
      const passedUp = inherited(obligation, routine, overridden);
      if (passedUp) add(overridden.method, passedUp);
    }
  }

  for (const routine of contracted) {
    const sharesSymbol = (layoutsBySymbol.get(routine.contract().extern?.symbol ?? "")?.size ?? 0) > 1;
    for (const obligation of ownObligations(routine, sharesSymbol)) impose(routine, obligation);
  }
  for (const [routine, obligation] of waiting) {
    for (const use of program.usesOf(routine, "generic code")) {
      const outcome = brokenRequirements(use).length === 0 ? discharge(obligation, use) : undefined;
      if (outcome?.is === "carried" && use.caller) impose(use.caller, outcome.obligation);
    }
  }
  return bearers;
}
