import type { Language } from "../../core/contract/language";
import { RescriptFrontend } from "./projects/rescript/frontend";

export const rescript: Language<RescriptFrontend> = {
  extensions: [".res", ".resi", ".re", ".rei"],
  createFrontend: (host) => new RescriptFrontend(host),
};
