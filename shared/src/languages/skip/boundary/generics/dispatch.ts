// Which version of a method a call runs.

import { expand } from "../../../../core/shapes/instantiate";
import { resolve, type Variable } from "../../../../core/shapes/shape";
import type { SkipProgram } from "../../semantics/program";
import { classOf, functionOf, type ClassSymbol, type FunctionSymbol } from "../../semantics/symbols";
import { typeParameterOf } from "../../semantics/type-parameters";
import type { Overridden, Use } from "./model";

/** Holds if a receiver of this type may run this version of the method. */
export interface Dispatch {
  readonly receiver: Variable;
  readonly method: FunctionSymbol;
}

export function traitOf(declared: FunctionSymbol): ClassSymbol | undefined {
  const owner = declared.owner();
  return owner?.head().nature === "trait" ? owner : undefined;
}

/** Decides it by the receiver at a use. Where that is a type parameter of the caller, the question passes on. */
export function dispatchAt({ receiver, method }: Dispatch, { instantiation, caller, program }: Use): boolean | Dispatch {
  const bound = instantiation.bindings.get(receiver);
  const shape = bound && expand(bound);
  if (shape?.kind === "tuple") return runs(program.findClass(`Tuple${shape.elements.length}`), method, program);
  if (shape?.kind !== "named") return false;
  const declared = classOf(shape.definition);
  const variable = declared?.head().nature === "trait" ? declared.self.variable : typeParameterOf(shape.definition)?.variable;
  if (variable) return caller?.contract().variables.includes(variable) ? { receiver: variable, method } : false;
  if (runs(declared, method, program)) return true;
  const owner = method.owner();
  return owner !== undefined && program.outline(owner).ancestors.some(({ symbol }) => symbol === declared);
}

function runs(declared: ClassSymbol | undefined, method: FunctionSymbol, program: SkipProgram): boolean {
  return declared !== undefined && program.view(declared).member(method.shortName)?.value === method.value();
}

export function overriddenBy(override: FunctionSymbol, program: SkipProgram): Overridden<FunctionSymbol>[] {
  const owner = override.owner();
  if (!owner) return [];
  return program.outline(owner).ancestors.flatMap(({ symbol, shape }) => {
    const member = symbol === owner ? undefined : program.view(symbol).member(override.shortName);
    const method = member?.from.symbol === symbol ? functionOf(member.value) : undefined;
    const given = shape.arguments.map((argument) => resolve(argument));
    // A child of `Base<String>` is no `Base<Int>`, and slots cannot tell such calls apart.
    if (!method || (!traitOf(method) && given.some(({ kind }) => kind !== "variable"))) return [];
    const renamed = new Map([[owner.self.variable, symbol.self.variable]]);
    given.forEach((argument, index) => {
      const parameter = symbol.definition.parameters[index];
      if (parameter && argument.kind === "variable") renamed.set(argument, parameter);
    });
    override.ownTypeParameters.forEach(({ variable }, index) => {
      const parameter = method.ownTypeParameters[index];
      if (parameter) renamed.set(variable, parameter.variable);
    });
    return [{ method, receiver: symbol.self.variable, renamed }];
  });
}
