// Says where the target of each binding is to be found. For a method that means learning the class of its receiver.

import type { Item } from "../../../core/items/item";
import type { ExternalValue } from "../../../core/modules/scope";
import { expand } from "../../../core/shapes/instantiate";
import type { Shape, TypeDefinition } from "../../../core/shapes/shape";
import {
  keyOf,
  type ModuleRoot,
  type ReceiverRoot,
  type Root,
  type Route,
  type RouteStep,
} from "../../../foreign/typescript/service";
import { parentOf } from "../../../text/paths";
import { isCall, type JavaScriptCall } from "./call";
import { wholeGroup } from "./callbacks";
import { aliasChain, globalClassOf, identityOf, shortModuleName, wrapperOf } from "./type-names";

export interface JavaScriptBinding {
  readonly item: Item;
  readonly declared: ExternalValue;
  readonly call: JavaScriptCall;
  /** What it says itself about its target. It outlasts edits to its name and parameters. */
  readonly tag: string;
}

/** How many methods may lie between a module or a global and a receiver. */
const MAX_CHAIN = 3;
/** More producers of one type rarely show another class. */
const MAX_PRODUCERS = 16;
/** `promise<option<array<t>>>` */
const MAX_WRAPPERS = 3;

/** A binding that gives a value of some type, and the way from its target to that value. */
interface Producer {
  readonly binding: JavaScriptBinding;
  readonly steps: readonly RouteStep[];
}

/** What the bindings of one file show about the types that they mention. */
export class FileBindings {
  readonly producers = new Map<TypeDefinition, Producer[]>();
  readonly users = new Map<TypeDefinition, JavaScriptBinding[]>();
  readonly modules: readonly ModuleRoot[];

  constructor(readonly bindings: readonly JavaScriptBinding[]) {
    const modules = new Map<string, ModuleRoot>();
    for (const binding of bindings) {
      const { module, receiver } = binding.call;
      if (module !== undefined && !modules.has(module)) modules.set(module, moduleRoot(module, binding));
      const used = receiver && identityOf(receiver.shape);
      if (used) append(this.users, used, binding);
      this.addProducts(binding);
    }
    this.modules = [...modules.values()];
  }

  private addProducts(binding: JavaScriptBinding): void {
    const { call } = binding;
    if (call.form === "value" || call.form === "get") this.addProduct(binding, call.result, []);
    if (!isCall(call)) return;
    this.addProduct(binding, call.result, [{ kind: call.form === "new" ? "instance" : "result" }]);
    // An event's name picks the overload that types its listener, and routes cannot say that.
    if (call.arguments.some(({ kind }) => kind === "constant")) return;
    for (const {
      shape,
      arguments: [passed],
    } of call.parameters) {
      const callback = passed?.callback && !passed.callback.bindsThis ? expand(shape) : undefined;
      if (!passed || callback?.kind !== "function") continue;
      const argument = call.arguments.indexOf(passed);
      wholeGroup(callback).parameters.forEach((each, parameter) =>
        this.addProduct(binding, each.shape, [{ kind: "callback", argument, parameter }]),
      );
    }
  }

  private addProduct(binding: JavaScriptBinding, shape: Shape, steps: readonly RouteStep[], wrappers = 0): void {
    const wrapper = wrapperOf(shape);
    if (!wrapper) for (const definition of aliasChain(shape)) append(this.producers, definition, { binding, steps });
    else if (wrappers < MAX_WRAPPERS)
      this.addProduct(binding, wrapper.inner, wrapper.kind === "same" ? steps : [...steps, { kind: wrapper.kind }], wrappers + 1);
  }
}

/** Makes the routes of one file's bindings. It reads that file, and those that declare the types of its receivers. */
export class RouteFinder {
  private readonly receivers = new Map<TypeDefinition, (ReceiverRoot | undefined)[]>();

  constructor(
    private readonly path: string,
    private readonly fileAt: (path: string) => FileBindings,
  ) {}

  route(binding: JavaScriptBinding, chain = MAX_CHAIN): Route | undefined {
    const { module, path, receiver } = binding.call;
    const root: Root | undefined = receiver
      ? this.receiver(receiver.shape, chain)
      : module === undefined
        ? { kind: "global" }
        : moduleRoot(module, binding);
    return root && { root, steps: path.map((name) => ({ kind: "member", name })) };
  }

