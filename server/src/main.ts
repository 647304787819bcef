// The `arity` command. The command line and the server are separate bundles, so that each starts without the other's libraries.

import { join } from "node:path";
import type * as CommandLine from "./cli/main";
import { loadBundle } from "./code-cache";
import type * as Server from "./lsp/main";
import { tuneV8 } from "./v8-tuning";

const args = process.argv.slice(2);
const wantsServer = args[0] === "lsp" || args[0] === "--stdio";
const wantsHelp = args.includes("--help") || args.includes("-h");

tuneV8(wantsServer ? "server" : "command");

if (wantsServer && !wantsHelp) {
  const { exports, saveCache } = loadBundle<typeof Server>(join(__dirname, "server.js"));
  process.once("exit", saveCache);
  exports.serve();
} else {
  const { exports, saveCache } = loadBundle<typeof CommandLine>(join(__dirname, "cli.js"));
  // Any other command would leave most of the checker out of the cache.
  if (args[0] === "check" && !wantsHelp) process.once("exit", saveCache);
  void exports.runCommandLine(args);
}
