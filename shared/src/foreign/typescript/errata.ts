import type { ArgumentRange } from "../javascript-signature";
import { originOfFile } from "./origins";

/** Where a platform takes more counts than its declarations say. Its code is not at hand to tell. */
const ERRATA = new Map<string, Partial<ArgumentRange>>([
  // A missing `start` is 0.
  ["standard copyWithin", { minimum: 1 }],
  // Firefox takes `forceGet`.
  ["dom reload", { maximum: 1 }],
  // `flags` defaults to "r".
  ["node openSync", { minimum: 1 }],
]);

export const erratum = (path: string, name: string): Partial<ArgumentRange> | undefined =>
  ERRATA.get(`${originOfFile(path)} ${name}`);
