import type { Target } from "../../../slots/targets";

export const C_TARGET: Target = {
  name: "c",
  types: { boxed: "BValue" },
  wordBits: 64,
  boxesEveryValue: true,
  spreadsPairs: true,
};

export const PYTHON_TARGET: Target = { name: "python", types: { boxed: "object" }, wordBits: 64, boxesEveryValue: true };
