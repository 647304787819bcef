import { visitPatternNames } from "../modules/declared-names";
import { HIDDEN, known, type Value } from "../modules/scope";
import { isFunctionClash } from "../shapes/clash";
import { replaceVariables } from "../shapes/copy";
import { instantiate } from "../shapes/instantiate";
import { functionShape, GENERIC, resolve, UNKNOWN, variable, type Shape } from "../shapes/shape";
import { unify } from "../shapes/unify";
import { generalise } from "../shapes/variables";
import type { Binding, Let } from "../syntax/tree";
import { mismatchFact } from "./blame";
import type { Define } from "./declarations";
import { discard } from "./dropped";
import type { Inference } from "./inference";
import { outlineRecursive } from "./lambdas";
import { matchPattern, valueOf, type Bound } from "./patterns";
import { isPlainValue, mayBeMutable, restrict } from "./value-restriction";

export function declareLet(inference: Inference, { bindings, recursive }: Let, define: Define, inBlock: boolean): void {
  const generalises = !inBlock || inference.conventions.generalisesLocals;
  const outerVariables = inference.variables;
  inference.variables = outerVariables.size === 0 ? new Map<string, Shape>() : new Map(outerVariables);
  if (generalises) inference.level++;
  // A loop, since `map` would cost two more stack frames at each level of nesting.
  const inferred = recursive ? inferRecursive(inference, bindings) : [];
  if (!recursive) for (const binding of bindings) inferred.push(inferBinding(inference, binding));
  if (generalises) inference.level--;
  inference.variables = outerVariables;
  defineBound(inference, inferred, define, generalises);
}

function defineBound(inference: Inference, inferred: readonly InferredBinding[], define: Define, generalises: boolean): void {
  for (const { binding, bound } of inferred) {
    if (!generalises || !inference.conventions.restrictsToValues) break;
    const settles = inference.item.file.host.onTrace !== undefined;
    if (isPlainValue(binding.value) && !(settles && mayBeMutable(binding.value))) continue;
    const shapes = bound.map((each) => each.shape);
    restrict(shapes, inference.level, settles);
    if (inference.level === 0) for (const shape of shapes) inference.weak.push(shape);
  }
  for (const { binding, bound } of inferred) {
    if (binding.pattern.kind !== "binding") {
      visitPatternNames(binding.pattern, (namespace, name) => {
        if (namespace === "module") define("module", name, inference.scope.lookup("module", name) ?? HIDDEN);
      });
    }
    for (const each of bound) {
      const shape = generalises ? generalise(each.shape, inference.level) : each.shape;
      define("value", each.name, valueOf(inference, each, shape, definedAs(binding)));
    }
  }
}

interface InferredBinding {
  readonly binding: Binding;
  readonly bound: Bound[];
}

function definedAs({ pattern, value }: Binding): Value["definedAs"] {
  const named = pattern.kind === "binding" || (pattern.kind === "annotate" && pattern.pattern.kind === "binding");
  return named && (value.kind === "annotate" ? value.value : value).kind === "lambda" ? "function" : "value";
}

function inferBinding(inference: Inference, binding: Binding): InferredBinding {
  const { pattern, value } = binding;
  const bound: Bound[] = [];
  const declared = declarationOf(inference, binding);
  if (declared) {
    matchPattern(inference, pattern, inferDeclared(inference, binding, declared), bound);
  } else if (pattern.kind === "annotate") {
    const shape = inference.shapeOf(pattern.type);
    const actual = inference.infer(value, shape);
    matchPattern(inference, pattern.pattern, withSource(shape, actual), bound);
  } else {
    const shape = inference.infer(value);
    if (pattern.kind === "wildcard") discard(inference, value, shape);
    matchPattern(inference, pattern, lacksArrow(inference, binding) ? UNKNOWN : shape, bound, value);
  }
  return { binding, bound };
}

