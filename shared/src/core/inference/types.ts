import type { Trace } from "../analysis";
import type { Conventions } from "../contract/conventions";
import { known, lookupPath, UNKNOWN_MODULE, type Module, type Scope } from "../modules/scope";
import { UNKNOWN_TYPE } from "../modules/substitution";
import {
  CALL,
  flag,
  functionShape,
  GENERIC,
  MORE,
  named,
  UNKNOWN,
  variable,
  type Field,
  type Flag,
  type FunctionShape,
  type Shape,
  type TypeDefinition,
} from "../shapes/shape";
import type { Convention, FieldDeclaration, FunctionType, ModuleNode, TypeNode } from "../syntax/tree";
import type { Inference } from "./inference";

export interface TypeContext {
  readonly scope: Scope;
  readonly conventions: Conventions;
  /** Named type variables. One that is missing is added, or is unknown if the context is `closed`. */
  readonly variables: Map<string, Shape>;
  readonly level: number;
  readonly closed?: boolean;
  readonly trace?: Trace | undefined;
  /** Evaluates the module type of a first-class module. */
  readonly moduleOf?: (node: ModuleNode) => Module;
  /** Without it, a wrong number of type arguments goes unreported. */
  readonly reporter?: Pick<Inference, "report" | "originOf"> | undefined;
}

/** The flag after a written parameter. Curried ones are objects of their own: see `Flag`. */
export function writtenFlag(convention: Convention, last: boolean, declared = false): Flag {
  if (convention === "curried") return flag(last ? "call" : "more", 0, declared);
  return last ? CALL : MORE;
}

export function shapeOfType(type: TypeNode, context: TypeContext): Shape {
  switch (type.kind) {
    case "unknown":
      return UNKNOWN;
    case "variable":
      return variableNamed(type.name, context);
    case "named": {
      const { modules, name } = type.path;
      const isBare = modules.length === 0 && !type.within;
      const bound = isBare && context.variables.size > 0 ? context.variables.get(boundTypeKey(name)) : undefined;
      if (bound) return bound;
      const scope = type.within ? (context.moduleOf?.(type.within) ?? UNKNOWN_MODULE) : context.scope;
      const definition = known<"type">(lookupPath(scope, "type", modules, name));
      const typeArguments = shapesOf(type.arguments, context);
      if (!definition) {
        forgetVariables(type.arguments, context);
        return UNKNOWN;
      }
      if (!hasRightCount(type, definition, context)) {
        forgetVariables(type.arguments, context);
        return UNKNOWN;
      }
      // Some languages let the arguments go unwritten.
      while (typeArguments.length < definition.parameters.length)
        typeArguments.push(context.level === GENERIC ? UNKNOWN : variable(context.level));
      const shape = named(definition, typeArguments);
      context.trace?.typeNames.push({ span: type, shape });
      return shape;
    }
    case "builtin":
      return context.conventions.builtin(type.name, shapesOf(type.arguments, context));
    case "tuple":
      return { kind: "tuple", elements: shapesOf(type.elements, context) };
    case "record":
      return {
        kind: "record",
        flavour: type.flavour,
        fields: type.fields.map((field) => fieldOf(field, context)),
      };
    case "forall": {
      const variables = new Map(context.variables);
      for (const name of type.variables) {
        const bound = variable(GENERIC, name);
        variables.set(name, bound).set(boundTypeKey(name), bound);
      }
      const { scope, conventions, level, closed, trace, moduleOf, reporter } = context;
      return shapeOfType(type.type, { scope, conventions, variables, level, closed, trace, moduleOf, reporter });
    }
    case "package":
      if (type.module.kind === "refine")
        forgetVariables(
          type.module.types.map((refinement) => refinement.type),
          context,
        );
      return context.moduleOf ? { kind: "package", module: context.moduleOf(type.module) } : UNKNOWN;
    case "function":
      return functionOf(type, context);
  }
}

function hasRightCount(type: Extract<TypeNode, { kind: "named" }>, definition: TypeDefinition, context: TypeContext): boolean {
  const { conventions, reporter } = context;
  const given = type.arguments.length;
  const takes = definition.parameters.length;
  if (given === takes) return true;
  // What lowering makes up takes up no text, and leaves its type arguments or parameters out.
  const isMadeUp = [type.path, definition.origin?.span].some((span) => span !== undefined && span.start === span.end);
  if (!reporter || definition === UNKNOWN_TYPE || isMadeUp) return true;
  // Of a type that is known only by its name, such as a class, the parameters are not known either.
  if (takes === 0 && definition.alias === UNKNOWN) return false;
  const [first] = type.arguments;
  const standsForAll = given === 1 && first?.kind === "variable" && first.name === undefined;
  const mayBeShort =
    conventions.typeArguments === "any" || standsForAll || (conventions.typeArguments === "all-or-none" && given === 0);
  if (given < takes && mayBeShort) return true;
  // Where a type may be applied in part, an alias of it takes the rest.
  const aliased = definition.alias?.kind;
  if (conventions.typeArguments === "any" && (aliased === "named" || aliased === "unknown")) return false;
  const name = [...type.path.modules, type.path.name].join(".");
  const kind = given < takes ? "short-application" : "long-application";
  reporter.report({ kind, of: "type", at: reporter.originOf(type), name, takes, given, origin: definition.origin });
  return false;
}

export const fieldOf = ({ name = "", optional, type }: FieldDeclaration, context: TypeContext): Field => ({
  name,
  optional,
  shape: shapeOfType(type, context),
});

/** `type a. t` binds `a` as a type's name, where `'a. t` binds a variable. */
const boundTypeKey = (name: string): string => `type ${name}`;

const shapesOf = (types: readonly TypeNode[], context: TypeContext): Shape[] => types.map((type) => shapeOfType(type, context));

/**
 * A value of a type that we cannot look into settles the variables in it for the compiler and not for us,
 * so they are unknown in the rest of the annotation.
 */
function forgetVariables(types: readonly TypeNode[], context: TypeContext): void {
  if (context.closed) return;
  for (const type of types) {
    const shape = type.kind === "variable" ? variableNamed(type.name, context) : undefined;
    if (shape?.kind === "variable") shape.link ??= UNKNOWN;
    else if (type.kind === "named" || type.kind === "builtin") forgetVariables(type.arguments, context);
    else if (type.kind === "tuple") forgetVariables(type.elements, context);
    else if (type.kind === "function")
      forgetVariables([...type.parameters.map((parameter) => parameter.type), type.result], context);
  }
}

function variableNamed(name: string | undefined, context: TypeContext): Shape {
  const existing = name === undefined ? undefined : context.variables.get(name);
  if (existing) return existing;
  if (context.closed) return UNKNOWN;
  const made = variable(context.level, name);
  if (name !== undefined) context.variables.set(name, made);
  return made;
}

function functionOf(node: FunctionType, context: TypeContext): FunctionShape {
  const parameters = node.parameters.map(({ label, name, optional, type }, index) => {
    const last = index === node.parameters.length - 1;
    const after = node.abstractArity && !last ? flag(undefined, context.level) : writtenFlag(node.convention, last, true);
    return { label, name: name ?? label, optional, shape: shapeOfType(type, context), flag: after };
  });
  const shape = functionShape(node.convention, parameters, shapeOfType(node.result, context));
  context.trace?.functionTypes.push({ node, shape });
  return shape;
}
