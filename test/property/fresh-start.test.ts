import path from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { MemoryFileSystem, pathOf, ROOT, TestWorkspace, workspaceOf, type ProjectOptions } from "../support/workspace";
import { alteration, breakage, damaged, type Damage } from "./damage";
import { effort } from "./effort";
import { optionsOf, outcomeOf, PROJECTS } from "./projects";

type Change =
  | { kind: "type" | "save"; file: number; damage: Damage }
  | { kind: "close" | "restore" | "delete" | "delete folder"; file: number }
  | { kind: "copy" | "rename" | "swap"; file: number; other: number };

/** How much is asked after a change. Answers that were left stale or half made must not show later. */
type Look = "everything" | "one file" | "one slice" | "nothing";

const index = fc.noBias(fc.nat(1000));

const change: fc.Arbitrary<Change> = fc.oneof(
  {
    weight: 6,
    arbitrary: fc.record({
      kind: fc.constantFrom("type", "save"),
      file: index,
      damage: fc.oneof(alteration, alteration, breakage()),
    }),
  },
  {
    weight: 3,
    arbitrary: fc.record({ kind: fc.constantFrom("close", "restore", "restore", "delete", "delete folder"), file: index }),
  },
  { weight: 2, arbitrary: fc.record({ kind: fc.constantFrom("copy", "rename", "swap"), file: index, other: index }) },
);

const look = fc.constantFrom<Look>("everything", "everything", "one file", "one slice", "nothing");

/** A workspace, with what is needed to make a fresh one in the same state. */
class Session {
  readonly log: string[] = [];
  private readonly originals: Map<string, string>;
  private readonly paths: string[];
  private readonly overlays = new Map<string, string>();

  constructor(
    readonly workspace: TestWorkspace,
    private readonly options: ProjectOptions,
  ) {
    this.originals = new Map([...workspace.fileSystem.files].map(([file, text]) => [file, String(text)]));
    this.paths = [...this.originals.keys()];
  }

  pathAt(position: number): string {
    return this.paths[position % this.paths.length]!;
  }

  apply(next: Change): void {
    const file = this.pathAt(next.file);
    const saved = this.workspace.fileSystem.files.get(file) as string | undefined;
    switch (next.kind) {
      case "type":
        return this.type(file, damaged(this.overlays.get(file) ?? saved ?? "", next.damage));
      case "save":
        return this.save(file, damaged(saved ?? "", next.damage));
      case "close":
        return this.type(file, undefined);
      case "restore":
        this.type(file, undefined);
        return this.save(file, this.originals.get(file));
      case "delete":
        return this.save(file, undefined);
      case "delete folder":
        return this.deleteFolder(path.posix.dirname(file));
      case "swap": {
        const other = this.pathAt(next.other);
        this.save(file, this.workspace.fileSystem.files.get(other) as string | undefined);
        return this.save(other, saved);
      }
      case "copy":
      case "rename":
        if (next.kind === "rename") this.save(file, undefined);
        return this.save(this.anotherName(file, next.other), saved);
    }
  }

  freshStart(): TestWorkspace {
    const fileSystem = new MemoryFileSystem(Object.fromEntries(this.workspace.fileSystem.files));
    for (const [link, target] of this.workspace.fileSystem.links) fileSystem.links.set(link, target);
    const fresh = new TestWorkspace(fileSystem, { ...this.options, expectsEdits: false });
    for (const [file, text] of this.overlays) fresh.setText(file, text);
    return fresh;
  }

  /** In a folder below, under a new name, or under the name of another file. */
  private anotherName(file: string, choice: number): string {
    const { dir, base, ext } = path.posix.parse(file);
    const names = [`${dir}/moved/${base}`, `${dir}/Other${ext}`, `${dir}/${path.posix.parse(this.pathAt(choice)).name}${ext}`];
    const name = names[choice % names.length]!;
    if (!this.paths.includes(name)) this.paths.push(name);
    return name;
  }

  private type(file: string, text: string | undefined): void {
    this.log.push(`setText ${file} ${JSON.stringify(text)}`);
    if (text === undefined) this.overlays.delete(file);
    else this.overlays.set(file, text);
    this.workspace.setText(file, text);
  }

  private save(file: string, text: string | undefined): void {
    this.log.push(`write ${file} ${JSON.stringify(text)}`);
    this.workspace.write(file, text);
  }

  /** A watcher tells of the folder alone. */
  private deleteFolder(folder: string): void {
    if (folder === ROOT) return;
    this.log.push(`delete ${folder}`);
    const { files } = this.workspace.fileSystem;
    for (const file of [...files.keys()]) if (file.startsWith(`${folder}/`)) files.delete(file);
    this.workspace.diskChanged(pathOf(folder));
  }
}

const SUBJECTS = [...new Set(PROJECTS.map(({ subject }) => subject))];

test.each(SUBJECTS)("any changes to a project of the %s specs give the findings of a fresh start", async (subject) => {
  const projects = PROJECTS.filter((project) => project.subject === subject);
  const steps = fc.array(fc.tuple(change, look), { minLength: 1, maxLength: 12, size: "max" });
  const splitting = fc.constantFrom(undefined, 0, 0, 60);
  const property = fc.asyncProperty(
    fc.noBias(fc.nat(projects.length - 1)),
    steps,
    splitting,
    async (position, changes, splitsFrom) => {
      const project = projects[position]!;
      const options = { ...(await optionsOf(project)), splitsFrom };
      const session = new Session(workspaceOf(project.files, options), options);
      const { workspace, log } = session;
      const compare = async () =>
        expect(await outcomeOf(workspace), `${project.name} (${project.mode})\n${log.join("\n")}\n`).toEqual(
          await outcomeOf(session.freshStart()),
        );

      await outcomeOf(workspace);
      for (const [next, wanted] of changes) {
        session.apply(next);
        const sources = wanted === "nothing" ? [] : workspace.sourcesUnder(ROOT);
        const source = sources[next.file % sources.length];
        log.push(`look at ${wanted}: ${source}`);
        if (wanted === "everything") await compare();
        else if (source && wanted === "one file") workspace.check(source);
        else if (source) workspace.prepare(source, () => true);
      }
      await compare();
    },
  );
  // A fresh start reads a standard library again, and with JavaScript its declarations too.
  await fc.assert(property, effort(subject === "javascript" ? 3 : projects.some(({ mode }) => mode) ? 8 : 40));
});
