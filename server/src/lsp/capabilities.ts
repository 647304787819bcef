import type { ClientCapabilities } from "vscode-languageserver/node";

/** A client that describes a part of itself is taken at its word. One that says nothing of that part gets the full form. */
const supports = <Part extends object>(part: Part | undefined, key: keyof Part): boolean => !part || Boolean(part[key]);

export const takesActionLiterals = (client: ClientCapabilities): boolean =>
  supports(client.textDocument?.codeAction, "codeActionLiteralSupport");

export const appliesEdits = (client: ClientCapabilities): boolean => supports(client.workspace, "applyEdit");

/** It can show an edit to the user before it applies it. */
export const confirmsEdits = ({ workspace }: ClientCapabilities): boolean =>
  workspace?.workspaceEdit?.documentChanges === true && workspace.workspaceEdit.changeAnnotationSupport !== undefined;

export const showsRelatedInformation = ({ textDocument }: ClientCapabilities): boolean =>
  textDocument?.diagnostic?.relatedInformation ?? supports(textDocument?.publishDiagnostics, "relatedInformation");

/** It links a diagnostic's code, and can ask the server for the text behind the link. */
export const opensRulePages = ({ textDocument, workspace }: ClientCapabilities): boolean =>
  workspace?.textDocumentContent !== undefined &&
  (textDocument?.diagnostic?.codeDescriptionSupport ?? textDocument?.publishDiagnostics?.codeDescriptionSupport) === true;
