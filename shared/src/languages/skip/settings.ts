import type { Host } from "../../core/contract/language";
import { valuesOf, type SectionValues } from "../../core/contract/settings";

export const SKIP_SETTINGS = { name: "skip", choices: { target: ["native", "wasm"], proposedSyntax: [true, false] } } as const;

export const skipSettings = (host: Host, path: string): SectionValues<typeof SKIP_SETTINGS.choices> =>
  valuesOf(SKIP_SETTINGS, host.settings(path));
