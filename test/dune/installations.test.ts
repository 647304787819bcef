import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { pathOf, workspaceOf, type ProjectOptions } from "../support/workspace";

const PROJECT = { "dune-project": "(lang dune 3.0)", dune: "(executable (name main))", "main.ml": "let _ = List.length [] 2" };

const standardLibrary = (folder: string, length = "'a list -> int") => ({
  [`${folder}/stdlib.mli`]: "module List = List",
  [`${folder}/list.mli`]: `val length : ${length}`,
});

function checked(files: Record<string, string>, environment: ProjectOptions["environment"] = {}) {
  const workspace = workspaceOf({ ...PROJECT, ...files }, { hasOcaml: false, environment });
  return { workspace, findings: workspace.summary(), notices: workspace.notices().map(({ message }) => message) };
}

describe("the standard library is found", () => {
  test.each([
    ["/usr/lib/ocaml", {}],
    ["/usr/lib/x86_64-linux-gnu/ocaml/5.3.0", {}],
    ["/project/_opam/lib/ocaml", { OCAMLLIB: "/other" }],
    ["/tools/ocaml", { OCAMLLIB: "/tools/ocaml" }],
    ["/switch/lib/ocaml", { OPAM_SWITCH_PREFIX: "/switch" }],
    ["/conda/lib/ocaml", { CONDA_PREFIX: "/conda" }],
    ["/store/lib/ocaml", { OCAMLPATH: "/none:/store/lib" }],
    ["/home/.opam/five/lib/ocaml", { HOME: "/home" }],
  ])("in %s", (folder, environment) => {
    const others = { ...standardLibrary("/other", "'a list -> int -> int"), "/home/.opam/config": 'switch: "five"' };
    expect(checked({ ...others, ...standardLibrary(folder) }, environment)).toMatchObject({
      findings: ["main.ml:1 too-many-arguments"],
      notices: [],
    });
  });

  test("or one notice says to install it", () => {
    const { findings, notices } = checked({ "lib/dune": "(library (name a) (libraries fmt))", "lib/a.re": "let a = 1;" });
    expect(findings).toEqual([]);
    expect(notices).toEqual([expect.stringContaining("Install OCaml")]);
  });

  test("and Melange has its own", () => {
    const files = {
      ...standardLibrary("/usr/lib/ocaml", "'a list -> int -> int"),
      ...standardLibrary("/switch/lib/melange"),
      "/switch/lib/melange/META": 'package "js" (directory = "js")',
      "/switch/lib/melange/js/js.ml": 'external log : string -> unit = "console.log"',
      dune: "(melange.emit (target out))",
      "main.ml": 'let _ = List.length [] 2\nlet _ = Js.log "a" 2',
    };
    expect(checked(files, { OPAM_SWITCH_PREFIX: "/switch" })).toMatchObject({
      findings: ["main.ml:1 too-many-arguments", "main.ml:2 too-many-arguments"],
      notices: [],
    });
  });

  const DEBIAN = "/usr/lib/ocaml";
  test.skipIf(!fs.existsSync(`${DEBIAN}/stdlib.mli`))("as Debian installs it", () => {
    const sources = fs.readdirSync(DEBIAN).filter((name) => /\.mli?$/.test(name));
    const { findings } = checked({
      ...Object.fromEntries(sources.map((name) => [`${DEBIAN}/${name}`, fs.readFileSync(`${DEBIAN}/${name}`, "utf8")])),
      "main.ml": "let _ = Option.is_some None 2\nlet _ = fun a -> Bigarray.Array1.dim a 2",
    });
    expect(findings).toEqual(["main.ml:1 too-many-arguments", "main.ml:2 too-many-arguments"]);
  });
});

describe("an installed library", () => {
  const files = {
    ...standardLibrary("/switch/lib/ocaml"),
    "/switch/lib/geo/META": '# A comment (\npackage "flat" (\n  directory = "flat"\n  requires = "plain"\n)',
    "/switch/lib/geo/dune-package": "(library (name geo.flat) (main_module_name Flat))",
    "/switch/lib/geo/flat/flat.ml": "module Box = Flat__Box",
    "/switch/lib/geo/flat/box.mli": "val size : int -> int",
    "/switch/lib/plain/META": "",
    "/switch/lib/plain/plain.mli": "val size : int -> int",
    "main.ml": "let _ = Flat.Box.size 1 2\nlet _ = Plain.size 1 2\nlet _ = Box.size 1 2",
  };
  const environment = { OPAM_SWITCH_PREFIX: "/switch" };

  test("is read through META, with its wrapper and what it requires", () => {
    expect(checked({ ...files, dune: "(executable (name main) (libraries geo.flat unix))" }, environment)).toMatchObject({
      findings: ["main.ml:1 too-many-arguments", "main.ml:2 too-many-arguments"],
      notices: [],
    });
  });

  test("is named in one notice with the others that are missing", () => {
    const stanzas = { dune: "(executable (name main) (libraries geo.round))", "a/dune": "(library (name a) (libraries fmt))" };
    expect(checked({ ...files, ...stanzas, "a/a.ml": "" }, environment)).toMatchObject({
      findings: [],
      notices: [expect.stringMatching(/`fmt` and `geo.round` are not checked.*opam install/)],
    });
  });
});

describe("a dune file", () => {
  const library = standardLibrary("/usr/lib/ocaml");

  test("that is broken is named, and what could be read of it is used", () => {
    expect(checked({ ...library, dune: "\n(executable (name main)" })).toMatchObject({
      findings: ["main.ml:1 too-many-arguments"],
      notices: [expect.stringContaining("/project/dune is broken: a `(` is not closed on line 2")],
    });
  });

  test("that is a program is named, and its folder is left alone", () => {
    expect(checked({ ...library, dune: "(* -*- tuareg -*- *)\nlet () = send ()" })).toMatchObject({
      findings: [],
      notices: [expect.stringContaining("is a program")],
    });
  });

  test("is watched", () => {
    const { workspace } = checked(library);
    workspace.write("dune", "(executable (name main) (flags (-open Missing)))");
    expect(workspace.watches(pathOf("dune"))).toBe(true);
    expect(workspace.summary()).toEqual([]);
  });
});
