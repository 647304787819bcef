import type { Span } from "../../text/span";
import type { Flow } from "../analysis";
import type { Conventions } from "../contract/conventions";
import type { MismatchSite, PlacedFact } from "../facts";
import { callbackFact, mismatchFact, partialFact } from "../inference/blame";
import type { Origin } from "../items/item";
import type { Clash } from "../shapes/clash";
import { replaceVariables } from "../shapes/copy";
import { instantiate } from "../shapes/instantiate";
import { named, UNKNOWN, type Shape, type TypeDefinition } from "../shapes/shape";
import { unify } from "../shapes/unify";
import { known, type Module, type Value } from "./scope";
import { MAX_MODULE_DEPTH, ModuleView, pairTypes, Substitution, withTypes } from "./substitution";
import { driftsOf, pairedParts, propsClash } from "./type-drift";

/** Its span is of the item in `origin`, where it is implemented. */
export interface ConformanceFlow extends Flow {
  readonly origin: Origin;
  /** Undefined for a part of a type. */
  readonly value?: {
    readonly own: Value;
    readonly declared: Value;
    /** The nested modules that hold it. */
    readonly modules: readonly string[];
    /** The module expression that is compared, unless it is a file. */
    readonly checkedAt: Span | undefined;
  };
}

export interface Conformance {
  readonly facts: PlacedFact[];
  readonly flows: ConformanceFlow[];
}

/**
 * Compares each value of a signature with its implementation. A fact lies on the implementation's name,
 * or at `elsewhere` if that is given and the implementation is not in that item or its members.
 */
export function conformance(
  implementation: Module,
  signature: Module,
  conventions: Conventions,
  elsewhere?: Origin,
): Conformance {
  const result: Conformance = { facts: [], flows: [] };
  const rules = { ...conventions, againstSignature: true };
  const placeOf = (own: Origin | undefined): Origin | undefined =>
    elsewhere && !elsewhere.item.holds(own?.item) ? elsewhere : own;
  const report = (clash: Clash, origin: Origin, name: string, expectedBy: MismatchSite["expectedBy"], compiles = false): void => {
    const fact = mismatchFact(clash, { span: origin.span, place: "implementation", expression: undefined, name, expectedBy });
    result.facts.push({ item: origin.item, fact: compiles && fact.kind === "other-arity" ? { ...fact, compiles } : fact });
  };

  const compare = (own: Value, declared: Value, modules: readonly string[]): void => {
    const origin = placeOf(own.origin);
    if (!origin || own.origin === declared.origin) return;
    const actual = instantiate(own.shape, 0);
    const expected = withRigidVariables(declared.shape);
    const clash = unify(actual, expected, rules) ?? propsClash(actual, expected);
    const value = { own, declared, modules, checkedAt: elsewhere?.span };
    result.flows.push({ expression: undefined, span: origin.span, actual, expected, origin, value });
    if (clash?.kind === "data" && clash.remainder?.kind === "partial-call") {
      result.facts.push(partialFact(clash.remainder, "value", origin));
    } else if (clash?.kind === "data" && clash.remainder?.kind === "long-callback" && clash.remainder.item === origin.item) {
      result.facts.push(callbackFact(clash.remainder));
    } else if (clash) {
      const differsInGrouping = (): boolean =>
        !propsClash(actual, expected) && !unify(instantiate(own.shape, 0), expected, { ...rules, ignoresGrouping: true });
      report(clash, origin, own.name, declared, conventions.signatureIgnoresGrouping && differsInGrouping());
    }
  };

  const compareTypes = (own: TypeDefinition | undefined, declared: TypeDefinition | undefined): void => {
    const written = own?.origin;
    if (!written || !declared || own === declared) return;
    // Migration must bracket both sides alike.
    for (const { actual, expected } of pairedParts(own, declared))
      result.flows.push({ expression: undefined, span: written.span, actual, expected, origin: written });
    for (const drift of driftsOf(own, declared, rules)) {
      const origin = placeOf(drift.origin) ?? written;
      if (drift.kind === "part") report(drift.clash, origin, drift.name, { name: declared.name, origin: declared.origin });
      else
        result.facts.push({
          item: origin.item,
          fact: { kind: "constructor-drift", span: origin.span, own: drift.own, declared: drift.declared },
        });
    }
  };

  const asImplemented = (declaring: Module, defining: Module): Module => {
    const pairs = pairTypes(declaring, defining);
    const implemented = new Substitution(pairs, pairs.size > 0);
    for (const [declared, own] of pairs) compareTypes(own, implemented.inside(declared));
    return new ModuleView(declaring, implemented);
  };

  const walk = (defining: Module, declaring: Module, depth: number, modules: readonly string[]): void => {
    if (depth > MAX_MODULE_DEPTH) return;
    for (const name of declaring.names("type"))
      compareTypes(known<"type">(defining.lookup("type", name)), known<"type">(declaring.lookup("type", name)));
    for (const name of declaring.names("value")) {
      const declared = known<"value">(declaring.lookup("value", name));
      const own = known<"value">(defining.lookup("value", name));
      if (own && declared) compare(own, declared, modules);
    }
    for (const name of declaring.names("module")) {
      const declared = known<"module">(declaring.lookup("module", name));
      const own = known<"module">(defining.lookup("module", name));
      if (own && declared) walkModule(own, declared, depth + 1, [...modules, name]);
    }
  };

  const walkModule = (defining: Module, declaring: Module, depth: number, modules: readonly string[]): void => {
    const { functor } = declaring;
    if (!functor) return walk(defining, declaring, depth, modules);
    if (!defining.functor) return;
    const { parameter, result: written } = defining.functor;
    const body = parameter ? withTypes(written, pairTypes(parameter, functor.parameter)) : written;
    walkModule(body, asImplemented(functor.result, body), depth + 1, modules);
  };

  walkModule(implementation, asImplemented(signature, implementation), 0, []);
  return result;
}

/** The implementation must serve any type for a signature's variable, so it cannot take that to be a function. */
const withRigidVariables = (shape: Shape): Shape =>
  replaceVariables(shape, ({ name }) =>
    name === undefined ? UNKNOWN : named({ name: `'${name}`, parameters: [], nature: "abstract", origin: undefined }),
  );
