// JSX: an element gives its attributes to the props of its component.

import type { ArgumentMatch } from "../analysis";
import { inspect } from "../shapes/instantiate";
import { CALL, functionShape, MORE, UNKNOWN, type Field, type Parameter, type Shape } from "../shapes/shape";
import { forget } from "../shapes/variables";
import type { Argument, Call } from "../syntax/tree";
import { checkArguments, expectationOf, unchecked } from "./arguments";
import { calleeOf, NO_PARAMETERS, type AppliedCall } from "./calls";
import type { Inference } from "./inference";
import { unknownLabels } from "./matching";
import type { NameUse } from "./names";
import { componentProps, hostProps } from "./props";

/** React takes this one for itself. */
const ALWAYS_ALLOWED = "key";

export function applyElement(inference: Inference, call: Call, use: NameUse, component: Shape): AppliedCall | undefined {
  const isHost = call.style === "host-element";
  const fields = isHost ? hostProps(inference, call, component) : componentProps(inference, call, component);
  if (!fields) return undefined;
  const parameters = fields.map((field, index) => parameterOf(field, index === fields.length - 1));
  const owner = functionShape("exact", parameters, component.kind === "function" ? component.result : UNKNOWN);
  const callee = calleeOf(call, use, owner);

  const byLabel = new Map<string | undefined, Parameter>();
  for (const parameter of parameters) byLabel.set(parameter.label, parameter);
  const matches: ArgumentMatch[] = [];
  const strays: Argument[] = [];
  const repeats: Argument[] = [];
  const filled = new Set<Parameter>();
  const expectations = call.arguments.map((argument) => {
    const parameter = byLabel.get(argument.label?.text);
    if (parameter && filled.has(parameter)) {
      if (argument.role === "written") repeats.push(argument);
      return unchecked(argument);
    }
    if (parameter) {
      matches.push({ argument, parameter, owner });
      filled.add(parameter);
    } else if (argument.label?.text !== ALWAYS_ALLOWED) strays.push(argument);
    return parameter ? expectationOf(inference, argument, parameter) : unchecked(argument);
  });
  const unfilled = parameters.filter((parameter) => !filled.has(parameter));
  const missing = call.rest
    ? 0
    : unfilled.filter((parameter) => !parameter.optional && parameter.label !== ALWAYS_ALLOWED).length;
  const refused = isHost ? repeats : [...strays, ...repeats];
  for (const fact of unknownLabels(call, callee, parameters, refused, unfilled)) inference.report(fact);
  if (!isHost && missing > refused.length) inference.report({ kind: "short-call", call, callee, remaining: unfilled });
  if (call.rest) for (const { shape } of fields) forget(shape);
  checkArguments(inference, callee, expectations);
  // An element is the framework's own type, whatever the component returns.
  const record = { call, callee, matches, defaulted: unfilled, remaining: NO_PARAMETERS, result: elementShape(owner.result) };
  return { record, sound: missing + strays.length + repeats.length === 0 };
}

function elementShape(result: Shape): Shape {
  const shape = inspect(result);
  return shape.kind === "named" && shape.arguments.length === 0 ? result : UNKNOWN;
}

const parameterOf = ({ name, optional, shape }: Field, last: boolean): Parameter => ({
  label: name,
  name,
  optional,
  shape,
  flag: last ? CALL : MORE,
});
