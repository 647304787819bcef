import { baseNameOf, extensionOf } from "../../text/paths";
import type { Notation, Spelled } from "../contract/notation";
import {
  fieldsOf,
  OTHER_FIELDS,
  resolve,
  resolveFlag,
  type FunctionShape,
  type Parameter,
  type RecordShape,
  type Shape,
  type TypeDefinition,
  type Variable,
} from "../shapes/shape";
import { capitalised, quoted } from "./phrases";

/** A type with more parts than this tells a reader nothing more, so the rest is left out. */
const MAX_PRINTED_NODES = 120;

const MAX_MESSAGE_TYPE = 30;
const LETTERS = "abcdefghijklmnopqrstuvwxyz";

/** Spells shapes as the language writes types. One printer gives a variable the same name everywhere. */
export class ShapePrinter {
  private readonly names = new Map<Variable, string>();
  private budget = MAX_PRINTED_NODES;

  constructor(private readonly notation: Notation) {}

  shape(unresolved: Shape): string {
    const shape = resolve(unresolved);
    if (--this.budget < 0) return "…";
    switch (shape.kind) {
      case "unknown":
        return "_";
      case "variable":
        return this.notation.typeVariable(this.nameOf(shape));
      case "named":
        return this.notation.namedType(
          typeName(shape.definition),
          shape.arguments.map((argument) => this.shape(argument)),
        );
      case "tuple": {
        const elements = shape.elements.map((element) => this.shape(element));
        return this.notation.structuralTypes?.tuple(elements) ?? `(${elements.join(", ")})`;
      }
      case "record":
        return this.record(shape);
      case "package":
        return "module(…)";
      case "function":
        return this.function(shape);
    }
  }

  parameter({ label, optional, shape }: Parameter): Spelled {
    return { label, optional, text: this.shape(shape) };
  }

  private record(shape: RecordShape): string {
    const { flavour } = shape;
    const fields = fieldsOf(shape).filter(({ name }) => name !== OTHER_FIELDS);
    const own = this.notation.structuralTypes;
    const names = fields.map(({ name }) => name);
    if (flavour === "tag") return own?.tags(names) ?? `[${names.map((name) => `#${name}`).join(" | ")}]`;
    if (own && flavour === "object")
      return own.object(fields.map(({ name, optional, shape }) => ({ label: name, optional, text: this.shape(shape) })));
    const key = (name: string): string => (flavour === "object" ? `"${name}"` : name);
    return `{${fields.map(({ name, optional, shape }) => `${key(name)}${optional ? "?" : ""}: ${this.shape(shape)}`).join(", ")}}`;
  }

  private function(shape: FunctionShape): string {
    const groups: Parameter[][] = [[]];
    let result: Shape = shape;
    do {
      for (const parameter of result.parameters) {
        groups.at(-1)?.push(parameter);
        if (shape.convention !== "exact" && resolveFlag(parameter.flag).value === "call") groups.push([]);
      }
      result = resolve(result.result);
    } while (
      shape.convention !== "exact" &&
      result.kind === "function" &&
      result.convention === shape.convention &&
      --this.budget > 0
    );
    if (groups.length > 1 && groups.at(-1)?.length === 0) groups.pop();

    const spelled = groups.map((group) => group.map((parameter) => this.parameter(parameter)));
    return groups.reduceRight((text, group, index) => this.group(shape, group, spelled[index] ?? [], text), this.shape(result));
  }

  private group({ convention }: FunctionShape, group: readonly Parameter[], spelled: readonly Spelled[], result: string): string {
    const { notation } = this;
    if (convention === "flagged" && group.slice(0, -1).some(({ flag }) => resolveFlag(flag).value === undefined)) {
      const part = (text: string, index: number): string =>
        isKind(group[index], "function") && !text.startsWith("[") ? `(${text})` : text;
      return `[${[...spelled.map(({ text }, index) => part(text, index)), result].join(` ${notation.lambda.arrow} `)}]`;
    }
    const needsBrackets =
      group.length === 1 && (isKind(group[0], "function") || isKind(group[0], "tuple")) && !spelled[0]?.text.startsWith("[");
    return notation.functionType(spelled, result, {
      dotted: (notation.hasDots === true || notation.uncurriedAttribute !== undefined) && convention !== notation.convention,
      needsBrackets,
    });
  }

  private nameOf(variable: Variable): string {
    let name = this.names.get(variable);
    if (name === undefined) {
      const taken = new Set(this.names.values());
      name = variable.name;
      for (let index = 0; name === undefined || taken.has(name); index++) name = LETTERS[index] ?? `a${index}`;
      this.names.set(variable, name);
    }
    return name;
  }
}

/** A module's main type is called `t`, which says nothing without the module. That is known for one at the top of a file. */
export function typeName({ name, origin }: TypeDefinition): string {
  if (name !== "t" || !origin?.item.parsed.key.startsWith("type") || origin.item.holder) return name;
  const { path } = origin.item.file;
  return `${capitalised(baseNameOf(path).slice(0, -extensionOf(path).length))}.t`;
}

const isKind = (parameter: Parameter | undefined, kind: Shape["kind"]): boolean =>
  parameter !== undefined && resolve(parameter.shape).kind === kind;

export const shapeText = (shape: Shape, notation: Notation): string => new ShapePrinter(notation).shape(shape);

/** A type for a message: "a value of type `int`", or where that would be long or tell nothing, its sort. */
export function dataText(shape: Shape, notation: Notation): string {
  const seen = resolve(shape);
  if (seen.kind === "record") return { record: "a record", object: "an object", tag: "a variant" }[seen.flavour];
  if (seen.kind === "tuple") return "a tuple";
  if (seen.kind !== "named") return "a value";
  const text = shapeText(seen, notation);
  const isTelling = text.length <= MAX_MESSAGE_TYPE && !/\b_\b/.test(text);
  return `a value of type ${quoted(isTelling ? text : typeName(seen.definition))}`;
}
