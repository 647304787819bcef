import type { Status } from "@arity/server/lsp/extensions";
import { languages, StatusBarAlignment, ThemeColor, Uri, window, workspace, type Disposable } from "vscode";
import { State } from "vscode-languageclient/node";

/** Shows, while a source is active, the mode that was detected for it and what its project lacks. */
export class StatusItem implements Disposable {
  private readonly item = window.createStatusBarItem("arity.status", StatusBarAlignment.Right);
  private readonly statuses = new Map<string, Status>();
  private serverState = State.Starting;
  private readonly subscriptions = [
    this.item,
    window.onDidChangeActiveTextEditor(() => this.draw()),
    workspace.onDidCloseTextDocument(({ uri }) => this.statuses.delete(uri.toString())),
  ];

  constructor(private readonly sources: string) {
    this.item.name = "Arity";
  }

  setStatus(status: Status): void {
    this.statuses.set(Uri.parse(status.uri).toString(), status);
    this.draw();
  }

  setServerState(state: State): void {
    this.serverState = state;
    if (state !== State.Running) this.statuses.clear();
    this.draw();
  }

  dispose(): void {
    for (const subscription of this.subscriptions) subscription.dispose();
  }

  private draw(): void {
    const document = window.activeTextEditor?.document;
    if (!document || languages.match({ scheme: "file", pattern: this.sources }, document) === 0) return this.item.hide();
    const status = this.statuses.get(document.uri.toString());
    if (this.serverState !== State.Running && this.serverState !== State.Starting) {
      this.show(
        "$(error) Arity",
        "The server has stopped. Click to start it again.",
        "arity.restart",
        "statusBarItem.errorBackground",
      );
    } else if (!status) {
      this.show("$(loading~spin) Arity", "Starting", "arity.showLog");
    } else {
      this.showStatus(status);
    }
  }

  private showStatus({ mode, problems, checked }: Status): void {
    const text = checked ? `Arity: ${mode}, ${checked.percent}% checked` : `Arity: ${mode}`;
    const share = checked ? [`Only ${checked.percent}% of this file's calls are checked, mainly because ${checked.cause}.`] : [];
    if (problems.length > 0)
      this.show(`$(warning) ${text}`, [...problems, ...share].join("\n"), "arity.showLog", "statusBarItem.warningBackground");
    else this.show(text, [`Arity checks this file as ${mode}.`, ...share].join("\n"), "arity.showLog");
  }

  private show(text: string, tooltip: string, command: string, background?: string): void {
    Object.assign(this.item, { text, tooltip, command, backgroundColor: background && new ThemeColor(background) });
    this.item.show();
  }
}
