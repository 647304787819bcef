import { UNKNOWN_TYPE } from "../modules/substitution";
import { inspect } from "../shapes/instantiate";
import { functionShape, UNKNOWN, type Field, type FunctionShape, type Parameter, type Shape } from "../shapes/shape";
import type { Lambda, ParameterNode, Pattern } from "../syntax/tree";
import { noteWholeBody } from "./dropped";
import type { Inference } from "./inference";
import { checkUnitUse, namesUnit } from "./none-against-one";
import { bindPattern } from "./patterns";
import { writtenFlag } from "./types";

/** The lambda's shape as far as its head shows it. */
function outline(inference: Inference, lambda: Lambda, bodyShape?: Shape): FunctionShape {
  const parameters = lambda.parameters.map((node, index): Parameter => ({
    label: node.label,
    name: node.label ?? nameIn(node.pattern),
    optional: node.optional,
    shape: parameterShape(inference, node),
    flag: writtenFlag(lambda.convention, index === lambda.parameters.length - 1),
  }));
  const body = bodyShape ?? (lambda.resultType ? inference.shapeOf(lambda.resultType) : inference.fresh());
  return functionShape(lambda.convention, parameters, lambda.resultWrapper ? wrap(inference, lambda.resultWrapper, body) : body);
}

/** An async function's annotation may name the promise or what it holds. */
function wrap(inference: Inference, wrapper: string, body: Shape): Shape {
  return argumentOf(body, wrapper) ? body : inference.builtin(wrapper, body);
}

function argumentOf(shape: Shape, typeName: string): Shape | undefined {
  const seen = inspect(shape);
  return seen.kind === "named" && seen.definition.name === typeName ? seen.arguments[0] : undefined;
}

function nameIn(pattern: Pattern): string | undefined {
  if (pattern.kind === "binding") return pattern.name;
  if (pattern.kind === "all") return pattern.patterns.find((each) => each.kind === "binding")?.name;
  return pattern.kind === "annotate" ? nameIn(pattern.pattern) : undefined;
}

const isOption = (node: ParameterNode): boolean => node.optional && !node.default;

function parameterShape(inference: Inference, node: ParameterNode): Shape {
  const { pattern } = node;
  if (pattern.kind === "literal") return inference.builtin(pattern.type);
  if (pattern.kind !== "annotate") return inference.fresh();
  const annotation = inference.shapeOf(pattern.type);
  if (!isOption(node)) return annotation;
  // The annotation is that of the option, though a component may also write what the option holds.
  if (inspect(annotation).kind !== "variable") return argumentOf(annotation, "option") ?? annotation;
  const held = inference.fresh();
  inference.learn(inference.builtin("option", held), annotation);
  return held;
}

function declareAbstractTypes(inference: Inference, lambda: Lambda): void {
  for (const name of lambda.abstractTypes ?? []) inference.scope.define("type", name, UNKNOWN_TYPE);
}

/** Outlines a recursive function before any body is inferred, so that calls of it are checked against its real head. */
export function outlineRecursive(inference: Inference, lambda: Lambda): FunctionShape {
  const mark = inference.scope.mark();
  declareAbstractTypes(inference, lambda);
  const { body } = lambda;
  const inner =
    body.kind === "lambda" && !body.bundlesLabels && !lambda.resultType ? outlineRecursive(inference, body) : undefined;
  const shape = outline(
    inference,
    lambda,
    inner ?? (body.kind === "annotate" && !lambda.resultType ? inference.shapeOf(body.type) : undefined),
  );
  inference.scope.restore(mark);
  (inference.outlines ??= new Map()).set(lambda, shape);
  return shape;
}

// The head has a function of its own, which keeps small the stack frame that each level of nesting holds.
export function inferLambda(inference: Inference, lambda: Lambda, expected: Shape | undefined): Shape {
  const mark = inference.scope.mark();
  const head = inferHead(inference, lambda, expected);
  const { openLambdas } = inference;
  openLambdas.push(lambda);
  inference.infer(lambda.body, head.body);
  openLambdas.pop();
  if (head.unitAsUsed) checkUnitUse(inference, lambda, head.whole, head.unitAsUsed);
  if (inference.closures) noteWholeBody(lambda, head.body);
  inference.scope.restore(mark);
  return head.whole;
}

interface InferredHead {
  readonly whole: FunctionShape;
  /** The shape that the body must have. */
  readonly body: Shape;
  /** Where the only parameter gets `()`, what the body takes it for. */
  readonly unitAsUsed: Shape | undefined;
}

/** Checks the head and binds the parameters. */
function inferHead(inference: Inference, lambda: Lambda, expected: Shape | undefined): InferredHead {
  declareAbstractTypes(inference, lambda);
  const own = inference.outlines?.get(lambda) ?? outline(inference, lambda);
  const whole = lambda.bundlesLabels ? bundled(own) : own;
  inference.trace?.lambdas.push({ lambda, shape: own });
  const size = lambda.parameters.length;
  const limit = inference.conventions.maxFields;
  if (size > limit) inference.report({ kind: "size-limit", span: lambda.parametersSpan, what: "function", size, limit });
  const resultWasOpen = inspect(own.result).kind === "variable";
  inference.fit(lambda, whole, expected);

  const unitAsUsed = expected && namesUnit(inference, lambda, own) ? inference.fresh() : undefined;
  lambda.parameters.forEach((node, index) => {
    const held = unitAsUsed ?? own.parameters[index]?.shape ?? UNKNOWN;
    if (node.default) inference.infer(node.default, held);
    const pattern = node.pattern.kind === "annotate" ? node.pattern.pattern : node.pattern;
    bindPattern(inference, pattern, isOption(node) ? inference.builtin("option", held) : held, "parameter");
  });

  const result = lambda.resultWrapper ? (argumentOf(own.result, lambda.resultWrapper) ?? UNKNOWN) : own.result;
  return { whole, body: expected && resultWasOpen ? blamingHead(result, lambda, whole, expected) : result, unitAsUsed };
}

/** Where a chain goes on past the lambda's parameters, a body that is no function shows that it has too few. */
function blamingHead(result: Shape, lambda: Lambda, own: FunctionShape, expectedShape: Shape): Shape {
  const rest = inspect(result);
  const expected = inspect(expectedShape);
  if (rest.kind !== "function" || rest.convention === "exact" || expected.kind !== "function") return result;
  const actual = functionShape(own.convention, own.parameters, UNKNOWN);
  return functionShape(rest.convention, rest.parameters, rest.result, rest.guessed, {
    kind: "short-lambda",
    lambda,
    actual,
    expected,
  });
}

function bundled({ convention, parameters, result }: FunctionShape): FunctionShape {
  const fields = parameters.flatMap(({ label, optional, shape }): Field[] =>
    label === undefined ? [] : [{ name: label, optional, shape }],
  );
  const props: Shape = { kind: "record", flavour: "record", fields };
  return functionShape(
    convention,
    [{ label: undefined, name: "props", optional: false, shape: props, flag: writtenFlag(convention, true) }],
    result,
  );
}
