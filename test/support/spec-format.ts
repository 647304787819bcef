// Reads Markdown specs. The format is in CONTRIBUTING.md.

import { MODES, type Mode } from "./compiler";

export interface Mark {
  readonly file: string;
  /** From 1. */
  readonly line: number;
  readonly rule: string;
  /** The exact text that the finding underlines. */
  readonly underlined: string | undefined;
  readonly messageParts: readonly string[];
}

export interface FixedFile {
  readonly file: string;
  readonly titlePart: string;
  readonly text: string;
}

export interface Spec {
  readonly name: string;
  readonly modes: readonly Mode[];
  readonly packages: readonly string[];
  /** Whether a hint needs a mark, as an error or a warning does. */
  readonly hasStrictHints: boolean;
  readonly files: Record<string, string>;
  readonly marks: readonly Mark[];
  readonly fixed: readonly FixedFile[];
}

const FILE_BLOCK = /^`([^`\n]+)`(?: after "(.+)")?:\n+(`{3,}).*\n([^]*?)^\3$/gm;
const MARK = /[ \t]*\/\/! /;
const MARK_PARTS = /^([a-z-]+)(?: on `([^`]+)`)?((?: "(?:[^"\\]|\\.)*")*)$/;

function listAfter(label: string, section: string): string[] {
  return (
    new RegExp(`^${label}: (.+)$`, "m")
      .exec(section)?.[1]
      ?.split(",")
      .map((each) => each.trim()) ?? []
  );
}

function modeOf(text: string): Mode {
  const mode = MODES.find((each) => each === text);
  if (!mode) throw new Error(`"${text}" is no mode; the modes are ${MODES.join(", ")}.`);
  return mode;
}

function hasStrictHints(section: string): boolean {
  const [value] = listAfter("Hints", section);
  if (value !== undefined && value !== "strict") throw new Error(`"Hints: ${value}" is unknown; write "Hints: strict".`);
  return value === "strict";
}

function markOf(written: string, file: string, line: number): Mark {
  const [, rule, underlined, quoted = ""] = MARK_PARTS.exec(written.trimEnd()) ?? [];
  if (rule === undefined)
    throw new Error(`${file}:${line}: write the mark "${written}" as: rule on \`text\` "part of the message"`);
  const messageParts = Array.from(quoted.matchAll(/"((?:[^"\\]|\\.)*)"/g), ([, part = ""]) => part.replaceAll('\\"', '"'));
  return { file, line, rule, underlined, messageParts };
}

function stripMarks(file: string, text: string, marks: Mark[]): string {
  return text
    .split("\n")
    .map((lineText, index) => {
      const [code = "", ...written] = lineText.split(MARK);
      for (const mark of written) marks.push(markOf(mark, file, index + 1));
      return code;
    })
    .join("\n");
}

export function readSpecs(markdown: string): Spec[] {
  return markdown
    .split(/^## /m)
    .slice(1)
    .map((section) => {
      const name = section.slice(0, section.indexOf("\n"));
      const files: Record<string, string> = {};
      const marks: Mark[] = [];
      const fixed: FixedFile[] = [];
      for (const [, file = "", titlePart, , text = ""] of section.matchAll(FILE_BLOCK)) {
        if (titlePart === undefined) files[file] = stripMarks(file, text, marks);
        else fixed.push({ file, titlePart, text: stripMarks(file, text, []) });
      }
      if (Object.keys(files).length === 0) throw new Error(`The spec "${name}" has no file.`);
      const modes = listAfter("Modes", section).map(modeOf);
      return { name, modes, packages: listAfter("With", section), hasStrictHints: hasStrictHints(section), files, marks, fixed };
    });
}
