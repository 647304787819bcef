// What a function's constraints, bounds and cases say about slots.

import { expand } from "../../../core/shapes/instantiate";
import type { Shape, Variable } from "../../../core/shapes/shape";
import type { TypeNode } from "../../../core/syntax/tree";
import type { FlatSignature } from "../../../slots/flat-signature";
import { fill, isSettled, keyOf, UNKNOWN_PARTS, type Part } from "../../../slots/slots";
import { standardName } from "../semantics/built-ins";
import { classOf, type FunctionSymbol } from "../semantics/symbols";
import type { BoundedType } from "../semantics/type-parameters";
import type { WrittenConstraint } from "../syntax";
import { isFieldlessTrait } from "../vocabulary";
import type { FaultyConstraint } from "./facts";
import { flatten } from "./flatten";
import { deadCases } from "./generics/cases";
import { assumedSlots, parseConstraint } from "./generics/constraints";
import { traitOf } from "./generics/dispatch";
import type { Contract, Requirement } from "./generics/model";
import type { Layouts } from "./layouts";

function requirementsOf(declared: FunctionSymbol, written: readonly WrittenConstraint[]): Requirement[] {
  return written.flatMap(({ parameter, name }) => {
    const variable = declared.typeParameters().find((each) => each.name === parameter.text)?.variable;
    const constraint = parseConstraint(name);
    return variable && constraint ? [{ variable, constraint }] : [];
  });
}

/** Its own bounds, and those that the function's conditions give it. */
export function boundsOf(declared: FunctionSymbol, parameter: BoundedType): { shape: Shape; node: TypeNode | undefined }[] {
  const nodes = parameter.owner.head().typeParameters.find(({ name }) => name.text === parameter.name)?.bounds;
  const conditionNodes = declared.head().conditions.flatMap(({ bounds }) => bounds);
  const conditions = declared
    .conditions()
    .flatMap(({ lower, upper }, index) =>
      lower.kind === "named" && lower.definition === parameter.rigid.definition
        ? [{ shape: upper, node: conditionNodes[index] }]
        : [],
    );
  return [...parameter.bounds().map((shape, index) => ({ shape, node: nodes?.[index] })), ...conditions];
}

export function contractOf(declared: FunctionSymbol, extern: FlatSignature | undefined, layouts: Layouts): Contract {
  const { layouts: written, cases } = declared.syntax();
  const parameters = declared.typeParameters();
  const requirements = requirementsOf(declared, written);

  /** A class as a bound fixes the layout, since its subclasses share it. A trait says nothing, nor does an option. */
  function impliedBy(bound: Shape, node: TypeNode | undefined, seen: readonly Variable[]): readonly Part[] | undefined {
    const shape = expand(bound);
    if (shape.kind === "unknown") return node && isFieldlessTrait(node) ? undefined : UNKNOWN_PARTS;
    const definition = shape.kind === "named" ? shape.definition : undefined;
    if (definition && (classOf(definition)?.head().nature === "trait" || standardName(definition) === "Option")) return undefined;
    const parts = fill(flatten(shape, layouts), (variable) => (seen.includes(variable) ? undefined : assumedOf(variable, seen)));
    return isSettled(parts) || parts.some(({ is }) => is === "unknown") ? parts : undefined;
  }

  function assumedOf(variable: Variable, seen: readonly Variable[]): readonly Part[] | undefined {
    const parameter = parameters.find((each) => each.variable === variable);
    const bounds = parameter ? boundsOf(declared, parameter) : [];
    const implied = bounds
      .map(({ shape, node }) => impliedBy(shape, node, [...seen, variable]))
      .filter((parts) => parts !== undefined);
    const promised = assumedSlots(requirements.filter((each) => each.variable === variable).map(({ constraint }) => constraint));
    return implied.find(isSettled) ?? promised ?? implied[0];
  }

  const self = traitOf(declared)?.self.variable;
  const variables = [...parameters.map(({ variable }) => variable), ...(self ? [self] : [])];
  const assumed = new Map<Variable, readonly Part[]>();
  for (const variable of variables) {
    const parts = assumedOf(variable, []);
    if (parts) assumed.set(variable, parts);
  }
  const textOf = (constraints: readonly WrittenConstraint[]): string =>
    `[${constraints.map(({ parameter, name }) => `${parameter.text}: ${name}`).join(", ") || "fallback"}]`;
  return {
    variables,
    self,
    requirements,
    assumed,
    extern,
    cases: cases.map(({ constraints }) => ({ text: textOf(constraints), requirements: requirementsOf(declared, constraints) })),
  };
}

/** An edit of the body leaves the contract as it was, and then no caller needs another look. */
export function keepIfSameContract(before: Contract, after: Contract): Contract {
  const key = ({ requirements, assumed, cases }: Contract): string =>
    JSON.stringify([
      requirements.map(({ variable, constraint }) => [variable.name, constraint.name]),
      [...assumed].map(([variable, parts]) => [variable.name, keyOf(parts)]),
      cases.map(({ text }) => text),
    ]);
  const hasSameVariables =
    before.variables.length === after.variables.length && before.variables.every((each, at) => each === after.variables[at]);
  return hasSameVariables && before.extern === after.extern && key(before) === key(after) ? before : after;
}

/** Misspelt constraints and dead cases. */
export function faultsOf(declared: FunctionSymbol, contract: Contract): FaultyConstraint[] {
  const { layouts, cases, broken } = declared.syntax();
  const isKnown = !broken && (declared.owner() !== undefined || !declared.name.includes("::"));
  const faults: FaultyConstraint[] = [];
  for (const written of isKnown ? [...layouts, ...cases.flatMap(({ constraints }) => constraints)] : []) {
    const { parameter, name } = written;
    if (!declared.typeParameters().some((each) => each.name === parameter.text)) {
      faults.push({ kind: "unknown-parameter", span: parameter, name: parameter.text, routine: declared.name });
    } else if (!parseConstraint(name)) {
      faults.push({ kind: "unknown-constraint", span: written, name });
    }
  }
  if (faults.length > 0 || !isKnown) return faults;
  return deadCases(contract).flatMap(({ index, text, isImpossible }) => {
    const span = cases[index]?.head;
    return span ? [{ kind: "dead-case", span, text, isImpossible } as const] : [];
  });
}
