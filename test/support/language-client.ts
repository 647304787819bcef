// A language client that talks to the bundled server over standard input and output, with framing of its own.

import { spawn, type ChildProcessWithoutNullStreams } from "node:child_process";
import { EventEmitter, once } from "node:events";
import { pathToFileURL } from "node:url";

export interface Message {
  readonly id?: number | string | null;
  readonly method?: string;
  readonly params?: unknown;
  readonly result?: unknown;
  readonly error?: { readonly code: number; readonly message: string };
}

export function frame(message: object): string {
  const body = JSON.stringify({ jsonrpc: "2.0", ...message });
  return `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;
}

export class LanguageClient {
  readonly process: ChildProcessWithoutNullStreams;
  /** Everything that the server has sent, in order. */
  readonly received: Message[] = [];
  /** How to answer the server's requests, by method. Any other gets null. */
  readonly answers = new Map<string, (params: never) => unknown>();
  readonly exitStatus: Promise<number | null>;
  stderr = "";
  private readonly events = new EventEmitter().setMaxListeners(0);
  private buffer = Buffer.alloc(0);
  /** Of the newest request. */
  lastId = 0;

  constructor(script: string, cwd: string, args: readonly string[] = ["--stdio"]) {
    this.process = spawn(process.execPath, [script, ...args], { cwd });
    this.exitStatus = once(this.process, "close").then(([status]) => status as number | null);
    this.process.stdin.on("error", () => undefined);
    this.process.stderr.on("data", (chunk: Buffer) => (this.stderr += chunk.toString()));
    this.process.stdout.on("data", (chunk: Buffer) => this.read(chunk));
  }

  async initialize(folders: readonly string[], parameters: object = {}): Promise<unknown> {
    const workspaceFolders = folders.map((folder) => ({ uri: pathToFileURL(folder).href, name: folder }));
    const result = await this.request("initialize", {
      processId: null,
      rootUri: null,
      workspaceFolders,
      capabilities: {},
      ...parameters,
    });
    this.notify("initialized", {});
    return result;
  }

  notify(method: string, params?: unknown): void {
    this.process.stdin.write(frame({ method, params }));
  }

  /** The whole response, which may be an error. */
  exchange(method: string, params?: unknown): Promise<Message> {
    const id = ++this.lastId;
    this.process.stdin.write(frame({ id, method, params }));
    return this.next((message) => message.id === id && !message.method);
  }

  async request<Result>(method: string, params?: unknown): Promise<Result> {
    const { result, error } = await this.exchange(method, params);
    if (error) throw new Error(`${method}: ${error.message}`);
    return result as Result;
  }

  /** The first message from now on that is wanted. */
  next(wanted: (message: Message) => boolean): Promise<Message> {
    return new Promise((resolve) => {
      const listener = (message: Message): void => {
        if (!wanted(message)) return;
        this.events.off("message", listener);
        resolve(message);
      };
      this.events.on("message", listener);
    });
  }

  /** The parameters of each message of one method so far. */
  sent<Params>(method: string): Params[] {
    return this.received.filter((message) => message.method === method).map(({ params }) => params as Params);
  }

  close(): void {
    this.process.kill();
  }

  private read(chunk: Buffer): void {
    this.buffer = Buffer.concat([this.buffer, chunk]);
    for (let end = this.buffer.indexOf("\r\n\r\n"); end >= 0; end = this.buffer.indexOf("\r\n\r\n")) {
      const header = this.buffer.toString("latin1", 0, end);
      const length = /^Content-Length: (\d+)$/.exec(header)?.[1];
      if (length === undefined) throw new Error(`The server wrote something that is no frame: ${header}`);
      const bodyEnd = end + 4 + Number(length);
      if (this.buffer.length < bodyEnd) return;
      const message = JSON.parse(this.buffer.toString("utf8", end + 4, bodyEnd)) as Message;
      this.buffer = this.buffer.subarray(bodyEnd);
      this.received.push(message);
      if (message.method && message.id !== undefined) {
        this.process.stdin.write(
          frame({ id: message.id, result: this.answers.get(message.method)?.(message.params as never) ?? null }),
        );
      }
      this.events.emit("message", message);
    }
  }
}
