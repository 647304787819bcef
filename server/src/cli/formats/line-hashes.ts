// GitHub follows an alert by `primaryLocationLineHash`. Its upload action computes the value too and warns of any other,
// so this is its recipe: a polynomial hash of the 100 characters from the start of the line, without blanks.

const HASHED_LENGTH = 100;
const BASE = 37n;
const END_OF_FILE = "\uFFFF";

function hashOf(characters: string): string {
  let hash = 0n;
  for (let at = 0; at < characters.length; at++) hash = BigInt.asUintN(64, hash * BASE + BigInt(characters.charCodeAt(at)));
  return hash.toString(16);
}

/** One for each line. Equal hashes are numbered. */
export function lineHashes(text: string): string[] {
  const dense = text.replace(/\r\n?/g, "\n").replace(/[ \t]/g, "") + END_OF_FILE;
  const counts = new Map<string, number>();
  let start = 0;
  return dense.split("\n").map((line) => {
    const hash = hashOf(dense.slice(start, start + HASHED_LENGTH).padEnd(HASHED_LENGTH, "\0"));
    const count = (counts.get(hash) ?? 0) + 1;
    counts.set(hash, count);
    start += line.length + 1;
    return `${hash}:${count}`;
  });
}
