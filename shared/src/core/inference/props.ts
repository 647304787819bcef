// JSX: which props an element may be given.

import { known, lookupPath, type Value } from "../modules/scope";
import { stagesOf } from "../shapes/chain";
import { inspect, Instance, instantiate, isData } from "../shapes/instantiate";
import { UNKNOWN, type Field, type Parameter, type Shape } from "../shapes/shape";
import { forget } from "../shapes/variables";
import type { Call } from "../syntax/tree";
import type { Inference } from "./inference";
import { fieldIn } from "./records";

/** All the props of a component, or undefined if they are not known. */
export function componentProps(inference: Inference, call: Call, component: Shape): readonly Field[] | undefined {
  const props = inspect(propsOf(component));
  if (!call.builder) return fieldsOf(inference, props);
  const builder = builderOf(inference, call);
  if (!builder) return undefined;
  return isGenerated(builder) ? fieldsOf(inference, props) : builtProps(inference, builder);
}

/** A host element has hundreds of attributes, all optional, so only those that it is given are looked at. */
export function hostProps(inference: Inference, call: Call, component: Shape): readonly Field[] | undefined {
  const given = new Set(call.arguments.map(({ label }) => label?.text ?? ""));
  const builder = builderOf(inference, call);
  const shape = builder && inspect(builder.shape);
  const parameters = shape?.kind === "function" ? shape.parameters : [];
  const instance = new Instance(inference.level);
  // A builder takes each prop by its label, or the tag and then a record of them.
  if (parameters.some(({ label }) => label !== undefined)) {
    const used = parameters.filter(({ label }) => label !== undefined && given.has(label));
    return labelledFields(used).map((field) => ({ ...field, shape: instance.of(field.shape) }));
  }
  const props = inspect(builder ? instance.of(parameters[1]?.shape ?? UNKNOWN) : propsOf(component));
  if (props.kind !== "named" || !props.definition.fields) return undefined;
  return [...given].flatMap((name) => fieldIn(inference, props, name) ?? []);
}

const builderOf = ({ scope }: Inference, { builder }: Call): Value | undefined =>
  builder && known<"value">(lookupPath(scope, "value", builder.modules, builder.name));

/** The transform declares it beside a component, with that component's props. Its name takes up no text. */
const isGenerated = ({ origin }: Value): boolean => origin !== undefined && origin.span.start === origin.span.end;

/** The labels of a builder that is written by hand, which an element calls with its props and `()`. */
function builtProps(inference: Inference, builder: Value): readonly Field[] | undefined {
  const shape = inspect(instantiate(builder.shape, inference.level));
  const stages = shape.kind === "function" ? stagesOf(shape) : [];
  const last = stages.at(-1);
  if (!last || stages.some(({ guessed }) => guessed)) return undefined;
  const parameters = stages.flatMap((stage) => stage.parameters);
  const result = inspect(last.result);
  // A result that may be a function may take more labels.
  const isWhole = isData(result) || (builder.definedAs === "external" && result.kind === "unknown");
  if (!isWhole || parameters.filter(({ label }) => label === undefined).length !== 1) return undefined;
  const fields = labelledFields(parameters);
  // The component may settle what the builder leaves open, through an object type that we do not follow.
  for (const field of fields) forget(field.shape);
  return fields;
}

const labelledFields = (parameters: readonly Parameter[]): Field[] =>
  parameters.flatMap(({ label, optional, shape }) => (label === undefined ? [] : [{ name: label, optional, shape }]));

function fieldsOf(inference: Inference, props: Shape): readonly Field[] | undefined {
  if (props.kind === "record") return props.flavour === "record" ? props.fields : undefined;
  const names = props.kind === "named" ? props.definition.fields?.keys() : undefined;
  return names && [...names].flatMap((name) => fieldIn(inference, props, name) ?? []);
}

/** A component is a function of its props, or an abstract type over them. */
function propsOf(component: Shape): Shape {
  if (component.kind === "named") return component.arguments.length === 1 ? (component.arguments[0] ?? UNKNOWN) : UNKNOWN;
  const first = component.kind === "function" ? component.parameters[0] : undefined;
  return first && first.label === undefined ? first.shape : UNKNOWN;
}
