// Application, and what binds tighter: fields, indices and methods.

import { argumentOf, opaque } from "../../../../core/syntax/nodes";
import type { Argument, Construct, Expression, RecordLiteral } from "../../../../core/syntax/tree";
import { cover, spanOf } from "../../../../text/span";
import { construct, juxtaposedCall, sugarCall } from "../../lowering/calls";
import { attributedExpression } from "../../lowering/functions";
import { labelledArgument, nameOf, NONE, pathOf, reference, tag } from "../../lowering/nodes";
import { CAML_BRACKETS, type CamlReader } from "../common/caml-reader";
import { bracketStep } from "../common/ml-cursor";
import { atom } from "./atoms";
import { attributes } from "./attributes";
import { acceptLabelColon, atLabel } from "./names";
import { sequence } from "./sequences";
import { startsAtom } from "./tokens";

/** A call, a constructor with its fields, or a simple expression alone. */
export function application(reader: CamlReader): Expression {
  const { start } = reader.token;
  const isBare = reader.atKind("upper") || reader.at("`");
  const head = simpleExpression(reader);
  let value = head;
  if (isBare && (head.kind === "construct" || (head.kind === "record" && head.flavour === "tag"))) {
    if (startsAtom(reader.token)) value = withFields(reader, head);
  } else {
    const given = argumentList(reader);
    if (given.length > 0) value = juxtaposedCall(reader.dialect, head, given, reader.spanFrom(start));
  }
  return attributedExpression(reader.dialect, value, attributes(reader, "[@"));
}

/** A tuple that is written in place fills several fields. */
function withFields(reader: CamlReader, bare: Construct | RecordLiteral): Expression {
  const field = simpleExpression(reader);
  if (startsAtom(reader.token) && !reader.token.startsLine)
    reader.refuse("A constructor is no function: its fields go in one pair of brackets, as in `P (1, 2)`.");
  if (bare.kind === "record") return tag(nameOf(bare.bareTag ?? "", bare), [field], cover(bare, field));
  return construct(reader.dialect, bare.path, field.kind === "tuple" ? field.elements : [field], spanOf(field));
}

export function argumentList(reader: CamlReader): Argument[] {
  const given: Argument[] = [];
  while (atLabel(reader) || startsAtom(reader.token))
    given.push(atLabel(reader) ? labelledArgumentOf(reader) : argumentOf(simpleExpression(reader)));
  return given;
}

/** `~a`, `~a:x`, `~(a : t)`, and each with `?`. */
export function labelledArgumentOf(reader: CamlReader): Argument {
  const { start, text: mark } = reader.next();
  const isAnnotated = reader.at("(");
  const label = isAnnotated ? nameOf(reader.peek().text, reader.peek()) : reader.lowerName("a label");
  const value = isAnnotated || acceptLabelColon(reader) ? simpleExpression(reader) : reference(pathOf(NONE, label.text, label));
  return labelledArgument(label, value, mark === "?", reader.spanFrom(start));
}

export function simpleExpression(reader: CamlReader): Expression {
  let value = atom(reader);
  for (;;) {
    if (reader.accept(".")) value = dotted(reader, value);
    else if (reader.atPrefix("#")) value = sharp(reader, value);
    else return value;
  }
}

const INDEXED_MODULES = new Map([
  ["(", "Array"],
  ["[", "String"],
]);

/** After the dot of `r.field`, `a.(i)`, `s.[i]`, `a.{i}`, or a user's `a.%(i)`. */
function dotted(reader: CamlReader, target: Expression): Expression {
  const { start } = reader.token;
  const modules = reader.qualifiers();
  if (reader.atKind("lower")) {
    const path = pathOf(modules, reader.next().text, reader.spanFrom(start));
    return { kind: "access", start: target.start, end: path.end, through: "record", target, path };
  }
  const isUsers = reader.atKind("symbol") && bracketStep(reader.token) === 0 && reader.touching();
  if (isUsers) reader.next();
  const opener = reader.token.text;
  if (!reader.at("(") && !reader.at("[") && !reader.at("{")) reader.expected("a field");
  reader.open(opener);
  const position = sequence(reader);
  reader.close(CAML_BRACKETS.get(opener) ?? ")");
  const module = isUsers ? undefined : INDEXED_MODULES.get(opener);
  const span = reader.spanFrom(target.start);
  if (module === undefined) return opaque([target, ...(isUsers ? indicesIn(position) : [position])], span);
  const get = reference(pathOf([module], "get", { start, end: start }));
  return sugarCall(reader.dialect, span, get, [argumentOf(target), argumentOf(position)], "operator");
}

/** `a.%(i; j)` passes several indices, which are no statements. */
const indicesIn = (position: Expression): Expression[] =>
  position.kind === "block" && position.declarations.every(({ kind }) => kind === "evaluate") ? [] : [position];

/** A method `o#m`, a JavaScript property `o##p`, or another operator that starts so. */
function sharp(reader: CamlReader, target: Expression): Expression {
  const { start } = target;
  const operator = reader.next().text;
  const isMember = operator === "#" || (operator === "##" && reader.atKind("lower"));
  if (!isMember) return opaque([target, atom(reader)], reader.spanFrom(start));
  const name = reader.lowerName("a method");
  return { kind: "access", start, end: name.end, through: "object", target, path: pathOf(NONE, name.text, name) };
}
