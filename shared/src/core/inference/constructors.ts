import { known, lookupPath } from "../modules/scope";
import { inspect, Instance, isData, substitute } from "../shapes/instantiate";
import { functionShape, MORE, resolve, UNKNOWN, type Constructor, type Parameter, type Shape } from "../shapes/shape";
import { forget } from "../shapes/variables";
import type { Argument, Construct, ConstructorPattern, PatternArgument } from "../syntax/tree";
import { checkArguments } from "./arguments";
import { noteEquations } from "./equations";
import type { Inference } from "./inference";
import { matchGroup, unknownLabels } from "./matching";
import { demand, matchPart, type Matching } from "./patterns";

type Site = Construct | ConstructorPattern;

/** A constructor is a tag of a variant type, and no value of its own. */
export const hasVariants = ({ conventions }: Inference): boolean =>
  conventions.constructors === "interchangeable" || conventions.constructors === "separate";

/** A known variant type picks the constructor, even one that is not in scope. Without one, all candidates must agree. */
function findConstructor(inference: Inference, { path }: Site, expected: Shape | undefined): Constructor | undefined {
  const wanted = expected && hasVariants(inference) ? inspect(expected) : undefined;
  const declared = wanted?.kind === "named" ? wanted.definition.constructors?.get(path.name) : undefined;
  if (declared) return declared;
  const mayBeAnother = wanted?.kind === "unknown" || (wanted?.kind === "named" && wanted.definition.nature === "provisional");
  if (mayBeAnother && path.modules.length === 0) return undefined;

  const candidates = known<"constructor">(lookupPath(inference.scope, "constructor", path.modules, path.name)) ?? [];
  const nearest = candidates[0];
  if (!nearest || candidates.length === 1 || !hasVariants(inference)) return nearest;
  const typeOf = ({ result }: Constructor): unknown => {
    const shape = inspect(result);
    return shape.kind === "named" ? shape.definition : shape;
  };
  if (wanted?.kind === "named") return candidates.find((candidate) => typeOf(candidate) === wanted.definition);
  if (candidates.every((candidate) => typeOf(candidate) === typeOf(nearest))) return nearest;
  if (candidates.some((candidate) => candidate.positional?.length !== nearest.positional?.length)) return undefined;
  return {
    ...nearest,
    positional: nearest.positional?.map((field) => ({ ...field, shape: UNKNOWN })),
    named: undefined,
    result: UNKNOWN,
  };
}

/** The shape that each argument must have. Where they do not fit the fields, that is reported and they are unknown. */
function assignFields<Given extends Argument | PatternArgument>(
  inference: Inference,
  site: Site,
  constructor: Constructor,
  given: readonly Given[],
  instance: Instance,
): Map<Given, Shape> {
  const form = site.named ? constructor.named : constructor.positional;
  const fields = form ?? constructor.positional ?? constructor.named ?? [];
  const assigned = new Map<Given, Shape>();
  if (!constructor.positional && !constructor.named) return assigned;
  const report = (count: number, missing: readonly Parameter[], surplus: readonly Given[]): void =>
    inference.report({ kind: "field-count", site, constructor, fields, given: count, missing, surplus });
  const open = site.kind === "constructor" ? site.open : site.spread !== undefined;
  if (given.length + fields.length === 0) return assigned;

  if (inference.conventions.constructors === "interchangeable" && fields.length === 1 && fields[0] && given.length > 1) {
    const sole = inspect(instance.of(fields[0].shape));
    const elements = given.map(() => inference.fresh());
    const wanted =
      sole.kind === "tuple"
        ? sole.elements.map((shape) => ({ label: undefined, name: undefined, optional: false, shape, flag: MORE }))
        : fields;
    if (isData(sole) && wanted.length !== given.length) {
      const [missing, surplus] = [wanted.slice(given.length), given.slice(wanted.length)];
      inference.report({ kind: "field-count", site, constructor, fields: wanted, given: given.length, missing, surplus });
      return assigned;
    }
    inference.learn({ kind: "tuple", elements }, sole);
    given.forEach((argument, index) => assigned.set(argument, elements[index] ?? UNKNOWN));
    return assigned;
  }

  const group = matchGroup(fields, given);
  const repeatsAreFine = inference.conventions.repeatedFieldsAllowed && !(site.kind === "construct" && site.spread);
  const strays = group.strays.filter((stray) => !repeatsAreFine || !fields.some((field) => field.label === stray.label?.text));
  // A pattern lists even the fields that have a default.
  const missing = open ? [] : group.unfilled.filter((field) => !field.optional || site.kind === "constructor");
  if (!form && given.length > 0) {
    report(given.length, fields, given);
    return assigned;
  }
  for (const fact of unknownLabels(site, constructor, fields, strays, group.unfilled)) inference.report(fact);
  const miscounted = group.surplus.length > 0 || missing.length > strays.length;
  if (miscounted) report(given.length, missing, group.surplus);
  // A polymorphic field stays so in the name that a pattern binds it to.
  const shapeOf = ({ shape }: Parameter): Shape =>
    site.kind === "constructor" ? substitute(shape, instance.bindings ?? new Map()) : instance.of(shape);
  for (const { argument, parameter } of group.pairs)
    if (!miscounted || argument.label) assigned.set(argument, shapeOf(parameter));
  return assigned;
}

