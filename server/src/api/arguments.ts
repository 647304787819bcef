// Callers in plain JavaScript have no types to stop a wrong argument.

import { inspect } from "node:util";
import { isObject } from "@arity/shared/text/json";

const OPTIONS = ["cwd", "texts", "target"];

function demand(isRight: boolean, name: string, wanted: string, value: unknown): void {
  if (!isRight)
    throw new TypeError(`\`${name}\` must be ${wanted}, but is ${inspect(value, { depth: 0, maxStringLength: 80 })}.`);
}

/** Not a `Map` or the like, whose entries would go unseen. */
const isRecord = (value: unknown): boolean => isObject(value) && Object.prototype.toString.call(value) === "[object Object]";

/** Throws a `TypeError` that names the first wrong argument. */
export function validateArguments(paths: unknown, options: unknown): void {
  if (Array.isArray(paths)) {
    for (const [index, path] of paths.entries()) demand(typeof path === "string", `paths[${index}]`, "a path", path);
  } else {
    demand(typeof paths === "string", "paths", "a path or a list of paths", paths);
  }
  demand(isRecord(options), "options", "an object", options);
  const { cwd, texts = {}, target, ...others } = options as Record<string, unknown>;
  const [unknown] = Object.keys(others);
  if (unknown !== undefined) throw new TypeError(`There is no option \`${unknown}\`. The options are ${OPTIONS.join(", ")}.`);
  demand(cwd === undefined || typeof cwd === "string", "cwd", "a path", cwd);
  demand(target === undefined || target === "uncurried", "target", '"uncurried"', target);
  demand(isRecord(texts), "texts", "an object of texts by path", texts);
  for (const [path, text] of Object.entries(texts as object)) {
    demand(typeof text === "string", `texts[${JSON.stringify(path)}]`, "a string", text);
  }
}
