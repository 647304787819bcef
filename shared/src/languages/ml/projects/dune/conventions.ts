import type { Conventions } from "../../../../core/contract/conventions";
import type { Dialect } from "../../lowering/dialect";
import { mlConventions } from "../common/conventions";
import { IGNORED_PARTIAL, isFatal } from "../common/warnings";
import type { CompilerFlags } from "./flags";

export function conventionsOf(dialect: Dialect, flags: CompilerFlags, text: string): Conventions {
  return mlConventions(dialect, {
    positionsFillLabels: true,
    labelsAreOptional: flags.noLabels,
    labelOrderMatters: !flags.noLabels,
    lambdasKeepOptionals: !flags.noLabels,
    allowsCyclicTypes: flags.recursiveTypes,
    statementsAreUnit: flags.strictSequence,
    ignoredPartialIsError: isFatal(IGNORED_PARTIAL, flags.warnings, text),
  });
}
