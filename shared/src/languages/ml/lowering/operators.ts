import { argumentOf, opaque } from "../../../core/syntax/nodes";
import type { Call, Expression, Name } from "../../../core/syntax/tree";
import { cover, type Span } from "../../../text/span";
import { pipeFirst, pipeLast, sugarCall } from "./calls";
import type { Dialect } from "./dialect";
import { NONE, pathOf, reference } from "./nodes";

/** Before 12 the standard library declares the operators under their OCaml names. */
const OCAML_NAMES: ReadonlyMap<string, string> = new Map([
  ["==", "="],
  ["===", "=="],
  ["!=", "<>"],
  ["!==", "!="],
  ["++", "^"],
]);

const PREFIX_NAMES: ReadonlyMap<string, string> = new Map([
  ["-", "~-"],
  ["-.", "~-."],
  ["+", "~+"],
  ["+.", "~+."],
]);

/** The name under which an operator that is spelt so is declared and looked up. A ReScript `\"=="` is not translated. */
export function operatorName(dialect: Dialect, spelling: string): string {
  if (dialect.syntax === "ocaml" || dialect.version === 12) return spelling;
  if (dialect.syntax === "reason" && spelling === "!") return "not";
  if (dialect.syntax === "reason" && spelling === "^") return "!";
  return OCAML_NAMES.get(spelling) ?? spelling;
}

function operate(
  dialect: Dialect,
  modules: readonly string[],
  name: string,
  at: Span,
  operands: readonly Expression[],
  span: Span,
): Call {
  return sugarCall(
    dialect,
    span,
    reference(pathOf(modules, name, at)),
    operands.map((operand) => argumentOf(operand)),
    "operator",
  );
}

/** Any infix operator, as it is spelt. The pipes and `@@` are calls of their right or left side. */
export function binary(dialect: Dialect, operator: Name, left: Expression, right: Expression): Expression {
  const { text } = operator;
  // Only the compilers to JavaScript read `|.` as a pipe.
  if (text === "->" || (text === "|." && dialect.compiler !== "native")) return pipeFirst(dialect, left, right);
  const plain = operate(dialect, NONE, operatorName(dialect, text), operator, [left, right], cover(left, right));
  if (text !== "|>" && text !== "@@") return plain;
  const piped = text === "|>" ? pipeLast(dialect, left, right) : pipeLast(dialect, right, left);
  return dialect.syntax === "rescript" ? piped : { ...piped, ifRebound: plain };
}

/** A prefix operator as it is spelt, or Reason's postfix `^`. */
export function unary(dialect: Dialect, operator: Name, operand: Expression): Expression {
  const span = cover(operator, operand);
  const signed = PREFIX_NAMES.get(operator.text);
  if (signed && operand.kind === "literal") return { kind: "literal", start: span.start, end: span.end, type: operand.type };
  const name = signed ?? (operator.text === "!" && dialect.syntax === "rescript" ? "not" : operatorName(dialect, operator.text));
  return operate(dialect, NONE, name, operator, [operand], span);
}

const ARRAY = ["Array"];

/** `target[index]`, or with `value`, `target[index] = value`. Both call whichever `Array` is in scope. */
export function index(
  dialect: Dialect,
  target: Expression,
  position: Expression,
  brackets: Span,
  value?: Expression,
): Expression {
  const span = { start: target.start, end: (value ?? brackets).end };
  const at = { start: brackets.start, end: brackets.start };
  return operate(dialect, ARRAY, value ? "set" : "get", at, value ? [target, position, value] : [target, position], span);
}

/** `assert(condition)`. With `false` it has any type. */
export function assertion(condition: Expression, span: Span): Expression {
  return condition.kind === "literal" ? opaque(NONE, span, "never") : opaque([condition], span, undefined, "bool");
}
