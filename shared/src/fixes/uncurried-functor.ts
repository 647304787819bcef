import { offer, type Fix, type FixContext } from "../core/contract/fix";
import type { Fact } from "../core/facts";
import { quoted } from "../core/wording/phrases";
import { replace } from "../text/edits";
import { contains } from "../text/span";
import { modulesOf } from "./reading/modules";
import { wordsOf } from "./writing/names";

/** Uncurried code cannot write the curried function that a functor asks for, but the functor may have a twin. */
export function uncurriedFunctor(fact: Fact, { item, notation, evidence }: FixContext): readonly Fix[] {
  if (fact.kind !== "other-convention" || fact.place !== "implementation" || fact.expected.convention !== "curried") return [];
  const trace = evidence.trace(item);
  const applied = (trace ? modulesOf(trace) : []).findLast(
    ({ node }) => node.kind === "apply" && node.argument && contains(node.argument, fact.span),
  )?.node;
  if (applied?.kind !== "apply" || applied.functor.kind !== "path") return [];
  const { path } = applied.functor;
  const twin = notation.uncurriedTwin?.(path.name);
  if (twin === undefined || !wordsOf(fact.expectedBy?.origin?.item.file.text ?? "").has(twin)) return [];
  const title = `Use ${quoted([...path.modules, twin].join("."))}, which takes uncurried functions`;
  return offer(item, title, false, [replace({ start: path.end - path.name.length, end: path.end }, twin)]);
}
