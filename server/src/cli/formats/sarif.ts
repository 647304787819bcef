// SARIF 2.1.0, which code-scanning services read.

import type { Finding } from "@arity/shared/core/contract/answers";
import { rulePage } from "@arity/shared/rules/page";
import { RULES } from "@arity/shared/workspace/catalogue";
import { sourceOf } from "../../checking/baseline";
import type { Reporter } from "../../checking/report";
import type { CheckResult } from "../../checking/session";
import { byPath } from "../../checking/text-changes";
import { VERSION } from "../../version";
import { jsonArray } from "./json";
import { lineHashes } from "./line-hashes";
import type * as Api from "../../api/types";

const SCHEMA = "https://json.schemastore.org/sarif-2.1.0.json";
const LEVELS = { error: "error", warning: "warning", hint: "note" } as const;

/** In SARIF's plain text, `[text](target)` is a link, so the bracket that would end one is escaped. */
const messageOf = (text: string): object => ({ text: text.replace(/\[([^[\]]*)\]\(/g, "\\[$1\\](") });

const artifactOf = (file: string): object => ({ uri: file.split("/").map(encodeURIComponent).join("/"), uriBaseId: "%SRCROOT%" });

function regionOf({ range: { start, end } }: Api.Place): object {
  return { startLine: start.line, startColumn: start.column, endLine: end.line, endColumn: end.column };
}

const locationOf = (place: Api.Place): object => ({
  physicalLocation: { artifactLocation: artifactOf(place.file), region: regionOf(place) },
});

function fixOf({ title, safe, edits }: Api.Fix): object {
  const artifactChanges = [...byPath(edits.map((edit) => ({ path: edit.file, edit })))].map(([file, own]) => ({
    artifactLocation: artifactOf(file),
    replacements: own.map(({ edit }) => ({ deletedRegion: regionOf(edit), insertedContent: { text: edit.text } })),
  }));
  return { description: messageOf(title), artifactChanges, properties: { safe } };
}

function resultOf(reporter: Reporter, finding: Finding, hashes: readonly string[]): object {
  const reported = reporter.finding(finding);
  return {
    ruleId: finding.rule,
    ruleIndex: RULES.findIndex(({ id }) => id === finding.rule),
    level: LEVELS[finding.severity],
    message: messageOf(finding.message),
    locations: [locationOf(reported)],
    relatedLocations: reported.related.map((related, id) => ({
      id,
      ...locationOf(related),
      message: messageOf(related.message),
    })),
    partialFingerprints: {
      primaryLocationLineHash: hashes[reported.range.start.line - 1],
      "sourceLine/v1": sourceOf(reporter.workspace, finding),
    },
    fixes: reported.fixes.map(fixOf),
  };
}

export function* sarifLog(reporter: Reporter, { findings }: CheckResult): Generator<string> {
  const rules = RULES.map((rule) => ({
    id: rule.id,
    shortDescription: { text: rule.explanation.what },
    fullDescription: { text: rule.explanation.why },
    help: { text: rulePage(rule), markdown: rulePage(rule) },
    defaultConfiguration: { level: LEVELS[rule.severity] },
  }));
  const toolExecutionNotifications = reporter.notices().map(({ kind, file, message }) => ({
    level: kind === "broken" ? "error" : "note",
    message: messageOf(message),
    locations: [{ physicalLocation: { artifactLocation: artifactOf(file) } }],
  }));
  const tool = { driver: { name: "Arity", semanticVersion: VERSION, rules } };
  const invocations = [
    { executionSuccessful: toolExecutionNotifications.every(({ level }) => level !== "error"), toolExecutionNotifications },
  ];
  yield `{"$schema":"${SCHEMA}","version":"2.1.0","runs":[{"tool":${JSON.stringify(tool)},"invocations":${JSON.stringify(invocations)},`;
  yield '"columnKind":"utf16CodeUnits","results":';
  const hashes = new Map([...byPath(findings).keys()].map((path) => [path, lineHashes(reporter.workspace.text(path) ?? "")]));
  yield* jsonArray(findings, (finding) => resultOf(reporter, finding, hashes.get(finding.path) ?? []));
  yield "}]}\n";
}
