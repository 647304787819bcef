// Set-up of `npm run test:quick`: a test that would download something is skipped, with the reason.

import { beforeEach } from "vitest";
import { downloads } from "./compiler";

downloads.onStart = (key) => {
  throw new Error(`${key} is needed outside a test, where it cannot be skipped.`);
};

beforeEach(({ skip }) => {
  const outside = downloads.onStart;
  downloads.onStart = (key) => skip(`${key} is not in the cache; npm test fetches it`);
  return () => (downloads.onStart = outside);
});
