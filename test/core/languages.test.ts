import type { Language } from "@arity/shared/core/contract/language";
import { bitc } from "@arity/shared/languages/bitc/language";
import { rescript } from "@arity/shared/languages/ml/language";
import { describe, expect, test } from "vitest";
import { pathOf, workspaceOf } from "../support/workspace";

describe("an extension that two languages share", () => {
  const other: Language = { ...bitc, extensions: [".re"], manifests: ["other.toml"] };
  const files = { "other.toml": "", "a/A.re": "", "web/bsconfig.json": '{ "sources": "." }', "web/B.re": "" };

  test("goes to the language of the nearest manifest", () => {
    const workspace = workspaceOf(files, { languages: [rescript, other] });
    expect(workspace.project(pathOf("a/A.re")).mode).toBe("BitC notation");
    expect(workspace.project(pathOf("web/B.re")).mode).toContain("ReScript");
  });

  test("goes to the first once no manifest is left", () => {
    const workspace = workspaceOf(files, { languages: [rescript, other] });
    workspace.write("a/A.re", "let add = (a, b) => a + b;\nlet sum: int = add(1);");
    expect(workspace.summary()).not.toContain("a/A.re:2 too-few-arguments");
    workspace.write("other.toml", undefined);
    expect(workspace.summary()).toEqual(["a/A.re:2 too-few-arguments"]);
  });
});

describe("a fault of ours", () => {
  /** ReScript, with a part of its frontend replaced. */
  const sabotaged = (method: string, replace: (original: (path: string) => object) => (path: string) => unknown): Language => ({
    ...rescript,
    start(host) {
      const { frontend } = rescript.start(host, {});
      return { frontend: Object.assign(frontend, { [method]: replace(Reflect.get(frontend, method).bind(frontend)) }) };
    },
  });
  const files = { "A.res": "let add = (a, b) => a + b\nlet sum = add(1)" };
  const overflow = (): number => overflow() + 1;

  test.each([
    ["a bad length", () => new Array(-1), "Invalid array length"],
    ["an endless recursion", overflow, "call stack"],
  ])("such as %s is logged, and is not blamed on the user", (_, fail, cause) => {
    const logged: unknown[] = [];
    const workspace = workspaceOf(files, {
      languages: [sabotaged("fileFacts", () => fail)],
      logFault: (error) => logged.push(error),
    });
    expect(workspace.findings()).toMatchObject([{ rule: "internal-error", message: expect.stringContaining(cause) }]);
    expect(logged).toMatchObject([{ stack: expect.stringContaining("languages.test.ts") }]);
  });

  const brokenFixes = sabotaged("notation", (original) => (path) => ({
    ...original(path),
    reserved: undefined,
    lambda: undefined,
  }));

  test("in a fix is logged, and costs only the fixes", () => {
    const logged: unknown[] = [];
    const [finding] = workspaceOf(files, { languages: [brokenFixes], logFault: (error) => logged.push(error) }).findings();
    expect(finding?.rule).toBe("too-few-arguments");
    expect(finding?.fixes()).toEqual([]);
    expect(logged).toEqual([expect.any(TypeError)]);
  });

  test("fails any test that does not expect it", () => {
    expect(() =>
      workspaceOf(files, { languages: [brokenFixes] })
        .findings()[0]
        ?.fixes(),
    ).toThrow(TypeError);
  });
});
