// Names the packages for want of which bindings are not compared.

import type { Host, Notice } from "../../../core/contract/language";
import { missingNotice } from "../../../core/wording/notices";
import { quoted } from "../../../core/wording/phrases";
import type { Route, SignatureRequest } from "../../../foreign/typescript/service";
import { findPackage, installAdvice, isRequested } from "../projects/rescript/npm";

const NODE_TYPES = "@types/node";
const NODE_GLOBALS = new Set(["Buffer", "clearImmediate", "global", "process", "require", "setImmediate"]);
const NODE_MODULES = new Set(
  (
    "assert async_hooks buffer child_process cluster console crypto dgram diagnostics_channel dns domain events fs http http2 " +
    "https inspector module net os path perf_hooks process punycode querystring readline repl stream string_decoder timers tls " +
    "tty url util v8 vm wasi worker_threads zlib"
  ).split(" "),
);

/** The package that would declare a route's target. A path or a bundler's alias such as `@/ui` has none. */
function packageOf({ root, steps: [first] }: Route): string | undefined {
  if (root.kind === "global") return first?.kind === "member" && NODE_GLOBALS.has(first.name) ? NODE_TYPES : undefined;
  if (root.kind !== "module") return undefined;
  if (root.specifier.startsWith("node:")) return NODE_TYPES;
  const name = /^(?:@[\w.-]+\/)?\w[\w.-]*(?=\/|$)/.exec(root.specifier)?.[0];
  return name !== undefined && NODE_MODULES.has(name) ? NODE_TYPES : name;
}

/** `unanswered` are the requests of the file at `path` whose targets were not found. */
export function missingPackageNotices(host: Host, path: string, unanswered: readonly SignatureRequest[]): Notice[] {
  const projectByPackage = new Map(unanswered.map(({ route, project }) => [packageOf(route), project.folder]));
  return [...projectByPackage].flatMap(([name, project]) => {
    if (name === undefined || findPackage(host, project, name) !== undefined) return [];
    const isListed = isRequested(host, project, name);
    if (name === NODE_TYPES) {
      const advice = installAdvice(host, project, isListed ? undefined : name);
      return [missingNotice(path, "Bindings to Node are not compared, for want of ", [quoted(name)], `. ${advice}`)];
    }
    // A name that the project does not ask for may be an alias, and a stranger's package on npm.
    const why = isListed
      ? `node_modules has no such package. ${installAdvice(host, project)}`
      : "neither package.json nor node_modules has such a package.";
    return [missingNotice(path, "Bindings to ", [quoted(name)], ` are not compared: ${why}`)];
  });
}
