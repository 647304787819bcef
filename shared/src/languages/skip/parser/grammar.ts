import type { Grammar, ParsedItem } from "../../../core/syntax/grammar";
import { PLAIN_BRACKETS, problemsOf } from "../../../core/syntax/unclosed-brackets";
import type { DeclarationSyntax, SkipContent } from "../syntax";
import { parseClass, startsMember } from "./classes";
import { parseMember } from "./members";
import { parsePrefix } from "./signatures";
import { SkipCursor } from "./skip-cursor";

interface Entry {
  readonly declaration: DeclarationSyntax | undefined;
  /** The module that the next item is in. */
  readonly module: string;
}

/** The state between items is the name of the open module. */
const grammarOf = (proposedSyntax: boolean): Grammar<SkipContent> => ({
  initialState: "",
  parseItem(text, offset, module): ParsedItem<SkipContent> | undefined {
    const cursor = new SkipCursor(text, offset, proposedSyntax);
    if (cursor.atKind("end")) return undefined;
    const first = cursor.token;
    const { declaration, module: state } = cursor.statement(() => parseEntry(cursor, module));
    if (cursor.lastStatementBroke) skipToItem(cursor, Math.max(first.indent, 0));
    const key = declaration ? `${declaration.kind} ${module}.${declaration.name.text}` : `module ${state}`;
    return {
      content: { module, declaration, bodies: cursor.bodies },
      problems: problemsOf(cursor, first, PLAIN_BRACKETS),
      key,
      end: cursor.previousEnd,
      reach: cursor.reach,
      state,
    };
  },
});

const TODAY = grammarOf(false);
const PROPOSED = grammarOf(true);

export const skipGrammar = (proposedSyntax: boolean): Grammar<SkipContent> => (proposedSyntax ? PROPOSED : TODAY);

/** What is indented under a broken item is passed too: methods that have lost their class must not become global functions. */
function skipToItem(cursor: SkipCursor, indent: number): void {
  for (let margin = indent, lineIndent = indent, { token } = cursor; token.kind !== "end"; token = cursor.token) {
    if (token.startsLine) lineIndent = token.indent;
    if (lineIndent <= margin && startsMember(cursor, token)) return;
    margin = Math.min(margin, lineIndent);
    cursor.next();
  }
}

function parseEntry(cursor: SkipCursor, module: string): Entry {
  const first = cursor.token;
  const entry = cursor.at("module") ? parseModuleLine(cursor, module) : { declaration: parseDeclaration(cursor), module };
  if (cursor.token === first) cursor.next();
  return entry;
}

function parseDeclaration(cursor: SkipCursor): DeclarationSyntax | undefined {
  const prefix = parsePrefix(cursor);
  cursor.anchorHere();
  const declaration = cursor.at("class") || cursor.at("trait") ? parseClass(cursor, prefix) : parseMember(cursor, prefix);
  if (!declaration) cursor.lacks("`fun`, `class`, `trait`, `const`, `type` or `module`");
  return declaration;
}

function parseModuleLine(cursor: SkipCursor, module: string): Entry {
  const { start } = cursor.next();
  if (cursor.acceptWord("end")) {
    cursor.require(";");
    if (module === "") cursor.fault("No module is open here.", cursor.spanFrom(start));
    return { declaration: undefined, module: "" };
  }
  const isAlias = cursor.acceptWord("alias");
  const name = cursor.requireName("upper", "a module's name");
  const target = isAlias && cursor.require("=") ? cursor.requireName("upper", "a module's name") : undefined;
  cursor.require(";");
  const span = cursor.spanFrom(start);
  if (isAlias) return { declaration: name && { kind: "module-alias", ...span, name, target: (target ?? name).text }, module };
  if (module !== "") cursor.fault(`Modules do not nest: \`module end;\` must close \`${module}\` first.`, span);
  return { declaration: undefined, module: name?.text ?? "" };
}
