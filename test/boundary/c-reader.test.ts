import type { ForeignType } from "@arity/shared/foreign/counterpart";
import { ANY_BUILD, CReader } from "@arity/shared/foreign/c/reader";
import { expect, test } from "vitest";
import { ROOT, workspaceOf } from "../support/workspace";

const spelt = (type: ForeignType): string =>
  type.is === "struct" ? `{${type.fields.map(spelt)}}` : "bits" in type ? `${type.is[0]}${type.bits}` : type.is;

const find = (files: Record<string, string>, defines = {}) =>
  new CReader(workspaceOf(files).host, { ...ANY_BUILD, defines }).find(ROOT, "f");

function read(files: Record<string, string>, defines = {}) {
  return find(files, defines).map(
    ({ parameters, parameterList, result }) =>
      `${parameterList === "stated" ? parameters.map(({ machine, rest }) => (rest ? "..." : spelt(machine))) : "?"} -> ${spelt(result.machine)}`,
  );
}

test.each([
  ["unsigned f(unsigned char, short int, long, long long, size_t, uintptr_t);", ["i8,i16,iword,i64,iword,iaddress -> i32"]],
  ["const char *const *f(int a[], void (*g)(int, int), struct s* p, ...);", ["pointer,pointer,pointer,... -> pointer"]],
  ["void (*f(double a))(int, int);", ["f64 -> pointer"]],
  ["void f();", ["? -> void"]],
  ["void f() {}", [" -> void"]],
  ["void f(void);", [" -> void"]],
  ["void f(void* new, int class, char* /* comment, with a comma */);", ["pointer,i32,pointer -> void"]],
  ["__attribute__((noreturn)) void f(int a __attribute__((unused))) {}", ["i32 -> void"]],
  ["EMSCRIPTEN_KEEPALIVE int f(int a) {}", ["i32 -> i32"]],
  ["typedef uint64_t A; typedef A B, *P; typedef void (*G)(int); B f(P p, G g, const B b);", ["pointer,pointer,i64 -> i64"]],
  ["typedef enum { X, Y } E; enum k { Z }; void f(E a, enum k b);", ["i32,i32 -> void"]],
  [
    "typedef struct s S; struct s { int a[2]; struct { char *p, c; } in; }; S f(struct s x);",
    ["{i32,i32,pointer,i8} -> {i32,i32,pointer,i8}"],
  ],
  ["typedef struct { int a : 3; } B; typedef union { int a; } U; void f(B a, U b);", ["unknown,unknown -> void"]],
  ["typedef A B; typedef B A; void f(A a);", ["unknown -> void"]],
  ["#define REF void*\n#define API\n#define TWO int a, \\\n int b\nAPI REF f(REF, TWO);", ["pointer,i32,i32 -> pointer"]],
  ["#define EXPORT(type) extern type\n#define UNUSED(x) x\nEXPORT(double) f(int UNUSED(a));", ["i32 -> f64"]],
  ["#define A A A\n#define f g\nvoid f(int a);", []],
  ["#ifdef X\ntypedef int W;\n#else\ntypedef long W;\n#endif\nvoid f(W w);", ["unknown -> void"]],
  ["#if 0\nvoid f(int a); don't\n#elif 1\nvoid f(char a);\n#else\nvoid f(long a);\n#endif", ["i8 -> void"]],
  [
    "#ifdef X\nvoid f(int a) {\n#else\nvoid f(char a) {\n#endif\n}\nvoid f(double a);",
    ["i32 -> void", "i8 -> void", "f64 -> void"],
  ],
  ["void f(int a\n#ifdef DEBUG\n, int line\n#endif\n);", []],
  ['#ifdef __cplusplus\nextern "C" {\n#endif\nvoid f(int a);\n#ifdef __cplusplus\n}\n#endif', ["i32 -> void"]],
  [
    'int g(void) { char c = \'}\'; const char* s = "} f(1); \\" }"; /* } */ return f(1, 2); } // f(int)\nint f(char);',
    ["i8 -> i32"],
  ],
  ["int table[] = { 1, 2 }; int (*f)(int); struct t { int (*f)(int); };", []],
  ["static void f(int a) {}", []],
  ["void f(int a);\r\n#define X \\\r\n void f(long a);\r\n", ["i32 -> void"]],
])("C: %s", (text, expected) => {
  expect(read({ "a.c": text })).toEqual(expected);
});

