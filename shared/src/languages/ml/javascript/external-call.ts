// Lowers an `external` to the JavaScript that the compiler emits for a use of it.

import type { Item } from "../../../core/items/item";
import type { ExternalValue } from "../../../core/modules/scope";
import { expand } from "../../../core/shapes/instantiate";
import { resolve, UNKNOWN, type Shape } from "../../../core/shapes/shape";
import { NO_PAYLOAD, type Attribute, type FunctionType, type ParameterType, type TypeNode } from "../../../core/syntax/tree";
import type { Dialect } from "../lowering/dialect";
import { findAttribute, isUnitType } from "../lowering/nodes";
import { writtenGroups, type BindingForm, type BoundParameter, type JavaScriptArgument, type JavaScriptCall } from "./call";
import { callbackOf, wholeGroup } from "./callbacks";
import { aliasChain, builtinName, isComponent, isElement, wrapperOf } from "./type-names";

const FORMS = new Map<string, BindingForm>([
  ["react.component", "component"],
  ["jsx.component", "component"],
  ["obj", "object"],
  ["send", "send"],
  ["send.pipe", "send"],
  ["new", "new"],
  ["get", "get"],
  ["set", "set"],
  ["get_index", "get-index"],
  ["set_index", "set-index"],
]);
const WITH_RECEIVER = new Set<BindingForm>(["send", "get", "set", "get-index", "set-index"]);
const PRIMITIVE = /^(?:[%#?]|caml_)/;

export const externalCall = (item: Item, external: ExternalValue, dialect: Dialect): JavaScriptCall =>
  new Lowering(item, external, dialect).call();

class Lowering {
  private readonly attributes: readonly Attribute[];
  private readonly names = new Set<string>();

  constructor(
    private readonly item: Item,
    private readonly declared: ExternalValue,
    private readonly dialect: Dialect,
  ) {
    this.attributes = this.heeded(declared.external.attributes);
  }

  call(): JavaScriptCall {
    const { attributes, dialect } = this;
    const { value, external } = this.declared;
    const groups = external.writtenType.kind === "function" ? writtenGroups(external.writtenType) : [];
    const aliased = groups.length === 0 && !findAttribute(attributes, "send.pipe") ? expand(value.shape) : undefined;
    const form = this.form(groups.length > 0 || aliased?.kind === "function");
    const variadic = findAttribute(attributes, "variadic") ?? findAttribute(attributes, "splice");
    const spreads = (variadic ?? findAttribute(attributes, "taggedTemplate")) !== undefined;
    const { parameters, result } = aliased
      ? this.aliasParameters(form === "call" ? aliased : UNKNOWN)
      : this.writtenParameters(groups, form, spreads);

    const passed = parameters.flatMap((each) => (each.role === "spread" ? [] : each.arguments));
    const target = this.target(form);
    // An optional argument that is left out still travels as `undefined`: before 11, in front of a final unit, and
    // through the wrapper that the compiler writes for a module with a relative path.
    const trims = dialect.version >= 11 && !aliased && parameters.at(-1)?.role !== "dropped" && !target.module?.startsWith(".");
    const passesNothing =
      dialect.version >= 11 && passed.length === 1 && passed[0]?.kind === "undefined" && !this.usesCurry(aliased);
    const all = passesNothing ? [] : passed;
    const returned = expand(result);
    return {
      external,
      dialect,
      form,
      ...target,
      parameters,
      receiver: parameters.find(({ role }) => role === "receiver"),
      arguments: all,
      spread: parameters.find(({ role }) => role === "spread")?.arguments[0],
      fewest: trims ? all.findLastIndex(({ optional }) => !optional) + 1 : all.length,
      throughCurry: form === "call" && this.usesCurry(aliased),
      curriedResult:
        returned.kind === "function" && returned.convention === "curried" ? wholeGroup(returned).parameters.length : undefined,
      result,
      groups,
      variadicAttribute: variadic,
    };
  }

  /** ReScript 12 takes no notice of an attribute that has the `bs.` prefix. */
  private heeded(attributes: readonly Attribute[] = []): readonly Attribute[] {
    return this.dialect.version < 12 ? attributes : attributes.filter((each) => !this.item.textOf(each).startsWith("@bs."));
  }

  private form(isFunction: boolean): BindingForm {
    const { value, external } = this.declared;
    const marked = this.attributes.map(({ name }) => FORMS.get(name)).find(Boolean);
    if (marked) return marked;
    if (PRIMITIVE.test(external.symbol)) return "primitive";
    const shape = resolve(value.shape);
    const makesElement =
      value.name === "make" && shape.kind === "function" && shape.parameters.length === 1 && isElement(shape.result);
    return isComponent(shape) || makesElement ? "component" : isFunction ? "call" : "value";
  }

  private target(form: BindingForm): Pick<JavaScriptCall, "module" | "path"> {
    const { value, external } = this.declared;
    const symbol = external.symbol || value.name;
    const scope = findAttribute(this.attributes, "scope")?.strings ?? [];
    if (form === "get-index" || form === "set-index") return { module: undefined, path: scope };
    if (WITH_RECEIVER.has(form)) return { module: undefined, path: [...scope, symbol] };
    const module = findAttribute(this.attributes, "module");
    if (!module) return { module: undefined, path: [...scope, symbol].flatMap((name) => name.split(".")) };
    const [specifier] = module.strings;
    return specifier === undefined ? { module: symbol, path: [] } : { module: specifier, path: [...scope, symbol] };
  }

  private usesCurry(aliased: Shape | undefined): boolean {
    if (aliased?.kind !== "function") return false;
    return aliased.convention === "curried" || (this.dialect.version === 11 && !findAttribute(this.attributes, "module"));
  }

  /** The compiler does not look through an alias: the external is a value, and is called like any other. */
  private aliasParameters(aliased: Shape): { parameters: readonly BoundParameter[]; result: Shape } {
    if (aliased.kind !== "function") return { parameters: [], result: this.declared.value.shape };
    const { parameters, result } = wholeGroup(aliased);
    return { parameters: parameters.map(({ label, optional, shape }) => this.passed(undefined, label, optional, shape)), result };
  }

  private writtenParameters(
    groups: readonly FunctionType[],
    form: BindingForm,
    spreads: boolean,
  ): { parameters: BoundParameter[]; result: Shape } {
    const nodes = groups.flatMap(({ parameters }) => parameters);
    const isPiped = findAttribute(this.attributes, "send.pipe") !== undefined;
    const seen = resolve(this.declared.value.shape);
    const { parameters: shapes, result } = seen.kind === "function" ? wholeGroup(seen) : { parameters: [], result: seen };
    // Before 11 a dotted type is a type of its own, whose parameters the compiler leaves alone.
    const keepsUnits = this.dialect.version <= 10 && groups[0]?.convention === "exact";
    const takesArguments = form === "call" || form === "new" || form === "send" || form === "object";

    const lastPassed = nodes.findLastIndex((node) => !this.isMarkedReceiver(node));

    let next = 0;
    const parameters = nodes.map((node, index): BoundParameter => {
      const attributes = this.heeded(node.attributes);
      const isConstant =
        node.type.kind === "variable" && node.type.name === undefined && findAttribute(node.attributes, "as") !== undefined;
      const constant = isConstant ? findAttribute(attributes, "as") : undefined;
      const shape = isConstant ? UNKNOWN : (shapes[next++]?.shape ?? UNKNOWN);
      if (constant) return this.constant(node, constant);
      const isUnit = isUnitType(node.type) && node.label === undefined && takesArguments && !keepsUnits;
      if (isUnit || findAttribute(attributes, "ignore"))
        return { node, name: node.label ?? "()", shape, role: "dropped", arguments: [] };
      if (spreads && index === lastPassed) return this.spread(node, shape);
      return this.passed(node, node.label, node.optional, shape);
    });

    const receiverAt = WITH_RECEIVER.has(form) && !isPiped ? this.receiverIn(parameters) : -1;
    const first = parameters[receiverAt];
    if (first) parameters[receiverAt] = { ...first, role: "receiver", arguments: [] };
    if (isPiped)
      parameters.push({
        ...this.passed(undefined, undefined, false, shapes[next]?.shape ?? UNKNOWN),
        role: "receiver",
        arguments: [],
      });
    return { parameters, result };
  }

  /** On a function type, `mel.this` says that the callback has a receiver of its own. */
  private isMarkedReceiver(node: ParameterType | undefined): boolean {
    const isMarked = findAttribute(node?.attributes, "this") !== undefined;
    return this.dialect.compiler === "melange" && isMarked && node?.type.kind !== "function";
  }

  private receiverIn(parameters: readonly BoundParameter[]): number {
    if (this.dialect.compiler !== "melange") return parameters.findIndex(({ role }) => role !== "dropped");
    const marked = parameters.findIndex(({ node }) => this.isMarkedReceiver(node));
    return marked >= 0 ? marked : parameters.findIndex(({ role }) => role !== "dropped" && role !== "constant");
  }

  private constant(node: ParameterType, attribute: Attribute): BoundParameter {
    const payload = this.item
      .textOf(attribute)
      .replace(/^\[?@(?:bs\.|mel\.)?as\s*\(?|[)\]]$/g, "")
      .trim();
    const constant = payload.startsWith('"') ? attribute.strings[0] : undefined;
    const text = payload.replace(/^json`(.*)`$|^\{json\|(.*)\|json\}$/s, "$1$2").replace(/\s+/g, " ");
    const kind = text === "undefined" ? "undefined" : "constant";
    return {
      node,
      name: text,
      shape: UNKNOWN,
      role: "constant",
      arguments: [{ text, node, kind, shape: UNKNOWN, optional: false, constant, callback: undefined }],
    };
  }

  private spread(node: ParameterType, shape: Shape): BoundParameter {
    const name = this.nameFor(node.label ?? "values", shape);
    const kind = builtinName(wrapperOf(shape)?.inner ?? UNKNOWN) === "array" ? "array" : "other";
    return {
      node,
      name,
      shape,
      role: "spread",
      arguments: [{ text: name, node, kind, shape, optional: false, constant: undefined, callback: undefined }],
    };
  }

  private passed(node: ParameterType | undefined, label: string | undefined, optional: boolean, shape: Shape): BoundParameter {
    const attributes = this.heeded(node?.attributes);
    const callback = callbackOf(this.item, shape, node, attributes);
    const builtin = builtinName(shape);
    const kind = callback ? "function" : builtin === "array" ? "array" : builtin === "unit" ? "undefined" : "other";
    const name = kind === "undefined" ? "undefined" : this.nameFor(label ?? (callback && "callback"), shape);
    const argument: JavaScriptArgument = { text: name, node, kind, shape, optional, constant: undefined, callback };
    const hasPayload = findAttribute(attributes, "string") !== undefined && node !== undefined && hasTagPayload(node.type);
    const all = hasPayload
      ? [
          { ...argument, text: `${name}.NAME` },
          { ...argument, text: `${name}.VAL` },
        ]
      : [argument];
    return { node, name, shape, role: "passed", arguments: all };
  }

  /** A parameter without a label goes by its type. */
  private nameFor(given: string | undefined, shape: Shape): string {
    const resolved = resolve(shape);
    const base = given ?? aliasChain(shape)[0]?.name ?? (resolved.kind === "variable" ? resolved.name : undefined) ?? "value";
    let name = base;
    for (let count = 2; this.names.has(name); count++) name = `${base}${count}`;
    this.names.add(name);
    return name;
  }
}

const hasTagPayload = (type: TypeNode): boolean =>
  type.kind === "record" && type.fields.some((field) => field.type.kind !== "builtin" || field.type.name !== NO_PAYLOAD);
