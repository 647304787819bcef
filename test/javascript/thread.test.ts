// The service as the product runs it: the bundled compiler in a thread, with the shortened libraries.

import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { NO_ANSWER } from "@arity/shared/foreign/typescript/service";
import { afterAll, beforeAll, expect, it, onTestFinished } from "vitest";
import { createJavaScriptService, type ServiceOptions } from "@arity/server/javascript/service";
import type { Root, SignatureRequest } from "@arity/shared/foreign/typescript/service";
import { buildTypeScript } from "../../scripts/build-typescript.mjs";
import { writeFiles } from "../support/compiler";

const project = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "arity-")));
const folder = path.join(project, "dist/typescript");

beforeAll(() => buildTypeScript(path.dirname(folder)), 60_000);
afterAll(() => fs.rmSync(project, { recursive: true, force: true }));

function start(options: Partial<ServiceOptions> = {}) {
  const service = createJavaScriptService({ folder, ...options });
  onTestFinished(() => service.dispose());
  return service;
}

const request = (root: Root, ...names: string[]): SignatureRequest => ({
  project: { folder: project, format: "require", platform: "node", ambientFiles: [] },
  route: { root, steps: names.map((name) => ({ kind: "member", name })) },
  constructs: false,
  implementation: false,
});
const inModule = (specifier: string) => request({ kind: "module", specifier, folder: project }, "run");
const LISTEN = request({ kind: "global" }, "document", "body", "addEventListener");

it("answers from the libraries and from files, and runs none of them", async () => {
  writeFiles(project, { "loud.js": 'require("fs").writeFileSync(__dirname + "/ran", "");\nexports.run = (a, b) => a + b;' });
  const { answers, consulted } = await start().resolve([LISTEN, inModule("./loud.js"), inModule("missing")]);
  expect(answers.map(({ overloads }) => overloads.map(({ minimum, maximum }) => [minimum, maximum]))).toEqual([
    [[2, 3]],
    [[2, 2]],
    [],
  ]);
  expect(consulted).toContain(`${project}/loud.js`);
  expect(fs.existsSync(path.join(project, "ran"))).toBe(false);
}, 60_000);

it("reads a file again once it is told to forget", async () => {
  const service = start();
  for (const parameters of ["a: 1", "a: 1, b: 2"]) {
    writeFiles(project, { "changing.d.ts": `export function run(${parameters}): void;` });
    service.forget(new Map());
    expect((await service.resolve([inModule("./changing.js")])).answers[0]?.overloads[0]?.text).toBe(`run(${parameters}): void`);
  }
}, 60_000);

it("gives up only the request that outgrows the heap", async () => {
  writeFiles(project, {
    "huge.d.ts": `export function run(): void;\n${"declare const a: [0,0,0,0,0,0,0,0];\n".repeat(300_000)}`,
  });
  const service = start({ heapMb: 128 });
  const [huge, small] = await Promise.all([service.resolve([inModule("./huge.js")]), service.resolve([LISTEN])]);
  expect(huge).toMatchObject({ answers: [NO_ANSWER], failure: expect.stringContaining("memory") });
  expect(small.answers[0]?.overloads).toHaveLength(1);
}, 120_000);

it("names the cause when the compiler is missing", async () => {
  const resolution = await start({ folder: path.join(project, "nowhere") }).resolve([LISTEN]);
  expect(resolution).toMatchObject({ answers: [NO_ANSWER], failure: expect.stringContaining("nowhere") });
});

it("answers what is waiting when it is disposed of", async () => {
  const service = start();
  const waiting = service.resolve([LISTEN]);
  service.dispose();
  expect((await waiting).answers).toEqual([NO_ANSWER]);
});
