import type { Language } from "../../core/contract/language";
import { C_EXTENSIONS } from "../../foreign/c/files";
import { externMismatch } from "../../slots/extern-mismatch";
import { BosatsuBoundary } from "./boundary/boundary";
import { MAPPINGS_EXTENSION } from "./boundary/mappings";
import { BOSATSU_EXTENSION, BosatsuFrontend } from "./frontend";
import { MANIFEST } from "./project/libraries";

export const bosatsu: Language = {
  names: ["Bosatsu"],
  extensions: [BOSATSU_EXTENSION],
  manifests: [MANIFEST],
  watched: [".json", MAPPINGS_EXTENSION, ".py", ...C_EXTENSIONS],
  rules: [externMismatch],
  start(host) {
    const frontend = new BosatsuFrontend(host);
    return { frontend, boundary: new BosatsuBoundary(host, frontend) };
  },
};
