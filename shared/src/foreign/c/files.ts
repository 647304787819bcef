import type { Host } from "../../core/contract/language";
import { nearest, parentOf, resolvePath } from "../../text/paths";

export const CPP_EXTENSIONS = [".cc", ".cpp", ".cxx", ".hh", ".hpp"];
export const C_EXTENSIONS = [".c", ".h", ...CPP_EXTENSIONS];

/** The include path is not known, so a header that is not beside the file is the nearest one of that name. */
export function resolveInclude(
  host: Host,
  written: string,
  from: string,
  candidates: () => readonly { readonly path: string }[],
): string | undefined {
  const beside = resolvePath(parentOf(from), written);
  if (host.kind(beside) === "file") return beside;
  const [header, rival] = nearest(
    candidates().filter(({ path }) => path.endsWith(`/${written}`)),
    parentOf(from),
  );
  return rival ? undefined : header?.path;
}
