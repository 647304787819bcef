// Clients spell one file's URI in several ways ("%40" or "@", "c%3A" or "C:"), so files are known by path.

import { URI } from "vscode-uri";
import { resolvePath } from "@arity/shared/text/paths";

/** Undefined for a document that is no file, such as an untitled one. */
export function pathOfUri(uri: string, platform: string = process.platform): string | undefined {
  if (!/^file:\//i.test(uri)) return undefined;
  // The library throws on a path that starts with two slashes.
  const { authority, path: decoded } = URI.parse(uri.replace(/^file:\/{4,}/i, "file:///"));
  const path = resolvePath("/", decoded).replace(/^\/[A-Z]:/, (drive) => drive.toLowerCase());
  if (authority && authority !== "localhost") return `//${authority}${path}`;
  return platform === "win32" ? path.replace(/^\/([a-z]:)\/?/, "$1/") : path;
}

/** Escapes only what a path must. The library would also escape a drive's colon and "@", which few clients do. */
export const encodedPath = (path: string): string => encodeURI(path).replace(/[?#]/g, encodeURIComponent);

export const uriOfPath = (path: string): string => URI.file(encodedPath(path)).toString(true);
