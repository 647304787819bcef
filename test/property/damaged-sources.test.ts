import path from "node:path";
import { hover } from "@arity/shared/workspace/features/hover";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { pathOf, workspaceOf } from "../support/workspace";
import { alteration, breakage, damaged, LOCAL_SCRAPS } from "./damage";
import { effort } from "./effort";
import { addIn, LANGUAGES, mistakeIn } from "./languages";
import { optionsOf, PROJECTS, settledFindings } from "./projects";

const SOURCES = PROJECTS.flatMap((project) => Object.keys(project.files).map((file) => ({ project, file })));
// A name without an extension, such as `dune`, is a kind of its own.
const EXTENSIONS = [...new Set(SOURCES.map(({ file }) => path.extname(file) || path.basename(file)))].sort();

describe("a cut, spliced or garbled file causes no fault of ours", () => {
  test.each(EXTENSIONS)("%s", async (extension) => {
    const sources = SOURCES.filter(({ file }) => file.endsWith(extension));
    const attempts = fc.array(fc.array(fc.oneof(breakage(), alteration), { minLength: 1, maxLength: 4 }), {
      minLength: 1,
      maxLength: 10,
    });
    const property = fc.asyncProperty(fc.noBias(fc.nat(sources.length - 1)), attempts, async (index, damages) => {
      const { project, file } = sources[index]!;
      const workspace = workspaceOf(project.files, await optionsOf(project));
      for (const each of damages) {
        const text = each.reduce(damaged, project.files[file]!);
        try {
          workspace.write(file, text);
          for (const finding of await settledFindings(workspace)) {
            expect(finding.rule, finding.message).not.toBe("internal-error");
            for (const { path: where, span } of [finding, ...finding.fixes().flatMap(({ edits }) => edits)]) {
              const length = workspace.text(where)?.length ?? 0;
              expect(0 <= span.start && span.start <= span.end && span.end <= length, `a span of ${finding.message}`).toBe(true);
            }
          }
          for (const { at } of each) hover(workspace, pathOf(file), at % (text.length + 1));
        } catch (cause) {
          throw new Error(`${project.name} (${project.mode}), with ${file}:\n${text}\n${(cause as Error).stack}`, { cause });
        }
      }
    });
    // Each change to a JavaScript file has TypeScript read its libraries again.
    const isSlow = sources.every(({ project }) => project.subject === "javascript");
    await fc.assert(property, effort(isSlow ? 1 : Math.min(sources.length, 15)));
  });
});

describe("the items around a damaged one keep their findings", () => {
  test.each(LANGUAGES)("$name", (language) => {
    const before = addIn(language) + mistakeIn(language, "before") + "\n";
    const after = `\n\n${mistakeIn(language, "after")}${mistakeIn(language, "last")}`;
    const filesWith = (item: string) => language.project({ Main: before + item + after });
    const file = language.file("Main");
    const workspace = workspaceOf(filesWith(language.richItem), { mode: language.mode });
    const surplusLines = () => {
      const text = workspace.text(pathOf(file)) ?? "";
      const findings = workspace.findings().filter(({ rule }) => rule === "too-many-arguments");
      return findings.map(({ span }) => text.slice(text.lastIndexOf("\n", span.start) + 1, text.indexOf("\n", span.start) + 1));
    };
    const mistakes = ["before", "after", "last"].map((name) => mistakeIn(language, name));
    expect(workspace.findings()).toHaveLength(mistakes.length);

    const property = fc.property(fc.array(breakage(LOCAL_SCRAPS), { minLength: 1, maxLength: 2 }), (damages) => {
      // Without its keyword the item could go on the one before, and in Reason `{|` opens a string.
      const keyword = language.richItem.slice(0, language.richItem.indexOf(" ") + 1);
      const item = keyword + damages.reduce(damaged, language.richItem.slice(keyword.length));
      fc.pre(!/\{[a-z_]*\|/.test(item));
      workspace.write(file, filesWith(item)[file]);
      expect(surplusLines(), `around:\n${item}\n`).toEqual(expect.arrayContaining(mistakes));
    });
    fc.assert(property, effort(300));
  });
});
