// Programs of extreme form, by language. `add` takes two integers, and `one` takes one.

import { BITC, BOSATSU, OCAML, REASON, RESCRIPT, SKIP, type Spelling } from "./languages";

export interface Extremes {
  readonly language: Spelling;
  /** What opens and closes one level around an integer. */
  readonly nestings: readonly (readonly [string, string])[];
  /** Expressions of about `length` links, in which `n` is an integer. */
  readonly chains: Readonly<Record<string, (length: number) => string>>;
  /** Items whose shapes double in size, or square, with each of `count` steps. */
  readonly explosions: Readonly<Record<string, (count: number) => string>>;
  /** A module that hands on the `add` of module `Relay<previous>`, and how a user of `Relay<index>` gets at it. */
  readonly relay?: (previous: number) => string;
  readonly relayed?: (index: number) => { header: string; add: string };
}

export const repeat = (count: number, text: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => text(index)).join("");

function mlFamily(language: Spelling, end: string, array: readonly [string, string]): Extremes {
  return {
    language,
    nestings: [
      ["(", ")"],
      ["one(", ")"],
      ["{", "}"],
      array,
      ["x => ", ""],
      ["if (true) {", "} else {0}"],
      ["switch (1) { | _ => ", "}"],
      ["Some(", ")"],
    ],
    chains: {
      pipes: (length) => `n${"->one".repeat(length)}`,
      "pipes with arguments": (length) => `n${"\n->add(1)".repeat(length)}`,
      lets: (length) => `{\n${repeat(length, (index) => `  let n = add(n, ${index})${end}\n`)}  n\n}`,
      statements: (length) => `{\n${`  ignore(n)${end}\n`.repeat(length)}  n\n}`,
      array: (length) => `{ ignore(${array[0]}${"one(n), ".repeat(length)}${array[1]}); n }`,
      list: (length) => `{ ignore(${end ? "[" : "list{"}${"n, ".repeat(length)}${end ? "]" : "}"}); n }`,
      "else if": (length) => `${repeat(length, (index) => `if (n == ${index}) { one(n) } else `)}{ 0 }`,
      ternaries: (length) => `${"n > 0 ? 1 : ".repeat(length)}0`,
      sum: (length) => `n${" + n".repeat(length)}`,
      strings: (length) => `String.length("a"${' ++ "a"'.repeat(length)})`,
      cases: (length) => `switch (n) {\n${repeat(length, (index) => `| ${index} => one(n)\n`)}| _ => 0\n}`,
      alternatives: (length) => `switch (n) {\n${repeat(length, (index) => `| ${index} `)}=> 1\n| _ => 0\n}`,
    },
    explosions: {
      pairs: (count) =>
        `let p0 = (1, 1)${end}\n${repeat(count, (index) => `let p${index + 1} = (p${index}, p${index})${end}\n`)}`,
      composition: (count) =>
        `let f0 = x => (x, x)${end}\n${repeat(count, (index) => `let f${index + 1} = x => f${index}(f${index}(x))${end}\n`)}`,
      aliases: (count) =>
        `type t0 = int${end}\n${repeat(count, (index) => `type t${index + 1} = (t${index}, t${index})${end}\n`)}` +
        `let same = (x: t${count}): (t${count - 1}, t${count - 1}) => x${end}\n`,
      modules: (count) =>
        `module M0 = { let x = 1${end} }${end}\n` +
        repeat(
          count,
          (index) => `module M${index + 1} = { module A = M${index}; module B = M${index}; include M${index} }${end}\n`,
        ),
      functors: (count) =>
        `module type S = { type t }${end}\nmodule F0 = (X: S) => { type t = (X.t, X.t) }${end}\n` +
        repeat(count, (index) => `module F${index + 1} = (X: S) => F${index}(F${index}(X))${end}\n`) +
        `module Made = F${count}({ type t = int })${end}\nlet same = (x: Made.t) => x${end}\n`,
    },
    relay: (previous) => `let add = Relay${previous}.add${end}\n`,
    relayed: (index) => ({ header: "", add: `Relay${index}.add` }),
  };
}

