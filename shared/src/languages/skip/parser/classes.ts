import { isSymbol, type Token } from "../../../core/syntax/cursor";
import { MemberList } from "../../../core/syntax/members";
import type { TypeNode } from "../../../core/syntax/tree";
import { isMember, type ClassSyntax, type MemberSyntax, type ParameterList, type SkipContent } from "../syntax";
import { parseMember, parseOpening } from "./members";
import { FIELD_MODIFIERS, parseConditions, parseParameters, parsePrefix, parseTypeParameters, type Prefix } from "./signatures";
import { isOneOf, symbolSet, trimmed, type SkipCursor } from "./skip-cursor";
import { classType, GLOBAL_MODULE, namedType, NO_MODULES } from "./types";

const CONSTRUCTOR_MODIFIERS = symbolSet("final private protected");
const TOP_LEVEL_WORDS = symbolSet("class trait module");

type ClassHead = Omit<ClassSyntax, "end" | "members" | "children">;

export function parseClass(cursor: SkipCursor, prefix: Prefix): ClassSyntax {
  const head = parseHead(cursor, prefix);
  if (head.broken && !cursor.token.startsLine) cursor.skipTo("{");
  // After a head of several lines the brace may stand at the margin, where it starts nothing new.
  if (!head.broken && cursor.at("{")) cursor.anchorHere();
  const lacksBrace = cursor.token.indent > cursor.margin && !cursor.at("{") && closesAtMargin(cursor, cursor.token);
  if (lacksBrace) cursor.lacks("`{`");
  const body = lacksBrace || cursor.accept("{") ? parseMembers(cursor, head) : undefined;
  const entries = body?.contents() ?? [];
  const members = entries.flatMap(({ declaration }) => (declaration && isMember(declaration) ? [declaration] : []));
  const parsed = classSyntax(
    head,
    cursor.previousEnd,
    members,
    entries.flatMap(({ children }) => children ?? []),
  );
  if (body) cursor.splitter.close(parsed, body);
  return parsed;
}

/** Spelt out, because a spread would give each of these many objects a larger layout. */
function classSyntax(
  head: ClassHead,
  end: number,
  members: readonly MemberSyntax[],
  children: readonly ClassSyntax[],
): ClassSyntax {
  return {
    kind: "class",
    start: head.start,
    end,
    name: head.name,
    global: head.global,
    annotations: head.annotations,
    modifiers: head.modifiers,
    keyword: head.keyword,
    fingerprint: head.fingerprint,
    broken: head.broken,
    nature: head.nature,
    extension: head.extension,
    typeParameters: head.typeParameters,
    fields: head.fields,
    extends: trimmed(head.extends),
    uses: trimmed(head.uses),
    members: trimmed(members),
    children: trimmed(children),
  };
}

function parseHead(cursor: SkipCursor, prefix: Prefix): ClassHead {
  const { modifiers } = prefix;
  const nature = cursor.at("trait")
    ? "trait"
    : modifiers.includes("base")
      ? "base"
      : modifiers.includes("value")
        ? "value"
        : "class";
  const opening = parseOpening(cursor, prefix, () => cursor.atKind("upper"));
  const typeParameters = parseTypeParameters(cursor, []);
  const fields = parseFields(cursor);
  const parents = { extends: [] as TypeNode[], uses: [] as TypeNode[] };
  while (cursor.at("extends") || cursor.at("uses")) {
    const list = cursor.next().text === "uses" ? parents.uses : parents.extends;
    do {
      list.push(classType(cursor));
      parseConditions(cursor, []);
    } while (cursor.accept(",") && (cursor.atKind("upper") || cursor.at(".")));
  }
  // No `;` ends a class, so half a word such as `exte` shows only here.
  if (!cursor.at("{") && !cursor.atKind("end") && !cursor.token.startsLine && !startsMember(cursor, cursor.token))
    cursor.lacks("`extends`, `uses` or `{`");
  const broken = cursor.faults > 0;
  const fingerprint = `${broken} ${cursor.text.slice(prefix.start, cursor.previousEnd)}`;
  return {
    kind: "class",
    ...opening,
    fingerprint,
    broken,
    nature,
    extension: modifiers.includes("extension"),
    typeParameters,
    fields,
    ...parents,
  };
}

function parseFields(cursor: SkipCursor): ParameterList | undefined {
  let first = cursor.token;
  while (isOneOf(first, CONSTRUCTOR_MODIFIERS)) first = cursor.after(first);
  if (!isSymbol(first, "(") && !(isSymbol(first, "{") && opensFields(cursor, first))) return undefined;
  while (cursor.token !== first && !cursor.atKind("end")) cursor.next();
  return parseParameters(cursor, true);
}

/** Tells `{mutable x: Int}` from `{mutable fun ..}`. */
function opensFields(cursor: SkipCursor, brace: Token): boolean {
  let at = cursor.after(brace);
  while (isOneOf(at, FIELD_MODIFIERS) || isSymbol(at, "@")) at = cursor.after(isSymbol(at, "@") ? cursor.after(at) : at);
  if (at.kind !== "lower") return isSymbol(at, "}");
  const following = cursor.after(at);
  return isSymbol(following, ":") || isSymbol(following, ",") || isSymbol(following, "}");
}