/** `let add = (a, b)` with no `a` in scope is no tuple that compiles, but the start of a function. Its callers are not at fault. */
function lacksArrow({ scope }: Inference, { pattern, value }: Binding): boolean {
  if (pattern.kind !== "binding" || value.kind !== "tuple") return false;
  const names = value.elements.map((element) => {
    const bare = element.kind === "annotate" ? element.value : element;
    return bare.kind === "reference" && bare.path.modules.length === 0 ? bare.path.name : undefined;
  });
  return names.every((name) => name !== undefined) && names.some((name) => scope.lookup("value", name) === undefined);
}

const declarationOf = (inference: Inference, { declared }: Binding): Value | undefined =>
  declared === undefined ? undefined : known<"value">(inference.scope.lookup("value", declared));

/** Checks a binding against the type that another line declares for it, and gives that type. */
function inferDeclared(inference: Inference, { pattern, value }: Binding, declared: Value): Shape {
  const actual = inference.infer(value);
  const instance = instantiate(declared.shape, inference.level);
  const clash = unify(actual, instance, inference.conventions);
  if (isFunctionClash(clash)) {
    inference.report(
      mismatchFact(clash, {
        span: pattern,
        place: "implementation",
        expression: value,
        name: declared.name,
        expectedBy: declared,
      }),
    );
  }
  // The definition settles the flags that its declaration leaves open.
  return withSource(clash ? instantiate(declared.shape, inference.level) : instance, actual);
}

/** An annotation has no names for its positional parameters, so they are taken from the lambda that it annotates. */
function withSource(annotation: Shape, actual: Shape): Shape {
  if (annotation.kind !== "function" || actual.kind !== "function" || annotation.parameters.length !== actual.parameters.length)
    return annotation;
  const parameters = annotation.parameters.map((parameter, index) => ({
    ...parameter,
    name: parameter.name ?? actual.parameters[index]?.name,
  }));
  return functionShape(annotation.convention, parameters, annotation.result);
}

interface RecursiveBinding extends InferredBinding {
  readonly shape: Shape;
  readonly outlined: boolean;
  readonly declared: Value | undefined;
}

/** Brings the names of a recursive group into scope, with as much of their shapes as their heads show. */
function prepareRecursive(inference: Inference, bindings: readonly Binding[]): RecursiveBinding[] {
  const prepared = bindings.map((binding) => {
    const { pattern, value } = binding;
    const bound: Bound[] = [];
    const declared = declarationOf(inference, binding);
    const outlined = pattern.kind === "binding" && value.kind === "lambda" && !value.bundlesLabels;
    const shape = declared?.shape ?? (outlined ? outlineRecursive(inference, value) : inference.fresh());
    matchPattern(inference, pattern, shape, bound);
    return { binding, bound, shape, outlined, declared };
  });
  for (const { binding, bound, shape: whole } of prepared) {
    // The compiler may see a head that we do not: inside a block, or a component's as its JSX version rewrites it.
    const unsure = resolve(whole).kind === "variable";
    for (const { name, shape: own, span } of bound) {
      const shape = inference.conventions.polymorphicRecursion ? withNamedVariablesGeneric(own, inference.level) : own;
      inference.scope.define(
        "value",
        name,
        unsure ? HIDDEN : { name, shape, origin: inference.originOf(span), definedAs: definedAs(binding) },
      );
    }
  }
  return prepared;
}

function inferRecursive(inference: Inference, bindings: readonly Binding[]): InferredBinding[] {
  const mark = inference.scope.mark();
  const prepared = prepareRecursive(inference, bindings);
  for (const { binding, bound, shape, outlined, declared } of prepared) {
    if (!declared) inference.infer(binding.value, outlined ? undefined : shape);
    else if (bound[0]) bound[0] = { ...bound[0], shape: inferDeclared(inference, binding, declared) };
  }
  inference.scope.restore(mark);
  return prepared;
}

const withNamedVariablesGeneric = (shape: Shape, level: number): Shape =>
  replaceVariables(shape, (found) => (found.name !== undefined && found.level === level ? variable(GENERIC, found.name) : found));
