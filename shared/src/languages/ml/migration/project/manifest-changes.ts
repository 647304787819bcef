// What a manifest has to change, each thing in words and as an edit that keeps the file's layout.

import { createScanner, findNodeAtLocation, parseTree, type JSONPath, type Node } from "jsonc-parser";
import { applyEdits, remove, replace, type TextEdit } from "../../../../text/edits";
import { parseJson } from "../../../../text/json";
import type { Span } from "../../../../text/span";
import { objectIn } from "../../projects/rescript/manifest";
import type { TargetVersion } from "../survey";

export interface ManifestChange {
  readonly words: string;
  readonly apply: (text: string) => string;
}

const KEYS_OF_12 = {
  "bs-dependencies": "dependencies",
  "bs-dev-dependencies": "dev-dependencies",
  "bsc-flags": "compiler-flags",
};

const FLAGS_GONE_IN_12 = ["-bs-super-errors", "-uncurried"];

const spanOf = ({ offset, length }: Node): Span => ({ start: offset, end: offset + length });

function nodeAt(text: string, path: JSONPath): Node | undefined {
  const root = parseTree(text, [], { allowTrailingComma: true });
  return root && findNodeAtLocation(root, path);
}

const editing =
  (path: JSONPath, edits: (node: Node, text: string) => TextEdit[]) =>
  (text: string): string => {
    const node = nodeAt(text, path);
    return node ? applyEdits(text, edits(node, text)) : text;
  };

/** Takes out a property or an element, with the comma and the blank that set it apart. */
function removal(node: Node): TextEdit[] {
  const entry = node.parent?.type === "property" ? node.parent : node;
  const siblings = entry.parent?.children ?? [];
  const [before, after] = [siblings[siblings.indexOf(entry) - 1], siblings[siblings.indexOf(entry) + 1]];
  const { start, end } = spanOf(entry);
  return [remove(after ? { start, end: after.offset } : { start: before ? spanOf(before).end : start, end })];
}

const stringsUnder = (node: Node): Node[] => (node.type === "string" ? [node] : (node.children ?? []).flatMap(stringsUnder));

function withoutFlag(text: string, key: string, flag: string): string {
  const edit = editing([key], (list) => {
    const wordsOf = (node: Node): string[] => String(node.value).split(/\s+/);
    const holder = stringsUnder(list).find((node) => wordsOf(node).includes(flag));
    if (!holder) return [];
    const others = wordsOf(holder).filter((word) => word !== flag);
    return others.length > 0 ? [replace(spanOf(holder), JSON.stringify(others.join(" ")))] : removal(holder);
  });
  const after = edit(text);
  return after === text ? text : withoutFlag(after, key, flag);
}

function asStrictJson(text: string): string {
  const scanner = createScanner(text);
  const edits: TextEdit[] = [];
  let comma: Span | undefined;
  for (scanner.scan(); scanner.getTokenOffset() < text.length; scanner.scan()) {
    const span = { start: scanner.getTokenOffset(), end: scanner.getPosition() };
    const token = text.slice(span.start, span.end);
    if (token.startsWith("/")) {
      const blank = /(?:\r?\n)?[ \t]*$/.exec(text.slice(0, span.start))?.[0] ?? "";
      edits.push(remove({ start: span.start - blank.length, end: span.end }));
    } else if (token.trim() !== "") {
      if (comma && (token === "}" || token === "]")) edits.push(remove(comma));
      comma = token === "," ? span : undefined;
    }
  }
  return applyEdits(text, edits);
}

const toJsx4 = (text: string): string =>
  nodeAt(text, ["jsx"])
    ? editing(["jsx", "version"], (node) => [replace(spanOf(node), "4")])(editing(["reason"], removal)(text))
    : editing(["reason"], (node) => [replace(spanOf(node.parent ?? node), '"jsx": {"version": 4}')])(text);

/** Only those that change `text`, in the order in which they have to be made. */
export function manifestChanges(text: string, hasJsx3: boolean, target: TargetVersion): ManifestChange[] {
  const all: ManifestChange[] = [];
  const add = (words: string, apply: ManifestChange["apply"]): void => void all.push({ words, apply });
  if (target === 12) add("remove comments and trailing commas.", asStrictJson);
  if (hasJsx3) add('replace JSX 3, which needs curried mode, with "jsx": {"version": 4}.', toJsx4);
  if (target === 11) {
    add(
      'set "uncurried" to true.',
      editing(["uncurried"], (node) => [replace(spanOf(node), "true")]),
    );
  } else {
    add('remove "uncurried".', editing(["uncurried"], removal));
    add('remove "mode" from "jsx".', editing(["jsx", "mode"], removal));
    for (const flag of FLAGS_GONE_IN_12)
      add(`remove the flag ${flag}.`, (own) => withoutFlag(withoutFlag(own, "bsc-flags", flag), "compiler-flags", flag));
    const keys = objectIn(parseJson(text).value);
    for (const [old, current] of Object.entries(KEYS_OF_12)) {
      const rename = editing([old], ({ parent }) =>
        (parent?.children ?? []).slice(0, 1).map((key) => replace(spanOf(key), `"${current}"`)),
      );
      if (!(current in keys)) add(`rename "${old}" to "${current}".`, rename);
    }
    const modules = (specs: Node): TextEdit[] =>
      stringsUnder(specs)
        .filter(({ value }) => value === "es6" || value === "es6-global")
        .map((node) => replace(spanOf(node), '"esmodule"'));
    add('in "package-specs", write "esmodule" for "es6".', editing(["package-specs"], modules));
  }
  return all.filter(({ apply }) => apply(text) !== text);
}
