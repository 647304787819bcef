import type { Notation } from "../../../../core/contract/notation";
import type { Dialect } from "../../lowering/dialect";
import { rescriptNotation } from "../rescript/notation";

const OWN_WORDS = `begin class do done end esfun fun function functor inherit initializer method new nonrec object or pri pub
  sig struct then val virtual`;

const notations = new Map<Dialect, Notation>();

/** Reason writes functions and calls as ReScript does. */
export function reasonNotation(dialect: Dialect): Notation {
  let notation = notations.get(dialect);
  if (!notation) {
    const base = rescriptNotation(dialect);
    notation = {
      ...base,
      language: "reason",
      reserved: new Set([...base.reserved, ...OWN_WORDS.split(/\s+/)]),
      namedType: (name, typeArguments) => (typeArguments.length > 0 ? `${name}(${typeArguments.join(", ")})` : name),
      declaration: (name, type) => `let ${/^\w/.test(name) ? name : `(${name})`}: ${type}`,
    };
    notations.set(dialect, notation);
  }
  return notation;
}
