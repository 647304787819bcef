import type { Flow } from "../analysis";
import type { Conventions } from "../contract/conventions";
import type { PlacedFact } from "../facts";
import { mismatchFact, partialFact } from "../inference/blame";
import type { Origin } from "../items/item";
import { replaceVariables } from "../shapes/copy";
import { instantiate } from "../shapes/instantiate";
import { named, UNKNOWN, type Shape, type TypeDefinition } from "../shapes/shape";
import { unify } from "../shapes/unify";
import { known, type Module, type Value } from "./scope";
import { MAX_MODULE_DEPTH, pairTypes, withTypes } from "./substitution";

export interface Conformance {
  readonly facts: PlacedFact[];
  /** Each span is of the item in `origin`, where the value is implemented. */
  readonly flows: (Flow & { readonly origin: Origin })[];
}

/**
 * Compares each value of a signature with its implementation. A fact lies on the implementation's name,
 * or at `elsewhere` if that is given and the implementation is in another item.
 */
export function conformance(
  implementation: Module,
  signature: Module,
  conventions: Conventions,
  elsewhere?: Origin,
): Conformance {
  const result: Conformance = { facts: [], flows: [] };
  const rules = { ...conventions, ignoresGrouping: conventions.signatureIgnoresGrouping, againstSignature: true };

  const compare = (own: Value, declared: Value): void => {
    const origin = elsewhere && own.origin?.item !== elsewhere.item ? elsewhere : own.origin;
    if (!origin || own.origin === declared.origin) return;
    const actual = instantiate(own.shape, 0);
    const expected = withRigidVariables(declared.shape);
    const clash = unify(actual, expected, rules);
    result.flows.push({ expression: undefined, span: origin.span, actual, expected, origin });
    if (clash?.kind === "remainder") {
      if (clash.remainder.kind === "partial-call") result.facts.push(partialFact(clash.remainder, "value", origin));
    } else if (clash) {
      const site = {
        span: origin.span,
        place: "implementation",
        expression: undefined,
        name: own.name,
        expectedBy: declared,
      } as const;
      result.facts.push({ item: origin.item, fact: mismatchFact(clash, site) });
    }
  };

  // A type that is written on both sides is no finding, but migration must bracket both alike.
  const compareTypes = (own: TypeDefinition | undefined, declared: TypeDefinition | undefined): void => {
    const origin = own?.origin;
    if (!origin || !declared || own === declared) return;
    const wanted = partsOf(declared);
    for (const [key, actual] of partsOf(own)) {
      const expected = wanted.get(key);
      if (expected) result.flows.push({ expression: undefined, span: origin.span, actual, expected, origin });
    }
  };

  const asImplemented = (declaring: Module, defining: Module): Module => {
    const pairs = pairTypes(declaring, defining);
    for (const [declared, own] of pairs) compareTypes(own, declared);
    return withTypes(declaring, pairs);
  };

  const walk = (defining: Module, declaring: Module, depth: number): void => {
    if (depth > MAX_MODULE_DEPTH) return;
    for (const name of declaring.names("type"))
      compareTypes(known<"type">(defining.lookup("type", name)), known<"type">(declaring.lookup("type", name)));
    for (const name of declaring.names("value")) {
      const declared = known<"value">(declaring.lookup("value", name));
      const own = known<"value">(defining.lookup("value", name));
      if (own && declared) compare(own, declared);
    }
    for (const name of declaring.names("module")) {
      const declared = known<"module">(declaring.lookup("module", name));
      const own = known<"module">(defining.lookup("module", name));
      if (own && declared) walkModule(own, declared, depth + 1);
    }
  };

  const walkModule = (defining: Module, declaring: Module, depth: number): void => {
    const { functor } = declaring;
    if (!functor) return walk(defining, declaring, depth);
    const body = defining.functor?.result;
    if (body) walkModule(body, asImplemented(functor.result, body), depth + 1);
  };

  walkModule(implementation, asImplemented(signature, implementation), 0);
  return result;
}

/** The implementation must serve any type for a signature's variable, so it cannot take that to be a function. */
const withRigidVariables = (shape: Shape): Shape =>
  replaceVariables(shape, ({ name }) =>
    name === undefined ? UNKNOWN : named({ name: `'${name}`, parameters: [], nature: "abstract", origin: undefined }),
  );

/** Each shape in a definition, under a key that says where it stands. */
function partsOf({ alias, fields, constructors }: TypeDefinition): Map<string, Shape> {
  const parts = new Map<string, Shape>(alias ? [["=", alias]] : []);
  for (const { name, shape } of fields?.values() ?? []) parts.set(name, shape);
  for (const { name, positional } of constructors?.values() ?? [])
    positional?.forEach(({ shape }, index) => parts.set(`${name} ${index}`, shape));
  return parts;
}
