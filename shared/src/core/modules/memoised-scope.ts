import type { Engine, Region } from "../../engine/engine";
import { Memo, type MemoOptions } from "../../engine/memo";
import { HIDDEN, type Found, type Namespace, type Scope } from "./scope";
import { NameTable } from "./structure";

const hidden = (): Found<Namespace> => HIDDEN;

/**
 * For a scope that many items ask the same names of. An edit makes every item of its file ask again, and the answers
 * here are then still fresh. Without a `region` each answer has its own.
 */
export class MemoisedScope implements Scope {
  private readonly answers = new NameTable<Memo<Found<Namespace>>>();
  private readonly options: MemoOptions<Found<Namespace>>;

  constructor(
    private readonly engine: Engine,
    private readonly scope: Scope,
    region?: Region,
  ) {
    this.options = { region, inCycle: hidden };
  }

  lookup<N extends Namespace>(namespace: N, name: string): Found<N> {
    return (this.answers.get(namespace, name) ?? this.add(namespace, name)).get() as Found<N>;
  }

  private add(namespace: Namespace, name: string): Memo<Found<Namespace>> {
    const answer = new Memo<Found<Namespace>>(this.engine, () => this.scope.lookup(namespace, name), this.options);
    this.answers.of(namespace).set(name, answer);
    return answer;
  }
}
