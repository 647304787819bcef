import { KEYWORDS, perDialect, sharedNotation } from "../common/notation";
import { scan } from "./scanner";

/** Any other text is a name only in quotes. */
const spell = (name: string): string => (/^[a-z_][\w']*$/.test(name) && !KEYWORDS.has(name) ? name : `\\${JSON.stringify(name)}`);

export const rescriptNotation = perDialect((dialect) => ({
  ...sharedNotation(dialect, spell),
  language: "rescript",
  scan,
  namedType: (name, typeArguments) => (typeArguments.length > 0 ? `${name}<${typeArguments.join(", ")}>` : name),
  declaration: (name, type) => `let ${spell(name)}: ${type}`,
}));
