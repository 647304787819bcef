import { parsedUnits, type Frontend, type Host } from "../../../core/contract/language";
import type { Item } from "../../../core/items/item";
import type { ExternalValue } from "../../../core/modules/scope";
import { MemoTable } from "../../../engine/memo";
import type { SignatureRequest } from "../../../foreign/typescript/service";
import type { Dialect } from "../lowering/dialect";
import { NO_OVERLOADS, type JavaScriptAnswers, type Overloads } from "./answers";
import { isCall, type JavaScriptCall } from "./call";
import { compare, type Comparison } from "./comparison";
import { externalCall } from "./external-call";
import { rawDeclarations } from "./raw-declarations";
import { FileBindings, RouteFinder, type JavaScriptBinding } from "./requests";

export type DialectFrontend = Frontend & { dialect(path: string): Dialect };

export interface Compared extends Comparison {
  readonly overloads: Overloads;
  readonly implementations: Overloads;
}

const NO_BINDINGS: readonly JavaScriptBinding[] = [];

/** Added to a binding's tag for the question about the JavaScript that runs. */
const IMPLEMENTATION = " implementation";

/**
 * The bindings of each file, and how they compare with their targets.
 *
 * Finding targets means reading all of a file's bindings together, which is too slow for a keystroke. So an edited binding
 * is compared with the answer under its tag, which holds only what it says itself, and `update` finds the targets afterwards.
 */
export class JavaScriptBindings {
  private readonly lowered = new WeakMap<ExternalValue, JavaScriptBinding>();
  private readonly comparisons = new WeakMap<JavaScriptBinding, Compared>();
  /** The same list until an external changes, which keeps everything else here off the path of other edits. */
  private readonly lists: MemoTable<string, readonly JavaScriptBinding[]>;
  private readonly projects: MemoTable<string, string>;
  private readonly raw: MemoTable<string, readonly string[]>;
  private readonly files: MemoTable<string, FileBindings>;
  private readonly requests: MemoTable<string, ReadonlyMap<string, SignatureRequest>>;
  private readonly compared: MemoTable<string, ReadonlyMap<JavaScriptBinding, Compared>>;
  private readonly withExternals = new Set<string>();
  private readonly asked = new Map<string, ReadonlyMap<string, SignatureRequest>>();

  constructor(
    private readonly host: Host,
    private readonly frontend: DialectFrontend,
    private readonly answers: JavaScriptAnswers,
  ) {
    const { engine } = host;
    this.lists = new MemoTable(engine, (path) => this.list(path));
    this.projects = new MemoTable(engine, (path) => frontend.project(path).folder);
    this.raw = new MemoTable(engine, (path) => rawDeclarations(host.text(path) ?? ""));
    this.files = new MemoTable(engine, (path) => new FileBindings(this.in(path)));
    this.requests = new MemoTable(engine, (path) => this.findTargets(path));
    this.compared = new MemoTable(engine, (path) => this.compare(path));
  }

  /** Most files have no external, and get no memos. */
  in(path: string): readonly JavaScriptBinding[] {
    return this.withExternals.has(path) || this.host.text(path)?.includes("external") ? this.lists.get(path) : NO_BINDINGS;
  }

  of(item: Item, declared: ExternalValue, dialect = this.frontend.dialect(item.file.path)): JavaScriptBinding {
    let binding = this.lowered.get(declared);
    if (!binding) {
      const call = externalCall(item, declared, dialect);
      this.lowered.set(declared, (binding = { item, declared, call, tag: tagOf(declared, call) }));
    }
    return binding;
  }

  /** Those of a file's bindings whose targets are known. The first use starts the search for them. */
  comparedIn(path: string): ReadonlyMap<JavaScriptBinding, Compared> {
    return this.compared.get(path);
  }

  isAskedAbout(path: string): boolean {
    return this.asked.has(path);
  }

  /** For each file that was asked about and is still there, the requests whose targets are not known. */
  unanswered(): (readonly [string, SignatureRequest[]])[] {
    return [...this.asked]
      .filter(([path]) => this.host.text(path) !== undefined)
      .map(([path, requests]) => {
        const answers = this.answers.of(path);
        return [path, [...requests].flatMap(([tag, request]) => (answers.has(tag) || request.implementation ? [] : [request]))];
      });
  }

  /** Asks about the targets that edits have changed. */
  update(): void {
    for (const path of this.asked.keys()) this.ask(path);
  }

  private list(path: string): readonly JavaScriptBinding[] {
    this.withExternals.add(path);
    const dialect = this.frontend.dialect(path);
    return parsedUnits(this.frontend, path).flatMap((unit) =>
      unit.analysis().externals.map((declared) => this.of(unit.item, declared, dialect)),
    );
  }

  private ask(path: string): void {
    const requests = this.requests.get(path);
    if (this.asked.get(path) !== requests) this.answers.ask(path, requests);
    this.asked.set(path, requests);
  }

  private findTargets(path: string): ReadonlyMap<string, SignatureRequest> {
    const requests = new Map<string, SignatureRequest>();
    const finder = new RouteFinder(path, (each) => this.files.get(each));
    const project = this.projects.get(path);
    const raw = this.raw.get(path);
    for (const [tag, binding] of tagged(this.lists.get(path))) {
      const { call } = binding;
      const isEmbedded = !call.receiver && call.module === undefined && raw.includes(call.path[0] ?? "");
      const route = isEmbedded ? undefined : finder.route(binding);
      if (!route) continue;
      const request: SignatureRequest = { project, route, constructs: call.form === "new", implementation: false };
      requests.set(tag, request);
      if (call.module !== undefined && readsLength(call))
        requests.set(tag + IMPLEMENTATION, { ...request, implementation: true });
    }
    return requests;
  }

  private compare(path: string): ReadonlyMap<JavaScriptBinding, Compared> {
    const bindings = this.lists.get(path);
    if (!this.asked.has(path)) this.ask(path);
    const answers = this.answers.of(path);
    const all = new Map<JavaScriptBinding, Compared>();
    for (const [tag, binding] of answers.size > 0 ? tagged(bindings) : []) {
      const overloads = answers.get(tag);
      if (!overloads) continue;
      const implementations = (readsLength(binding.call) && answers.get(tag + IMPLEMENTATION)) || NO_OVERLOADS;
      let compared = this.comparisons.get(binding);
      if (compared?.overloads !== overloads || compared.implementations !== implementations) {
        const comparison = compare(binding.call, overloads, implementations);
        compared = comparison && { ...comparison, overloads, implementations };
        if (compared) this.comparisons.set(binding, compared);
      }
      if (compared) all.set(binding, compared);
    }
    return all;
  }
}

const readsLength = (call: JavaScriptCall): boolean => call.throughCurry || call.curriedResult !== undefined;

function tagOf({ modules }: ExternalValue, { form, module, path, receiver }: JavaScriptCall): string {
  const type = receiver?.node?.type;
  return [modules, form, module, path, type?.kind === "named" ? [type.path.modules, type.path.name] : ""].join(" ");
}

/** The calls among the bindings, under tags that are numbered where they repeat. */
function tagged(bindings: readonly JavaScriptBinding[]): ReadonlyMap<string, JavaScriptBinding> {
  const byTag = new Map<string, JavaScriptBinding>();
  const counts = new Map<string, number>();
  for (const binding of bindings) {
    if (!isCall(binding.call)) continue;
    const count = counts.get(binding.tag) ?? 0;
    counts.set(binding.tag, count + 1);
    byTag.set(count === 0 ? binding.tag : `${binding.tag} ${count}`, binding);
  }
  return byTag;
}
