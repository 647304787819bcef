// Calls into JavaScript that no external makes itself: of a `%raw` function, or of a function inside what an external gives.

import type { Unit } from "../../../core/contract/language";
import type { Item } from "../../../core/items/item";
import { expand } from "../../../core/shapes/instantiate";
import type { Shape } from "../../../core/shapes/shape";
import type { Call, Expression, TypeNode } from "../../../core/syntax/tree";
import { TreeIndex } from "../../../core/syntax/tree-index";
import { quoted } from "../../../core/wording/phrases";
import type { JavaScriptSignature } from "../../../foreign/javascript-signature";
import type { Route, RouteStep } from "../../../foreign/typescript/service";
import type { Span } from "../../../text/span";
import type { Dialect } from "../lowering/dialect";
import { isUnitType } from "../lowering/nodes";
import { writtenGroups } from "./call";
import { wholeGroup } from "./callbacks";
import { misleads } from "./comparison";
import type { IndirectCall, IndirectProblem } from "./facts";
import { nameSpan, type JavaScriptBinding } from "./requests";
import { targetName } from "./wording";

const RAW_FUNCTION =
  /%(?:bs\.|mel\.)?raw\s*\(?\s*(?:[`"]|\{\w*\|)\s*(?:async\s+)?(?:function\b[\w$\s*]*\(([^)]*)\)|\(([^()]*)\)\s*=>|([\w$]+)\s*=>)/;
const RAW_TEXT = /^[([\s]*%(?:bs\.|mel\.)?raw\s*\(?\s*(?:`([^]*)`|"([^]*)"|\{\w*\|([^]*)\|\w*\})[\s,)\]]*$/;

export const hasRawFunction = (text: string): boolean => text.includes("raw") && RAW_FUNCTION.test(text);

export const textOfItem = ({ item }: Unit, units: readonly Unit[]): string =>
  item.file.text.slice(units[item.index - 1]?.item.end ?? 0, item.end);

/** The compilers before 10, and Reason's `##`, call an object's method directly. */
export const curriesMethods = ({ uncurried, syntax, version }: Dialect): boolean =>
  !uncurried && syntax === "rescript" && version >= 10;

/** The `%raw` functions of an item that are called on the spot, or have a written type. */
export function rawCalls(unit: Unit): IndirectCall[] {
  const trace = unit.trace();
  const { item } = unit;
  const isUnit = (value: Expression): boolean => value.kind === "literal" && value.type === "unit";
  return [...TreeIndex.of(trace).parents].flatMap(([raw, parent]) => {
    if (raw.kind !== "opaque" || raw.parts.length > 0) return [];
    if (parent.kind === "call" && parent.callee === raw && !parent.rest)
      return rawCall(
        item,
        raw,
        parent.arguments.map(({ value }) => isUnit(value)),
        parent.convention === "curried",
      );
    const annotated = parent.kind === "binding" ? parent.binding.pattern : parent;
    const type: TypeNode | undefined = annotated.kind === "annotate" ? annotated.type : undefined;
    if (type?.kind !== "function") return [];
    const units = writtenGroups(type).flatMap(({ parameters }) => parameters.map((each) => isUnitType(each.type)));
    return rawCall(item, raw, units, type.convention === "curried");
  });
}

/** `units` tells of each argument whether it is `()`. */
function rawCall(item: Item, raw: Span, units: readonly boolean[], isCurried: boolean): IndirectCall[] {
  const written = item.textOf(raw);
  const [, inBackticks, inQuotes, inBraces] = RAW_TEXT.exec(written) ?? [];
  const text = inBackticks ?? inQuotes?.replaceAll('\\"', '"') ?? inBraces;
  const head = RAW_FUNCTION.exec(written);
  if (text === undefined || !head) return [];
  const values = units.lastIndexOf(false) + 1;
  const list = head[1] ?? head[2] ?? head[3] ?? "";
  if (/^[\w$\s,]*$/.test(list) && (list.match(/[\w$]+/g)?.length ?? 0) === values) return [];
  const span = { start: raw.start + head.index, end: raw.start + head.index + "%raw".length };
  const route: Route = { root: { kind: "source", text }, steps: [] };
  return [{ item, span, subject: "the `%raw` function", route, given: units.length, values, isCurried, isRaw: true }];
}

/** The curried functions in the tuple, record or object that a binding gives. `target` is the binding's route. */
export function curriedParts(binding: JavaScriptBinding, target: Route, dialect: Dialect): IndirectCall[] {
  const { item, call } = binding;
  const result = expand(call.result);
  const way: RouteStep[] = call.form === "value" ? [] : [{ kind: call.form === "new" ? "instance" : "result" }];
  const whole = (): string => (call.form === "value" ? targetName(call) : `the result of ${targetName(call)}`);
  const part = (shape: Shape, name: string, steps: readonly RouteStep[]): IndirectCall[] => {
    const type = expand(shape);
    if (type.kind !== "function" || type.convention !== "curried") return [];
    const route = { root: target.root, steps: [...target.steps, ...steps] };
    return [curriedCall(item, nameSpan(binding), `${name} of ${whole()}`, route, wholeGroup(type).parameters.length)];
  };
  if (result.kind === "tuple" && call.form === "call")
    return result.elements.flatMap((shape, index) => part(shape, `element ${index + 1}`, [{ kind: "returned-element", index }]));
  const isObject = result.kind === "record" && result.flavour === "object" && curriesMethods(dialect);
  const fields = isObject ? result.fields : result.kind === "named" ? [...(result.definition.fields?.values() ?? [])] : [];
  return fields.flatMap(({ name, shape }) => part(shape, quoted(name), [...way, { kind: "member", name }]));
}

/** An item's calls `object["method"](..)` of methods that the type of the external `object` leaves open. */
export function methodCalls(unit: Unit, object: JavaScriptBinding, target: Route): IndirectCall[] {
  const { names, calls, unknownCalls } = unit.trace();
  const { value } = object.declared;
  const type = expand(object.call.result);
  const isObject = (expression: Expression): boolean =>
    expression.kind === "reference" &&
    names.some(
      ({ span, name, origin }) => span.end === expression.path.end && name === value.name && origin?.item === object.item,
    );
  return [...new Set<Call>([...calls.map(({ call }) => call), ...unknownCalls])].flatMap(
    ({ callee, convention, arguments: all }) => {
      if (convention !== "curried" || callee.kind !== "access" || callee.through !== "object" || !isObject(callee.target))
        return [];
      const { name } = callee.path;
      if (type.kind === "record" && type.fields.some((field) => field.name === name)) return [];
      const route: Route = { root: target.root, steps: [...target.steps, { kind: "member", name }] };
      return [curriedCall(unit.item, callee, `${quoted(name)} of ${targetName(object.call)}`, route, all.length)];
    },
  );
}

function curriedCall(item: Item, span: Span, subject: string, route: Route, given: number): IndirectCall {
  return { item, span, subject, route, given, values: given, isCurried: true, isRaw: false };
}

export function indirectProblem(call: IndirectCall, overloads: readonly JavaScriptSignature[]): IndirectProblem | undefined {
  const [signature] = overloads;
  const { given, values } = call;
  // The curry runtime gives surplus arguments to the result, which may be a function.
  const isStaged = ({ returned, maximum }: JavaScriptSignature): boolean => returned !== undefined && maximum < given;
  if (!signature || (call.isCurried && overloads.some(isStaged))) return undefined;
  if (call.isRaw && ((values === 0 ? 0 : given) < signature.minimum || values > signature.maximum))
    return { ...call, kind: "count", signature };
  return call.isCurried && overloads.every((each) => misleads(each, given))
    ? { ...call, kind: "curry-runtime", signature }
    : undefined;
}
