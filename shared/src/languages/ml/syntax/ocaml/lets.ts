import { opaque } from "../../../../core/syntax/nodes";
import type { Binding, Declaration, Name, TypeNode } from "../../../../core/syntax/tree";
import { binding, NONE, pathOf, reference } from "../../lowering/nodes";
import { madePrivate, type WrittenBinding } from "../../lowering/values";
import type { CamlReader } from "../common/caml-reader";
import { declareBindings } from "../common/value-forms";
import { attributes, keywordSuffix } from "./attributes";
import { annotated, functionOf, parameterList, withTypeNames } from "./functions";
import { keywordItem } from "./items";
import { valueName } from "./names";
import { annotatedPattern, pattern } from "./patterns";
import { sequence } from "./sequences";
import { atOperatorName, isOperatorOf } from "./tokens";
import { quantifiedType, typeExpression } from "./types";

/** A `let` with its bindings, up to the `in` or the next item. */
export interface LetHead {
  readonly declarations: readonly Declaration[];
  /** A ppx rewrites it, and makes what follows it a callback. */
  readonly isTransformed: boolean;
}

/** From the word `let`. */
export function letHead(reader: CamlReader): LetHead {
  const { start } = reader.next();
  const item = localItem(reader);
  if (item) return { declarations: item, isTransformed: false };
  const { transform, attributes: first } = keywordSuffix(reader);
  const recursive = reader.accept("rec");
  const bindings: WrittenBinding[] = [];
  do {
    const leading = bindings.length === 0 ? first : attributes(reader, "[@");
    bindings.push({ ...letBinding(reader), attributes: [...leading, ...attributes(reader, "[@@")] });
  } while (reader.accept("and"));
  const isTransformed = transform !== undefined && transform !== "private";
  const lowered = isTransformed ? bindings.map((each) => transformed(each, reader.at("in"))) : bindings;
  const declarations = declareBindings(reader, lowered, recursive, start);
  return { declarations: transform === "private" ? madePrivate(declarations) : declarations, isTransformed };
}

/** A local `let%lwt` still runs its value as it is written. Of a `let%client` at the top not even that is sure. */
function transformed(written: WrittenBinding, isLocal: boolean): WrittenBinding {
  const { pattern: bound, value } = written;
  return {
    ...written,
    pattern: { kind: "opaque", start: bound.start, end: bound.end, parts: [bound] },
    value: opaque(isLocal ? [value] : NONE, value),
  };
}

/** `let open`, `let module` and `let exception`. */
const localItem = (reader: CamlReader): readonly Declaration[] | undefined =>
  reader.at("open") || reader.at("module") || reader.at("exception") ? keywordItem(reader, false) : undefined;

/** One binding, also of a `let*` or a method. A bare name binds itself. */
export function letBinding(reader: CamlReader): Binding {
  const { start } = reader.token;
  const name = atLoneName(reader) ? valueName(reader) : undefined;
  const bound = name ? binding(name.text, name) : pattern(reader);
  if (name && (reader.at("in") || reader.at("and") || isOperatorOf(reader.token, "and")))
    return { start, end: name.end, pattern: bound, value: reference(pathOf(NONE, name.text, name)) };

  const list = name ? parameterList(reader) : NO_PARAMETERS;
  const isFunction = list.parameters.length + list.abstractTypes.length > 0;
  const { names, written } = reader.accept(":") ? declaredType(reader) : { names: NONE, written: undefined };
  const coercion = reader.accept(":>") ? typeExpression(reader) : undefined;
  reader.expectPrefix("=");
  const body = sequence(reader);
  const span = reader.spanFrom(start);
  const value = coercion ? annotated(body, coercion, true) : body;
  const declared = coercion ? undefined : written;
  if (isFunction) {
    const head = { start: list.parameters[0]?.start ?? start, resultType: declared, form: "definition" } as const;
    return { ...span, pattern: bound, value: functionOf(reader, list, head, value) };
  }
  return { ...span, pattern: declared ? annotatedPattern(bound, declared) : bound, value: withTypeNames(names, value) };
}

/** Whether a name comes next that is not the start of a longer pattern. */
function atLoneName(reader: CamlReader): boolean {
  if (!reader.atKind("lower") && !atOperatorName(reader)) return false;
  return reader.looksAhead(() => {
    valueName(reader);
    return ![",", "as", "::", "|", "[@"].some((symbol) => reader.at(symbol));
  });
}

const NO_PARAMETERS = { parameters: NONE, abstractTypes: NONE };

/** `t`, `'a. t`, or `type a. t`, whose names are also in scope in the value. */
function declaredType(reader: CamlReader): { names: readonly Name[]; written: TypeNode } {
  const { start } = reader.token;
  if (!reader.accept("type")) return { names: NONE, written: quantifiedType(reader) };
  const names: Name[] = [];
  while (!reader.accept(".")) names.push(reader.lowerName("a type's name"));
  const body = typeExpression(reader);
  return { names, written: { kind: "forall", start, end: body.end, variables: names.map(({ text }) => text), type: body } };
}
