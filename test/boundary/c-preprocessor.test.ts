import { CompiledFile } from "@arity/shared/foreign/c/compiled-file";
import { expect, test } from "vitest";

function heads(text: string, headers: Record<string, string> = {}) {
  const file = new CompiledFile({ path: "/a.c", text }, "", (name) =>
    name in headers ? { path: `/${name}`, text: headers[name]! } : undefined,
  );
  return [...file.names()].flatMap((name) => file.definitionsOf(name).map((each) => each.text));
}

test.each([
  ["pastes a name", "#define M(n) int f_##n(int a) { return a; }\nM(x) M(y)", ["int f_x(int a)", "int f_y(int a)"]],
  [
    "expands an argument before it is pasted one level down",
    "#define T long\n#define CAT(a, b) a##b\n#define NAME(a, b) CAT(a, b)\nint NAME(f_, T)(T a) {}\nint CAT(g_, T)(void) {}",
    ["int f_long(long a)", "int g_T(void)"],
  ],
  ["reads an expansion again with what follows", "#define M(n) int n(void) {}\n#define ALIAS M\nALIAS(f)", ["int f(void)"]],
  ["pastes an empty argument", "#define M(a, b) int a##b(void) {}\nM(f,) M(,g)", ["int f(void)", "int g(void)"]],
  ["takes any number of arguments", "#define M(n, ...) int n(__VA_ARGS__) {}\nM(f, int a, int b)", ["int f(int a, int b)"]],
  ["leaves a macro's own name alone", "#define a a\n#define f(x) f(x, int b)\nint f(int a) {}", ["int f(int a, int b)"]],
  [
    "follows the order of definitions",
    "#define T int\nT f(void) {}\n#undef T\n#define T long\nT g(void) {}",
    ["int f(void)", "long g(void)"],
  ],
  [
    "decides what the file defines",
    "#define HAS 1\n#if HAS && defined(HAS)\nint f(int a) {}\n#else\nint f(void) {}\n#endif",
    ["int f(int a)"],
  ],
  [
    "keeps the twins of a macro",
    "#ifdef X\n#define M(n) int n(int a) {}\n#else\n#define M(n) int n(void) {}\n#endif\nM(f)",
    ["int f(void)", "int f(int a)"],
  ],
  [
    "gives each branch its own macros",
    "#if X\n#define T int\nT f(void) {}\n#else\n#define T long\nT f(void) {}\n#endif",
    ["int f(void)", "long f(void)"],
  ],
  [
    "lets macros open and close a body",
    "#define BEGIN(n) int n(void) {\n#define END }\nBEGIN(f) g(); END\nint h(void) {}",
    ["int f(void)", "int h(void)"],
  ],
  ["reads old-style parameters", "long f(a, b, c) long a, *b; { }", ["long f(long a, long *b, int c)"]],
  ["passes unknown macros", "Make_flags(x)\nEXPORT int f(int a) {}", ["int f(int a)"]],
])("the preprocessor %s", (_, text, expected) => {
  expect(heads(text)).toEqual(expected);
});

test("a header is read at each inclusion, unless it has a guard", () => {
  const headers = {
    "each.h": '#include "once.h"\nT NAME(void) {}',
    "once.h": '#ifndef ONCE\n#define ONCE\n#include "each.h"\n#define T int\nint once(void) {}\n#endif',
  };
  const text = '#define NAME f\n#include "each.h"\n#define NAME g\n#include "each.h"';
  expect(heads(text, headers)).toEqual(["int once(void)", "int f(void)", "int g(void)"]);
});

test("a macro that grows past the budget costs only itself", () => {
  const doubling = Array.from({ length: 60 }, (_, level) => `#define M${level + 1} M${level} M${level}\n`).join("");
  const pasting = `#define CAT(a) a##a\n#define D(a) CAT(a)\n${"D(".repeat(50)}x${")".repeat(50)}\n`;
  expect(heads(`${doubling}M60\n${pasting}int f(void) {}`)).toEqual(["int f(void)"]);
});
