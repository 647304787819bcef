// The thread of one rewrite. It has a workspace of its own, so the server's goes on answering, and ending it loses nothing.

import { parentPort, workerData } from "node:worker_threads";
import type { Migration, Rewrite } from "@arity/shared/core/contract/answers";
import { plural } from "@arity/shared/core/wording/phrases";
import { changeParameters } from "@arity/shared/workspace/features/change-parameters";
import type { FileSystem } from "@arity/shared/workspace/file-system";
import { Workspace } from "@arity/shared/workspace/workspace";
import { Reporter } from "../../checking/report";
import { byPath, leftAfterEdits } from "../../checking/text-changes";
import { logFault } from "../../failure";
import { createJavaScriptService } from "../../javascript/service";
import { nodeFileSystem } from "../../node-file-system";
import type { FromThread, RewriteJob, RewriteResult } from "./job";

const FILES_PER_REPORT = 25;

const post = (message: FromThread): void => parentPort?.postMessage(message);

/** Files are read as they are needed, so their number tells how far the work is. How many it will need is not known. */
function reportingFileSystem(): FileSystem {
  let count = 0;
  return {
    ...nodeFileSystem,
    read(path, maxBytes) {
      count++;
      if (count % FILES_PER_REPORT === 0) post({ kind: "progress", message: `${plural(count, "file")} read` });
      return nodeFileSystem.read(path, maxBytes);
    },
  };
}

function resultOf({ request, folder, roots, settings, openTexts }: RewriteJob): RewriteResult | undefined {
  const javascript = createJavaScriptService();
  const workspace = new Workspace({ fileSystem: reportingFileSystem(), roots, settings, javascript, logFault });
  for (const [path, text] of openTexts) workspace.setText(path, text);
  const rewrite: (Rewrite & Partial<Migration>) | undefined =
    request.kind === "migration"
      ? workspace.migrate(folder, request.to)
      : changeParameters(workspace, request.path, request.offset, request.change);
  if (!rewrite) return undefined;
  const { edits, sites } = rewrite;
  return {
    edits,
    sites,
    texts: new Map([...byPath(edits).keys()].map((path) => [path, workspace.text(path)])),
    left: leftAfterEdits(new Reporter(workspace, folder), rewrite),
    steps: rewrite.steps ?? [],
  };
}

post({ kind: "done", result: resultOf(workerData as RewriteJob) });
