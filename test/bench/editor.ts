// An editor with one open file, for any language server.

import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { LanguageClient } from "../support/language-client";

const GIVE_UP_MS = 60_000;
const COMMAND_GIVE_UP_MS = 600_000;
const ERROR = 1;

interface Published {
  readonly uri: string;
  readonly diagnostics: readonly { readonly severity: number; readonly range: { readonly start: { readonly line: number } } }[];
}

async function within<T>(what: string, answer: Promise<T>, giveUpMs = GIVE_UP_MS): Promise<T> {
  const timer = new AbortController();
  const late = pause(giveUpMs, undefined, timer).then(() => Promise.reject(new Error(`The server sent no ${what}.`)));
  try {
    return await Promise.race([answer, late]);
  } finally {
    timer.abort();
  }
}

export class Editor {
  readonly uri: string;
  readonly savedText: string;
  private readonly client: LanguageClient;
  private version = 0;

  constructor(
    server: string,
    private readonly folder: string,
    file: string,
  ) {
    this.uri = pathToFileURL(path.join(folder, file)).href;
    this.savedText = fs.readFileSync(path.join(folder, file), "utf8");
    this.client = new LanguageClient(server, folder);
  }

  async open(text: string, settings: object = {}): Promise<void> {
    const { client, uri, folder } = this;
    client.answers.set("workspace/configuration", ({ items }: { items: unknown[] }) => items.map(() => settings));
    const parameters = {
      rootUri: pathToFileURL(folder).href,
      capabilities: { workspace: { configuration: true, applyEdit: true } },
      initializationOptions: { extensionConfiguration: settings },
    };
    await within("answer to initialize", client.initialize([folder], parameters));
    client.notify("textDocument/didOpen", { textDocument: { uri, languageId: "rescript", version: this.version, text } });
  }

  type(text: string): void {
    this.client.notify("textDocument/didChange", {
      textDocument: { uri: this.uri, version: ++this.version },
      contentChanges: [{ text }],
    });
  }

  /** Waits until the server publishes diagnostics that are wanted. */
  async published(wanted: (published: Published) => boolean): Promise<void> {
    await within(
      "expected diagnostics",
      this.client.next(({ method, params }) => method === "textDocument/publishDiagnostics" && wanted(params as Published)),
    );
    this.client.received.length = 0;
  }

  errorOn(line: number): Promise<void> {
    return this.published(
      ({ uri, diagnostics }) =>
        uri === this.uri && diagnostics.some((each) => each.severity === ERROR && each.range.start.line === line),
    );
  }

  hover(line: number, character: number): Promise<unknown> {
    return within(
      "hover",
      this.client.request("textDocument/hover", { textDocument: { uri: this.uri }, position: { line, character } }),
    );
  }

  async migrations(): Promise<object[]> {
    const start = { line: 0, character: 0 };
    const actions = await this.client.request<{ command: object }[]>("textDocument/codeAction", {
      textDocument: { uri: this.uri },
      range: { start, end: start },
      context: { diagnostics: [], only: ["source.migrate"] },
    });
    return actions.map(({ command }) => command);
  }

  async execute(command: object): Promise<void> {
    this.client.answers.set("workspace/applyEdit", () => ({ applied: true }));
    await within("answer to a command", this.client.request("workspace/executeCommand", command), COMMAND_GIVE_UP_MS);
  }

  residentMb(): number {
    const { pid } = this.client.process;
    const status = `/proc/${pid}/status`;
    const kilobytes = fs.existsSync(status)
      ? /VmRSS:\s*(\d+)/.exec(fs.readFileSync(status, "utf8"))?.[1]
      : execFileSync("ps", ["-o", "rss=", "-p", `${pid}`]);
    return Number(String(kilobytes)) / 1024;
  }

  close(): void {
    this.client.close();
  }
}

export async function withEditor<T>(
  server: string,
  folder: string,
  file: string,
  work: (editor: Editor) => Promise<T>,
): Promise<T> {
  const editor = new Editor(server, folder, file);
  try {
    return await work(editor);
  } finally {
    editor.close();
  }
}
