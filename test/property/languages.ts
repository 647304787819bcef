// How each language spells the few forms that generated programs need.

import type { Mode } from "../support/compiler";

export interface Spelling {
  readonly name: string;
  readonly mode?: Mode;
  /** A project of these modules, each of which may use `Library`'s function `add`. */
  project(modules: Record<string, string>): Record<string, string>;
  file(module: string): string;
  /** `add`, as another module names it. */
  readonly importedAdd: string;
  /** A function of integers, on one line. */
  define(name: string, parameters: readonly string[], body: string): string;
  /** A value of any type. */
  bind(name: string, value: string): string;
  call(callee: string, given: readonly (string | number)[]): string;
  /** One valid item of several lines, with many forms and without quotes or comments. */
  readonly richItem: string;
}

const filesOf = (
  modules: Record<string, string>,
  file: (module: string) => string,
  header: (module: string) => string = () => "",
) => Object.fromEntries(Object.entries(modules).map(([module, text]) => [file(module), header(module) + text]));

const bracketedCall = (callee: string, given: readonly (string | number)[]) => `${callee}(${given.join(", ")})`;

function mlFamily(name: string, mode: Mode, extension: string, terminator: string, richItem: string): Spelling {
  const file = (module: string) => `src/${module}.${extension}`;
  return {
    name,
    mode,
    file,
    richItem,
    project: (modules) => filesOf(modules, file),
    importedAdd: "Library.add",
    define: (defined, parameters, body) =>
      `let ${defined} = (${parameters.map((each) => `${each}: int`).join(", ")}): int => ${body}${terminator}\n`,
    bind: (bound, value) => `let ${bound} = ${value}${terminator}\n`,
    call: bracketedCall,
  };
}

export const RESCRIPT = mlFamily(
  "ReScript",
  "12",
  "res",
  "",
  `let rich = (~scale=1, items: array<int>, (low, high)) => {
  let within = items->Array.filter(item => item > low && item < high)
  let point = {x: low, y: high}
  switch within[0] {
  | Some(first) if first > 0 => [first * scale, point.x]
  | _ =>
    if low == high {
      []
    } else {
      within->Array.map(item => {
        let next = item + 1
        next
      })
    }
  }
}
`,
);

export const REASON = mlFamily(
  "Reason",
  "9",
  "re",
  ";",
  `let rich = (~scale=1, items: array(int), (low, high)) => {
  let within = items->Belt.Array.keep(item => item > low && item < high);
  let point = {x: low, y: high};
  switch (Belt.Array.get(within, 0)) {
  | Some(first) when first > 0 => [|first + scale, point.x|]
  | _ =>
    if (low == high) {
      [||];
    } else {
      within |> Array.map(item => {
        let next = item + 1;
        next;
      });
    }
  };
};
`,
);

export const OCAML: Spelling = {
  name: "OCaml",
  file: (module) => `src/${module}.ml`,
  project: (modules) => ({
    "dune-project": "(lang dune 2.9)\n",
    "src/dune": "(library (name sample))\n",
    ...filesOf(modules, OCAML.file),
  }),
  importedAdd: "Library.add",
  define: (name, parameters, body) => `let ${name} ${parameters.map((each) => `(${each} : int)`).join(" ")} : int = ${body}\n`,
  bind: (name, value) => `let ${name} = ${value}\n`,
  call: (callee, given) => `${callee} ${given.join(" ")}`,
  richItem: `let rich ?(scale = 1) (items : int list) (low, high) =
  let within = items |> List.filter (fun item -> item > low && item < high) in
  let point = { x = low; y = high } in
  match within with
  | first :: _ when first > 0 -> [ first + scale; point.x ]
  | _ ->
    if low = high then []
    else begin
      ignore [| low |];
      List.map (function 0 -> 1 | item -> let next = item + 1 in next) within
    end
`,
};

export const SKIP: Spelling = {
  name: "Skip",
  file: (module) => `src/${module}.sk`,
  project: (modules) => ({ "Skargo.toml": '[package]\nname = "sample"\n', ...filesOf(modules, SKIP.file) }),
  importedAdd: "add",
  define: (name, parameters, body) => `fun ${name}(${parameters.map((each) => `${each}: Int`).join(", ")}): Int { ${body} }\n`,
  bind: (name, value) => `const ${name}: _ = ${value};\n`,
  call: bracketedCall,
  richItem: `fun rich<T>(items: Array<T>, pick: (T, Int) -> Bool, scale: Int = 1): Int {
  total = 0;
  for (item in items) {
    if (pick(item, scale)) { !total = total + 1 } else void
  };
  items.maybeGet(0) match {
  | Some(first) if (total > 0) -> items.map(each -> (each, first)).size()
  | _ -> Point{x => total, y => scale}.x
  }
}
`,
};

export const BOSATSU: Spelling = {
  name: "Bosatsu",
  file: (module) => `${module}.bosatsu`,
  project: (modules) =>
    filesOf(modules, BOSATSU.file, (module) => {
      const link = module === "Library" ? "export add" : "Library" in modules ? "from Library import add as plus" : "";
      return `package ${module}\n${link}\n`;
    }),
  importedAdd: "plus",
  define: (name, parameters, body) => `def ${name}(${parameters.map((each) => `${each}: Int`).join(", ")}) -> Int: ${body}\n`,
  bind: (name, value) => `${name} = ${value}\n`,
  call: bracketedCall,
  richItem: `def rich(items: List[Int], scale: Int) -> List[Int]:
  (low, high) = (1, 2)
  scaled = [mul(item, scale) for item in items]
  match scaled:
    case [first, *rest]:
      if eq_Int(first, low):
        rest.map_List(item -> sub(item, high))
      else:
        [first]
    case _: []
`,
};

export const BITC: Spelling = {
  name: "BitC",
  file: (module) => `${module}.bitc`,
  project: (modules) =>
    filesOf(modules, BITC.file, (module) =>
      module !== "Library" && "Library" in modules ? "import add :: (int32, int32) -> int32\n" : "",
    ),
  importedAdd: "add",
  define: (name, parameters, body) => `def ${name} ${parameters.join(" ")} = ${body}\n`,
  bind: (name, value) => `def ${name} = ${value}\n`,
  call: (callee, given) => `${callee} ${given.join(" ")}`,
  richItem: `def rich choose step =
  fn first -> choose (step first 1)
    (fn second -> step (step first second) 2)
`,
};

export const LANGUAGES = [RESCRIPT, REASON, OCAML, SKIP, BOSATSU, BITC];

/** `add`, which takes two integers and gives one. */
export function addIn(language: Spelling): string {
  return language === BITC ? "add :: (int32, int32) -> int32\n" : language.define("add", ["a", "b"], "a");
}

/** A function that passes `add` one argument too many. */
export const mistakeIn = (language: Spelling, name: string, add = "add") =>
  language.define(name, ["n"], language.call(add, ["n", 1, 2]));
