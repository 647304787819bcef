import type { Notice } from "../../../../core/contract/language";
import { missingNotice } from "../../../../core/wording/notices";
import { quoted } from "../../../../core/wording/phrases";
import { installAdvice } from "./npm";
import type { Package } from "./package";
import type { Projects } from "./projects";
import { isNewerThanKnown, NEWEST_KNOWN } from "./releases";
import { missingFolders } from "./sources";

/** What keeps the check of a package from being complete. */
export function noticesOf(projects: Projects, owner: Package): Notice[] {
  const [loneFile = owner.folder] = owner.sources().paths;
  const path = owner.manifest()?.path ?? loneFile;
  const notices = missingFolderNotices(owner);
  for (const manifest of [owner, ...owner.dependencies()].map((each) => each.manifest())) {
    if (!manifest?.fault) continue;
    const message = `${manifest.path} is broken: ${manifest.fault}. What could be read of it is used.`;
    notices.push({ kind: "broken", path: manifest.path, message });
  }
  const { release, library } = owner.build;
  if (release && isNewerThanKnown(release)) {
    const after = ` is newer than ${NEWEST_KNOWN.join(".")}, the last that Arity knows. Code that Arity cannot parse is skipped, with no syntax error. Update Arity.`;
    notices.push(missingNotice(path, "ReScript ", [release.join(".")], after));
  }
  // Without any installation, the one notice says it all.
  if (!library) return [...notices, libraryNotice(projects, owner, path)];

  const missing = owner.missingDependencies().map(quoted);
  if (missing.length > 0) {
    const after = ` are not checked: node_modules has no such ReScript package. ${installAdvice(owner.host, owner.folder)}`;
    return [...notices, missingNotice(path, "Calls into ", missing, after)];
  }
  for (const module of owner.unfollowedOpens()) {
    const before = `The flag ${quoted(`-open ${module}`)} in `;
    const after =
      " cannot be followed, so calls into that module, and of the standard names that it may hide, are not checked. Correct the name, or add its package to the dependencies.";
    notices.push(missingNotice(path, before, [path], after));
  }
  return notices;
}

/** A published package often comes without its tests, so only the user's own are held to their manifests. */
export function missingFolderNotices(owner: Package): Notice[] {
  const { host, folder } = owner;
  const manifest = owner.manifest();
  if (!manifest || folder.includes("/node_modules/")) return [];
  const { path } = manifest;
  return missingFolders(host, folder, manifest).map((missing) => ({
    kind: "broken",
    path,
    message: `${path} names the source folder ${quoted(missing)}, which does not exist.`,
    sparesProject: true,
  }));
}

function libraryNotice(projects: Projects, owner: Package, path: string): Notice {
  const compiler = projects.compiler(owner.folder);
  const remedy = compiler?.library
    ? `The mode is set to ${owner.dialect("rescript").version}, and the installed compiler is ${compiler.version}.`
    : installAdvice(owner.host, owner.folder, compiler ? undefined : "rescript");
  const after = ` is not installed, so calls into it are not checked. ${remedy}`;
  return missingNotice(path, "The ReScript standard library for ", [owner.folder], after);
}

/** What costs a package most of its unchecked calls, if one thing does. */
export function obstacleOf(owner: Package): string | undefined {
  if (!owner.build.library) return "the standard library is not installed";
  if (owner.missingDependencies().length > 0) return "a dependency is not installed";
  if (owner.unfollowedOpens().length > 0) return "an -open flag cannot be followed";
  return owner.manifest()?.hasPpx ? "a ppx makes code that Arity cannot see" : undefined;
}
