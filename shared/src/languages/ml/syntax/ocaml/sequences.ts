// `let … in` and `;` nest to the right without end, so a sequence of them is read with a loop, as one block.

import { argumentOf, opaque } from "../../../../core/syntax/nodes";
import { recovering, type UnitReader } from "../../../../core/syntax/recovery";
import type { Binding, Declaration, Expression, Name } from "../../../../core/syntax/tree";
import { spanOf, type Span } from "../../../../text/span";
import { sugarCall } from "../../lowering/calls";
import { statement } from "../../lowering/control";
import type { Dialect } from "../../lowering/dialect";
import { lambda, parameter } from "../../lowering/functions";
import { block, letOf, nameOf, NONE, pathOf, reference } from "../../lowering/nodes";
import { binary } from "../../lowering/operators";
import type { CamlReader } from "../common/caml-reader";
import { keywordSuffix } from "./attributes";
import { expression } from "./expressions";
import { letBinding, letHead, type LetHead } from "./lets";
import { salvage } from "./salvage";
import { isOperatorOf, startsExpression } from "./tokens";

/** Inference recurses into what follows a `let*`. Past this many in one sequence they are read as plain `let`s of unknown values. */
const MAX_OPERATOR_LETS = 60;

/** One binding of `let* a = x and* b = y in`. */
interface OperatorBinding extends Binding {
  readonly operator: Name;
}

type Step =
  | { readonly kind: "let"; readonly head: LetHead }
  | { readonly kind: "operator-let"; readonly bindings: readonly OperatorBinding[] }
  | { readonly kind: "value"; readonly value: Expression }
  | { readonly kind: "broken"; readonly declarations: readonly Declaration[] };

const STEP: UnitReader<CamlReader, Step, undefined> = {
  kind: "statement",
  parse: step,
  salvage: (reader, _given, end) => ({ kind: "broken", declarations: salvage(reader, end) }),
};

function step(reader: CamlReader): Step {
  if (reader.at("let")) {
    const head = letHead(reader);
    reader.expect("in");
    return { kind: "let", head };
  }
  if (!isOperatorOf(reader.token, "let")) return { kind: "value", value: expression(reader) };
  const bindings: OperatorBinding[] = [];
  do {
    const operator = reader.next();
    bindings.push({ operator: nameOf(operator.text, operator), ...letBinding(reader) });
  } while (isOperatorOf(reader.token, "and"));
  reader.expect("in");
  return { kind: "operator-let", bindings };
}

/** `first` is a `let` that turned out to be no item, once its `in` was seen. */
export function sequence(reader: CamlReader, first?: { readonly start: number; readonly head: LetHead }): Expression {
  const { start } = first ?? reader.token;
  const steps: Step[] = first ? [{ kind: "let", head: first.head }] : [];
  for (;;) {
    const { indent } = reader.token;
    // A `let` that is not indented may be the next item, after one that is half typed. That item is then given up instead.
    const next = indent > reader.indent ? recovering(reader, STEP, undefined) : step(reader);
    steps.push(next);
    if (next.kind === "broken" && !(reader.token.indent === indent && startsExpression(reader.token))) break;
    if (next.kind !== "value") continue;
    if (!reader.accept(";")) break;
    if (keywordSuffix(reader).transform !== undefined)
      steps.splice(-1, 1, { kind: "broken", declarations: [statement(opaque([next.value], next.value))] });
    if (!startsExpression(reader.token)) break;
  }
  const [only] = steps;
  return steps.length === 1 && only?.kind === "value" ? only.value : blockOf(reader.dialect, steps, reader.spanFrom(start));
}

function blockOf(dialect: Dialect, steps: readonly Step[], span: Span): Expression {
  const followsOperators = steps.filter(({ kind }) => kind === "operator-let").length <= MAX_OPERATOR_LETS;
  const declarations: Declaration[] = [];
  let result: Expression | undefined;
  let isTransformed = false;
  for (const [index, each] of steps.entries()) {
    if (each.kind === "value") {
      if (index === steps.length - 1) result = each.value;
      else declarations.push(statement(each.value));
    } else if (each.kind === "let") {
      declarations.push(...each.head.declarations);
      isTransformed ||= each.head.isTransformed;
    } else if (each.kind === "broken") {
      declarations.push(...each.declarations);
      isTransformed = true;
    } else if (followsOperators) {
      const rest = { start: each.bindings.at(-1)?.end ?? span.start, end: span.end };
      result = operatorLet(dialect, each.bindings, blockOf(dialect, steps.slice(index + 1), rest));
      break;
    } else {
      declarations.push(...each.bindings.map(({ pattern, value }) => letOf(pattern, opaque([value], value), value)));
      isTransformed = true;
    }
  }
  const whole = block(declarations, result ?? opaque(NONE, span), span);
  return isTransformed ? opaque([whole], span) : whole;
}

/** `let* a = x and* b = y in body` is `( let* ) (( and* ) x y) (fun (a, b) -> body)`. */
function operatorLet(dialect: Dialect, bindings: readonly OperatorBinding[], body: Expression): Expression {
  const { operator, pattern, value } = bindings.reduce((left, right) => ({
    ...left,
    pattern: { kind: "tuple", start: left.pattern.start, end: right.pattern.end, elements: [left.pattern, right.pattern] },
    value: binary(dialect, right.operator, left.value, right.value),
  }));
  const head = {
    start: pattern.start,
    parameters: [parameter(pattern)],
    parametersSpan: spanOf(pattern),
    form: "continuation",
  } as const;
  const given = [argumentOf(value), argumentOf(lambda(dialect, head, body), "continuation")];
  return sugarCall(
    dialect,
    { start: operator.start, end: body.end },
    reference(pathOf(NONE, operator.text, operator)),
    given,
    "operator",
  );
}
