// A generic function takes over the obligations of what it calls, until some caller chooses the types.

import type { Value } from "../../../../core/modules/scope";
import { cached } from "../../../../engine/cached";
import { fillSignature, partsOf } from "../../../../slots/flat-signature";
import { fill, holesOf, isSettled, isUnknown, keyOf, UNKNOWN_PARTS, type Part } from "../../../../slots/slots";
import type { Routine } from "../routine";
import { caseTaken } from "./cases";
import { assumedSlots, meets } from "./constraints";
import type { Bindings, Contract, ProgramView, Requirement, Use } from "./model";

/** The obligation arises only if the routine takes this case. */
interface Guard {
  readonly routine: Routine;
  readonly caseIndex: number;
  readonly bindings: Bindings;
}

export interface Obligation {
  /** The extern's `parameters` or `result` must be what the other side has, or one of the goal's `cases` must apply. */
  readonly aspect: "parameters" | "result" | "cases";
  readonly goal: Routine;
  /** For the goal's type parameters. */
  readonly bindings: Bindings;
  readonly guards: readonly Guard[];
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

/** The requirements of the callee that a use does not meet. A type parameter meets one only by what is assumed of it. */
export function brokenRequirements(use: Use): Requirement[] {
  return use.callee.contract().requirements.filter(({ variable, constraint }) => {
    const parts = assuming(use, use.bindings.get(variable) ?? UNKNOWN_PARTS);
    const verdict = meets(parts, constraint);
    return verdict === "no" || (verdict === "maybe" && !isUnknown(parts));
  });
}

export interface ObligationOutcome {
  /** A `settled` one is checked at this use, and a `carried` one passes to the caller. */
  readonly is: "settled" | "carried";
  readonly obligation: Obligation;
}

/** What becomes of one of the callee's obligations at a use. Undefined if it does not arise, or if a type is unknown. */
export function discharge(obligation: Obligation, use: Use): ObligationOutcome | undefined {
  const through = (inner: Bindings): Bindings =>
    mapParts(inner, (parts) => fill(parts, (variable) => use.bindings.get(variable) ?? UNKNOWN_PARTS));
  const guards: Guard[] = [];
  for (const guard of obligation.guards) {
    const bindings = through(guard.bindings);
    const taken = caseTaken(guard.routine.contract(), assumingAll(use, bindings));
    if (taken === "maybe") guards.push({ ...guard, bindings });
    else if (taken !== guard.caseIndex) return undefined;
  }

  const open = through(obligation.bindings);
  const here = { ...obligation, guards, bindings: assumingAll(use, open) };
  const isDecided =
    here.aspect === "cases" ? caseTaken(here.goal.contract(), here.bindings) !== "maybe" : isSettled(partsAtStake(here));
  if (isDecided && guards.length === 0) return { is: "settled", obligation: here };

  const { caller, caseIndex } = use;
  const hasHoles = [open, ...guards.map(({ bindings }) => bindings)].some(
    (each) => holesOf([...each.values()].flat()).length > 0,
  );
  if (!caller || !hasHoles || (here.aspect !== "cases" && isUnknown(partsAtStake({ ...here, bindings: open })))) return undefined;
  if (caseIndex !== undefined) guards.push({ routine: caller, caseIndex, bindings: identity(caller.contract()) });
  return { is: "carried", obligation: { ...here, bindings: open, chain: [use, ...obligation.chain] } };
}

function ownObligations(goal: Routine, sharesSymbol: boolean): Obligation[] {
  const contract = goal.contract();
  const { extern, cases } = contract;
  const aspects: Obligation["aspect"][] = [];
  if (cases.length > 0) aspects.push("cases");
  if (extern && (sharesSymbol || holesOf(partsOf(extern)).length > 0)) aspects.push("parameters");
  if (extern && !extern.diverges && holesOf(extern.result).length > 0) aspects.push("result");
  return aspects.map((aspect) => ({ aspect, goal, bindings: identity(contract), guards: [], chain: [] }));
}

function isSame(a: Obligation, b: Obligation): boolean {
  const key = ({ bindings, guards }: Obligation): string =>
    [bindings, ...guards.map((guard) => guard.bindings)].flatMap((each) => [...each.values()].map(keyOf)).join(";") +
    guards.map(({ routine, caseIndex }) => `${routine.name}#${caseIndex}`).join();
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
  for (const routine of contracted) {
    const { extern, requirements } = routine.contract();
    const obligations = ownObligations(routine, (layoutsBySymbol.get(extern?.symbol ?? "")?.size ?? 0) > 1);
    if (obligations.length > 0 || requirements.length > 0) bearers.set(routine.value(), { routine, obligations });
    for (const obligation of obligations) waiting.push([routine, obligation]);
  }

  for (const [routine, obligation] of waiting) {
    for (const use of program.usesOf(routine, "generic code")) {
      const outcome = brokenRequirements(use).length === 0 ? discharge(obligation, use) : undefined;
      if (outcome?.is !== "carried" || !use.caller) continue;
      const bearer = bearers.get(use.caller.value()) ?? { routine: use.caller, obligations: [] };
      bearers.set(use.caller.value(), bearer);
      if (bearer.obligations.length >= MAX_OBLIGATIONS || bearer.obligations.some((other) => isSame(other, outcome.obligation)))
        continue;
      bearer.obligations.push(outcome.obligation);
      waiting.push([use.caller, outcome.obligation]);
    }
  }
  return bearers;
}
