import type { Conventions } from "../../../../core/contract/conventions";
import { asksForUncurried, type Dialect } from "../../lowering/dialect";
import { mlConventions } from "../common/conventions";
import { IGNORED_PARTIAL, isFatal, LABELS_OMITTED } from "../common/warnings";
import type { Manifest } from "./manifest";
import { isAtLeast, type Release } from "./releases";

/** The first release of 12 that holds an implementation to the bracketing of its signature. */
const CHECKS_SIGNATURE_GROUPING: Release = [12, 3, 1];

export interface ProjectTraits {
  manifest(): Manifest | undefined;
  /** Of the compiler that builds it, where that is known. */
  release(): Release | undefined;
  /** Whether nothing that we cannot read could supply a module. */
  seesEveryModule(): boolean;
}

export function conventionsOf(dialect: Dialect, project: ProjectTraits, text: string): Conventions {
  const warnings = project.manifest()?.warnings;
  const { version, mode } = dialect;
  return mlConventions(dialect, {
    unitSkipsOptionals: version >= 11,
    positionsFillLabels: version === 9 && !isFatal(LABELS_OMITTED, warnings, text),
    exactFitsCurried: mode === "11-uncurried" || (version === 11 && asksForUncurried(text)),
    signatureIgnoresGrouping: version === 12 && !isAtLeast(project.release(), CHECKS_SIGNATURE_GROUPING),
    seesEveryModule: project.seesEveryModule(),
    ignoredPartialIsError: version === 12 || isFatal(IGNORED_PARTIAL, warnings, text),
  });
}
