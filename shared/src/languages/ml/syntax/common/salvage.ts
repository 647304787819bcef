import { isSymbol, type Cursor, type Token } from "../../../../core/syntax/cursor";
import { opaque } from "../../../../core/syntax/nodes";
import type { Case, Declaration, ModuleNode } from "../../../../core/syntax/tree";
import type { Span } from "../../../../text/span";
import { nameOf, NONE, pathOf, unknownType, wildcard } from "../../lowering/nodes";

/** What a broken declaration may declare, from the tokens after its keyword. */
export function guessedDeclarations(keyword: string | undefined, tokens: readonly Token[], span: Span): Declaration[] {
  const [first] = tokens;
  const named = tokens
    .filter((token, index) => {
      const before = tokens[index - 1];
      return (
        token.kind !== "symbol" &&
        (!before || isSymbol(before, "and") || isSymbol(before, "rec") || (index === 1 && isSymbol(before, "type")))
      );
    })
    .map((token) => nameOf(token.text, token));
  const unknown: ModuleNode = { kind: "unknown", ...span };
  switch (keyword) {
    case "let":
    case "external":
      return first?.kind === "lower"
        ? [{ kind: "value", ...span, name: nameOf(first.text, first), type: unknownType(span) }]
        : [];
    case "type": {
      const fields = tokens
        .filter((token, index) => token.kind === "lower" && [":", "?"].includes(tokens[index + 1]?.text ?? ""))
        .map(({ start, end, text }) => ({ start, end, name: text, optional: true, type: unknownType(span) }));
      const types = named.map((name) => ({ ...span, name, parameters: NONE, alias: unknownType(span) }));
      const holder =
        fields.length > 0
          ? [{ ...span, name: nameOf("(unfinished)", span), parameters: NONE, alias: unknownType(span), fields }]
          : [];
      return [{ kind: "types", ...span, recursive: false, types: [...types, ...holder] }, constructorsAmong(tokens, span)];
    }
    case "exception":
      return [constructorsAmong(tokens.slice(0, 1), span)];
    case "module": {
      const namespace = first && isSymbol(first, "type") ? "moduleType" : "module";
      return [
        { kind: "modules", ...span, namespace, recursive: false, modules: named.map((name) => ({ name, value: unknown })) },
      ];
    }
    default: {
      const steps = tokens.filter((token) => !isSymbol(token, ".") && !isSymbol(token, "!"));
      const last = steps.at(-1);
      if (!last) return [];
      const path = pathOf(
        steps.slice(0, -1).map(({ text }) => text),
        last.text,
        last,
      );
      const module: ModuleNode = steps.every(({ kind }) => kind === "upper")
        ? { kind: "path", ...span, namespace: "module", path }
        : unknown;
      return [{ kind: "open", ...span, module, exported: keyword === "include" }];
    }
  }
}

function constructorsAmong(tokens: readonly Token[], span: Span): Declaration {
  const constructors = tokens
    .filter((token, index) => token.kind === "upper" && tokens[index + 1]?.text !== ".")
    .map((token) => ({ start: token.start, end: token.end, name: nameOf(token.text, token), fields: NONE }));
  return { kind: "extension", ...span, constructors, unknownFields: true };
}

export function lostCase({ token: { start } }: Cursor, _given: undefined, end: number): Case {
  return { pattern: wildcard({ start, end }), guard: undefined, body: opaque(NONE, { start, end }) };
}
