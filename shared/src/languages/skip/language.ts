import type { Language } from "../../core/contract/language";
import { SkipWorkspace } from "./frontend";
import type { SkipFrontend } from "./model";

export const skip: Language<SkipFrontend> = {
  extensions: [".sk"],
  createFrontend: (host) => new SkipWorkspace(host),
};
