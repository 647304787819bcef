// JSX: an element gives its attributes to the fields of its component's one parameter.

import type { ArgumentMatch } from "../analysis";
import { inspect } from "../shapes/instantiate";
import { CALL, functionShape, MORE, UNKNOWN, type Field, type Parameter, type Shape } from "../shapes/shape";
import { forget } from "../shapes/variables";
import type { Argument, Call } from "../syntax/tree";
import { checkArguments, expectationOf, unchecked } from "./arguments";
import { calleeOf, type AppliedCall } from "./calls";
import type { Inference } from "./inference";
import { unknownLabels } from "./matching";
import type { NameUse } from "./names";
import { fieldIn } from "./records";

/** React takes this one for itself. */
const ALWAYS_ALLOWED = "key";

export function applyElement(inference: Inference, call: Call, use: NameUse, component: Shape): AppliedCall | undefined {
  const props = inspect(propsOf(component));
  const declared = props.kind === "named" ? props.definition.fields : undefined;
  if (!declared && !(props.kind === "record" && props.flavour === "record")) return undefined;

  // A host element has hundreds of attributes, all optional, so only those that it is given are looked at.
  const isHost = call.style === "host-element";
  const names = isHost ? new Set(call.arguments.map((argument) => argument.label?.text ?? "")) : declared?.keys();
  const fields = names
    ? [...names].flatMap((name) => fieldIn(inference, props, name) ?? [])
    : props.kind === "record"
      ? props.fields
      : [];
  const parameters = fields.map((field, index) => parameterOf(field, index === fields.length - 1));
  const owner = functionShape("exact", parameters, component.kind === "function" ? component.result : UNKNOWN);
  const callee = calleeOf(call, use, owner);

  const byLabel = new Map(parameters.map((parameter) => [parameter.label, parameter]));
  const matches: ArgumentMatch[] = [];
  const strays: Argument[] = [];
  const expectations = call.arguments.map((argument) => {
    const parameter = byLabel.get(argument.label?.text);
    if (parameter) matches.push({ argument, parameter, owner });
    else if (argument.label?.text !== ALWAYS_ALLOWED) strays.push(argument);
    return parameter ? expectationOf(inference, argument, parameter) : unchecked(argument);
  });
  const filled = new Set(matches.map((match) => match.parameter));
  const unfilled = parameters.filter((parameter) => !filled.has(parameter));
  const missing = call.rest
    ? 0
    : unfilled.filter((parameter) => !parameter.optional && parameter.label !== ALWAYS_ALLOWED).length;
  if (!isHost) {
    for (const fact of unknownLabels(call, callee, parameters, strays, unfilled)) inference.report(fact);
    if (missing > strays.length) inference.report({ kind: "short-call", call, callee, remaining: unfilled });
  }
  if (call.rest) forget(props);
  checkArguments(inference, callee, expectations);
  // An element is the framework's own type, whatever the component returns.
  return {
    record: { call, callee, matches, defaulted: unfilled, remaining: [], result: elementShape(owner.result) },
    sound: missing + strays.length === 0,
  };
}

function elementShape(result: Shape): Shape {
  const shape = inspect(result);
  return shape.kind === "named" && shape.arguments.length === 0 ? result : UNKNOWN;
}

/** A component is a function of its props, or an abstract type over them. */
function propsOf(component: Shape): Shape {
  if (component.kind === "named") return component.arguments.length === 1 ? (component.arguments[0] ?? UNKNOWN) : UNKNOWN;
  const first = component.kind === "function" ? component.parameters[0] : undefined;
  return first && first.label === undefined ? first.shape : UNKNOWN;
}

const parameterOf = ({ name, optional, shape }: Field, last: boolean): Parameter => ({
  label: name,
  name,
  optional,
  shape,
  flag: last ? CALL : MORE,
});
