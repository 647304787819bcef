import type { Span } from "../../../../text/span";
import { NONE, type WrittenAttribute } from "../../lowering/nodes";
import type { CamlReader } from "../common/caml-reader";
import { typeExpression } from "./types";

/** The attributes that come next and start with `opener`. */
export function attributes(reader: CamlReader, opener: "[@" | "[@@"): readonly WrittenAttribute[] {
  let found: WrittenAttribute[] | undefined;
  while (reader.at(opener)) (found ??= []).push(reader.attribute(() => typeExpression(reader)));
  return found ?? NONE;
}

export interface KeywordSuffix {
  /** The `lwt` of `match%lwt`. */
  readonly transform: string | undefined;
  readonly attributes: readonly WrittenAttribute[];
}

/** What may follow a keyword: the name of a ppx that rewrites the form, and attributes. */
export function keywordSuffix(reader: CamlReader): KeywordSuffix {
  const transform = reader.accept("%") ? reader.attributeName() : undefined;
  return { transform, attributes: attributes(reader, "[@") };
}

/** `[%name ..]` or `{%name|..|}`, whose payload is the ppx's own. */
export function skipExtensionNode(reader: CamlReader): Span {
  const { start } = reader.token;
  if (reader.atKind("other")) reader.next();
  else reader.skipBrackets();
  return reader.spanFrom(start);
}

export const atExtensionNode = (reader: CamlReader): boolean => reader.at("[%") || reader.atKind("other");
