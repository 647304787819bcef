import { perDialect, sharedNotation } from "../common/notation";
import { scanReason } from "./scanner";

const OWN_WORDS = `begin class do done end esfun fun function functor inherit initializer method new nonrec object or pri pub
  sig struct then val virtual`;

export const reasonNotation = perDialect((dialect) => {
  const shared = sharedNotation(dialect, (name) => name);
  return {
    ...shared,
    language: "reason",
    scan: scanReason,
    reserved: new Set([...shared.reserved, ...OWN_WORDS.split(/\s+/)]),
    namedType: (name, typeArguments) => (typeArguments.length > 0 ? `${name}(${typeArguments.join(", ")})` : name),
    declaration: (name, type) => `let ${/^\w/.test(name) ? name : `(${name})`}: ${type}`,
  };
});
