import { TooDeep } from "../../../core/syntax/cursor";
import type { Name } from "../../../core/syntax/tree";
import { LayoutCursor } from "./layout-cursor";

export interface ImportedName {
  readonly original: Name;
  readonly local: Name;
}

export interface ExportedName {
  readonly name: Name;
  /** `T()` exports a type's constructors with it. */
  readonly withConstructors: boolean;
}

/** A line of a file's header. Its parser fills it as it reads, so that a half-typed list keeps its earlier names. */
export type HeaderLine =
  | { readonly kind: "package"; readonly name: string }
  | { readonly kind: "import"; readonly start: number; readonly from: string; readonly names: ImportedName[] }
  | { readonly kind: "export"; readonly names: ExportedName[] };

export function parseHeaderLine(cursor: LayoutCursor, found: { header: HeaderLine | undefined }): void {
  const { text: keyword, start } = cursor.next();
  if (keyword === "package") {
    found.header = { kind: "package", name: parsePackageName(cursor) };
  } else if (keyword === "from") {
    const names: ImportedName[] = [];
    found.header = { kind: "import", start, from: parsePackageName(cursor), names };
    if (cursor.token.startsLine || !cursor.acceptWord("import")) cursor.expected("`import`");
    parseList(cursor, () => {
      const original = parseName(cursor);
      names.push({ original, local: !cursor.token.startsLine && cursor.acceptWord("as") ? parseName(cursor) : original });
    });
  } else if (keyword === "export") {
    const names: ExportedName[] = [];
    found.header = { kind: "export", names };
    parseList(cursor, () => {
      const name = parseName(cursor);
      const withConstructors = cursor.atTouching("(");
      names.push({ name, withConstructors });
      if (withConstructors && cursor.accept("(")) cursor.expect(")");
    });
  } else {
    parseList(cursor, () => parsePackageName(cursor));
  }
}

/** Reads no more of a file than its first line of code. */
export function packageNameOf(text: string): string | undefined {
  try {
    const cursor = new LayoutCursor(text, 0);
    return cursor.acceptWord("package") ? cursor.attempt(() => parsePackageName(cursor)) : undefined;
  } catch (error) {
    if (error instanceof TooDeep) return undefined;
    throw error;
  }
}

const parseName = (cursor: LayoutCursor): Name => (cursor.atKind("upper") ? cursor.upperName("a name") : cursor.valueName());

function parsePackageName(cursor: LayoutCursor): string {
  const parts: string[] = [];
  do {
    if (parts.length > 0 && !cursor.touching()) cursor.expected("the rest of the package name");
    parts.push(cursor.upperName("a package name").text);
  } while (cursor.touching() && cursor.accept("/"));
  return parts.join("/");
}

/** Only a list in brackets may span lines. */
function parseList(cursor: LayoutCursor, element: () => unknown): void {
  if (cursor.atLineEnd()) cursor.expected("a name");
  if (cursor.accept("(")) {
    cursor.separated(")", element);
    return;
  }
  do element();
  while (cursor.accept(",") && !cursor.atLineEnd());
}
