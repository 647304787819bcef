import { plural } from "@arity/shared/core/wording/phrases";
import { Baseline, writeBaseline } from "../checking/baseline";
import { Reporter } from "../checking/report";
import { Session, type CheckResult, type SessionOptions } from "../checking/session";
import { Failure } from "../failure";
import { EXIT, parse, type Command, type ExitStatus, type FlagValues } from "./command";
import { fixFiles, showFixes } from "./fix";
import { githubAnnotations } from "./formats/github";
import { jsonReport } from "./formats/json";
import { sarifLog } from "./formats/sarif";
import { textReport } from "./formats/text";
import { tellNotices } from "./notices";
import { withProgress } from "./progress";
import { print, tell } from "./terminal";
import { Watch } from "./watch";

const FORMATS = { text: textReport, json: jsonReport, sarif: sarifLog, github: githubAnnotations };

const FLAGS = {
  format: { value: ["text", "json", "sarif", "github"], help: "How to print the findings; the default is text" },
  fix: { help: "Apply the safe fixes of errors and warnings, then report what is left" },
  "unsafe-fixes": { help: "With --fix or --diff, also take fixes that may change behaviour" },
  diff: { help: "Print what --fix would change, and write nothing" },
  target: { value: ["uncurried"], help: "Report each site of curried ReScript that would stop building" },
  "exit-zero": { help: "Exit with 0 even if there are errors" },
  baseline: { value: "FILE", help: "Leave out the findings that FILE lists" },
  "write-baseline": { value: "FILE", help: "Record today's findings in FILE" },
  watch: { help: "Check again whenever a file changes" },
} as const;

type CheckFlags = FlagValues<typeof FLAGS>;

const CONFLICTS = [
  ["watch", "fix"],
  ["watch", "diff"],
  ["watch", "write-baseline"],
  ["diff", "write-baseline"],
] as const;

function validate(flags: CheckFlags): void {
  for (const [one, other] of CONFLICTS)
    if (flags[one] && flags[other]) throw new Failure(`--${one} cannot be used with --${other}.`);
  if (flags.diff && (flags.format ?? "text") !== "text")
    throw new Failure(`--diff cannot be used with --format ${flags.format}.`);
  if (flags["unsafe-fixes"] && !flags.fix && !flags.diff) throw new Failure("--unsafe-fixes needs --fix or --diff.");
}

async function checkOnce(session: Session, flags: CheckFlags, baseline: Baseline | undefined): Promise<ExitStatus> {
  const { workspace } = session;
  const reporter = new Reporter(workspace);
  const { "write-baseline": baselineToWrite, "unsafe-fixes": unsafe = false } = flags;
  const recheck = async (): Promise<CheckResult> => {
    const outcome = await withProgress((onProgress) => session.check(onProgress));
    return baseline && !baselineToWrite ? { ...outcome, findings: baseline.unlisted(workspace, outcome.findings) } : outcome;
  };

  let outcome = await recheck();
  let status = await tellNotices(session, outcome.files);
  if (outcome.files.length === 0) await tell("Found no source file to check.");
  // Broken settings may have been meant to exclude files or switch rules off, so nothing is written without them.
  const mayWrite = status !== EXIT.failure;
  if (flags.diff) {
    await showFixes({ reporter, outcome, recheck, unsafe });
  } else if (flags.fix && mayWrite) {
    if (!(await fixFiles({ reporter, outcome, recheck, unsafe }))) status = EXIT.failure;
    outcome = await recheck();
  }
  if (baselineToWrite && mayWrite) {
    writeBaseline(baselineToWrite, workspace, outcome.findings);
    await tell(`Recorded ${plural(outcome.findings.length, "finding")} in ${baselineToWrite}.`);
    outcome = { ...outcome, findings: [] };
  }
  if (!flags.diff) await print(FORMATS[flags.format ?? "text"](reporter, outcome));

  if (status === EXIT.failure) return status;
  if (flags["exit-zero"]) return EXIT.clean;
  return outcome.findings.some(({ severity }) => severity === "error") ? EXIT.findings : status;
}

export const check: Command<typeof FLAGS> = {
  name: "check",
  operands: "[PATHS]",
  summary: "Check files and folders, or the working folder",
  flags: FLAGS,

  async run(args) {
    const { flags, operands } = parse(check, args);
    validate(flags);
    const baseline = flags.baseline === undefined ? undefined : new Baseline(flags.baseline);
    const options: SessionOptions = { settings: flags.target && { rescript: { target: flags.target } } };
    if (!flags.watch) return checkOnce(new Session(operands, options), flags, baseline);
    return new Watch(operands, options).run((session) => checkOnce(session, flags, baseline));
  },
};
