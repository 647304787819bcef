import { Refusal } from "../../../core/syntax/cursor";
import type { Grammar, ParsedItem } from "../../../core/syntax/grammar";
import { opaque } from "../../../core/syntax/nodes";
import type { Declaration } from "../../../core/syntax/tree";
import { blameOpeners, pairByLayout, PLAIN_BRACKETS } from "../../../core/syntax/unclosed-brackets";
import { letOf, parseBoundValue, parseDefinition, parseDraftedPattern, type Draft } from "./blocks";
import { parseAlias, parseEnum, parseExternal, parseStruct, type DeclarationSoFar } from "./declarations";
import { parseHeaderLine, type HeaderLine } from "./header";
import { LayoutCursor } from "./layout-cursor";
import { startsBinding } from "./lookahead";

/** One top-level statement, or one line of the header. */
export interface Statement {
  readonly header: HeaderLine | undefined;
  readonly declarations: readonly Declaration[];
}

interface Found extends Draft, DeclarationSoFar {
  header: HeaderLine | undefined;
}

const PARSERS = new Map<string, (cursor: LayoutCursor, found: Found) => unknown>([
  ["package", parseHeaderLine],
  ["from", parseHeaderLine],
  ["export", parseHeaderLine],
  ["exposes", parseHeaderLine],
  ["struct", parseStruct],
  ["enum", parseEnum],
  ["type", parseAlias],
  ["external", parseExternal],
  ["def", parseDefinition],
]);

export const bosatsuGrammar: Grammar<Statement> = { initialState: "", parseItem };

/** An item with an unclosed bracket is read again, so that the bracket takes in no line after its own. */
function parseItem(text: string, offset: number): ParsedItem<Statement> | undefined {
  const cursor = new LayoutCursor(text, offset);
  if (cursor.atKind("end")) return undefined;
  const first = cursor.token;
  const item = readItem(cursor);
  if (item.problems.length === 0) return item;
  const pairing = pairByLayout(cursor, first, PLAIN_BRACKETS);
  const fences = new Set(pairing.unclosed.map(({ last }) => last.end));
  const again = fences.size > 0 ? readItem(new LayoutCursor(text, offset, fences)) : item;
  return { ...again, problems: blameOpeners(again.problems, pairing), reach: Math.max(again.reach, cursor.reach) };
}

function readItem(cursor: LayoutCursor): ParsedItem<Statement> {
  const began = cursor.mark();
  const found: Found = { header: undefined, declaration: undefined, hoisted: [], defaults: [] };
  try {
    parseStatement(cursor, found);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    cursor.abandon(began, error, (line) => line.indent === 0 && startsItem(cursor));
    if (found.declaration && found.declaration.end > cursor.previousEnd) found.declaration = namesOnly(found.declaration);
  }
  const { header, hoisted, declaration, defaults } = found;
  const content = { header, declarations: [...hoisted, ...(declaration ? [declaration] : defaults)] };
  const key = `${began.token.text} ${cursor.after(began.token).text}`;
  return { content, problems: cursor.problems, key, end: cursor.previousEnd, reach: cursor.reach, state: "" };
}

function keywordParser(cursor: LayoutCursor): ((cursor: LayoutCursor, found: Found) => unknown) | undefined {
  const parser = cursor.atKind("lower") ? PARSERS.get(cursor.token.text) : undefined;
  return parser && !startsBinding(cursor) ? parser : undefined;
}

const startsItem = (cursor: LayoutCursor): boolean => keywordParser(cursor) !== undefined || startsBinding(cursor);

function parseStatement(cursor: LayoutCursor, found: Found): void {
  const { start, indent } = cursor.token;
  if (indent > 0) cursor.refuse("This line is indented, but belongs to no block.");
  const parser = keywordParser(cursor);
  if (parser) {
    parser(cursor, found);
  } else {
    const pattern = parseDraftedPattern(cursor, found);
    cursor.expect("=");
    found.declaration = letOf(pattern, parseBoundValue(cursor), false, start);
  }
  cursor.expectItemEnd();
}

/** For a binding that ran on into the next item, whose text it must not claim. */
function namesOnly(declaration: Declaration): Declaration | undefined {
  const pattern = declaration.kind === "let" ? declaration.bindings[0]?.pattern : undefined;
  return pattern && letOf(pattern, opaque([], pattern), false, declaration.start);
}
