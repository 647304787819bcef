// The parts of the curried standard library of 11 that have an uncurried twin.

import type { Value } from "../../../../core/modules/scope";
import type { Expression } from "../../../../core/syntax/tree";
import { moduleNameOf } from "../../projects/common/sources";
import { substitute, type SiteChange } from "../change";
import type { SurveyedItem } from "../survey";

const FUNCTORS_WITH_TWINS = new Set(["MakeComparable", "MakeHashable"]);

/** Whether a value of a signature belongs to a functor that is exchanged for its twin. */
export const hasUncurriedTwin = ({ origin }: Value): boolean =>
  origin !== undefined && moduleNameOf(origin.item.file.path) === "Belt_Id";

export function functorChanges({ nodes }: SurveyedItem): SiteChange[] {
  return nodes.flatMap((node) => {
    const path = node.kind === "apply" && node.functor.kind === "path" ? node.functor.path : undefined;
    if (!path || !FUNCTORS_WITH_TWINS.has(path.name) || !["Id", "Belt_Id"].includes(path.modules.at(-1) ?? "")) return [];
    const reason = `\`${path.name}\` needs curried functions. \`${path.name}U\` takes uncurried ones.`;
    return [{ ...substitute({ start: path.end - path.name.length, end: path.end }, reason, `${path.name}U`), isPart: true }];
  });
}

/** Uncurried code opens `PervasivesU`, and gets the curried module only by naming it. */
export const namesCurriedPervasives = (value: Expression): boolean =>
  value.kind === "reference" && value.path.modules[0] === "Pervasives";
