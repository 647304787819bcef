// What keeps a package as a whole from being vouched for.

import type { Migration } from "../../../../core/contract/answers";
import { FILE_START } from "../../../../text/span";
import { objectIn, readJson } from "../../projects/rescript/manifest";
import type { Package } from "../../projects/rescript/package";
import { moduleNameOf, sourceKindOf } from "../../projects/common/sources";
import { listSources } from "../../projects/rescript/sources";
import type { TargetVersion } from "../survey";
import { OPENED_BY_12 } from "../versions/library-losses";

export type Left = Migration["left"][number];

/** The `convert` of ReScript 10 does nothing, and later ones do not read Reason. */
const CONVERT = "Convert it first with `npx rescript@9.1.4 convert -all`, which needs a bsconfig.json, then migrate again.";

/** At the first mention of `word` in the package's manifest. */
export function inManifest(owner: Package, word: string, reason: string): Left {
  const path = owner.manifest()?.path ?? [...owner.sources().paths][0] ?? owner.folder;
  const start = owner.host.text(path)?.indexOf(`"${word}"`) ?? -1;
  return { path, span: start < 0 ? FILE_START : { start, end: start + word.length + 2 }, reason };
}

/** With the Reason and OCaml files that the installed compiler no longer builds. */
export function allSourcesOf(owner: Package): ReadonlySet<string> {
  const manifest = owner.manifest();
  return manifest && owner.build.mode !== "12"
    ? listSources(owner.host, owner.folder, manifest, 10).paths
    : owner.sources().paths;
}

export function obstaclesOf(owner: Package, target: TargetVersion): Left[] {
  const { version, jsx } = owner.dialect("rescript");
  if (version === 12 && owner.build.library) return [];
  const left = [...allSourcesOf(owner)].flatMap((path) => otherSyntax(path, target));
  const add = (word: string, reason: string): void => void left.push(inManifest(owner, word, reason));
  const manifest = owner.manifest();
  if (!owner.build.library)
    add("", "The standard library that the sources were written for is not installed, so calls into it could not be examined.");
  for (const name of owner.missingDependencies())
    add(name, `The dependency ${name} is not installed, so neither it nor calls into it could be examined.`);
  for (const name of owner.unfollowedOpens())
    add("bsc-flags", `\`-open ${name}\` cannot be followed, so calls could not be examined.`);
  if (manifest?.hasPpx)
    add("ppx-flags", `Arity cannot see the code that a ppx makes. Check that each supports ReScript ${target}, uncurried.`);
  if (jsx === 3)
    add("react-jsx", "JSX 4 gives components other types, has no `makeProps`, and needs @rescript/react 0.12 or later.");
  if (!manifest) return left;

  const { enabled, fatal } = manifest.warnings;
  const isAllFatal = objectIn(readJson(owner.host, manifest.path).json.warnings).error === true || /[+@][aA]|A/.test(fatal);
  if (isAllFatal && version < target)
    add("warnings", `This project makes warnings errors, and ReScript ${target} warns in other places than ${version}.`);
  if (target === 11) return left;

  if (manifest.sources.some(({ hasGenerators }) => hasGenerators)) add("generators", "ReScript 12 runs no generators.");
  if ((isAllFatal || /[+@]3(?!\d)/.test(fatal)) && !/-3(?!\d)/.test(enabled + fatal))
    add("warnings", "ReScript 12 deprecates much of the library, and this project makes such a warning an error. Add -3.");
  for (const path of listSources(owner.host, owner.folder, manifest, 12).paths) {
    const reason = 'ReScript 12 obeys neither "files" nor "ignored-dirs", so it would build this file too.';
    if (!owner.sources().paths.has(path)) left.push({ path, span: FILE_START, reason });
  }
  return [...left, ...hiddenModules(owner, [...owner.sources().paths], owner.dependencies())];
}

function otherSyntax(path: string, target: TargetVersion): Left[] {
  const { syntax, isInterface } = sourceKindOf(path) ?? {};
  if (syntax === "rescript" || (syntax === "ocaml" && target === 11 && isInterface)) return [];
  const trouble =
    syntax === "ocaml" && target === 11
      ? "OCaml is not rewritten. It stays curried, but gets the uncurried operators, `Pervasives` and modules of the project."
      : `ReScript ${target} does not build ${syntax === "reason" ? "Reason" : "OCaml"}.`;
  return [{ path, span: FILE_START, reason: `${trouble} ${CONVERT}` }];
}

/** 12 opens `Stdlib` over the files of a project and of its dependencies, though not over the project's own namespace. */
export function hiddenModules(owner: Package, paths: readonly string[], dependencies: readonly Package[]): Left[] {
  const { host } = owner;
  const isUsed = (name: string): boolean => {
    // `a[i]` means `Array.get`.
    const use = new RegExp(`(?<![.\\w])${name}\\b${name === "Array" ? "|\\w\\[" : ""}`);
    return paths.some((path) => moduleNameOf(path) !== name && use.test(host.text(path) ?? ""));
  };
  const left: Left[] = [];
  for (const name of OPENED_BY_12) {
    const [path] = owner.sources().modules.get(name)?.implementations ?? [];
    const hides = `In ReScript 12 the standard \`${name}\` hides`;
    const supplier = dependencies.find((each) => {
      const namespace = each.manifest()?.namespace;
      return namespace === undefined ? each.sources().modules.has(name) : namespace === name;
    });
    const supplierName = supplier?.manifest()?.name ?? "";
    if (path !== undefined) {
      const reason = `${hides} this module. Rename it, or give the project a "namespace".`;
      if (owner.manifest()?.namespace === undefined && isUsed(name)) left.push({ path, span: FILE_START, reason });
    } else if (supplier && isUsed(name)) left.push(inManifest(owner, supplierName, `${hides} that of ${supplierName}.`));
  }
  return left;
}
