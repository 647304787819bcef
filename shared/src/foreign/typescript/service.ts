// Questions to the TypeScript compiler, and its answers. All of it is plain data, since the compiler runs in another thread.

import type { Location } from "../../text/span";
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

/** An expression that another language's file embeds. */
export interface SourceRoot {
  readonly kind: "source";
  readonly text: string;
}

export type Root = { readonly kind: "global" } | ModuleRoot | ReceiverRoot | SourceRoot;

export type RouteStep =
  | { readonly kind: "member"; readonly name: string }
  | { readonly kind: "result" | "instance" | "awaited" | "element" }
  /** One place of the array that a function is written to return. */
  | { readonly kind: "returned-element"; readonly index: number }
  /** A parameter of the function that is given as an argument. */
  | { readonly kind: "callback"; readonly argument: number; readonly parameter: number };

/** The way to a JavaScript value. */
export interface Route {
  readonly root: Root;
  readonly steps: readonly RouteStep[];
}

/** What decides the meaning of a module's or a global's name. */
export interface JavaScriptProject {
  /** Where `@types` packages are looked for. */
  readonly folder: string;
  /** These two choose among the `exports` of a package. */
  readonly format: "import" | "require";
  readonly platform: "node" | "browser";
  /** The project's own files that declare globals or modules. */
  readonly ambientFiles: readonly string[];
}

export interface SignatureRequest {
  readonly project: JavaScriptProject;
  readonly route: Route;
  readonly constructs: boolean;
  /** Pass over declaration files, and read the JavaScript that runs. */
  readonly implementation: boolean;
}

export interface FoundTarget {
  readonly kind: "found";
  /** A `class` needs `new`, and a `method` refuses it. A `function` may work either way. */
  readonly nature: "class" | "function" | "method" | "data";
  readonly type: string;
  /** A function with members of its own can also serve as an object. */
  readonly hasMembers: boolean;
  readonly place: Location | undefined;
}

export interface MissingTarget {
  readonly kind: "missing";
  /** Which step of the route names what is not there. */
  readonly step: number;
  /** The class that lacks it, where that has a name. */
  readonly owner: string | undefined;
  readonly nearest: string | undefined;
  /** `nearest` differs by a slip of the hand. */
  readonly isMisspelt: boolean;
  /** All of the owner's members are known. Without this, only a misspelling is evidence. */
  readonly isClosed: boolean;
  /** The module has it as its default export, or as a member of that. */
  readonly inDefault: "itself" | "member" | undefined;
  readonly place: Location | undefined;
}

export interface Answer {
  readonly overloads: readonly JavaScriptSignature[];
  readonly target: FoundTarget | MissingTarget | undefined;
  /** It comes from a declaration file whose JavaScript may be at hand, and may say otherwise. */
  readonly isSecondHand: boolean;
}

export const NO_ANSWER: Answer = { overloads: [], target: undefined, isSecondHand: false };

/** The editor's text of files, by their real paths. It hides what is on disk. */
export type UnsavedTexts = ReadonlyMap<string, string>;

export interface Resolution {
  /** One for each request, in order. */
  readonly answers: readonly Answer[];
  /** The files and folders that were looked at since the last resolution, those that are missing too. */
  readonly consulted: readonly string[];
  /** Why some answers are empty, if the compiler could not run or finish. */
  readonly failure?: string;
}

export interface JavaScriptService {
  /** Starts at once, and never rejects. */
  resolve(requests: readonly SignatureRequest[]): Promise<Resolution>;
  /** Files have changed, so later requests must read them again. */
  forget(unsaved: UnsavedTexts): void;
}

/** The same for requests that must have the same answer. */
export const keyOf = (value: object): string =>
  JSON.stringify(value, (name, part: unknown) =>
    name === "root" && (part as Root).kind === "receiver" ? (part as ReceiverRoot).id : part,
  );
