import type { Language } from "../../core/contract/language";
import { BOSATSU_EXTENSION, BosatsuFrontend } from "./frontend";

export const bosatsu: Language<BosatsuFrontend> = {
  extensions: [BOSATSU_EXTENSION],
  createFrontend: (host) => new BosatsuFrontend(host),
};
