// Tells a wrong stub from one that differs from its external and still works.

import type { CDefinition } from "../../../foreign/c/compiled-file";
import type { Counterpart, ForeignType } from "../../../foreign/counterpart";
import { compare, type ForeignSide, type Mismatch } from "../../../slots/comparison";
import type { FlatSignature } from "../../../slots/flat-signature";
import { slot, type Part } from "../../../slots/slots";
import type { Target } from "../../../slots/targets";
import type { Passed, Passing } from "./primitive";

/** Why a difference does no harm. */
export type Excuse = "final-unit" | "unread-count" | "unread-surplus" | "same-register" | "never-returns" | "twin";

/** One way in which an external is called, with the stub that answers. */
export interface StubVerdict {
  readonly signature: FlatSignature;
  readonly target: Target;
  /** Of twins, the one that the verdict is about. */
  readonly side: ForeignSide | undefined;
  readonly mismatch?: Mismatch | undefined;
  readonly excuse?: Excuse | undefined;
}

export const isWrong = ({ mismatch, excuse }: StubVerdict): boolean => mismatch !== undefined && excuse === undefined;

/** `(value *argv, int argn)`, or just the array. */
export function takesArray({ parameters: [array, count, surplus] }: Counterpart): boolean {
  if (!array || surplus || !/\bvalue\b.*[*[]/.test(array.type)) return false;
  return count ? count.machine.is === "integer" || array.name === "argv" : array.name === "argv";
}

/** Which twin a build takes is not known, so a stub is wrong only if all of them are. */
export function judge(signature: FlatSignature, target: Target, passing: Passing, twins: readonly CDefinition[]): StubVerdict {
  const verdicts = twins.map((twin) => judgeOne(signature, target, passing, twin));
  const working = verdicts.filter(({ excuse }, at) => excuse !== "never-returns" && twins[at]?.parameterList === "stated");
  const candidates = working.length > 0 ? working : verdicts;
  const wrong = candidates.find(isWrong);
  if (wrong) return candidates.every(isWrong) ? wrong : { ...wrong, excuse: "twin" };
  return candidates.find(({ mismatch }) => !mismatch) ?? candidates[0] ?? { signature, target, side: undefined };
}

function judgeOne(signature: FlatSignature, target: Target, passing: Passing, stub: CDefinition): StubVerdict {
  const side = { counterpart: stub, target, portable: false };
  const first = compare(signature, side);
  let excuse: Excuse | undefined;
  // Each difference that is excused is taken out of the signature, so that it hides no other.
  for (let mismatch = first; mismatch;) {
    const eased = ease(mismatch, passing, stub);
    if (!eased) {
      const shown = mismatch.difference.in === "count" ? first : { ...mismatch, signature };
      return { signature, target, side, mismatch: shown, excuse: onlyRaises(stub) ? "never-returns" : undefined };
    }
    excuse ??= eased.excuse;
    mismatch = compare(eased.signature, side);
  }
  return { signature, target, side, mismatch: first, excuse };
}

const ANY_SLOT = [slot("single")];

function ease(mismatch: Mismatch, passing: Passing, stub: CDefinition): { signature: FlatSignature; excuse: Excuse } | undefined {
  const { signature, difference, counterpart } = mismatch;
  const { parameters } = signature;
  const passedAt = (at: number): Passed | undefined => passing.parameters[parameters.at(at)?.index ?? -1];
  if (difference.in === "result") {
    const { machine } = counterpart.result;
    // Only a function that never returns can promise any type.
    if (machine.is === "void" && passing.result.shape.kind === "variable")
      return { signature: { ...signature, diverges: true }, excuse: "never-returns" };
    const isSame = sharesRegister(signature.result[0], machine, passing.result);
    return isSame ? { signature: { ...signature, result: ANY_SLOT }, excuse: "same-register" } : undefined;
  }
  const givesArray = passedAt(0) === undefined;
  if (givesArray !== takesArray(counterpart) && parameters.length > 1) return undefined;
  if (difference.in === "count" && difference.given > difference.takes) {
    const isUnit = isPlainUnit(passedAt(-1));
    const shorter = { ...signature, parameters: parameters.slice(0, -1) };
    return isUnit || givesArray ? { signature: shorter, excuse: isUnit ? "final-unit" : "unread-count" } : undefined;
  }
  if (difference.in === "count" && !isPlainUnit(passedAt(-1)) && readsOnlyFirst(stub, difference.given)) {
    const surplus = { role: "written", name: "", type: "", parts: ANY_SLOT } as const;
    const filled = stub.parameters.map((_, at) => parameters[at] ?? surplus);
    return { signature: { ...signature, parameters: filled }, excuse: "unread-surplus" };
  }
  if (difference.in !== "parameter") return undefined;
  const at = difference.position - 1;
  if (!givesArray && !sharesRegister(difference.slot, difference.parameter.machine, passedAt(at))) return undefined;
  const eased = parameters.map((each, index) => (index === at ? { ...each, parts: ANY_SLOT } : each));
  return { signature: { ...signature, parameters: eased }, excuse: "same-register" };
}

const BLOCK_TYPES = new Set(["string", "bytes", "float", "int32", "int64", "nativeint", "array"]);

const isPlainUnit = (passed: Passed | undefined): boolean => passed?.typeName === "unit" && !passed.isOptional;

const isAddress = ({ shape, typeName = "" }: Passed): boolean =>
  shape.kind === "function" || shape.kind === "tuple" || BLOCK_TYPES.has(typeName);

/** Integers and pointers travel alike. A narrow type cuts an address or an `int64` short, but holds a small number. */
function sharesRegister(part: Part | undefined, type: ForeignType, passed: Passed | undefined): boolean {
  if (part?.is !== "slot" || part.kind === "double") return false;
  if (type.is === "pointer") return part.kind !== "i32";
  if (type.is !== "integer" && type.is !== "bool") return false;
  return part.kind === "boxed" ? !passed || !isAddress(passed) : part.kind !== "i64";
}

const PREAMBLE = /^(?:(?:CAML(?:x?param|local)\w*|(?:\w*_)?(?:UNUSED|unused)) \( [^;]*; |\( void \) [^;]*; )*/;
const RAISES = /^(?:caml_raise|abort|(?:caml_|ml_)?(?:failwith|invalid_argument|raise_|fatal_error|unix_error|uerror)\w*) \(/;

/** A stand-in for a function that this build lacks. It raises at once and reads nothing, so its head does not matter. */
function onlyRaises({ body, parameters }: CDefinition): boolean {
  const rest = body.join(" ").replace(PREAMBLE, "");
  return RAISES.test(rest) && !rest.split(" ").some((word) => parameters.some(({ name }) => name === word));
}

/** It uses each argument that it gets, and never mentions the parameters after them. */
const readsOnlyFirst = ({ body, parameters }: CDefinition, count: number): boolean =>
  parameters.every(({ name = "" }, at) => body.includes(name) === at < count);
