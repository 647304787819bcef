import type { Target } from "../../../slots/targets";

export const NATIVE: Target = {
  name: "native",
  types: { boxed: "value", word: "intnat", i32: "int32_t", i64: "int64_t" },
  wordBits: 64,
  boxesEveryValue: true,
};

export const BYTECODE: Target = {
  name: "bytecode",
  types: { boxed: "value", raw: "value *", i32: "int" },
  wordBits: 64,
  boxesEveryValue: true,
};

/** With more, bytecode passes its arguments as an array and a count. */
export const MAX_BYTECODE_ARGUMENTS = 5;

/** What a stub's head needs of OCaml's own headers. `value` is given as a pointer, so that no unboxed number fits it. */
export const RUNTIME_PRELUDE = `
#define CAMLprim
#define CAMLexport
#define CAMLextern extern
#define CAMLweakdef
#define CAMLnoret
#define CAMLnoreturn_start
#define CAMLnoreturn_end
#define CAMLno_tsan
#define CAMLno_asan
#define CAMLunused
#define CAMLunused_start
#define CAMLunused_end
#define Noreturn
#define Caml_inline static inline
typedef void *value;
typedef long intnat;
typedef unsigned long uintnat;
`;
