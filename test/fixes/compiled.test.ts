// The real compilers build what the safe fixes write, and it prints what the author meant.

import { expect, test } from "vitest";
import { buildAndRun, type Mode } from "../support/compiler";
import { pathOf, workspaceOf } from "../support/workspace";
import { applySafeFixes } from "./applying";

const TIMEOUT_MS = 300_000;

function fixed(mode: Mode, name: string, text: string): string {
  const workspace = workspaceOf({ [name]: text }, { mode });
  expect(applySafeFixes(workspace)).toBeGreaterThan(0);
  expect(workspace.summary()).toEqual([]);
  return workspace.text(pathOf(name)) ?? "";
}

const PRELUDE = `
@val external log: 'a => unit = "console.log"
let seen = n => { log(n); n }
let add3 = (a, b, c) => { log("add3"); for _ in 1 to 0 { log(a) }; a * 100 + b * 10 + c }
let label = (~x, ~y=7, ~z, w) => { for _ in 1 to 0 { log(x) }; x * 1000 + y * 100 + z * 10 + w }
let staged = a => { log("stage"); for _ in 1 to 0 { log(a) }; (b, c) => a * 100 + b * 10 + c }
let twice = (f: int => int) => { log(f(8)); log(f(9)) }
let counter = ref(1)
`;

/** Each mistake with what its author meant. */
const UNCURRIED: [string, string][] = [
  ["twice(add3(seen(1), seen(2)))", "let p = seen(1); let q = seen(2); twice(r => add3(p, q, r))"],
  ["twice(seen(1)->add3(2))", "let p = seen(1); twice(r => add3(p, 2, r))"],
  ["let c = 3; twice(add3(c, c))", "twice(r => add3(3, 3, r))"],
  [
    "let f = add3(counter.contents, 2); counter := 5; twice(f)",
    "let p = counter.contents; counter := 5; twice(r => add3(p, 2, r))",
  ],
  ["twice(label(~z=seen(1), ~x=seen(2)))", "let x = seen(2); let z = seen(1); twice(w => label(~z, ~x, w))"],
  ["let f = label(~x=1); log(f(~z=2, 3)); log(f(~y=4, ~z=2, 3))", "log(label(~x=1, ~z=2, 3)); log(label(~x=1, ~y=4, ~z=2, 3))"],
  ["let f = add3(_, 2); log(f(1)(3))", "log(add3(1, 2, 3))"],
  ["log(add3(seen(1))(seen(2))(seen(3)))", "log(add3(seen(1), seen(2), seen(3)))"],
  ["log(staged(1, 2, 3))", "log(staged(1)(2, 3))"],
  ["log(1->staged(2, 3))", "log(staged(1)(2, 3))"],
  ["log(seen(1)->add3(2)(3))", "log(add3(seen(1), 2, 3))"],
  ["let all = (1, 2, 3); log(add3(all))", "log(add3(1, 2, 3))"],
  ["log(add3((1, 2, 3)))", "log(add3(1, 2, 3))"],
  ["let run = (f: (int, int) => int) => log(f(1, 2)); run(a => b => a - b)", "log(-1)"],
  ["let run = (f: ((int, int)) => int) => log(f((1, 2))); run((a, b) => a - b)", "log(-1)"],
  [
    "let run = (f: int => int => int => int) => { let g = f(1); twice(g(2)) }; run(staged)",
    "let g = staged(1); twice(c => g(2, c))",
  ],
  ["let run = (f: int => int => int) => twice(f(2)); run(staged(seen(1)))", "let g = staged(seen(1)); twice(c => g(2, c))"],
];

const program = (lines: string[]) => PRELUDE + lines.map((line) => `let () = { ${line} }\n`).join("");

test.each<Mode>(["12", "11u"])(
  "mended calls do what was meant in mode %s",
  (mode) => {
    const mended = fixed(mode, "src/Main.res", program(UNCURRIED.map(([wrong]) => wrong)));
    expect(buildAndRun(mode, { "src/Main.res": mended })).toBe(
      buildAndRun(mode, { "src/Main.res": program(UNCURRIED.map(([, meant]) => meant)) }),
    );
  },
  TIMEOUT_MS,
);

const CLOSURES = [
  "twice(add3(seen(1), seen(2)))",
  "twice(seen(1) |> add3(seen(2)))",
  "twice(seen(1)->add3(seen(2)))",
  "twice(staged(seen(1), seen(2)))",
  "twice(label(~z=seen(1), ~x=seen(2), ~y=3))",
  "let f = label(~z=seen(1), seen(2)); log(f(~x=3))",
  "let f = add3(counter.contents, 2); counter := 5; twice(f)",
];

test.each<Mode>(["11c", "9"])(
  "written closures do what the hidden ones did in mode %s",
  (mode) => {
    const original = program(CLOSURES);
    expect(buildAndRun(mode, { "src/Main.res": fixed(mode, "src/Main.res", original) })).toBe(
      buildAndRun(mode, { "src/Main.res": original }),
    );
  },
  TIMEOUT_MS,
);

test(
  "dots and closures build in Reason",
  () => {
    const text = `
let add = (a, b) => a - b;
let addU = (. a, b) => a - b;
let run = (f: (. int, int) => int) => f(. 5, 1);
let mixed = a => (. b, c) => a - b - c;
Js.log(addU(5, 2));
Js.log(5->addU(3));
Js.log(10->addU(. 3));
Js.log(add(. 5, 4));
Js.log(run(add));
Js.log(run((a, b) => a * b));
Js.log(mixed(9, 2, 1));
Js.log(Belt.Array.map([|1|], add(8))[0]);
`;
    expect(buildAndRun("10", { "src/Main.re": fixed("10", "src/Main.re", text) })).toBe("3\n2\n7\n1\n4\n5\n6\n7\n");
  },
  TIMEOUT_MS,
);
