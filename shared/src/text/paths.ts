// Paths inside the checker are absolute and normalised, with "/" on every system ("c:/code/A.res" on Windows).

/** The root is its own parent. */
export function parentOf(path: string): string {
  const slash = path.lastIndexOf("/");
  if (slash < 0) return path;
  return path.slice(0, slash === path.indexOf("/") ? slash + 1 : slash);
}

export const baseNameOf = (path: string): string => path.slice(path.lastIndexOf("/") + 1);

/** With its dot; empty if there is none. */
export function extensionOf(path: string): string {
  const dot = path.lastIndexOf(".");
  return dot > path.lastIndexOf("/") + 1 ? path.slice(dot) : "";
}

export const childOf = (folder: string, name: string): string => (folder.endsWith("/") ? folder + name : `${folder}/${name}`);

/** Follows a path as a manifest writes it, with "." and ".." and either kind of slash. */
export function resolvePath(folder: string, written: string): string {
  const root = /^(?:[a-z]:)?[\\/]/i.exec(written)?.[0];
  let path = root?.replace("\\", "/").toLowerCase() ?? folder;
  for (const part of written.slice(root?.length).split(/[\\/]/)) {
    if (part === "..") path = parentOf(path);
    else if (part !== "." && part !== "") path = childOf(path, part);
  }
  return path;
}

/** A folder is inside itself. */
export const isInside = (path: string, folder: string): boolean => path === folder || path.startsWith(childOf(folder, ""));

/** `folder`, then each folder above it. */
export function* ancestorsOf(folder: string): Generator<string> {
  for (let at = folder; ; at = parentOf(at)) {
    yield at;
    if (parentOf(at) === at) return;
  }
}

/** The files that share the most folders with `folder`. All that are inside it are equally near. */
export function nearest<T extends string | { readonly path: string }>(files: readonly T[], folder: string): readonly T[] {
  if (files.length < 2) return files;
  const steps = folder.split("/");
  const shared = files.map((file) => {
    const own = (typeof file === "string" ? file : file.path).split("/");
    const differsAt = steps.findIndex((step, index) => step !== own[index]);
    return differsAt < 0 ? steps.length : differsAt;
  });
  const most = shared.reduce((a, b) => Math.max(a, b));
  return files.filter((_, index) => shared[index] === most);
}
