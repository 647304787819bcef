// The parts of a type declaration that the syntaxes share.

import type { FieldDeclaration, TypeNode } from "../../../../core/syntax/tree";
import type { WrittenType } from "../../lowering/types";
import type { CamlReader } from "./caml-reader";

export type Representation = Pick<WrittenType, "alias" | "fields" | "constructors">;

export function positionalField(type: TypeNode): FieldDeclaration {
  return { start: type.start, end: type.end, name: undefined, optional: false, type };
}

/** Reads each `= …` of an OCaml or Reason type, as in `type t = M.t = A | B`, and passes the constraints after them. */
export function representations<R extends CamlReader>(
  reader: R,
  privateWord: string,
  readOne: (reader: R) => Partial<Representation>,
  readType: (reader: R) => TypeNode,
): Representation & { isPrivate: boolean } {
  let all: Representation = { alias: undefined, fields: undefined, constructors: undefined };
  let isPrivate = false;
  while (reader.acceptPrefix("=") || reader.accept(":=")) {
    isPrivate = reader.accept(privateWord);
    all = { ...all, ...readOne(reader) };
  }
  while (reader.accept("constraint")) {
    readType(reader);
    reader.expectPrefix("=");
    readType(reader);
  }
  return { ...all, isPrivate };
}
