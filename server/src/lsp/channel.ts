import { Console } from "node:console";
import { setImmediate as nextTurn } from "node:timers/promises";
import {
  createConnection,
  ErrorCodes,
  Message,
  StreamMessageReader,
  StreamMessageWriter,
  type Connection,
  type DataCallback,
  type Disposable,
  type ResponseMessage,
} from "vscode-languageserver/node";

type Phase = "waiting" | "running" | "shut down";

class Reader extends StreamMessageReader {
  constructor(private readonly onRead: DataCallback) {
    super(process.stdin);
  }

  override listen(deliver: DataCallback): Disposable {
    return super.listen((message) => {
      if (typeof message !== "object" || message === null) throw new Error("it is no object");
      deliver(message);
      this.onRead(message);
    });
  }

  protected override fireClose(): void {
    // A closed connection would refuse the messages that came before the end of input.
  }
}

/** The library writes one message in each later turn of the event loop, so checking and an exit have to wait for it. */
class Writer extends StreamMessageWriter {
  lastWrite = Promise.resolve();
  unwritten = 0;

  override write(message: Message): Promise<void> {
    this.unwritten++;
    this.lastWrite = super.write(message).finally(() => this.unwritten--);
    return this.lastWrite;
  }
}

/** The connection on standard input and output, with the life cycle that the library does not enforce. */
export class Channel {
  readonly connection: Connection;
  /** When input last arrived or was handled, as `performance.now` tells it. */
  lastMessageAt = 0;
  private phase: Phase = "waiting";
  private readonly writer = new Writer(process.stdout);
  /** The newest message in the library's queue. */
  private waiting: Message | undefined;

  constructor() {
    // A stray line on standard output would break the framing.
    globalThis.console = new Console(process.stderr);
    const reader = new Reader((message) => this.queued(message));
    reader.onError(({ message }) => this.refuse(null, ErrorCodes.ParseError, `A message cannot be read: ${message}`));
    this.connection = createConnection(reader, this.writer, { messageStrategy: { handleMessage: this.handle.bind(this) } });
    process.stdin.on("data", () => (this.lastMessageAt = performance.now()));
    process.stdout.on("error", () => this.exit());
    process.stdin.on("close", () => void this.endInput()).on("end", () => void this.endInput());
  }

  /** Whether messages wait to be handled or written. A client that is slow to read holds nothing up. */
  get hasBacklog(): boolean {
    return this.waiting !== undefined || (this.writer.unwritten > 0 && process.stdout.writableLength === 0);
  }

  private queued(message: Message): void {
    // The library acts on a cancellation at once.
    if (!Message.isNotification(message) || message.method !== "$/cancelRequest") this.waiting = message;
  }

  private handle(message: Message, next: (message: Message) => Promise<void> | void): Promise<void> | void {
    if (message === this.waiting) this.waiting = undefined;
    if (Message.isNotification(message) && message.method === "exit") return this.writer.lastWrite.finally(() => this.exit());
    if (!this.admits(message)) return;
    const handled = next(message);
    this.lastMessageAt = performance.now();
    return handled;
  }

  private admits(message: Message): boolean {
    if (Message.isNotification(message)) return this.phase === "running";
    if (!Message.isRequest(message)) return true;
    const { id, method } = message;
    if (this.phase === (method === "initialize" ? "waiting" : "running")) {
      this.phase = method === "shutdown" ? "shut down" : "running";
      return true;
    }
    if (this.phase === "waiting") this.refuse(id, ErrorCodes.ServerNotInitialized, "The server has not been initialized.");
    else if (this.phase === "running") this.refuse(id, ErrorCodes.InvalidRequest, "The server is initialized already.");
    else this.refuse(id, ErrorCodes.InvalidRequest, "The server has shut down.");
    return false;
  }

  private refuse(id: ResponseMessage["id"], code: number, message: string): void {
    const response: ResponseMessage = { jsonrpc: "2.0", id, error: { code, message } };
    void this.writer.write(response);
  }

  /** Messages that came before the end are still answered. */
  private async endInput(): Promise<void> {
    do {
      await nextTurn();
      await this.writer.lastWrite;
    } while (this.waiting || this.writer.unwritten > 0);
    this.exit();
  }

  private exit(): never {
    process.exit(this.phase === "shut down" ? 0 : 1);
  }
}
