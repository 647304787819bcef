import { PLAIN_CONVENTIONS, type Conventions } from "../../../../core/contract/conventions";
import type { Dialect } from "../../lowering/dialect";
import { formatShape } from "../../lowering/formats";
import { sinkOf } from "../../lowering/sinks";
import { areDistinct, builtin } from "./predefined";

/** The conventions that are plain data, which a project may choose. */
type Traits = {
  readonly [Name in keyof Conventions as Conventions[Name] extends boolean | string ? Name : never]?: Conventions[Name];
};

const interned = new Map<string, Conventions>();

/** What all the ML languages share, with a project's own choices. Equal conventions are the same object. */
export function mlConventions({ syntax }: Dialect, chosen: Traits): Conventions {
  const own: Traits = { constructors: syntax === "reason" ? "separate" : "interchangeable", ...chosen };
  const key = JSON.stringify(own);
  let conventions = interned.get(key);
  if (!conventions) {
    conventions = {
      ...PLAIN_CONVENTIONS,
      builtin,
      sinkOf,
      readString: formatShape,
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
