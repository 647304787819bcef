import { PLAIN_CONVENTIONS, type Conventions } from "../../../../core/contract/conventions";
import type { Dialect } from "../../lowering/dialect";
import { sinkOf } from "../../lowering/sinks";
import type { Manifest } from "./manifest";
import { areDistinct, builtin } from "./predefined";
import { isAtLeast, type Release } from "./releases";

/** The compiler warnings that are errors unless they are switched off, each with the letter that also names it. */
const IGNORED_PARTIAL = { number: 5, letter: "f" };
const LABELS_OMITTED = { number: 6, letter: "l" };

type Warning = typeof IGNORED_PARTIAL;

/** Whether a list such as "-a+5..9" leaves a warning on. */
function keeps(list: string, { number, letter }: Warning): boolean {
  let isOn = true;
  for (const [, sign, from, to = from, word] of list.matchAll(/([-+@]?)(?:(\d+)(?:\.\.(\d+))?|([a-z]))/gi)) {
    const names = word ? ["a", letter].includes(word.toLowerCase()) : Number(from) <= number && number <= Number(to);
    if (names) isOn = sign ? sign !== "-" : word !== word?.toLowerCase();
  }
  return isOn;
}

/** A file that switches a warning off anywhere is taken to do so everywhere. */
function isFatal(warning: Warning, manifest: Manifest | undefined, text: string): boolean {
  const inFile = text.includes("warn")
    ? Array.from(text.matchAll(/@(?:ocaml\.)?warn(?:ing|error)[\s(]*"([^"]*)"/g), ([, list]) => list ?? "")
    : [];
  return [manifest?.warnings.enabled ?? "", manifest?.warnings.fatal ?? "", ...inFile].every((list) => keeps(list, warning));
}

/** In 11 this attribute gives a file the rules and the `Pervasives` of uncurried mode. */
export const asksForUncurried = (text: string): boolean =>
  text.includes("@@uncurried") && /^[ \t]*@@uncurried(?![.\w])/m.test(text);

/** The first release of 12 that holds an implementation to the bracketing of its signature. */
const CHECKS_SIGNATURE_GROUPING: Release = [12, 3, 1];

export interface ProjectTraits {
  manifest(): Manifest | undefined;
  /** Of the compiler that builds it, where that is known. */
  release(): Release | undefined;
  /** Whether nothing that we cannot read could supply a module. */
  seesEveryModule(): boolean;
}

const interned = new Map<string, Conventions>();

/** Equal conventions are the same object. */
export function conventionsOf(dialect: Dialect, project: ProjectTraits, text: string): Conventions {
  const manifest = project.manifest();
  const { version, syntax, mode } = dialect;
  const own = {
    unitSkipsOptionals: version >= 11,
    positionsFillLabels: version === 9 && !isFatal(LABELS_OMITTED, manifest, text),
    exactFitsCurried: mode === "11-uncurried" || (version === 11 && asksForUncurried(text)),
    signatureIgnoresGrouping: version === 12 && !isAtLeast(project.release(), CHECKS_SIGNATURE_GROUPING),
    seesEveryModule: project.seesEveryModule(),
    ignoredPartialIsError: version === 12 || isFatal(IGNORED_PARTIAL, manifest, text),
    constructors: syntax === "reason" ? "separate" : "interchangeable",
  } as const;
  const key = Object.values(own).join();
  let conventions = interned.get(key);
  if (!conventions) {
    conventions = {
      ...PLAIN_CONVENTIONS,
      builtin,
      sinkOf,
      areDistinct,
      unitMeansNone: true,
      typeArguments: "all",
      restrictsToValues: true,
      labelOrderMatters: true,
      statementsAreUnit: true,
      ...own,
    };
    interned.set(key, conventions);
  }
  return conventions;
}
