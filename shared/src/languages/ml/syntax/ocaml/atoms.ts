// Names, literals and bracketed forms.

import { isSymbol } from "../../../../core/syntax/cursor";
import { opaque } from "../../../../core/syntax/nodes";
import type { Declaration, Expression, FieldNode } from "../../../../core/syntax/tree";
import { construct } from "../../lowering/calls";
import { block, literal, nameOf, NONE, pathOf, reference, tag } from "../../lowering/nodes";
import { unary } from "../../lowering/operators";
import type { CamlReader } from "../common/caml-reader";
import { bracketStep } from "../common/ml-cursor";
import { sealed } from "../common/module-forms";
import { inParentheses } from "../common/value-forms";
import { atExtensionNode, keywordSuffix, skipExtensionNode } from "./attributes";
import { simpleExpression } from "./calls";
import { objectExpression } from "./classes";
import { expression } from "./expressions";
import { annotated } from "./functions";
import { moduleExpression, moduleType } from "./modules";
import { literalType, valueName } from "./names";
import { sequence } from "./sequences";
import { atOperatorName, CONS, isPrefixOperator, startsAtom } from "./tokens";
import { typeExpression } from "./types";

export function atom(reader: CamlReader): Expression {
  const { token } = reader;
  const { start } = token;
  if (token.kind === "lower" || atOperatorName(reader)) return qualifiedValue(reader, start, NONE);
  if (token.kind === "upper") return qualified(reader);
  if (atExtensionNode(reader)) return opaque(NONE, skipExtensionNode(reader));
  if (token.kind !== "symbol") {
    if (!startsAtom(token)) reader.expected("an expression");
    const type = literalType(reader.next());
    return type === undefined ? opaque(NONE, token) : literal(type, token);
  }
  switch (token.text) {
    case "true":
    case "false":
      return literal("bool", reader.next());
    case "(":
      return parenthesised(reader);
    case "begin":
      return beginEnd(reader);
    case "[":
      return collection(reader, "list", "]");
    case "[|":
      return collection(reader, "array", "|]");
    case "{":
      return record(reader);
    case "`":
      reader.next();
      return tag(reader.anyName("a tag"), NONE, reader.spanFrom(start));
    case "new":
      reader.next();
      keywordSuffix(reader);
      reader.lowerPath("a class");
      return opaque(NONE, reader.spanFrom(start));
    case "object":
      return objectExpression(reader);
    default:
      return isPrefixOperator(token) ? prefixed(reader) : reader.expected("an expression");
  }
}

function prefixed(reader: CamlReader): Expression {
  const operator = reader.next();
  reader.enter();
  const value = atom(reader);
  reader.leave();
  return unary(reader.dialect, nameOf(operator.text, operator), value);
}

function qualifiedValue(reader: CamlReader, start: number, modules: readonly string[]): Expression {
  return reference(pathOf(modules, valueName(reader).text, reader.spanFrom(start)));
}

/** `M.C`, `M.x`, or `M.(e)`, which opens the module around a bracketed form. */
function qualified(reader: CamlReader): Expression {
  const path = reader.upperPath();
  if (!reader.accept(".")) return construct(reader.dialect, path);
  if (reader.atKind("lower") || atOperatorName(reader)) return qualifiedValue(reader, path.start, [...path.modules, path.name]);
  if (bracketStep(reader.token) <= 0) reader.expected("a name");
  const { start, end } = path;
  const opened: Declaration = {
    kind: "open",
    start,
    end,
    module: { kind: "path", start, end, namespace: "module", path },
    exported: false,
  };
  return block([opened], atom(reader), reader.spanFrom(start));
}

function parenthesised(reader: CamlReader): Expression {
  const start = reader.open("(");
  let inner: Expression | undefined;
  if (reader.at("::")) inner = opaque(NONE, reader.next());
  else if (reader.at("module")) inner = pack(reader);
  else if (!reader.at(")")) inner = withTypes(reader, sequence(reader));
  reader.close(")");
  return inParentheses(inner ? [inner] : NONE, reader.spanFrom(start));
}

/** Reads any `: t` and `:> u` after a value. */
function withTypes(reader: CamlReader, value: Expression): Expression {
  let result = value;
  if (reader.accept(":")) result = annotated(result, typeExpression(reader), false, reader.spanFrom(value.start));
  if (reader.accept(":>")) result = annotated(result, typeExpression(reader), true, reader.spanFrom(value.start));
  return result;
}

function pack(reader: CamlReader): Expression {
  const { start } = reader.next();
  keywordSuffix(reader);
  const module = sealed(moduleExpression(reader), reader.accept(":") ? moduleType(reader) : undefined);
  return { kind: "pack", start, end: reader.previousEnd, module };
}

function beginEnd(reader: CamlReader): Expression {
  const start = reader.open("begin");
  const { transform } = keywordSuffix(reader);
  const inner = reader.at("end") ? NONE : [sequence(reader)];
  reader.close("end");
  return transform === undefined ? inParentheses(inner, reader.spanFrom(start)) : opaque(NONE, reader.spanFrom(start));
}

function collection(reader: CamlReader, name: string, closer: string): Expression {
  const start = reader.open(reader.token.text);
  const elements = reader.separated(closer, () => expression(reader), ";");
  reader.leave();
  return {
    kind: "collection",
    start,
    end: reader.previousEnd,
    type: name,
    elements,
    spreads: NONE,
    constructorName: name === "list" ? CONS : undefined,
  };
}

function record(reader: CamlReader): Expression {
  const { start } = reader.token;
  // `{< x = 1 >}` copies an object.
  if (reader.text.startsWith("{<", start)) return opaque(NONE, skipExtensionNode(reader));
  reader.open("{");
  const spread = atField(reader) ? undefined : simpleExpression(reader);
  if (spread) reader.expect("with");
  const fields = reader.separated("}", () => field(reader), ";");
  reader.leave();
  return { kind: "record", start, end: reader.previousEnd, flavour: "record", fields, spread };
}

function atField(reader: CamlReader): boolean {
  let { token } = reader;
  while (token.kind === "upper" && isSymbol(reader.after(token), ".")) token = reader.after(reader.after(token));
  const next = reader.after(token);
  return token.kind === "lower" && (next.kind === "end" || (next.kind === "symbol" && /^[=;:}]/.test(next.text)));
}

function field(reader: CamlReader): FieldNode<Expression> {
  const path = reader.lowerPath("a field");
  const written = reader.accept(":") ? typeExpression(reader) : undefined;
  const coercion = reader.accept(":>") ? typeExpression(reader) : undefined;
  const punned = { start: path.end - path.name.length, end: path.end };
  const value = reader.acceptPrefix("=") ? expression(reader) : reference(pathOf(NONE, path.name, punned));
  const annotation = coercion ?? written;
  return { path, forwarded: false, value: annotation ? annotated(value, annotation, coercion !== undefined) : value };
}
