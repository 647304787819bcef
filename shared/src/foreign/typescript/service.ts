// Questions to the TypeScript compiler, and its answers. All of it is plain data, since the compiler runs in another thread.

import type { JavaScriptSignature } from "../javascript-signature";

export interface ModuleRoot {
  readonly kind: "module";
  readonly specifier: string;
  /** The folder of the file that names it. */
  readonly folder: string;
}

/** What a file shows of the JavaScript type behind one of its own types. */
export interface ReceiverRoot {
  readonly kind: "receiver";
  /** Equal for equal contents. It stands for them in keys, which would otherwise grow with each level of producers. */
  readonly id: string;
  /** Values that have the type. */
  readonly producers: readonly Route[];
  /** What its class may be called, in any case. */
  readonly names: readonly string[];
  /** Where to look for such a class, before the globals. */
  readonly modules: readonly ModuleRoot[];
  /** The names are those of global classes for certain, so no members need bear that out. */
  readonly isGlobal: boolean;
  /** The methods and the properties that the bindings use. A class that lacks too many is another of the same name. */
  readonly methods: readonly string[];
  readonly properties: readonly string[];
}

export type Root = { readonly kind: "global" } | ModuleRoot | ReceiverRoot;

export type RouteStep =
  | { readonly kind: "member"; readonly name: string }
  | { readonly kind: "result" | "instance" | "awaited" | "element" }
  /** A parameter of the function that is given as an argument. */
  | { readonly kind: "callback"; readonly argument: number; readonly parameter: number };

/** The way to a JavaScript value. */
export interface Route {
  readonly root: Root;
  readonly steps: readonly RouteStep[];
}

export interface SignatureRequest {
  /** The folder of the project, from which `@types` packages are looked for. */
  readonly project: string;
  readonly route: Route;
  readonly constructs: boolean;
  /** Pass over declaration files, and read the JavaScript that runs. */
  readonly implementation: boolean;
}

export interface Resolution {
  /** The overloads for each request, in order; none where the target is unknown. */
  readonly answers: readonly (readonly JavaScriptSignature[])[];
  /** The files and folders that were looked at since the last resolution, those that are missing too. */
  readonly consulted: readonly string[];
  /** Why some answers are empty, if the compiler could not run or finish. */
  readonly failure?: string;
}

export interface JavaScriptService {
  /** Starts at once, and never rejects. */
  resolve(requests: readonly SignatureRequest[]): Promise<Resolution>;
  /** Files have changed, so later requests must read them again. */
  forget(): void;
}

/** The same for requests that must have the same answer. */
export const keyOf = (value: object): string =>
  JSON.stringify(value, (name, part: unknown) =>
    name === "root" && (part as Root).kind === "receiver" ? (part as ReceiverRoot).id : part,
  );
