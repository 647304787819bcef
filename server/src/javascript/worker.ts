// The thread in which the TypeScript compiler runs. It is bundled apart, so nothing else pays for loading it.

import { readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { parentPort, receiveMessageOnPort, workerData, type MessagePort } from "node:worker_threads";
import { MAX_FILE_BYTES } from "@arity/shared/core/limits";
import { Resolver } from "@arity/shared/foreign/typescript/resolver";
import type { SignatureRequest } from "@arity/shared/foreign/typescript/service";
import type { LibraryCache, SourceAccess } from "@arity/shared/foreign/typescript/sources";
import { decode } from "@arity/shared/text/encoding";
import { resolvePath } from "@arity/shared/text/paths";
import type { FromWorker, ToWorker, WorkerSettings } from "./messages";

/** A file that cannot be read is to the compiler a file that is not there. */
function orElse<T>(read: () => T, otherwise: T): T {
  try {
    return read();
  } catch {
    return otherwise;
  }
}

const access: SourceAccess = {
  libraryFolder: resolvePath("/", (workerData as WorkerSettings).libraryFolder),
  text: (path) => orElse(() => (statSync(path).size > MAX_FILE_BYTES ? undefined : decode(readFileSync(path)).text), undefined),
  kind(path) {
    const stats = orElse(() => statSync(path, { throwIfNoEntry: false }), undefined);
    return stats?.isFile() ? "file" : stats?.isDirectory() ? "folder" : undefined;
  },
  names: (folder) => orElse(() => readdirSync(folder), []),
  realPath: (path) => orElse(() => resolvePath("/", realpathSync.native(path)), path),
};

const libraries: LibraryCache = new Map();
let resolver = new Resolver(access, libraries, (workerData as WorkerSettings).unsaved);

/** Takes everything that waits at once, since each new module would otherwise cost a new program. */
function serve(port: MessagePort, first: ToWorker, afterWork: () => void): void {
  const batches: (readonly SignatureRequest[])[] = [];
  for (
    let message: ToWorker | undefined = first;
    message;
    message = receiveMessageOnPort(port)?.message as ToWorker | undefined
  ) {
    if (message.kind === "resolve") batches.push(message.requests);
    else resolver = new Resolver(access, libraries, message.unsaved);
  }
  const { answers, consulted } = resolver.resolve(batches.flat());
  // The process may end as soon as it has its answers.
  if (answers.length > 0) afterWork();
  let sent = 0;
  for (const { length } of batches) {
    port.postMessage({
      answers: answers.slice(sent, sent + length),
      consulted: sent === 0 ? consulted : [],
    } satisfies FromWorker);
    sent += length;
  }
}

export function serveRequests(afterWork: () => void): void {
  const port = parentPort;
  port?.on("message", (message: ToWorker) => serve(port, message, afterWork));
}
