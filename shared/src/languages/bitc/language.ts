import type { Language } from "../../core/contract/language";
import { BITC_EXTENSION, BitcFrontend } from "./frontend";

export const bitc: Language = {
  names: ["BitC"],
  extensions: [BITC_EXTENSION],
  manifests: [],
  watched: [],
  rules: [],
  start: (host) => ({ frontend: new BitcFrontend(host) }),
};