/** Whether `P((1, 2))` is read as `P(1, 2)`. A piped tuple always is, since no brackets say how many fields are meant. */
const spreadsTuple = (inference: Inference, constructor: Constructor, isPiped = false): boolean =>
  (isPiped || inference.conventions.constructors === "interchangeable") && (constructor.positional?.length ?? 0) > 1;

export function inferConstruct(inference: Inference, site: Construct, expected: Shape | undefined): Shape {
  const constructor = findConstructor(inference, site, expected);
  if (site.arguments && !hasVariants(inference)) inference.count(constructor !== undefined);
  if (!constructor) {
    for (const argument of site.arguments ?? []) inference.infer(argument.value, UNKNOWN);
    if (site.spread) inference.infer(site.spread, UNKNOWN);
    return inference.fit(site, UNKNOWN, expected);
  }
  inference.trace?.constructors.push({ site, constructor });
  const instance = new Instance(inference.level);
  const result = instance.of(constructor.result);
  const applied = resolve(result);
  site.typeArguments?.forEach((type, index) =>
    inference.learn(inference.shapeOf(type), (applied.kind === "named" && applied.arguments[index]) || UNKNOWN),
  );

  if (!site.arguments && !hasVariants(inference)) {
    const { positional = [] } = constructor;
    const isFunction = inference.conventions.constructors === "function" && positional.length > 0;
    return inference.fit(
      site,
      isFunction ? instance.of(functionShape("exact", positional, constructor.result)) : result,
      expected,
    );
  }

  let given = site.arguments ?? [];
  const first = given[0];
  if (given.length === 1 && first?.value.kind === "tuple" && spreadsTuple(inference, constructor, first.role === "piped-first")) {
    given = first.value.elements.map((value) => ({
      role: "written",
      label: undefined,
      forwarded: false,
      value,
      start: value.start,
      end: value.end,
    }));
  }
  inference.fit(site, result, expected);
  if (site.spread) inference.infer(site.spread, UNKNOWN);
  const assigned = assignFields(inference, site, constructor, given, instance);
  if (assigned.size < given.length || site.spread) forget(result);
  checkArguments(
    inference,
    constructor,
    given.map((argument) => ({ argument, shape: assigned.get(argument) ?? UNKNOWN })),
  );
  return result;
}

export function matchConstructor(matching: Matching, site: ConstructorPattern, shape: Shape): void {
  const { inference } = matching;
  const constructor = findConstructor(inference, site, shape);
  let given = site.arguments ?? [];
  let assigned: Map<PatternArgument, Shape> | undefined;
  if (constructor) {
    inference.trace?.constructors.push({ site, constructor });
    const instance = new Instance(inference.level);
    if (constructor.refinesResult) noteEquations(inference, shape);
    demand(matching, site, shape, instance.of(constructor.result));
    const only = given.length === 1 ? given[0]?.pattern : undefined;
    if (only?.kind === "wildcard" && hasVariants(inference)) return;
    if (only?.kind === "tuple" && spreadsTuple(inference, constructor)) {
      given = only.elements.map((pattern) => ({ label: undefined, pattern, start: pattern.start, end: pattern.end }));
    }
    assigned = assignFields(inference, site, constructor, given, instance);
  } else {
    forget(shape);
  }
  for (const argument of given) matchPart(matching, argument.pattern, assigned?.get(argument) ?? UNKNOWN);
}
