import type { Language } from "../../core/contract/language";
import { C_EXTENSIONS } from "../../foreign/c/files";
import { HOST_EXTENSIONS } from "../../foreign/wasm-host/reader";
import { externMismatch } from "../../slots/extern-mismatch";
import { SkipBoundary } from "./boundary/boundary";
import { externConstraint } from "./boundary/rules/extern-constraint";
import { externGenericParameter } from "./boundary/rules/extern-generic-parameter";
import { externVaryingParameters } from "./boundary/rules/extern-varying-parameters";
import { SkipFrontend } from "./frontend";
import { MANIFEST_NAME } from "./project/manifest";
import { SKIP_SETTINGS } from "./settings";

export const skip: Language = {
  names: ["Skip"],
  extensions: [".sk"],
  manifests: [MANIFEST_NAME],
  watched: [...C_EXTENSIONS, ...HOST_EXTENSIONS],
  settings: SKIP_SETTINGS,
  rules: [externVaryingParameters, externGenericParameter, externConstraint, externMismatch],
  start(host) {
    const frontend = new SkipFrontend(host);
    return { frontend, boundary: new SkipBoundary(host, frontend) };
  },
};
