import type { Host, Notice } from "../../../core/contract/language";
import { Input } from "../../../engine/memo";
import {
  keyOf,
  NO_ANSWER,
  type Answer,
  type JavaScriptService,
  type SignatureRequest,
  type UnsavedTexts,
} from "../../../foreign/typescript/service";
import { ancestorsOf, baseNameOf, isInside, parentOf } from "../../../text/paths";

export type Requests = ReadonlyMap<string, SignatureRequest>;

/** A request with its latest answer, which stays while a new one is on its way. */
interface Question {
  readonly request: SignatureRequest;
  answer: Answer;
}

interface FileQuestions {
  byRequest: ReadonlyMap<string, Question>;
  byTag: ReadonlyMap<string, Question>;
  /** Grows with each reply. */
  revision: number;
  /** The answers that memos see. They change only in `settle`, and so never under a check that has paused. */
  readonly published: Input<ReadonlyMap<string, Answer>>;
}

/** An install rewrites one of these, and editors do not report every file below `node_modules`. */
const INSTALL_RECORD =
  /^(?:\.?package-lock\.json|yarn\.lock|\.yarn-state\.yml|\.yarn-integrity|pnpm-lock\.yaml|\.modules\.yaml|bun\.lockb?)$/;

const SCRIPT = /\.[cm]?[jt]sx?$/;

/** What the TypeScript compiler has said about each file's bindings. Asking never waits, and answers arrive with `settle`. */
export class JavaScriptAnswers {
  private readonly files = new Map<string, FileQuestions>();
  private readonly running = new Set<Promise<void>>();
  private readonly unpublished = new Set<FileQuestions>();
  private readonly consulted = new Set<string>();
  /** The folders above those, any of which may be moved or deleted as a whole. */
  private readonly consultedFolders = new Set<string>();
  /** The cause, by each file whose questions got no answer. */
  private readonly failures = new Map<string, string>();
  private readonly changedMeanwhile = new Set<string>();
  private unsaved: UnsavedTexts = new Map();
  private isStale = false;

  constructor(
    private readonly host: Host,
    private readonly service: JavaScriptService | undefined,
  ) {}

  /**
   * Replaces a file's questions, each under a tag of the asker's. Only those that it did not have before are sent.
   * `followUps` adds those that the answers so far give rise to, published or not.
   */
  ask(path: string, first: Requests, followUps: (latest: (tag: string) => Answer | undefined) => Requests): void {
    this.noteUnsaved();
    const file = this.file(path);
    const keys = new Map([...first].map(([tag, request]) => [tag, keyOf(request)]));
    const requests = new Map([...first, ...followUps((tag) => file.byRequest.get(keys.get(tag) ?? "")?.answer)]);
    const byRequest = new Map<string, Question>();
    const byTag = new Map<string, Question>();
    const fresh: Question[] = [];
    for (const [tag, request] of requests) {
      const key = keys.get(tag) ?? keyOf(request);
      let question = byRequest.get(key) ?? file.byRequest.get(key);
      if (!question) fresh.push((question = { request, answer: NO_ANSWER }));
      byRequest.set(key, question);
      byTag.set(tag, question);
    }
    this.unpublished.add(Object.assign(file, { byRequest, byTag }));
    this.send(path, fresh);
  }

  /** Whether every question has been put to the compiler, and its answer published. */
  isSettled(): boolean {
    return this.service !== undefined && this.running.size + this.unpublished.size + this.failures.size === 0;
  }

  /** By tag. A memo that reads them runs again when one changes. */
  of(path: string): ReadonlyMap<string, Answer> {
    return this.file(path).published.get();
  }

  revision(path: string): number {
    return this.file(path).revision;
  }

