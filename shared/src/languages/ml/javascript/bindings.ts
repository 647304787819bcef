import { cached } from "../../../engine/cached";
import { parsedUnits, type Frontend, type Host, type Unit } from "../../../core/contract/language";
import type { Item } from "../../../core/items/item";
import type { ExternalValue } from "../../../core/modules/scope";
import { Memo, MemoTable } from "../../../engine/memo";
import { keyOf, NO_ANSWER, type Answer, type SignatureRequest } from "../../../foreign/typescript/service";
import type { Dialect } from "../lowering/dialect";
import type { JavaScriptAnswers, Requests } from "./answers";
import { isCall, type JavaScriptCall } from "./call";
import { externalCall } from "./external-call";
import type { IndirectCall, IndirectProblem } from "./facts";
import {
  curriedParts,
  curriesMethods,
  hasRawFunction,
  indirectProblem,
  methodCalls,
  rawCalls,
  textOfItem,
} from "./indirect-calls";
import type { ProjectFiles } from "./project-files";
import { isOutOfReach, isWorthAsking, methodRoute } from "./questions";
import { rawDeclarations } from "./raw-declarations";
import { directRoute, FileBindings, RouteFinder, type JavaScriptBinding } from "./requests";
import { isInDoubt, verdictOf, type BindingAnswers, type BindingVerdict } from "./verdict";

export type DialectFrontend = Frontend & { dialect(path: string): Dialect };

const NO_BINDINGS: readonly JavaScriptBinding[] = [];

/** Added to a binding's tag for its further questions. */
const IMPLEMENTATION = " implementation";
const METHOD = " method";

/**
 * The bindings of each file, and how they compare with their targets.
 *
 * Finding targets means reading all of a file's bindings together, which is too slow for a keystroke. So an edited binding
 * is compared with the answer under its tag, which holds only what it says itself, and `update` finds the targets afterwards.
 */
export class JavaScriptBindings {
  private readonly lowered = new WeakMap<ExternalValue, JavaScriptBinding>();
  private readonly judged = new WeakMap<JavaScriptBinding, BindingVerdict>();
  private readonly rawCalls = new WeakMap<Unit, Memo<readonly IndirectCall[]>>();
  /** The same list until an external changes, which keeps everything else here off the path of other edits. */
  private readonly lists: MemoTable<string, readonly JavaScriptBinding[]>;
  private readonly indirect: MemoTable<string, readonly IndirectCall[]>;
  private readonly raw: MemoTable<string, readonly string[]>;
  private readonly files: MemoTable<string, FileBindings>;
  private readonly requests: MemoTable<string, Requests>;
  private readonly verdicts: MemoTable<string, ReadonlyMap<JavaScriptBinding, BindingVerdict>>;
  private readonly withExternals = new Set<string>();
  private readonly asked = new Map<string, { readonly requests: Requests; readonly revision: number }>();

