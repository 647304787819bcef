import { parametersAt } from "@arity/shared/workspace/features/change-parameters";
import {
  CodeActionKind,
  CodeActionTriggerKind,
  type CodeAction,
  type CodeActionParams,
  type Command,
} from "vscode-languageserver/node";
import { appliesEdits, takesActionLiterals } from "./capabilities";
import type { Feature, FeatureContext } from "./context";
import { diagnosticOf, shownFindings } from "./diagnostics/convert";
import {
  APPLY_EDIT_COMMAND,
  CHANGE_PARAMETERS_COMMAND,
  MIGRATE_COMMAND,
  MIGRATION_KIND,
  type ChangeParametersArguments,
  type MigrateArguments,
} from "./extensions";
import { fixAllEdits } from "./fix-all";

type Provider = (context: FeatureContext, path: string, parameters: CodeActionParams) => CodeAction[];

/** A selection of a whole file is no request for a menu of thousands. */
const MAX_FINDINGS = 20;

/** Findings are matched by the request's own range: some clients echo diagnostics with ranges in bytes. */
const quickFixes: Provider = (context, path, { range }) => {
  const { documents } = context;
  const findings = documents.isReported(path) ? shownFindings(context, path) : [];
  const [start, end] = [documents.offset(path, range.start), documents.offset(path, range.end)];
  const touched = findings.filter(({ span }) => span.start <= end && start <= span.end).slice(0, MAX_FINDINGS);
  const innermostFirst = touched.sort((a, b) => a.span.end - a.span.start - (b.span.end - b.span.start));
  return innermostFirst.flatMap((finding) =>
    finding.fixes().map(({ title, safe, edits }, index) => ({
      title,
      diagnostics: [diagnosticOf(context, finding)],
      isPreferred: safe && index === 0,
      edit: documents.workspaceEdit(edits),
    })),
  );
};

const fixAll: Provider = ({ workspace, documents, scheduler }, path) => {
  const edits = documents.isReported(path) ? scheduler.speculating(() => fixAllEdits(workspace, path)) : [];
  return edits.length > 0
    ? [{ title: "Apply all of Arity's safe fixes in this file", edit: documents.workspaceEdit(edits) }]
    : [];
};

const commandAction = (title: string, command: string, argument: object): CodeAction => ({
  title,
  command: { title, command, arguments: [argument] },
});

const migrations: Provider = ({ workspace }, path, { textDocument: { uri } }) =>
  (workspace.migrator(path)?.targets(path) ?? []).map((to) =>
    commandAction(`Migrate this project to ReScript ${to}, uncurried`, MIGRATE_COMMAND, { uri, to } satisfies MigrateArguments),
  );

const parameterChanges: Provider = ({ workspace, documents }, path, { textDocument: { uri }, range: { start: position } }) => {
  const found = parametersAt(workspace, path, documents.offset(path, position));
  if (!found) return [];
  const action = (title: string, change: ChangeParametersArguments["change"]): CodeAction =>
    commandAction(title, CHANGE_PARAMETERS_COMMAND, {
      uri,
      version: documents.version(path),
      position,
      change,
    } satisfies ChangeParametersArguments);
  return [
    action(`Add a parameter to ${found.name}`, { kind: "add", ...found.proposal }),
    ...found.parameters.map((name, index) =>
      action(`Remove the parameter ${name} from ${found.name}`, { kind: "remove", index }),
    ),
  ];
};

const PROVIDERS: Readonly<Record<string, Provider>> = {
  [CodeActionKind.QuickFix]: quickFixes,
  [CodeActionKind.RefactorRewrite]: parameterChanges,
  [`${CodeActionKind.SourceFixAll}.arity`]: fixAll,
  [MIGRATION_KIND]: migrations,
};

/** An editor asks by itself whenever the cursor moves, and shows no source action then. */
function isWanted(kind: string, { context: { only, triggerKind } }: CodeActionParams): boolean {
  if (only?.length) return only.some((wanted) => kind === wanted || kind.startsWith(`${wanted}.`));
  return triggerKind !== CodeActionTriggerKind.Automatic || !kind.startsWith(CodeActionKind.Source);
}

const asCommand = ({ title, command, edit }: CodeAction): Command =>
  command ?? { title, command: APPLY_EDIT_COMMAND, arguments: [{ label: title, edit }] };

export const codeActions: Feature = (context) => {
  const takesLiterals = takesActionLiterals(context.client);
  // Every command ends in a request to apply an edit.
  const runsCommands = appliesEdits(context.client);
  context.connection.onCodeAction((parameters) => {
    const path = context.documents.source(parameters.textDocument);
    if (path === undefined) return null;
    const actions = Object.entries(PROVIDERS).flatMap(([kind, provide]) =>
      isWanted(kind, parameters) ? provide(context, path, parameters).map((action) => ({ ...action, kind })) : [],
    );
    if (takesLiterals) return actions.filter(({ command }) => runsCommands || !command);
    return runsCommands ? actions.map(asCommand) : [];
  });
  return { codeActionProvider: takesLiterals ? { codeActionKinds: Object.keys(PROVIDERS) } : true };
};
