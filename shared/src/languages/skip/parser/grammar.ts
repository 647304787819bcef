import type { Grammar, TopLevelItem } from "../../../core/syntax/grammar";
import { Splitter, type Anatomy } from "../../../core/syntax/members";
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

const keyOf = ({ module, declaration, children }: SkipContent): string =>
  declaration ? `${declaration.kind} ${module}.${declaration.name.text}` : children ? "children" : "";

const ANATOMY: Anatomy<SkipContent> = {
  keyOf,
  split({ module, declaration, bodies }, bodyOf) {
    const members = declaration && bodyOf(declaration);
    if (!members || declaration.kind !== "class") return undefined;
    const head = { module, declaration: { ...declaration, end: members.start, members: [], children: [] }, bodies };
    return { head, members, end: { module, declaration: undefined, bodies } };
  },
};

/** The state between items is the name of the open module. */
const grammarOf = (proposedSyntax: boolean): Grammar<SkipContent> => ({
  initialState: "",
  parseItem(text, offset, module, splitting): TopLevelItem<SkipContent> | undefined {
    const cursor = new SkipCursor(text, offset, proposedSyntax);
    if (cursor.atKind("end")) return undefined;
    cursor.module = module;
    cursor.splitter = new Splitter(splitting);
    const first = cursor.token;
    const { declaration, module: state } = cursor.statement(() => parseEntry(cursor, module));
    if (cursor.lastStatementBroke) skipToItem(cursor, Math.max(first.indent, 0));
    const content = { module, declaration, bodies: cursor.bodies };
    const problems = problemsOf(cursor, first, PLAIN_BRACKETS);
    const key = declaration ? keyOf(content) : `module ${state}`;
    const whole = { content, problems, key, end: cursor.previousEnd, reach: cursor.reach, state };
    return cursor.splitter.finish(whole, offset, module, ANATOMY);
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
