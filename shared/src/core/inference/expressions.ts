import { HIDDEN } from "../modules/scope";
import { inspect } from "../shapes/instantiate";
import { UNKNOWN, type NamedShape, type Shape } from "../shapes/shape";
import { unify } from "../shapes/unify";
import { forget } from "../shapes/variables";
import type {
  Annotate,
  Block,
  Branch,
  Collection,
  Expression,
  Literal,
  Match,
  Opaque,
  Pack,
  Tuple,
  Unwrap,
} from "../syntax/tree";
import { blame } from "./blame";
import { inferCall } from "./calls";
import { inferConstruct } from "./constructors";
import { declare } from "./declarations";
import type { Inference } from "./inference";
import { Join } from "./join";
import { inferLambda } from "./lambdas";
import { checkAgainst, evaluateModule } from "./modules";
import { asValue, useAccess, useReference } from "./names";
import { bindPattern } from "./patterns";
import { inferRecord } from "./records";

export function inferForm(inference: Inference, expression: Expression, expected: Shape | undefined): Shape {
  switch (expression.kind) {
    case "literal":
      return inference.fit(expression, literalShape(inference, expression, expected), expected);
    case "reference":
      return inference.fit(expression, asValue(inference, expression, useReference(inference, expression)), expected);
    case "access":
      return inference.fit(expression, asValue(inference, expression, useAccess(inference, expression)), expected);
    case "call":
      return inference.fit(expression, inferCall(inference, expression), expected);
    case "lambda":
      return inferLambda(inference, expression, expected);
    case "construct":
      return inferConstruct(inference, expression, expected);
    case "block":
      return inferBlock(inference, expression, expected);
    case "match":
      return inferMatch(inference, expression, expected);
    case "branch":
      return inferBranch(inference, expression, expected);
    case "tuple":
      return inferTuple(inference, expression, expected);
    case "record":
      return inferRecord(inference, expression, expected);
    case "collection":
      return inferCollection(inference, expression, expected);
    case "opaque":
      return inferOpaque(inference, expression, expected);
    case "assign":
      inference.infer(expression.value, inference.infer(expression.target));
      return inference.fit(expression, inference.builtin("unit"), expected);
    case "annotate":
      return inferAnnotate(inference, expression, expected);
    case "unwrap":
      return inferUnwrap(inference, expression, expected);
    case "pack":
      return inferPack(inference, expression, expected);
  }
}

function literalShape(inference: Inference, literal: Literal, expected: Shape | undefined): Shape {
  const { conventions } = inference;
  const wanted = expected && literal.type === "string" && conventions.readString ? inspect(expected) : undefined;
  // Only a type with arguments, such as that of a format, has anything to learn from the text.
  const read = wanted?.kind === "named" && wanted.arguments.length > 0 ? readString(inference, literal, wanted) : undefined;
  if (read) inference.lastReadString = literal;
  return read ?? inference.builtin(literal.type);
}

const readString = (inference: Inference, literal: Literal, wanted: NamedShape): Shape | undefined =>
  inference.conventions.readString?.(
    () => inference.item.textOf(literal),
    wanted,
    () => inference.fresh(),
  );

function inferAnnotate(inference: Inference, annotate: Annotate, expected: Shape | undefined): Shape {
  const annotation = inference.shapeOf(annotate.type);
  const own = inference.infer(annotate.value, annotate.converts ? UNKNOWN : annotation);
  if (annotate.converts) {
    forget(annotation);
    checkConversion(inference, annotate.value, own, annotation);
  }
  return inference.fit(annotate, annotation, expected);
}

/** A conversion may change any type, but neither the parameters of a function nor the size of a tuple. */
function checkConversion(inference: Inference, value: Expression, own: Shape, annotation: Shape): void {
  const [from, to] = [inspect(own), inspect(annotation)];
  if (from.kind !== to.kind || inference.conventions.hasSubtypes) return;
  const clash = unify(from, to, inference.conventions);
  if (clash && !clash.nested && clash.kind !== "data" && clash.kind !== "convention") blame(inference, clash, value);
}

function inferUnwrap(inference: Inference, unwrap: Unwrap, expected: Shape | undefined): Shape {
  const held = inference.fresh();
  inference.infer(unwrap.value, wrapped(inference, unwrap.wrapper, held));
  return inference.fit(unwrap, held, expected);
}

