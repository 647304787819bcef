import { Engine } from "@arity/shared/engine/engine";
import { Input, Memo, MemoTable } from "@arity/shared/engine/memo";
import { expect, test } from "vitest";

function counted<T>(engine: Engine, compute: () => T) {
  const memo = Object.assign(new Memo(engine, () => (memo.runs++, compute())), { runs: 0 }) as Memo<T> & { runs: number };
  return memo;
}

test("a memo runs again only when an answer that it read has changed", () => {
  const engine = new Engine();
  const number = new Input(engine, 1);
  const isOdd = counted(engine, () => number.get() % 2 === 1);
  const word = counted(engine, () => (isOdd.get() ? "odd" : "even"));
  expect(word.get()).toBe("odd");
  number.set(3);
  expect([word.get(), isOdd.runs, word.runs]).toEqual(["odd", 2, 1]);
  number.set(4);
  expect([word.get(), isOdd.runs, word.runs]).toEqual(["even", 3, 2]);
});

test("a memo stays fresh through a change that cannot reach it", () => {
  const engine = new Engine();
  const [used, unused] = [new Input(engine, 1), new Input(engine, 1)];
  const memo = new Memo(engine, () => used.get());
  memo.get();
  unused.set(2);
  expect(memo.isFresh).toBe(true);
  used.set(2);
  expect(memo.isFresh).toBe(false);
});

test("a chain of demands may be far longer than the stack", () => {
  const engine = new Engine();
  const start = new Input(engine, 0);
  const sums: MemoTable<number, number> = new MemoTable(engine, (n: number) => (n === 0 ? start.get() : sums.get(n - 1) + 1));
  expect(sums.get(50_000)).toBe(50_000);
  start.set(5);
  expect(sums.get(50_000)).toBe(50_005);
});

test.each([0, 1, 2, 3])("the members of a cycle are the same when it is entered at %i", (entry) => {
  const engine = new Engine();
  const reads = [[1, 2], [0], [1], [0]];
  const nodes: MemoTable<number, string> = new MemoTable<number, string>(
    engine,
    (n) => {
      for (const next of reads[n] ?? []) nodes.get(next);
      return "plain";
    },
    { inCycle: () => "cyclic" },
  );
  nodes.get(entry);
  expect([0, 1, 2, 3].map((n) => nodes.get(n))).toEqual(["cyclic", "cyclic", "cyclic", "plain"]);
});

test("work that is paused at every chance still ends", () => {
  const engine = new Engine();
  const squares = new MemoTable(engine, (n: number) => n * n);
  const total = new Memo(engine, () => [1, 2, 3, 4].reduce((sum, n) => sum + squares.get(n), 0));
  let slices = 1;
  while (
    !engine.slice(
      () => true,
      () => total.get(),
    )
  )
    slices++;
  expect([total.get(), slices]).toEqual([30, 4]);
});

test("a memo that throws leaves the engine usable", () => {
  const engine = new Engine();
  const failing = new Memo(engine, () => JSON.parse("{") as unknown);
  const guarded = new Memo(engine, () => {
    expect(() => failing.get()).toThrow(SyntaxError);
    return new Memo(engine, () => "after").get();
  });
  expect(guarded.get()).toBe("after");
});
