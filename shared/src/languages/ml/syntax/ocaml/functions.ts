import { isSymbol } from "../../../../core/syntax/cursor";
import { opaque } from "../../../../core/syntax/nodes";
import type { Case, Expression, Name, ParameterNode, Pattern, TypeNode } from "../../../../core/syntax/tree";
import type { Span } from "../../../../text/span";
import { lambda, parameter, type LambdaHead } from "../../lowering/functions";
import { binding, block, nameOf, NONE } from "../../lowering/nodes";
import type { CamlReader } from "../common/caml-reader";
import { classTypes } from "../common/module-forms";
import { opaquePattern, withAbstractTypes } from "../common/value-forms";
import { acceptLabelColon, atLabel } from "./names";
import { pattern, patternWithType, simplePattern, startsPattern } from "./patterns";
import { sequence } from "./sequences";
import { appliedType } from "./types";

interface ParameterList {
  readonly parameters: readonly ParameterNode[];
  /** Of each `(type a)`. */
  readonly abstractTypes: readonly Name[];
}

export function parameterList(reader: CamlReader): ParameterList {
  const parameters: ParameterNode[] = [];
  const abstractTypes: Name[] = [];
  while (atLabel(reader) || startsPattern(reader.token)) {
    if (reader.at("(") && isSymbol(reader.peek(), "type")) {
      reader.next();
      reader.next();
      while (!reader.accept(")")) abstractTypes.push(reader.lowerName("a type's name"));
    } else parameters.push(atLabel(reader) ? labelledParameter(reader) : parameter(simplePattern(reader)));
  }
  return { parameters, abstractTypes };
}

/** `~a`, `~a:p`, `~(a : t)`, and with `?` also `?(a = 1)` and `?a:(p = 1)`. */
function labelledParameter(reader: CamlReader): ParameterNode {
  const { start, text: mark } = reader.next();
  const optional = mark === "?";
  const isBare = !reader.at("(");
  const label = isBare ? reader.lowerName("a label") : nameOf(reader.peek().text, reader.peek());
  if (isBare && !acceptLabelColon(reader))
    return parameter(binding(label.text, label), reader.spanFrom(start), label.text, optional);
  const mayHaveDefault = optional && reader.at("(") && !isSymbol(reader.peek(), ")");
  if (!mayHaveDefault) return parameter(simplePattern(reader), reader.spanFrom(start), label.text, optional);
  reader.open("(");
  const bound = patternWithType(reader);
  const initial = reader.acceptPrefix("=") ? sequence(reader) : undefined;
  reader.close(")");
  return parameter(bound, reader.spanFrom(start), label.text, optional, initial);
}

/** `body` with type names in scope that stand for anything. */
export function withTypeNames(names: readonly Name[], body: Expression): Expression {
  if (names.length === 0) return body;
  if (body.kind === "lambda")
    return withAbstractTypes(
      body,
      names.map(({ text }) => text),
    );
  return block([classTypes(names, body.start, body.start)], body, body);
}

/** A function of the parameters. With none but types, it is the body itself. */
export function functionOf(
  reader: CamlReader,
  { parameters, abstractTypes }: ParameterList,
  head: Pick<LambdaHead, "start" | "resultType" | "form">,
  body: Expression,
): Expression {
  const [first, last] = [parameters[0], parameters.at(-1)];
  if (!first || !last) return withTypeNames(abstractTypes, head.resultType ? annotated(body, head.resultType) : body);
  const parametersSpan = { start: first.start, end: last.end };
  return withTypeNames(abstractTypes, lambda(reader.dialect, { ...head, parameters, parametersSpan }, body));
}

export const annotated = (value: Expression, written: TypeNode, converts = false, { start, end }: Span = value): Expression => ({
  kind: "annotate",
  start,
  end,
  value,
  type: written,
  converts,
});

/** After `fun` and its suffix. */
export function funExpression(reader: CamlReader, start: number): Expression {
  const list = parameterList(reader);
  if (list.parameters.length + list.abstractTypes.length === 0) reader.expected("a parameter");
  const resultType = reader.accept(":") ? appliedType(reader) : undefined;
  reader.expectPrefix("->");
  return functionOf(reader, list, { start, resultType }, sequence(reader));
}

export function cases(reader: CamlReader): Case[] {
  const found: Case[] = [];
  reader.accept("|");
  do {
    const matched = casePattern(reader);
    const guard = reader.accept("when") ? sequence(reader) : undefined;
    reader.expectPrefix("->");
    const body = reader.at(".") ? opaque(NONE, reader.next(), "never") : sequence(reader);
    found.push({ pattern: matched, guard, body });
  } while (reader.accept("|"));
  return found;
}

/** `effect` is a name, unless a pattern follows it: `effect Yield, k`. */
function casePattern(reader: CamlReader): Pattern {
  const { start } = reader.token;
  if (!reader.atWord("effect") || !startsPattern(reader.peek())) return pattern(reader);
  reader.next();
  return opaquePattern(reader, start, [pattern(reader)]);
}
