// What a brace may open in an expression: a block, a record, a JavaScript object or an OCaml object.

import { isSymbol } from "../../../../core/syntax/cursor";
import { opaque } from "../../../../core/syntax/nodes";
import type { Declaration, Expression, FieldNode } from "../../../../core/syntax/tree";
import { binding, block, enclose, letOf, NONE, pathOf, reference } from "../../lowering/nodes";
import { unknownModule } from "../common/module-forms";
import { attributes, skipExtension } from "./attributes";
import { annotated, annotatedExpression, expression } from "./expressions";
import { definition } from "./functions";
import { valueText, type ReasonParser } from "./parser";
import { pattern } from "./patterns";
import { blockOf, statements } from "./statements";
import { polymorphicType, type } from "./types";

const STARTS_MEMBER = new Set(["as", "pub", "pri", "val", "inherit", "initializer", "constraint", "}"]);

export function braced(parser: ReasonParser): Expression {
  const opener = parser.token;
  if (atRecord(parser)) return record(parser);
  if (atOverride(parser)) {
    parser.skipBrackets();
    return opaque(NONE, parser.spanFrom(opener.start));
  }
  const opening = parser.mark();
  parser.open("{");
  const inner = atMember(parser) ? object(parser, opener.start) : blockOf(parser, opener.start, statements(parser, "block"));
  const isClosed = parser.closeBlock(opening);
  parser.leave();
  return isClosed ? enclose(inner, opener.start, parser.previousEnd) : opaque([inner], parser.spanFrom(opener.start));
}

function atRecord(parser: ReasonParser): boolean {
  let token = parser.peek();
  if (isSymbol(token, "...")) return true;
  while (token.kind === "upper" && isSymbol(parser.after(token), ".")) token = parser.after(parser.after(token));
  if (token.kind !== "lower" && token.kind !== "string") return false;
  const following = parser.after(token);
  return isSymbol(following, ":") || isSymbol(following, ",");
}

/** `{<x: 1>}` copies an object, and `{<x />}` holds an element. */
function atOverride(parser: ReasonParser): boolean {
  const first = parser.peek();
  if (isSymbol(first, "<>")) return isSymbol(parser.after(first), "}");
  return isSymbol(first, "<") && isSymbol(parser.after(parser.after(first)), ":");
}

function record(parser: ReasonParser): Expression {
  const { start } = parser.token;
  const fields: FieldNode<Expression>[] = [];
  const spreads: Expression[] = [];
  let flavour: "record" | "object" = "record";
  parser.enter();
  parser.next();
  while (!parser.at("}")) {
    if (parser.accept("...")) spreads.push(annotatedExpression(parser));
    else {
      if (parser.atKind("string")) flavour = "object";
      const path = parser.atKind("string") ? pathOf(NONE, parser.token.text, parser.next()) : parser.lowerPath("a field");
      const value = parser.accept(":") ? expression(parser) : reference(pathOf(NONE, valueText(path.name), path));
      fields.push({ path, forwarded: false, value });
    }
    if (!parser.accept(",")) break;
  }
  parser.close("}");
  return { kind: "record", start, end: parser.previousEnd, flavour, fields, spread: spreads[0] };
}

function atMember(parser: ReasonParser): boolean {
  if (!parser.at("[@") && !parser.at(";")) return parser.atKind("symbol") && STARTS_MEMBER.has(parser.token.text);
  const began = parser.mark();
  do attributes(parser);
  while (parser.accept(";"));
  const found = !parser.at("}") && atMember(parser);
  parser.reset(began);
  return found;
}

/** An object's own shape is unknown, and the calls in its members are checked. */
function object(parser: ReasonParser, start: number): Expression {
  const nowhere = { start, end: start };
  const unknown = opaque(NONE, nowhere);
  const scope: Declaration[] = [letOf(binding("this", nowhere), unknown, nowhere)];
  const initial: Expression[] = [];
  const bodies: Expression[] = [];
  while (!parser.at("}")) {
    attributes(parser);
    if (parser.accept("as")) scope.push(letOf(pattern(parser), unknown, nowhere));
    else if (parser.at("val")) {
      const name = memberName(parser);
      scope.push(letOf(binding(name, nowhere), unknown, nowhere));
      initial.push(...memberValue(parser));
    } else if (parser.at("pub") || parser.at("pri")) {
      memberName(parser);
      bodies.push(...memberValue(parser));
    } else if (parser.accept("initializer")) bodies.push(expression(parser));
    else if (parser.accept("inherit")) {
      skipParent(parser);
      // The parent's variables may hide any name.
      scope.push({ kind: "open", ...nowhere, module: unknownModule(parser, start), exported: false });
    } else if (parser.accept("constraint")) {
      type(parser);
      parser.expectPrefix("=");
      type(parser);
    } else if (parser.at("[%%")) skipExtension(parser);
    else if (!parser.at(";")) break;
    parser.accept(";");
  }
  const span = parser.spanFrom(start);
  return opaque([...initial, block(scope, opaque(bodies, span), span)], span);
}

function memberName(parser: ReasonParser): string {
  parser.next();
  while (parser.accept("!") || parser.accept("mutable") || parser.accept("virtual"));
  return parser.lowerName().text;
}

/** None for a virtual member. */
function memberValue(parser: ReasonParser): Expression[] {
  if (parser.at("(")) return [definition(parser)];
  if (parser.accept(":")) polymorphicType(parser);
  annotated(parser, opaque(NONE, parser.token));
  return parser.acceptPrefix("=") || parser.at("{") ? [expression(parser)] : [];
}

function skipParent(parser: ReasonParser): void {
  parser.accept("!");
  parser.accept("class");
  if (parser.atKind("lower") || parser.atKind("upper")) parser.lowerPath("a class");
  while (parser.at("(") || parser.at("{")) parser.skipBrackets();
  if (parser.accept("as")) parser.lowerName();
}
