import type { Finding } from "@arity/shared/core/contract/answers";
import fc from "fast-check";
import { expect, test } from "vitest";
import { pathOf, workspaceOf } from "../support/workspace";
import { PRIMITIVES, ProgramWriter } from "./programs";
import { StrictMachine, WrongCount } from "./strict-machine";

const FILE = "random.bitc";
const DEFINITIONS = 14;

/** Grows programs by the definitions that `accepts` lets in, and runs each one that is a number. */
function runAccepted(accepts: (findings: readonly Finding[]) => boolean) {
  const totals = { calls: 0, splits: 0, refused: 0 };
  const choices = fc.noBias(fc.infiniteStream(fc.nat()));
  const details = fc.check(
    fc.property(choices, (stream) => {
      const writer = new ProgramWriter((limit) => (stream.next().value as number) % limit);
      const workspace = workspaceOf({ [FILE]: PRIMITIVES });
      const kept: ReturnType<ProgramWriter["definition"]>[] = [];
      const save = (definitions: typeof kept) => workspace.write(FILE, PRIMITIVES + definitions.map(({ line }) => line).join(""));
      for (let index = 0; index < DEFINITIONS; index++) {
        const definition = writer.definition(kept, index >= DEFINITIONS / 2);
        save([...kept, definition]);
        if (accepts(workspace.findings())) kept.push(definition);
        else totals.refused++;
      }
      save(kept);
      const machine = new StrictMachine(workspace.units(pathOf(FILE)));
      for (const { name, type } of kept) if (type.length === 0) expect(machine.run(name)).not.toBeNaN();
      totals.calls += machine.calls;
      totals.splits += machine.splits;
    }),
    { seed: 2015, numRuns: 120, endOnFailure: true },
  );
  return { ...totals, failure: details.errorInstance ?? undefined };
}

test("no call of an accepted program has a wrong count on a strict-arity machine", () => {
  const { failure, calls, splits, refused } = runAccepted((findings) => findings.length === 0);
  expect(failure).toBeUndefined();
  // The programs must really exercise the checker.
  expect(Math.min(calls / 10, splits, refused)).toBeGreaterThan(100);
});

test("without the ban on hidden closures, some call has", () => {
  const { failure } = runAccepted((findings) => findings.every(({ rule }) => rule === "too-few-arguments"));
  expect(failure).toBeInstanceOf(WrongCount);
});