  private receiver(shape: Shape, chain: number): ReceiverRoot | undefined {
    const type = identityOf(shape);
    if (!type || chain === 0) return undefined;
    const globalClass = globalClassOf(shape);
    if (globalClass !== undefined)
      return identified({ producers: [], names: [globalClass], modules: [], isGlobal: true, methods: [], properties: [] });
    if (!type.origin) return undefined;
    const byChain = this.receivers.get(type) ?? [];
    this.receivers.set(type, byChain);
    return (byChain[chain] ??= this.learn(type, type.origin.item.file.path, chain));
  }

  private learn(type: TypeDefinition, declaredIn: string, chain: number): ReceiverRoot {
    const files = [...new Set([this.path, declaredIn])].map(this.fileAt);
    const producers = new Map<string, Route>();
    const found = files.flatMap((file) => file.producers.get(type) ?? []);
    for (const { binding, steps } of found.toSorted(
      (a, b) => Number(!!a.binding.call.receiver) - Number(!!b.binding.call.receiver),
    )) {
      const { receiver } = binding.call;
      // A method that returns its own type, as in a fluent interface, shows nothing new.
      const target =
        producers.size >= MAX_PRODUCERS || (receiver && identityOf(receiver.shape) === type)
          ? undefined
          : this.route(binding, chain - 1);
      const route = target && { root: target.root, steps: [...target.steps, ...steps] };
      if (route) producers.set(keyOf(route), route);
    }

    const users = files.flatMap((file) => file.users.get(type) ?? []);
    const membersOf = (wanted: (call: JavaScriptCall) => boolean): string[] =>
      users.flatMap(({ call }) => (wanted(call) ? call.path.slice(0, 1) : []));
    const isMethod = ({ form, path }: JavaScriptCall): boolean => form === "send" && path.length === 1;
    return identified({
      producers: [...producers.values()],
      names: distinct(users.flatMap((user) => classNames(type, declaredIn, user))),
      modules: files.flatMap(({ modules }) => modules),
      isGlobal: false,
      methods: distinct(membersOf(isMethod)),
      properties: distinct([...membersOf((call) => !isMethod(call)), ...(type.fields?.keys() ?? [])]),
    });
  }
}

/** A type is named for its class, or is the main type of a module that is. */
function classNames(type: TypeDefinition, declaredIn: string, { item, declared, call }: JavaScriptBinding): readonly string[] {
  const ownNames = aliasChain(call.receiver?.shape ?? { kind: "unknown" })
    .map(({ name }) => name.replace(/^t_/, ""))
    .filter((name) => name !== "t");
  if (!/^(?:t|subtype|t_.*)$/.test(type.name)) return ownNames;
  const node = call.receiver?.node?.type;
  const written = node?.kind === "named" && type.nature !== "provisional" ? node.path.modules.at(-1) : undefined;
  if (written !== undefined) return [...ownNames, written];
  const enclosing =
    item.file.path === declaredIn ? declared.modules.findLast((name) => !/^(?:Impl|Make|Events?)$/.test(name)) : undefined;
  return [...ownNames, enclosing ?? shortModuleName(declaredIn)];
}

const moduleRoot = (specifier: string, { item }: JavaScriptBinding): ModuleRoot => ({
  kind: "module",
  specifier,
  folder: parentOf(item.file.path),
});

const distinct = (names: readonly string[]): string[] => [...new Set(names)].sort();

function append<Key, Entry>(table: Map<Key, Entry[]>, key: Key, entry: Entry): void {
  if (!table.get(key)?.push(entry)) table.set(key, [entry]);
}

/** Two 32-bit multiplicative hashes, which together make a clash between one project's receivers out of the question. */
function identified(contents: Omit<ReceiverRoot, "kind" | "id">): ReceiverRoot {
  const text = keyOf(contents);
  let low = 0x811c9dc5;
  let high = text.length;
  for (let index = 0; index < text.length; index++) {
    low = Math.imul(low ^ text.charCodeAt(index), 0x01000193);
    high = Math.imul((high << 5) + (high >>> 27) + text.charCodeAt(index), 0x9e3779b1);
  }
  return { kind: "receiver", id: `${low >>> 0}.${high >>> 0}`, ...contents };
}
