import type { Host } from "../../../../core/contract/language";
import { valuesOf, type SectionValues } from "../../../../core/contract/settings";
import { RESCRIPT_MODES } from "../../lowering/dialect";

export const RESCRIPT_SETTINGS = { name: "rescript", choices: { mode: RESCRIPT_MODES, target: ["uncurried"] } } as const;

export const rescriptSettings = (host: Host, path: string): SectionValues<typeof RESCRIPT_SETTINGS.choices> =>
  valuesOf(RESCRIPT_SETTINGS, host.settings(path));
