import fs from "node:fs";
import path from "node:path";
import { describe, test } from "vitest";
import { readSpecs } from "./support/spec-format";
import { runSpec } from "./support/spec-runner";

const SPECS = path.join(import.meta.dirname, "specs");

/** Loading TypeScript takes half a second, so only the specs about JavaScript get it. */
const javascriptFor = async (file: string) =>
  file.startsWith("javascript") ? (await import("./javascript/in-process-service")).inProcessService : undefined;

for (const file of fs
  .readdirSync(SPECS, { recursive: true, encoding: "utf8" })
  .filter((name) => name.endsWith(".md"))
  .sort()) {
  describe(file, () => {
    for (const spec of readSpecs(fs.readFileSync(path.join(SPECS, file), "utf8"))) {
      for (const mode of spec.modes.length > 0 ? spec.modes : [undefined]) {
        test(mode ? `${spec.name} (${mode})` : spec.name, async () => {
          const options = { mode, javascript: await javascriptFor(file) };
          await runSpec(spec, options);
          // A large module or class is checked member by member, which must give the same findings and fixes.
          const hasMembers = Object.values(spec.files).some((text) => /\b(module|include|class|trait)\b/.test(text));
          if (hasMembers) await runSpec(spec, { ...options, splitsFrom: 0 });
        });
      }
    }
  });
}