function inferPack(inference: Inference, pack: Pack, expected: Shape | undefined): Shape {
  const module = evaluateModule(inference, pack.module);
  if (pack.module.kind === "seal") return inference.fit(pack, { kind: "package", module }, expected);
  const wanted = expected && inspect(expected);
  if (wanted?.kind === "package") checkAgainst(inference, module, wanted.module, pack.module);
  // Without a signature of its own it may hold variables of this item, which must not get out.
  return inference.fit(pack, UNKNOWN, expected);
}

/** A built-in type around `held`. If a language does not know that type, it does not know what it holds. */
function wrapped(inference: Inference, type: string, held: Shape): Shape {
  const shape = inference.builtin(type, held);
  if (shape.kind === "unknown") forget(held);
  return shape;
}

/** The literal's constructors may be those of a user's type, whose elements need not be alike. */
export function collectionShape(
  inference: Inference,
  { type, constructorName }: Pick<Collection, "type" | "constructorName">,
  element: Shape,
  expected: Shape | undefined,
): Shape {
  const shape = wrapped(inference, type, element);
  if (constructorName === undefined) return shape;
  const isBuiltin = (other: Shape): boolean => {
    const seen = inspect(other);
    return seen.kind === "named" && shape.kind === "named" && seen.definition === shape.definition;
  };
  if (expected && isBuiltin(expected)) return shape;
  const declared = inference.scope.lookup("constructor", constructorName);
  if (declared !== HIDDEN && (declared ?? []).every(({ result }) => isBuiltin(result))) return shape;
  forget(element);
  return UNKNOWN;
}

function inferBlock(inference: Inference, block: Block, expected: Shape | undefined): Shape {
  const mark = inference.scope.mark();
  for (const declaration of block.declarations) declare(inference, declaration);
  const shape = block.result
    ? inference.infer(block.result, expected)
    : inference.fit(block, inference.builtin("unit"), expected);
  inference.scope.restore(mark);
  return shape;
}

function inferMatch(inference: Inference, match: Match, expected: Shape | undefined): Shape {
  const join = new Join(inference, expected);
  if (match.catches) join.add(match.subject);
  const subject = match.catches ? undefined : inference.infer(match.subject);
  for (const { pattern, guard, body } of match.cases) {
    const mark = inference.scope.mark();
    bindPattern(inference, pattern, subject ?? inference.fresh(), "value", subject && match.subject);
    if (guard) inference.infer(guard, inference.builtin("bool"));
    join.add(body);
    inference.scope.restore(mark);
  }
  return join.finish();
}

function inferBranch(inference: Inference, branch: Branch, expected: Shape | undefined): Shape {
  const unit = branch.otherwise ? undefined : inference.builtin("unit");
  const join = new Join(inference, unit ?? expected);
  for (const { condition, body } of branch.arms) {
    inference.infer(condition, inference.builtin("bool"));
    join.add(body);
  }
  if (branch.otherwise) join.add(branch.otherwise);
  return unit ? inference.fit(branch, unit, expected) : join.finish();
}

function inferTuple(inference: Inference, tuple: Tuple, expected: Shape | undefined): Shape {
  const size = tuple.elements.length;
  const limit = inference.conventions.maxFields;
  if (size > limit) inference.report({ kind: "size-limit", span: tuple, what: "tuple", size, limit });
  if (!expected) return { kind: "tuple", elements: tuple.elements.map((element) => inference.infer(element)) };
  const elements = tuple.elements.map(() => inference.fresh());
  const shape = inference.fit(tuple, { kind: "tuple", elements }, expected);
  tuple.elements.forEach((element, index) => inference.infer(element, elements[index]));
  return shape;
}

function inferCollection(inference: Inference, collection: Collection, expected: Shape | undefined): Shape {
  const element = inference.fresh();
  const shape = inference.fit(collection, collectionShape(inference, collection, element, expected), expected);
  const join = new Join(inference, element);
  for (const each of collection.elements) join.add(each);
  join.finish();
  for (const each of collection.spreads) inference.infer(each, shape);
  return shape;
}

function inferOpaque(inference: Inference, opaque: Opaque, expected: Shape | undefined): Shape {
  const { type, partType } = opaque;
  for (const part of opaque.parts) inference.infer(part, partType === undefined ? UNKNOWN : inference.builtin(partType));
  if (type === "never") return expected ?? inference.fresh();
  return inference.fit(opaque, type === undefined ? UNKNOWN : inference.builtin(type), expected);
}
