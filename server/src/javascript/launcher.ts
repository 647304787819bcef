// The start of the compiler's thread.

import { join } from "node:path";
import { loadBundle } from "../code-cache";
import type * as Worker from "./worker";

const { exports, saveCache } = loadBundle<typeof Worker>(join(__dirname, "compiler.js"));
exports.serveRequests(saveCache);
