export const ADD = "let add = (a, b) => a + b\n";
export const WRONG = `${ADD}let inc = add(1)\n`;
/** The annotation shows that the closure is meant, so the fix is safe. */
export const FIXABLE = `${ADD}let inc: int => int = add(1)\n`;
export const CURRIED = `${ADD}let inc: int => int = b => add(1, b)\n`;
export const SURPLUS = `${ADD}let sum = add(1, 2, 3)\n`;
