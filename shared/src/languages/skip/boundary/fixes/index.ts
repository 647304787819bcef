import type { FixProvider } from "../../../../core/contract/fix";
import { matchForeignSide } from "../../../../slots/match-foreign-side";
import { remedyFixes } from "./remedies";

export const slotFixes: readonly FixProvider[] = [remedyFixes, matchForeignSide];