  constructor(
    private readonly host: Host,
    private readonly frontend: DialectFrontend,
    private readonly answers: JavaScriptAnswers,
    private readonly project: ProjectFiles,
  ) {
    const { engine } = host;
    this.lists = new MemoTable(engine, (path) => this.list(path));
    this.indirect = new MemoTable(engine, (path) => this.findIndirectCalls(path));
    this.raw = new MemoTable(engine, (path) => rawDeclarations(host.text(path) ?? ""));
    this.files = new MemoTable(engine, (path) => new FileBindings(this.in(path)));
    this.requests = new MemoTable(engine, (path) => this.findTargets(path));
    this.verdicts = new MemoTable(engine, (path) => this.judge(path));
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
  verdictsIn(path: string): ReadonlyMap<JavaScriptBinding, BindingVerdict> {
    return this.verdicts.get(path);
  }

  indirectCallsIn(path: string): readonly IndirectCall[] {
    return this.indirect.get(path);
  }

  /** Undefined until the function that it calls is known. */
  problemsOf(path: string, call: IndirectCall): readonly IndirectProblem[] | undefined {
    const answer = this.answers.of(path).get(keyOf(call.route));
    const problem = answer && indirectProblem(call, answer.overloads);
    return answer && (problem ? [problem] : []);
  }

  isAskedAbout(path: string): boolean {
    return this.asked.has(path);
  }

  /** For each file that was asked about and is still there, the requests of calls whose targets are not known. */
  unanswered(): (readonly [string, SignatureRequest[]])[] {
    return [...this.asked]
      .filter(([path]) => this.host.text(path) !== undefined)
      .map(([path, { requests }]) => {
        const answers = this.answers.of(path);
        const calls = [...tagged(this.in(path))].filter(([tag, { call }]) => isCall(call) && !answers.has(tag));
        return [path, calls.flatMap(([tag]) => requests.get(tag) ?? [])];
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
    const revision = this.answers.revision(path);
    const before = this.asked.get(path);
    if (before?.requests === requests && before.revision === revision) return;
    this.asked.set(path, { requests, revision });
    this.answers.ask(path, requests, (latest) => this.secondOpinions(path, requests, latest));
  }

  /** Reading a package's JavaScript is slow, so it is done only where its declarations give a finding. */
  private secondOpinions(path: string, requests: Requests, latest: (tag: string) => Answer | undefined): Requests {
    const further = new Map<string, SignatureRequest>();
    for (const [tag, { call }] of tagged(this.in(path))) {
      const request = requests.get(tag);
      const target = latest(tag);
      if (!request || !target?.isSecondHand) continue;
      if (isInDoubt(call, verdictOf(call, { target, implementation: NO_ANSWER, method: NO_ANSWER })))
        further.set(tag + IMPLEMENTATION, { ...request, implementation: true });
    }
    return further;
  }

  private findTargets(path: string): Requests {
    const requests = new Map<string, SignatureRequest>();
    const finder = new RouteFinder(path, {
      bindingsOf: (each) => this.files.get(each),
      isOwn: (each) => this.project.includes(path, each),
      unitsOf: (each) => parsedUnits(this.frontend, each),
      mentioning: (word, among) => this.project.mentioning(path, word, among),
    });
    const project = this.project.project(path);
    const raw = this.raw.get(path);
    const bindings = this.lists.get(path);
    const calledModules = new Set(bindings.filter(({ call }) => isCall(call)).map(({ call }) => call.module));
    for (const [tag, binding] of tagged(bindings)) {
      const { call } = binding;
      const isEmbedded = !call.receiver && call.module === undefined && raw.includes(call.path[0] ?? "");
      if (isEmbedded || !isWorthAsking(binding, calledModules)) continue;
      const asMethod = methodRoute(binding, finder);
      if (asMethod) requests.set(tag + METHOD, { project, route: asMethod, constructs: false, implementation: false });
      const route = finder.route(binding);
      if (!route || isOutOfReach(binding, route)) continue;
      const request: SignatureRequest = { project, route, constructs: call.form === "new", implementation: false };
      requests.set(tag, request);
      if (call.module !== undefined && readsLength(call))
        requests.set(tag + IMPLEMENTATION, { ...request, implementation: true });
    }
    for (const { route } of this.indirect.get(path))
      requests.set(keyOf(route), { project, route, constructs: false, implementation: true });
    return requests;
  }

  private findIndirectCalls(path: string): readonly IndirectCall[] {
    const text = this.host.text(path) ?? "";
    const dialect = this.frontend.dialect(path);
    const units = parsedUnits(this.frontend, path);
    const calls = (hasRawFunction(text) ? units : [])
      .filter((unit) => hasRawFunction(textOfItem(unit, units)))
      .flatMap((unit) => this.rawCallsOf(unit));
    for (const binding of dialect.uncurried ? [] : this.in(path)) {
      const { call, declared } = binding;
      if (call.module === undefined) continue;
      const route = directRoute(binding);
      calls.push(...curriedParts(binding, route, dialect));
      const access = `${declared.value.name}["`;
      if (call.form !== "value" || !curriesMethods(dialect) || !text.includes(access)) continue;
      for (const unit of units) if (textOfItem(unit, units).includes(access)) calls.push(...methodCalls(unit, binding, route));
    }
    return calls;
  }

  private rawCallsOf(unit: Unit): readonly IndirectCall[] {
    return cached(this.rawCalls, unit, () => new Memo(this.host.engine, () => rawCalls(unit))).get();
  }

  private judge(path: string): ReadonlyMap<JavaScriptBinding, BindingVerdict> {
    const bindings = this.lists.get(path);
    if (!this.asked.has(path)) this.ask(path);
    const published = this.answers.of(path);
    const all = new Map<JavaScriptBinding, BindingVerdict>();
    for (const [tag, binding] of published.size > 0 ? tagged(bindings) : []) {
      if (!published.has(tag) && !published.has(tag + METHOD)) continue;
      const answers: BindingAnswers = {
        target: published.get(tag) ?? NO_ANSWER,
        implementation: published.get(tag + IMPLEMENTATION) ?? NO_ANSWER,
        method: published.get(tag + METHOD) ?? NO_ANSWER,
      };
      const before = this.judged.get(binding);
      const verdict = before && areSame(before.answers, answers) ? before : verdictOf(binding.call, answers);
      this.judged.set(binding, verdict);
      all.set(binding, verdict);
    }
    return all;
  }
}

const areSame = (a: BindingAnswers, b: BindingAnswers): boolean =>
  a.target === b.target && a.implementation === b.implementation && a.method === b.method;

const readsLength = (call: JavaScriptCall): boolean => call.throughCurry || call.curriedResult !== undefined;

function tagOf({ modules }: ExternalValue, { form, module, path, receiver }: JavaScriptCall): string {
  const type = receiver?.node?.type;
  return [modules, form, module, path, type?.kind === "named" ? [type.path.modules, type.path.name] : ""].join(" ");
}

/** The bindings under tags that are numbered where they repeat. */
function tagged(bindings: readonly JavaScriptBinding[]): ReadonlyMap<string, JavaScriptBinding> {
  const byTag = new Map<string, JavaScriptBinding>();
  const counts = new Map<string, number>();
  for (const binding of bindings) {
    const count = counts.get(binding.tag) ?? 0;
    counts.set(binding.tag, count + 1);
    byTag.set(count === 0 ? binding.tag : `${binding.tag} ${count}`, binding);
  }
  return byTag;
}
