import { signatureHelp as signatureAt } from "@arity/shared/workspace/features/signature-help";
import type { ParameterInformation } from "vscode-languageserver/node";
import type { Feature } from "./context";

export const signatureHelp: Feature = ({ connection, client, workspace, documents, scheduler }) => {
  const supported = client.textDocument?.signatureHelp?.signatureInformation;
  const takesOffsets = supported?.parameterInformation?.labelOffsetSupport;
  connection.onSignatureHelp(({ textDocument, position }) => {
    const path = documents.source(textDocument);
    if (path === undefined) return null;
    const found = scheduler.speculating(() => signatureAt(workspace, path, documents.offset(path, position)));
    if (!found) return null;
    const { label, active } = found;
    const parameters = found.parameters.map(({ start, end }): ParameterInformation => ({
      label: takesOffsets ? [start, end] : label.slice(start, end),
    }));
    if (active !== undefined || supported?.noActiveParameterSupport)
      return { signatures: [{ label, parameters }], activeSignature: 0, activeParameter: active ?? null };
    // Any other client marks the first parameter when none is named, so it is given none to mark.
    return { signatures: [{ label, parameters: [] }], activeSignature: 0 };
  });
  return { signatureHelpProvider: { triggerCharacters: ["(", ",", "{"], retriggerCharacters: [")", "~", "="] } };
};