test.each([
  ['extern "C" void f();', [" -> void"]],
  [
    'namespace a { extern "C" { namespace b { auto f(std::int64_t a, int& b) noexcept -> double { return 0; } } } }',
    ["i64,pointer -> f64"],
  ],
  ['using W = uint32_t; enum class E : uint8_t { A }; extern "C" W f(E e, std::string s);', ["i8,unknown -> i32"]],
  ["void f(int a) {}", []],
  ['extern "C" void f(int a); void f(int a) {} void f(double a) {}', ["i32 -> void", "i32 -> void"]],
  [
    'class K { void f(int a); K() : x{1} {} }; void K::f(int a) {} auto s = R"x( } )" )x"; extern "C" void f(char);',
    ["i8 -> void"],
  ],
])("C++: %s", (text, expected) => {
  expect(read({ "a.cpp": text })).toEqual(expected);
});

test("a build's macros choose between twins, also inside a parameter list", () => {
  const files = { "a.c": "void f(int a\n#if defined(WIDE) && !defined(NARROW)\n, double b\n#endif\n);" };
  expect(read(files, { WIDE: true, NARROW: false })).toEqual(["i32,f64 -> void"]);
  expect(read(files, { WIDE: false })).toEqual(["i32 -> void"]);
});

test("types come from included headers, also on an unknown include path and in a cycle", () => {
  const files = {
    "src/a.c": '#include "own.h"\nWord f(Ref r, Other o) {}',
    "src/own.h": "#include <lib/word.h>\n#define Ref char*\n",
    "include/lib/word.h": '#include "../../src/own.h"\ntypedef unsigned long long Word;',
    "src/unrelated.h": "typedef int Other;",
  };
  expect(read(files)).toEqual(["pointer,unknown -> i64"]);
});

test("a declaration keeps its written text, names and place", () => {
  const text = "#define REF void*\n\nextern const char* f(\n  REF first, // why\n  unsigned  long* second\n) {}";
  const [found] = find({ "a.c": text });
  expect(found).toMatchObject({
    line: 3,
    isDefinition: true,
    text: "extern const char* f(REF first, unsigned long* second)",
    result: { type: "const char*" },
  });
  expect(found?.parameters.map(({ name, type }) => [name, type])).toEqual([
    ["first", "REF"],
    ["second", "unsigned long*"],
  ]);
  expect(text.slice(found?.span.start, found?.span.end)).toBe("f");
});

test("a file cut off anywhere is read without a fault", () => {
  const text =
    '#include "a.h"\n#if A\n#define M(x) x\n#endif\ntypedef struct { int a[2]; } S;\n/* c */ extern "C" { S f(M(int) a, char* s) { "\\""; } }';
  const counts = Array.from({ length: text.length + 1 }, (_, end) => find({ "a.cpp": text.slice(0, end) }).length);
  expect(counts.indexOf(1)).toBe(text.indexOf('{ "\\') + 1);
  expect(counts.at(-1)).toBe(1);
});

test("macros that double and brackets that nest deeply cost only their declaration", () => {
  const macros = Array.from({ length: 30 }, (_, level) => `#define M${level + 1} M${level}, M${level}\n`).join("");
  const nested = `int ${"(".repeat(5000)}f${")".repeat(5000)}(int;`;
  expect(read({ "a.c": `#define M0 int\n${macros}void f(M30);\n${nested}\nvoid f(char);` })).toEqual(["i8 -> void"]);
});
