import type { FixProvider } from "../../../../core/contract/fix";
import { matchCallback } from "./match-callback";
import { matchParameters } from "./match-parameters";
import { variadic } from "./variadic";
import { writeAliasOut } from "./write-alias-out";

export const javascriptFixes: readonly FixProvider[] = [variadic, matchParameters, matchCallback, writeAliasOut];