export function startsMember(cursor: SkipCursor, token: Token): boolean {
  if (token.kind !== "lower" || token.text !== "type") return cursor.startsDeclaration(token);
  const name = cursor.after(token);
  return name.kind === "upper" || isSymbol(name, ".");
}

/** Passes text that declares nothing, up to the next member or the `}` of the class, which is indented no more than `margin`. */
function skipToMember(cursor: SkipCursor, margin: number): void {
  let depth = 0;
  for (let { token } = cursor; token.kind !== "end" && !startsMember(cursor, token); token = cursor.token) {
    if (isSymbol(token, "{")) depth++;
    else if (isSymbol(token, "}") && (token.startsLine ? token.indent <= margin : depth-- === 0)) return;
    cursor.next();
  }
}

function startsTopLevel(cursor: SkipCursor): boolean {
  const began = cursor.mark();
  const { faults } = cursor;
  parsePrefix(cursor);
  const found = isOneOf(cursor.token, TOP_LEVEL_WORDS);
  cursor.reset(began);
  cursor.faults = faults;
  return found;
}

function parseMembers(cursor: SkipCursor, head: ClassHead): MemberList<SkipContent> {
  const { margin, module, bodies } = cursor;
  const members = new MemberList(cursor, cursor.splitter);
  while (!cursor.atKind("end") && !startsTopLevel(cursor)) {
    if (cursor.at("}") && !isSurplusBrace(cursor)) break;
    members.begin(module, cursor.memberContext());
    const parsed = cursor.statement(() => parseEntry(cursor, head));
    if (cursor.lastStatementBroke) skipToMember(cursor, margin);
    if (Array.isArray(parsed)) members.add({ module, declaration: undefined, children: parsed, bodies }, true);
    else members.add({ module, declaration: parsed, bodies }, cursor.lastStatementBroke);
  }
  if (cursor.accept("}")) return members;
  if (cursor.lastStatementBroke) cursor.faults++;
  else cursor.lacks("`}`");
  return members;
}

/** A `}` that is indented like a member, where the class also has a `}` of its own. */
const isSurplusBrace = (cursor: SkipCursor): boolean =>
  cursor.token.indent > cursor.margin && closesAtMargin(cursor, cursor.peek());

/** Whether the indented lines from `first` are balanced, and a `}` at the margin follows them. */
function closesAtMargin(cursor: SkipCursor, first: Token): boolean {
  let depth = 0;
  let at = first;
  for (; at.kind !== "end" && !(at.startsLine && at.indent <= cursor.margin); at = cursor.after(at)) {
    if (isSymbol(at, "{")) depth++;
    else if (isSymbol(at, "}")) depth--;
  }
  return depth === 0 && isSymbol(at, "}");
}

function parseEntry(cursor: SkipCursor, head: ClassHead): MemberSyntax | ClassSyntax[] | undefined {
  const first = cursor.token;
  const prefix = parsePrefix(cursor);
  cursor.anchorHere();
  const parsed = cursor.accept("children") ? parseChildren(cursor, head, prefix) : parseMember(cursor, prefix);
  if (!parsed) cursor.lacks("`fun`, `const`, `type` or `children`");
  if (cursor.token === first) cursor.next();
  return parsed;
}

function parseChildren(cursor: SkipCursor, base: ClassHead, shared: Prefix): ClassSyntax[] {
  const { name, typeParameters } = base;
  const typeArguments = typeParameters.map((parameter) =>
    namedType({ ...parameter.name, modules: NO_MODULES, name: parameter.name.text }),
  );
  const parent = namedType(
    { start: name.start, end: name.end, modules: base.global ? GLOBAL_MODULE : NO_MODULES, name: name.text },
    typeArguments,
  );
  const children: ClassSyntax[] = [];
  cursor.require("=");
  cursor.accept("|");
  do {
    const { faults } = cursor;
    const prefix = parsePrefix(cursor);
    const opening = parseOpening(cursor, prefix, () => cursor.atKind("upper"), false);
    const fields = cursor.at("(") || cursor.at("{") ? parseParameters(cursor, true) : undefined;
    const end = cursor.previousEnd;
    const broken = base.broken || cursor.faults > faults;
    const extension = prefix.modifiers.includes("extension") || shared.modifiers.includes("extension");
    const head: ClassHead = {
      kind: "class",
      ...opening,
      fingerprint: `${broken} ${extension} ${base.fingerprint} ${cursor.text.slice(prefix.start, end)}`,
      broken,
      nature: "class",
      extension,
      typeParameters,
      fields,
      extends: extension ? [] : [parent],
      uses: [],
    };
    children.push(classSyntax(head, end, [], []));
  } while (cursor.accept("|"));
  return children;
}
