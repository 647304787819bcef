import type { Engine } from "../../engine/engine";
import { Memo } from "../../engine/memo";
import { HIDDEN, type Found, type Namespace, type Scope } from "./scope";
import { NameTable } from "./structure";

/**
 * For a scope of many layers that many files share. An edit makes every item of its file ask for its names again,
 * and the answers here are then still fresh.
 */
export function memoisedScope(engine: Engine, scope: Scope): Scope {
  const answers = new NameTable<Memo<Found<Namespace>>>();
  const options = { inCycle: (): Found<Namespace> => HIDDEN };
  return {
    lookup<N extends Namespace>(namespace: N, name: string): Found<N> {
      let answer = answers.get(namespace, name);
      if (!answer)
        answers
          .of(namespace)
          .set(name, (answer = new Memo<Found<Namespace>>(engine, () => scope.lookup(namespace, name), options)));
      return answer.get() as Found<N>;
    },
  };
}
