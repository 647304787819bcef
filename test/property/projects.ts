// The specs are the valid sources that the properties start from, so a new spec or language joins them at once.

import fs from "node:fs";
import path from "node:path";
import type { Finding } from "@arity/shared/core/contract/answers";
import type { Mode } from "../support/compiler";
import { readSpecs } from "../support/spec-format";
import { ROOT, type ProjectOptions, type TestWorkspace } from "../support/workspace";

const SPECS = path.join(import.meta.dirname, "../specs");

export interface Project {
  /** The folder of its spec. */
  readonly subject: string;
  readonly name: string;
  readonly mode: Mode | undefined;
  readonly files: Readonly<Record<string, string>>;
}

export const PROJECTS: readonly Project[] = fs
  .readdirSync(SPECS, { recursive: true, encoding: "utf8" })
  .filter((file) => file.endsWith(".md"))
  .sort()
  .flatMap((file) =>
    readSpecs(fs.readFileSync(path.join(SPECS, file), "utf8"))
      .filter(({ packages }) => packages.length === 0)
      .flatMap(({ name, modes, files }) =>
        (modes.length > 0 ? modes : [undefined]).map((mode) => ({
          subject: path.dirname(file),
          name: `${file}: ${name}`,
          mode,
          files,
        })),
      ),
  );

export async function optionsOf({ subject, mode }: Project): Promise<ProjectOptions> {
  // Loading TypeScript is slow, so only the projects about JavaScript get it.
  return {
    mode,
    javascript: subject === "javascript" ? (await import("../javascript/in-process-service")).inProcessService : undefined,
  };
}

export async function settledFindings(workspace: TestWorkspace): Promise<Finding[]> {
  let findings = workspace.findings();
  while (await workspace.settle()) findings = workspace.findings();
  return findings;
}

/** All that a user can see of a check, as plain data. */
export async function outcomeOf(workspace: TestWorkspace) {
  const findings = await settledFindings(workspace);
  return {
    findings: findings.map(({ path: file, span, rule, severity, message, related }) => ({
      file,
      start: span.start,
      end: span.end,
      rule,
      severity,
      message,
      related: related.map((each) => `${each.path}:${each.span.start}-${each.span.end} ${each.message}`),
    })),
    files: workspace.sourcesUnder(ROOT).map((file) => {
      const { calls, resolvedCalls } = workspace.check(file);
      return `${file}: ${resolvedCalls} of ${calls} calls, ${workspace.project(file).mode}`;
    }),
  };
}
