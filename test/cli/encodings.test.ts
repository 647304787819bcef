import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { decode, encode } from "@arity/shared/text/encoding";
import { arity, checkReport, rescriptProject, scratchFolder } from "../support/product";

const bytes = (...parts: (Uint8Array | number[])[]) => Buffer.concat(parts.map((part) => Uint8Array.from(part)));

const SAVED_AS: Record<string, (text: string) => Buffer> = {
  utf8: (text) => Buffer.from(text),
  utf8Marked: (text) => Buffer.from(`\uFEFF${text}`),
  utf8Damaged: (text) => bytes(Buffer.from(`${text}// `), [0xff]),
  utf16le: (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
  utf16be: (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
  utf16Unmarked: (text) => Buffer.from(text, "utf16le"),
  windows1252: (text) => Buffer.from(text.replaceAll("€", "\x80"), "latin1"),
  crlf: (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
  cr: (text) => Buffer.from(text.replaceAll("\n", "\r")),
};

test("every way of saving gives the same finding, and a fix keeps that way", () => {
  const source = (call: string) =>
    `// naïve\nlet add = (a, b) => a + b\n\tlet x = ("café 5€", ${call})\nlet (_, inc) = x\nlet two = inc(1)\n`;
  const folder = rescriptProject(
    Object.fromEntries(Object.entries(SAVED_AS).map(([name, save]) => [`src/${name}.res`, save(source("add(1)"))])),
  );
  const found = checkReport(folder).findings.map(({ rule, range: { start } }) => `${rule} ${start.line}:${start.column}`);
  expect(found).toEqual(Object.keys(SAVED_AS).map(() => "too-few-arguments 3:22"));
  expect(arity(folder, "check", "--fix").status).toBe(0);
  for (const [name, save] of Object.entries(SAVED_AS)) {
    expect(fs.readFileSync(path.join(folder, `src/${name}.res`)), name).toEqual(save(source("b => add(1, b)")));
  }
});

test("so it does in OCaml, with its interfaces and Dune files", () => {
  const source = (call: string) => `(* naïve *)\nlet size (w, h) : int = w\n\tlet x = ("café 5€", ${call})\n`;
  // OCaml has no line comment to hold the damaged byte.
  const ways = Object.entries(SAVED_AS).filter(([name]) => name !== "utf8Damaged");
  const files = ways.flatMap(([name, save]) => [
    [`${name}/dune`, save(`; naïve\n(library\n (name ${name}))\n`)],
    [`${name}/main.ml`, save(source("size 1 2"))],
    [`${name}/main.mli`, save("(* café *)\nval size : int * int -> int\n")],
  ]);
  const folder = scratchFolder({ "dune-project": "(lang dune 2.9)\n", ...Object.fromEntries(files) });
  const found = checkReport(folder).findings.map(({ rule, range: { start } }) => `${rule} ${start.line}`);
  expect(found).toEqual(ways.map(() => "too-many-arguments 3"));
  expect(arity(folder, "check", "--fix", "--unsafe-fixes").status).toBe(0);
  for (const [name, save] of ways)
    expect(fs.readFileSync(path.join(folder, name, "main.ml")), name).toEqual(save(source("size (1, 2)")));
});

test("any bytes survive the round trip", () => {
  const start = fc.constantFrom([], [0xef, 0xbb, 0xbf], [0xff, 0xfe], [0xfe, 0xff], [65, 0, 66, 0], [0, 65, 0, 66]);
  const piece = fc.oneof(
    fc.uint8Array({ maxLength: 4 }),
    fc.string({ unit: "binary", maxLength: 4 }).map((text) => Buffer.from(text)),
  );
  const surrogates = fc.constantFrom([0xed, 0xb2, 0x80], [0xed, 0xa0, 0x80], [0xef, 0xbf, 0xbd]);
  const property = fc.property(start, fc.array(fc.oneof(piece, surrogates)), (first, rest) => {
    const original = bytes(first, ...rest);
    const { text, encoding } = decode(original);
    expect(Buffer.from(encode(text, encoding))).toEqual(original);
  });
  fc.assert(property, { seed: 7, numRuns: 3000 });
});

test("Windows-1252 has its own letters where Latin-1 has control characters", () => {
  expect(decode(Uint8Array.of(0x80, 0x93, 0x94, 0x9f, 0xe9)).text).toBe("€“”Ÿé");
});

test("a character that the encoding lacks is named", () => {
  expect(() => encode("λ", decode(Uint8Array.of(0xe9)).encoding)).toThrow(/Windows-1252.*"λ"/);
});
