import type { Notation } from "../contract/notation";
import { groupsOf, stagesOf } from "../shapes/chain";
import { resolveFlag, type FunctionShape, type Parameter } from "../shapes/shape";
import type { Convention } from "../syntax/tree";
import { nameList } from "./parameters";
import { plural } from "./phrases";

/** The parameters of one machine call. */
export interface Group {
  readonly parameters: readonly Parameter[];
  readonly convention: Convention;
}

/** A chain cut after each call, through every function that it returns. */
export function groupingOf(shape: FunctionShape): Group[] {
  const stages = stagesOf(shape);
  return groupsOf(shape).map((parameters) => {
    const [first] = parameters;
    return { parameters, convention: stages.find((stage) => first && stage.parameters.includes(first))?.convention ?? "exact" };
  });
}

/** A flag inside it is still a variable, so it may be several calls. */
export const isAbstract = ({ parameters, convention }: Group): boolean =>
  convention !== "exact" && parameters.slice(0, -1).some(({ flag }) => resolveFlag(flag).value === undefined);

/** "2 parameters (a, b), then 1 (c)". Without a noun, "2 (a, b), then 1 (c)". */
export function groupsText(groups: readonly Group[], noun: string | undefined, notation: Notation): string {
  const count = (size: number, index: number): string =>
    index === 0 && noun ? plural(size, noun) : size === 0 ? "none" : `${size}`;
  return groups.map(({ parameters }, index) => count(parameters.length, index) + nameList(parameters, notation)).join(", then ");
}
