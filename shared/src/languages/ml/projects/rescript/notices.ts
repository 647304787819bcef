import type { Notice } from "../../../../core/contract/language";
import type { Package } from "./package";
import type { Projects } from "./projects";

/** What keeps the check of a package from being complete. `path` is a file of it, for a package without a manifest. */
export function noticesOf(projects: Projects, owner: Package, path: string): Notice[] {
  const manifest = owner.manifest();
  const notices: Notice[] = [];
  for (const each of [manifest, ...owner.dependencies().map((dependency) => dependency.manifest())]) {
    if (each?.fault)
      notices.push({
        kind: "broken",
        path: each.path,
        message: `${each.path} is broken: ${each.fault}. What could be read of it is used.`,
      });
  }
  if (!owner.build.library) {
    const { version } = owner.dialect("rescript");
    const installed = projects.compiler(owner.folder);
    const remedy = installed?.library
      ? `The mode is set to ${version}, and the installed compiler is ${installed.version}.`
      : installed
        ? "Run `npm install`."
        : "Run `npm install rescript`.";
    const message = `The ReScript standard library for ${owner.folder} is not installed, so calls into it are not checked. ${remedy}`;
    notices.push({ kind: "missing", path: manifest?.path ?? path, message });
  }
  const missing = manifest?.dependencies.filter((name) => !projects.dependency(owner, name)) ?? [];
  // Without any installation, the one notice says it all.
  if (manifest && missing.length > 0 && owner.build.library) {
    const names = missing.map((name) => `\`${name}\``).join(", ");
    const message = `${manifest.path} depends on ${names}, not found in node_modules, so calls into ${missing.length > 1 ? "them" : "it"} are not checked. Run \`npm install\`.`;
    notices.push({ kind: "missing", path: manifest.path, message });
  }
  return notices;
}
