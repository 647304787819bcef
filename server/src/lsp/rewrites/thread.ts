import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { LSPErrorCodes, ResponseError, type CancellationToken } from "vscode-languageserver/node";
import { causeOf, logFault } from "../../failure";
import type { FromThread, RewriteJob, RewriteResult } from "./job";

/** Runs a job on a thread of its own, which any of the tokens can end. */
export async function runOnThread(
  job: RewriteJob,
  tokens: readonly CancellationToken[],
  onProgress: (message: string) => void,
): Promise<RewriteResult | undefined> {
  const cancelled = new ResponseError(LSPErrorCodes.RequestCancelled, "Cancelled. Nothing was changed.");
  if (tokens.some((token) => token.isCancellationRequested)) throw cancelled;
  // A thread's standard output would be the process's, which carries the protocol.
  const worker = new Worker(join(__dirname, "rewrite.js"), { workerData: job, execArgv: [], stdout: true });
  worker.stdout.pipe(process.stderr, { end: false });
  try {
    return await new Promise((resolve, reject) => {
      for (const token of tokens) token.onCancellationRequested(() => reject(cancelled));
      worker.on("message", (sent: FromThread) => (sent.kind === "done" ? resolve(sent.result) : onProgress(sent.message)));
      worker.on("error", (error) => {
        logFault(error);
        reject(new ResponseError(LSPErrorCodes.RequestFailed, `Arity failed, and nothing was changed: ${causeOf(error)}`));
      });
    });
  } finally {
    void worker.terminate();
  }
}
