import type { Notice } from "../../../../core/contract/language";
import { missingNotice } from "../../../../core/wording/notices";
import { quoted } from "../../../../core/wording/phrases";
import { childOf } from "../../../../text/paths";
import type { Component } from "./component";

const INSTALL_OCAML =
  "The OCaml standard library is not installed, so calls into it are not checked. Install OCaml with opam, conda or your system's packages, or set OCAMLLIB to its folder.";

/** The libraries that it names and that are nowhere. Melange's own count as one. */
function missingLibraries(component: Component): string[] {
  if (component.plan().kind === "loose") return [];
  const missing = component.libraryNames().filter((name) => component.projects.libraries(component, name).length === 0);
  return [...new Set(missing.map((name) => name.replace(/^melange\..*/, "melange")))];
}

const unreadFiles = (component: Component): string[] =>
  [...component.sources().paths].filter((path) => !component.isReadable(path));

/** What keeps the check of a component from being complete. */
export function noticesOf(component: Component): Notice[] {
  const { projects, folder } = component;
  const [firstFile = folder] = component.sources().paths;
  const path = component.plan().kind === "loose" ? firstFile : childOf(folder, "dune");
  const notices = [...(projects.folders.at(folder)?.notices ?? [])];
  const tell = (before: string, names: readonly string[], after: string): void => {
    if (names.length > 0) notices.push(missingNotice(path, before, names, after));
  };
  tell(
    "A preprocessor rewrites the text of ",
    unreadFiles(component),
    ", so Arity does not check the calls there or into there.",
  );
  // Without any installation, the one notice says it all.
  if (!projects.standardLibrary(component)) return [...notices, { kind: "missing", path, message: INSTALL_OCAML }];

  const missing = missingLibraries(component);
  tell(
    "Calls into ",
    missing.map(quoted),
    " are not checked: no such library is installed. Run `opam install . --deps-only --with-test`.",
  );
  if (missing.length === 0) {
    const after =
      " cannot be followed, so calls of the names that it may declare are not checked. Correct the name, or add its library to `libraries`.";
    tell("The flag `-open` of ", component.outerNames.unfollowedOpens().map(quoted), after);
  }
  return notices;
}

/** What costs a component most of its unchecked calls, if one thing does. */
export function obstacleOf(component: Component): string | undefined {
  if (!component.projects.standardLibrary(component)) return "the standard library is not installed";
  if (missingLibraries(component).length > 0) return "a dependency is not installed";
  if (component.outerNames.unfollowedOpens().length > 0) return "an -open flag cannot be followed";
  return component.plan().ppxs.length > 0 ? "a ppx makes code that Arity cannot see" : undefined;
}
