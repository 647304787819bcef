// A diagnostic's rule id links to a document that the server itself supplies, so it opens with no network.

import { rulePage } from "@arity/shared/rules/page";
import { RULES } from "@arity/shared/workspace/catalogue";
import { ErrorCodes, ResponseError, TextDocumentContentRequest } from "vscode-languageserver/node";
import { opensRulePages } from "./capabilities";
import type { Feature } from "./context";

const SCHEME = "arity-rule";

export const rulePageUri = (id: string): string => `${SCHEME}:/${id}.md`;

/** An editor wraps lines at its own width, so the breaks in a paragraph would make it ragged. */
const withWholeParagraphs = (page: string): string =>
  page.replace(/(```[^]*?```)|(?<=\S)\n(?![\n|-]|$)/g, (_, code: string | undefined) => code ?? " ");

export const rulePages: Feature = ({ connection, client }) => {
  connection.onRequest(TextDocumentContentRequest.type, ({ uri }) => {
    const rule = RULES.find(({ id }) => rulePageUri(id) === uri);
    if (!rule) throw new ResponseError(ErrorCodes.InvalidParams, `${uri} is not the page of a rule.`);
    return { text: withWholeParagraphs(rulePage(rule)) };
  });
  return opensRulePages(client) ? { workspace: { textDocumentContent: { schemes: [SCHEME] } } } : {};
};
