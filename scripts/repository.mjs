import { spawnSync } from "node:child_process";
import path from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("..", import.meta.url));

export const inRepository = (...parts) => path.join(ROOT, ...parts);

/** Runs npm with its output on standard error, and ends this process if it fails. */
export function runNpm(args, cwd = ROOT) {
  // On Windows npm is a batch file, which only a shell could start, so the script that is running us is preferred.
  const script = process.env.npm_execpath;
  const [command, ...first] = script?.endsWith("npm-cli.js") ? [process.execPath, script] : ["npm"];
  const { status, error } = spawnSync(command, [...first, ...args], { cwd, stdio: ["ignore", 2, 2] });
  if (status === 0) return;
  console.error(`npm ${args[0]} failed${error ? `: ${error.message}` : "."}`);
  process.exit(1);
}

export const BUNDLE_OPTIONS = {
  absWorkingDir: ROOT,
  bundle: true,
  platform: "node",
  format: "cjs",
  target: "node20",
  // Some libraries' CommonJS builds require their own parts in ways that a bundler cannot follow.
  mainFields: ["module", "main"],
  // `require` in place of `import()` spares starting Node's module loader.
  supported: { "dynamic-import": false },
  // Reading and parsing the bundle is most of start-up. Names stay, for stack traces and profiles.
  minifyWhitespace: true,
  lineLimit: 200,
  // The notices are made from its list of inputs.
  metafile: true,
  logLevel: "warning",
};
