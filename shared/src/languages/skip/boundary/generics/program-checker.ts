import type { Value } from "../../../../core/modules/scope";
import type { Engine } from "../../../../engine/engine";
import { Memo, MemoTable } from "../../../../engine/memo";
import { isHost, type ForeignSide, type Mismatch } from "../../../../slots/comparison";
import { isVague, type Part } from "../../../../slots/slots";
import { machineType, type Target } from "../../../../slots/targets";
import type { Precedent } from "../facts";
import type { ProgramView, Use } from "./model";
import {
  bearersIn,
  brokenRequirements,
  discharge,
  foreignMismatch,
  partsAtStake,
  type Bearer,
  type Obligation,
} from "./obligations";

/** An obligation at the call that chose its types. */
export interface Settled {
  readonly use: Use;
  readonly obligation: Obligation;
}

/** A host takes any surplus, but the wasm module still has one signature for each import. */
const fixesParameters = ({ counterpart }: ForeignSide): boolean => counterpart.parameterList === "stated" && !isHost(counterpart);

function inProgramOrder(a: Use, b: Use): number {
  const [first, second] = [a.item.file.path, b.item.file.path];
  if (first !== second) return first < second ? -1 : 1;
  return a.item.index - b.item.index || a.instantiation.span.start - b.instantiation.span.start;
}

/** Knows the uses of generic externs, their wrappers and constrained functions within one program. */
export class ProgramChecker {
  private readonly bearersMemo: Memo<ReadonlyMap<Value, Bearer>>;
  private readonly callsBySymbol: MemoTable<string, readonly Settled[]>;
  private readonly precedents: MemoTable<string, Precedent | undefined>;

  constructor(
    engine: Engine,
    readonly program: ProgramView,
  ) {
    this.bearersMemo = new Memo(engine, () => bearersIn(program));
    this.callsBySymbol = new MemoTable(engine, (symbol: string) => this.findCalls(symbol));
    this.precedents = new MemoTable(engine, (symbol: string) => this.findPrecedent(symbol));
  }

  get target(): Target {
    return this.program.target();
  }

  bearers(): ReadonlyMap<Value, Bearer> {
    return this.bearersMemo.get();
  }

  /** The obligations that a use settles. It settles none while it breaks a constraint. */
  settledAt(use: Use): Obligation[] {
    const obligations = brokenRequirements(use).length === 0 ? this.bearers().get(use.callee.value())?.obligations : undefined;
    return (obligations ?? []).flatMap((obligation) => {
      const outcome = discharge(obligation, use);
      return outcome?.is === "settled" ? [outcome.obligation] : [];
    });
  }

  /** Every call that decides the parameters of a symbol, in the order of the program. */
  callsOf(symbol: string): readonly Settled[] {
    return this.callsBySymbol.get(symbol);
  }

  /** What a settled obligation on an extern contradicts: the foreign side, or where that leaves room, the other calls. */
  disagreement(obligation: Obligation): Mismatch | Precedent | undefined {
    const { aspect, goal } = obligation;
    const { extern } = goal.contract();
    const mismatch = foreignMismatch(obligation);
    if (mismatch || !extern || aspect !== "parameters" || goal.foreignSides().some(fixesParameters)) return mismatch;
    const precedent = this.precedents.get(extern.symbol);
    return precedent && !this.passAlike(precedent.parts, partsAtStake(obligation)) ? precedent : undefined;
  }

  /** A native pointer and a 64-bit integer go in the same register, so without the foreign side neither is wrong. */
  private passAlike(a: readonly Part[], b: readonly Part[]): boolean {
    const register = (part: Part): string => machineType(part, this.target).replace("ptr", "i64");
    const isAlike = (one: Part, other: Part = one): boolean =>
      isVague(one) || isVague(other) || register(one) === register(other);
    return a.length === b.length && a.every((part, index) => isAlike(part, b[index]));
  }

  private findCalls(symbol: string): Settled[] {
    const isWanted = ({ aspect, goal }: Obligation): boolean =>
      aspect === "parameters" && goal.contract().extern?.symbol === symbol;
    const calls = [...this.bearers().values()]
      .filter(({ obligations }) => obligations.some(isWanted))
      .flatMap(({ routine }) => this.program.usesOf(routine, "all code"))
      .flatMap((use) =>
        this.settledAt(use)
          .filter(isWanted)
          .map((obligation) => ({ use, obligation })),
      );
    return calls.sort((a, b) => inProgramOrder(a.use, b.use));
  }

  /** The most common parameters, and of equally common ones the first. */
  private findPrecedent(symbol: string): Precedent | undefined {
    const votes: { use: Use; parts: readonly Part[]; count: number }[] = [];
    for (const { use, obligation } of this.callsOf(symbol)) {
      if (foreignMismatch(obligation)) continue;
      const parts = partsAtStake(obligation);
      const vote = votes.find((other) => this.passAlike(other.parts, parts));
      if (vote) vote.count++;
      else votes.push({ use, parts, count: 1 });
    }
    return votes.sort((a, b) => b.count - a.count)[0];
  }
}
