import type { Site } from "./site";

const PLAIN_ATOM = /^(?:`?[\w.']+|"[^"]*"|\([^()]*\)|\[[^[\]]*\]|\{[^{}]*\})$/;

/** `text` as an argument or a parameter. Where those follow each other bare, all but an atom needs brackets. */
export const asAtom = ({ notation }: Site, text: string): string =>
  notation.juxtaposes && !PLAIN_ATOM.test(text) ? `(${text})` : text;
