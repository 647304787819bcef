import { Reporter } from "../checking/report";
import { Session } from "../checking/session";
import { validateArguments } from "./arguments";
import type { Check } from "./types";

export const check: Check = async (paths, options = {}) => {
  validateArguments(paths, options);
  const { cwd, texts, target } = options;
  const session = new Session(typeof paths === "string" ? [paths] : paths, {
    cwd,
    texts,
    settings: target && { rescript: { target } },
  });
  try {
    return new Reporter(session.workspace, cwd).report(await session.check());
  } finally {
    session.close();
  }
};
