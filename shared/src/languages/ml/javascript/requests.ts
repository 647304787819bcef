// Says where the target of each binding is to be found. For a method that means learning the class of its receiver.

import { append } from "../../../engine/cached";
import type { Unit } from "../../../core/contract/language";
import type { Item } from "../../../core/items/item";
import type { ExternalValue } from "../../../core/modules/scope";
import { expand } from "../../../core/shapes/instantiate";
import { named, type Shape, type TypeDefinition } from "../../../core/shapes/shape";
import { keyOf, type ModuleRoot, type ReceiverRoot, type Route, type RouteStep } from "../../../foreign/typescript/service";
import { parentOf } from "../../../text/paths";
import type { Span } from "../../../text/span";
import { moduleNameOf } from "../projects/common/sources";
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

export const nameSpan = ({ declared: { value, external } }: JavaScriptBinding): Span => value.origin?.span ?? external.keyword;

/** The string after `=`, in today's text. It is empty where there is none. */
export function symbolSpan({ item, declared }: JavaScriptBinding): Span {
  const typeEnd = item.locate(declared.external.writtenType).end;
  const [assignment = "", symbol = ""] = /^[\s)]*=\s*("[^"\n]*")/.exec(item.file.text.slice(typeEnd, item.end)) ?? [];
  return { start: typeEnd + assignment.length - symbol.length, end: typeEnd + assignment.length };
}

/** The other files of the project, as far as they tell the class of a receiver. */
export interface OtherFiles {
  bindingsOf(path: string): FileBindings;
  isOwn(path: string): boolean;
  unitsOf(path: string): readonly Unit[];
  mentioning(word: string, among: "sources" | "externals"): readonly string[];
}

/** The classes whose methods most often take a function. */
const CALLBACK_CLASSES = ["Array", "Promise", "Map"];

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

const membersOf = ({ call }: JavaScriptBinding): RouteStep[] => call.path.map((name) => ({ kind: "member", name }));

/** For a binding that has no receiver. */
export function directRoute(binding: JavaScriptBinding): Route {
  const { module } = binding.call;
  return { root: module === undefined ? { kind: "global" } : moduleRoot(module, binding), steps: membersOf(binding) };
}

/** Makes the routes of one file's bindings. It reads that file, and those that declare or produce the types of its receivers. */
export class RouteFinder {
  private readonly receivers = new Map<TypeDefinition, (ReceiverRoot | undefined)[]>();

  constructor(
    private readonly path: string,
    private readonly around: OtherFiles,
  ) {}

  route(binding: JavaScriptBinding, chain = MAX_CHAIN): Route | undefined {
    const { receiver } = binding.call;
    if (!receiver) return directRoute(binding);
    const root = this.receiver(receiver.shape, chain);
    return root && { root, steps: membersOf(binding) };
  }

  /** For a method that is bound without its receiver: that of its neighbours, or a standard class. */
  likelyReceiver({ declared }: JavaScriptBinding): ReceiverRoot {
    const neighbour = this.around
      .bindingsOf(this.path)
      .bindings.find(
        (each) => each.declared.modules.join() === declared.modules.join() && each.call.receiver?.node?.type.kind === "named",
      );
    const root = neighbour?.call.receiver && this.receiver(neighbour.call.receiver.shape);
    return globalClasses(CALLBACK_CLASSES, root ? [{ root, steps: [] }] : []);
  }

  receiver(shape: Shape, chain = MAX_CHAIN): ReceiverRoot | undefined {
    const type = identityOf(shape);
    if (!type || chain === 0) return undefined;
    const globalClass = globalClassOf(shape);
    if (globalClass !== undefined) return globalClasses([globalClass], []);
    if (!type.origin) return undefined;
    const byChain = this.receivers.get(type) ?? [];
    this.receivers.set(type, byChain);
    return (byChain[chain] ??= this.learn(type, type.origin.item.file.path, chain));
  }

  private learn(type: TypeDefinition, declaredIn: string, chain: number): ReceiverRoot {
    const files = [...new Set([this.path, declaredIn])].map((path) => this.around.bindingsOf(path));
    const users = files.flatMap((file) => file.users.get(type) ?? []);
    const producers = new Map(this.functorArguments(type, users, chain).map((route) => [keyOf(route), route]));
    const near = files.flatMap((file) => file.producers.get(type) ?? []);
    const isFluent = ({ binding: { call } }: Producer): boolean => !!call.receiver && identityOf(call.receiver.shape) === type;
    const found = near.every(isFluent) ? this.farProducers(type, declaredIn) : near;
    for (const { binding, steps } of found.toSorted(
      (a, b) => Number(!!a.binding.call.receiver) - Number(!!b.binding.call.receiver),
    )) {
      // A method that returns its own type, as in a fluent interface, shows nothing new.
      const target = producers.size >= MAX_PRODUCERS || isFluent({ binding, steps }) ? undefined : this.route(binding, chain - 1);
      const route = target && { root: target.root, steps: [...target.steps, ...steps] };
      if (route) producers.set(keyOf(route), route);
    }

    const namesOf = (wanted: (call: JavaScriptCall) => boolean): string[] =>
      users.flatMap(({ call }) => (wanted(call) ? call.path.slice(0, 1) : []));
    const isMethod = ({ form, path }: JavaScriptCall): boolean => form === "send" && path.length === 1;
    return identified({
      producers: [...producers.values()],
      names: distinct(users.flatMap((user) => classNames(type, declaredIn, user))),
      modules: files.flatMap(({ modules }) => modules),
      isGlobal: false,
      methods: distinct(namesOf(isMethod)),
      properties: distinct([...namesOf((call) => !isMethod(call)), ...(type.fields?.keys() ?? [])]),
    });
  }

  /** A library's type, such as that of JSON, is given by all sorts of things. */
  private farProducers(type: TypeDefinition, declaredIn: string): readonly Producer[] {
    const isOwn = this.around.isOwn(declaredIn);
    const paths = isOwn && !type.dependent ? this.around.mentioning(moduleNameOf(declaredIn), "externals") : [];
    return paths.flatMap((path) => this.around.bindingsOf(path).producers.get(type) ?? []);
  }

  /** The types that are given for a type of a functor's parameter. */
  private functorArguments(type: TypeDefinition, users: readonly JavaScriptBinding[], chain: number): Route[] {
    const functors = type.dependent ? distinct(users.flatMap(({ declared }) => declared.modules)) : [];
    const paths = distinct(functors.flatMap((name) => this.around.mentioning(`${name}(`, "sources")));
    return paths
      .flatMap((path) => this.around.unitsOf(path).flatMap((unit) => unit.analysis().functorTypes ?? []))
      .filter(([parameter]) => parameter === type)
      .flatMap(([, argument]) => this.receiver(named(argument), chain - 1) ?? [])
      .map((root) => ({ root, steps: [] }));
  }
}

const globalClasses = (names: readonly string[], producers: readonly Route[]): ReceiverRoot =>
  identified({ producers, names, modules: [], isGlobal: true, methods: [], properties: [] });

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