  /** `update` brings the questions up to date. It runs again after each wait, in which files may have been edited. */
  async settle(update: () => void): Promise<boolean> {
    for (;;) {
      this.noteUnsaved();
      this.askAgainIfStale();
      update();
      if (this.running.size === 0) break;
      await Promise.all(this.running);
    }
    const changed = [...this.unpublished].filter(publish);
    this.unpublished.clear();
    return changed.length > 0;
  }

  diskChanged(path: string): void {
    if (this.affects(path)) this.isStale = true;
    // The compiler may have read the file already, and not yet have said so.
    else if (this.running.size > 0) this.changedMeanwhile.add(path);
  }

  notices(): readonly Notice[] {
    const [first] = this.failures;
    if (!first) return [];
    const [path, cause] = first;
    const files = this.failures.size > 1 ? `${path} and other files` : path;
    const message = `The JavaScript bindings of ${files} are not checked, because the TypeScript compiler stopped: ${cause}`;
    return [{ kind: "missing", path, message }];
  }

  private affects(path: string): boolean {
    if (this.consulted.has(path) || this.consultedFolders.has(path)) return true;
    if (INSTALL_RECORD.test(baseNameOf(path))) return this.consulted.size > 0;
    // Nothing is looked up inside a missing folder, so a new file there shows only by its folder.
    const nearest = [...ancestorsOf(parentOf(path))].find((folder) => this.consulted.has(folder));
    return (
      nearest !== undefined &&
      (!this.consultedFolders.has(nearest) || isInside(path, `${nearest}/@types`) || nearest.endsWith("/@types"))
    );
  }

  private noteUnsaved(): void {
    const before = this.unsaved;
    const texts = new Map([...this.host.unsavedTexts()].filter(([path]) => SCRIPT.test(path)));
    const changed = [...before.keys(), ...texts.keys()].filter((path) => before.get(path) !== texts.get(path));
    if (changed.length === 0) return;
    this.unsaved = texts;
    this.service?.forget(texts);
    for (const path of changed) this.diskChanged(path);
  }

  private askAgainIfStale(): void {
    if (!this.isStale) return;
    this.isStale = false;
    this.service?.forget(this.unsaved);
    this.failures.clear();
    for (const [path, { byRequest }] of this.files) this.send(path, [...byRequest.values()]);
  }

  private file(path: string): FileQuestions {
    let file = this.files.get(path);
    if (!file) {
      file = {
        byRequest: new Map(),
        byTag: new Map(),
        revision: 0,
        published: new Input<ReadonlyMap<string, Answer>>(this.host.engine, new Map()),
      };
      this.files.set(path, file);
    }
    return file;
  }

  private send(path: string, questions: readonly Question[]): void {
    if (!this.service || questions.length === 0) return;
    const running = this.service.resolve(questions.map(({ request }) => request)).then(({ answers, consulted, failure }) => {
      this.running.delete(running);
      for (const each of consulted) this.noteConsulted(each);
      if ([...this.changedMeanwhile].some((changed) => this.affects(changed))) this.isStale = true;
      if (this.running.size === 0) this.changedMeanwhile.clear();
      if (failure === undefined) this.failures.delete(path);
      else this.failures.set(path, failure);
      questions.forEach((question, index) => (question.answer = answers[index] ?? NO_ANSWER));
      this.file(path).revision++;
      this.unpublished.add(this.file(path));
    });
    this.running.add(running);
  }

  private noteConsulted(path: string): void {
    this.consulted.add(path);
    for (const folder of ancestorsOf(parentOf(path))) {
      if (this.consultedFolders.has(folder)) return;
      this.consultedFolders.add(folder);
    }
  }
}

/** Tells whether any answer has changed. */
function publish({ byTag, published }: FileQuestions): boolean {
  const before = published.get();
  const known = [...byTag].flatMap(([tag, { answer }]) =>
    (answer.target ?? answer.overloads[0]) ? [[tag, answer] as const] : [],
  );
  if (known.length === before.size && known.every(([tag, answer]) => before.get(tag) === answer)) return false;
  published.set(new Map(known));
  return true;
}