export const EXTREMES: readonly Extremes[] = [
  mlFamily(RESCRIPT, "", ["[", "]"]),
  mlFamily(REASON, ";", ["[|", "|]"]),
  {
    language: OCAML,
    nestings: [
      ["(", ")"],
      ["one (", ")"],
      ["begin ", " end"],
      ["[", "]"],
      ["fun x -> ", ""],
      ["if true then ", " else 0"],
      ["match 1 with _ -> ", ""],
      ["Some (", ")"],
    ],
    chains: {
      pipes: (length) => `n${" |> one".repeat(length)}`,
      "pipes with arguments": (length) => `n${"\n  |> add 1".repeat(length)}`,
      applications: (length) => `${"one @@ ".repeat(length)}n`,
      lets: (length) => `\n${repeat(length, (index) => `  let n = add n ${index} in\n`)}  n`,
      "binding operators": (length) => `\n  let ( let* ) x f = f x in\n${"  let* n = one n in\n".repeat(length)}  n`,
      statements: (length) => `\n${"  ignore n;\n".repeat(length)}  n`,
      list: (length) => `ignore [${"one n; ".repeat(length)}]; n`,
      conses: (length) => `ignore (${"n :: ".repeat(length)}[]); n`,
      "else if": (length) => `${repeat(length, (index) => `if n = ${index} then one n else `)}0`,
      sum: (length) => `n${" + n".repeat(length)}`,
      strings: (length) => `String.length ("a"${' ^ "a"'.repeat(length)})`,
      format: (length) => `ignore (Printf.sprintf "${"%d".repeat(length)}"${" n".repeat(length)}); n`,
      cases: (length) => `match n with\n${repeat(length, (index) => `  | ${index} -> one n\n`)}  | _ -> 0`,
      alternatives: (length) => `match n with ${repeat(length, (index) => `| ${index} `)}-> 1 | _ -> 0`,
    },
    explosions: {
      pairs: (count) => `let p0 = (1, 1)\n${repeat(count, (index) => `let p${index + 1} = (p${index}, p${index})\n`)}`,
      composition: (count) => `let f0 x = (x, x)\n${repeat(count, (index) => `let f${index + 1} x = f${index} (f${index} x)\n`)}`,
      modules: (count) =>
        "module M0 = struct let x = 1 end\n" +
        repeat(count, (index) => `module M${index + 1} = struct module A = M${index} module B = M${index} end\n`),
      functors: (count) =>
        "module type S = sig type t end\nmodule F0 (X : S) = struct type t = X.t * X.t end\n" +
        repeat(count, (index) => `module F${index + 1} (X : S) = F${index} (F${index} (X))\n`) +
        `module Int = struct type t = int end\nlet same (x : F${count}(Int).t) = x\n`,
    },
    relay: (previous) => `let add = Relay${previous}.add\n`,
    relayed: (index) => ({ header: "", add: `Relay${index}.add` }),
  },
  {
    language: SKIP,
    nestings: [
      ["(", ")"],
      ["one(", ")"],
      ["{", "}"],
      ["x -> ", ""],
      ["if (true) {", "} else 0"],
      ["1 match { | _ -> ", "}"],
    ],
    chains: {
      pipes: (length) => `n${" |> one".repeat(length)}`,
      lets: (length) => `\n${repeat(length, (index) => `  x${index} = add(n, 1);\n`)}  n\n`,
      methods: (length) => `n${".next()".repeat(length)}`,
      array: (length) => `_ = Array[${"one(n), ".repeat(length)}]; n`,
      "else if": (length) => `${repeat(length, (index) => `if (n == ${index}) one(n) else `)}0`,
      sum: (length) => `n${" + n".repeat(length)}`,
      cases: (length) => `n match {\n${repeat(length, (index) => `| ${index} -> one(n)\n`)}| _ -> 0\n}`,
    },
    explosions: {
      pairs: (count) =>
        `fun pairs(): void {\n  p0 = (1, 1);\n${repeat(count, (index) => `  p${index + 1} = (p${index}, p${index});\n`)}  void\n}\n`,
      aliases: (count) =>
        `type T0 = Int;\n${repeat(count, (index) => `type T${index + 1} = (T${index}, T${index});\n`)}` +
        `fun same(x: T${count}): (T${count - 1}, T${count - 1}) { x }\n`,
      "value classes at a boundary": (count) =>
        "value class V0(a: Int)\n" +
        repeat(count, (index) => `value class V${index + 1}(a: V${index}, b: V${index})\n`) +
        `@cpp_extern\nnative fun send(value: V${count}): void;\n`,
      "inheritance diamonds": (count) =>
        "base class C0 { fun get(): Int { 0 } }\n" +
        repeat(
          count,
          (index) =>
            `base class L${index} extends C${index} {}\nbase class R${index} extends C${index} {}\n` +
            `base class C${index + 1} extends L${index}, R${index} {}\n`,
        ) +
        `fun use(c: C${count}): Int { c.get() + c.missing() }\n`,
    },
  },
  {
    language: BOSATSU,
    nestings: [
      ["(", ")"],
      ["one(", ")"],
      ["[", "]"],
      ["x -> ", ""],
    ],
    chains: {
      "dot calls": (length) => `n${".one()".repeat(length)}`,
      lets: (length) => `(\n${repeat(length, (index) => `  n = add(n, ${index})\n`)}  n\n)`,
      list: (length) => `(\n  _ = [${"one(n), ".repeat(length)}]\n  n\n)`,
      elif: (length) => `(\n  if True: 0\n${"  elif False: one(n)\n".repeat(length)}  else: 0\n)`,
      cases: (length) => `(\n  match n:\n${repeat(length, (index) => `    case ${index}: one(n)\n`)}    case _: 0\n)`,
    },
    explosions: {
      pairs: (count) => `p0 = (1, 1)\n${repeat(count, (index) => `p${index + 1} = (p${index}, p${index})\n`)}`,
      composition: (count) => `def f0(x): (x, x)\n${repeat(count, (index) => `def f${index + 1}(x): f${index}(f${index}(x))\n`)}`,
    },
    relay: (previous) => `from Relay${previous} import add\nexport add\n`,
    relayed: (index) => ({ header: `from Relay${index} import add as plus\n`, add: "plus" }),
  },
  {
    language: BITC,
    nestings: [
      ["(", ")"],
      ["one (", ")"],
      ["fn x -> ", ""],
    ],
    chains: {},
    explosions: {
      composition: (count) =>
        `def f0 x = fn k -> k x x\n${repeat(count, (index) => `def f${index + 1} x = f${index} (f${index} x)\n`)}`,
    },
  },
];
