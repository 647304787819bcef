import { HIDDEN, type Module } from "../modules/scope";
import { builtinShape } from "../shapes/builtins";
import { expand, withArgumentsOf } from "../shapes/instantiate";
import {
  CALL,
  GENERIC,
  MORE,
  named,
  UNKNOWN,
  variable,
  type Constructor,
  type Field,
  type Parameter,
  type Shape,
  type TypeDefinition,
  type Variable,
} from "../shapes/shape";
import type { ConstructorDeclaration, Extension, Name, TypeDeclaration, Types } from "../syntax/tree";
import type { Define } from "./declarations";
import type { Inference } from "./inference";
import { fieldOf, shapeOfType, type TypeContext } from "./types";

type Draft = { -readonly [Key in keyof TypeDefinition]: TypeDefinition[Key] };

/** What the spread of an unknown type declares: any field or constructor, which hides the earlier ones of its name. */
const UNLISTED_MEMBERS: Module = {
  lookup: (namespace) => (namespace === "field" || namespace === "constructor" ? HIDDEN : undefined),
  names: () => [],
};

/** For the right side of a type declaration, in which only its parameters are variables. */
export function closedContext(inference: Inference, names: readonly string[], parameters: readonly Variable[]): TypeContext {
  const { scope, conventions, trace, moduleOf } = inference;
  const variables = new Map<string, Shape>(names.map((name, index) => [name, parameters[index] ?? UNKNOWN]));
  return { scope, conventions, trace, moduleOf, reporter: inference, variables, level: GENERIC, closed: true };
}

export function draftType(
  inference: Inference,
  name: Name,
  parameters: readonly string[],
  nature: TypeDefinition["nature"],
): Draft {
  return {
    name: name.text,
    parameters: parameters.map((parameter) => variable(GENERIC, parameter)),
    nature,
    origin: inference.originOf(name),
    dependent: inference.dependent,
    alias: undefined,
    fields: undefined,
    constructors: undefined,
  };
}

export function declareTypes(
  inference: Inference,
  { types, recursive }: Types,
  define: Define,
  include: (module: Module) => void,
): void {
  const drafts = types.map((type) => {
    const concrete = type.fields ?? type.constructors ?? type.spreads;
    return {
      type,
      draft: draftType(
        inference,
        type.name,
        type.parameters,
        concrete ? "data" : inference.dependent ? "provisional" : "abstract",
      ),
    };
  });
  const defineAll = (): void => drafts.forEach(({ draft }) => define("type", draft.name, draft));
  if (recursive) defineAll();
  for (const { type, draft } of drafts) fill(inference, type, draft);
  if (!recursive) defineAll();
  if (drafts.some(({ type, draft }) => type.spreads && draft.alias === UNKNOWN)) include(UNLISTED_MEMBERS);
  for (const { draft } of drafts) {
    for (const constructor of draft.constructors?.values() ?? []) define("constructor", constructor.name, [constructor]);
    const owner = [draft];
    for (const name of draft.fields?.keys() ?? []) define("field", name, owner);
  }
}

export function declareExtension(inference: Inference, { constructors, unknownFields }: Extension, define: Define): void {
  const context = closedContext(inference, [], []);
  for (const declaration of constructors) {
    // Any open type may be the one that is extended.
    define(
      "constructor",
      declaration.name.text,
      unknownFields ? HIDDEN : [constructorOf(inference, declaration, EXTENSIBLE, context)],
    );
  }
}

const EXTENSIBLE = builtinShape("exn");

function fill(inference: Inference, type: TypeDeclaration, draft: Draft): void {
  const context = closedContext(inference, type.parameters, draft.parameters);
  if (type.alias) draft.alias = shapeOfType(type.alias, context);
  if (draft.nature !== "data") return;
  const result = named(draft, draft.parameters);
  const fields = new Map<string, Field>();
  const constructors = new Map<string, Constructor>();
  for (const spread of type.spreads ?? []) {
    const source = expand(shapeOfType(spread, context));
    if (source.kind !== "named" || !(source.definition.fields ?? source.definition.constructors)) {
      // Its fields cannot all be listed, so nothing may be said about a value of it.
      draft.alias = UNKNOWN;
      continue;
    }
    for (const field of source.definition.fields?.values() ?? [])
      fields.set(field.name, { ...field, shape: withArgumentsOf(source, field.shape) });
    for (const each of source.definition.constructors?.values() ?? []) constructors.set(each.name, { ...each, result });
  }
  for (const field of type.fields ?? []) fields.set(field.name ?? "", fieldOf(field, context));
  for (const declaration of type.constructors ?? []) {
    const made = declaration.refinesResult
      ? constructorOf(
          inference,
          declaration,
          named(
            draft,
            draft.parameters.map(() => UNKNOWN),
          ),
          closedContext(inference, [], []),
        )
      : constructorOf(inference, declaration, result, context);
    constructors.set(made.name, made);
  }
  if (type.fields ?? fields.size > 0) draft.fields = fields;
  if (constructors.size > 0) draft.constructors = constructors;
}

function constructorOf(
  inference: Inference,
  declaration: ConstructorDeclaration,
  result: Shape,
  context: TypeContext,
): Constructor {
  const { name, refinesResult } = declaration;
  const fields = declaration.fields.map((field) => fieldOf(field, context));
  const origin = inference.originOf(name);
  const limit = inference.conventions.maxFields;
  if (fields.length > limit)
    inference.report({ kind: "size-limit", span: name, what: "constructor", size: fields.length, limit });
  if (declaration.inlineRecord) {
    const record: Parameter = {
      label: undefined,
      name: undefined,
      optional: false,
      shape: { kind: "record", flavour: "record", fields },
      flag: CALL,
    };
    return { name: name.text, positional: [record], named: undefined, result, refinesResult, origin };
  }
  const parameters = (labelled: boolean): Parameter[] =>
    fields.map((field, index) => ({
      label: labelled ? field.name : undefined,
      name: field.name === "" ? undefined : field.name,
      // A default serves only the form that names its fields.
      optional: labelled && field.optional,
      shape: field.shape,
      flag: index === fields.length - 1 ? CALL : MORE,
    }));
  return {
    name: name.text,
    positional: parameters(false),
    named: fields.every((field) => field.name !== "") ? parameters(true) : undefined,
    result,
    refinesResult,
    origin,
  };
}
