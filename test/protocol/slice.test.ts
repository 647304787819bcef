import { expect, onTestFinished, test, vi } from "vitest";
import { Slice } from "@arity/server/lsp/diagnostics/slice";
import { Engine } from "@arity/shared/engine/engine";
import { Memo } from "@arity/shared/engine/memo";

/** Checks a file in slices of 4 on a clock that counts steps. Each step of an item reads something new. */
function sliced(items: number, stepsPerItem: number) {
  let steps = 0;
  const clock = vi.spyOn(performance, "now").mockImplementation(() => steps);
  onTestFinished(() => clock.mockRestore());
  const engine = new Engine();
  const memos = (count: number, make: () => () => unknown) => Array.from({ length: count }, () => new Memo(engine, make()));
  const units = memos(items, () => {
    const names = memos(stepsPerItem, () => () => 0);
    return () => names.map((name) => (steps++, name.get()));
  });
  const file = new Memo(engine, () => units.map((unit) => unit.get()));
  let slices = 1;
  while (!engine.slice(new Slice(engine, 4).shouldPause, () => file.get())) slices++;
  return { steps, slices };
}

test("a slice ends between items, so that no work is repeated", () => {
  expect(sliced(100, 5)).toEqual({ steps: 500, slices: 100 });
});

test("an item that is longer than any slice is repeated a few times, not once for each thing that it reads", () => {
  const { steps, slices } = sliced(1, 1000);
  expect(slices).toBeGreaterThan(1);
  expect(steps).toBeLessThan(3000);
});
