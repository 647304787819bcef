import type { Language } from "../../core/contract/language";
import { BITC_EXTENSION, BitcFrontend } from "./frontend";

export const bitc: Language<BitcFrontend> = {
  extensions: [BITC_EXTENSION],
  createFrontend: (host) => new BitcFrontend(host),
};
