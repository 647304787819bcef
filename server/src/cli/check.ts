import { buffer } from "node:stream/consumers";
import { plural } from "@arity/shared/core/wording/phrases";
import { decode } from "@arity/shared/text/encoding";
import { Baseline, BaselineFailure, writeBaseline } from "../checking/baseline";
import { Reporter } from "../checking/report";
import { Session, type CheckResult, type SessionOptions } from "../checking/session";
import { Failure } from "../failure";
import { tuneV8ForFiles } from "../v8-tuning";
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
  "all-hints": { help: "In text, show every hint and not only the first ones" },
  "stdin-path": { value: "FILE", help: "Check standard input as if it were FILE" },
} as const;

type CheckFlags = FlagValues<typeof FLAGS>;

const CONFLICTS = [
  ["watch", "fix"],
  ["watch", "diff"],
  ["watch", "write-baseline"],
  ["diff", "write-baseline"],
  ["stdin-path", "fix"],
  ["stdin-path", "watch"],
  ["stdin-path", "write-baseline"],
] as const;

function validate(flags: CheckFlags, operands: readonly string[]): void {
  if (flags["stdin-path"] && operands.some((operand) => operand !== "-"))
    throw new Failure("--stdin-path checks one file, and cannot be used with other paths.");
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
  let stale = 0;
  const recheck = async (): Promise<CheckResult> => {
    const outcome = await withProgress((onProgress) => session.check(onProgress));
    if (!baseline || baselineToWrite) return outcome;
    const compared = baseline.compare(session, outcome.findings);
    stale = compared.stale;
    return { ...outcome, findings: compared.unlisted };
  };

  tuneV8ForFiles(session.files().length);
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
    const kept = writeBaseline(baselineToWrite, session, outcome.findings);
    const others = kept > 0 ? `, and kept ${kept} of other files` : "";
    await tell(`Recorded ${plural(outcome.findings.length, "finding")} in ${baselineToWrite}${others}.`);
    outcome = { ...outcome, findings: [] };
  }
  if (!flags.diff) await print(FORMATS[flags.format ?? "text"](reporter, outcome, flags["all-hints"]));
  if (stale > 0)
    await tell(`${flags.baseline} lists ${plural(stale, "stale finding")}. Run --write-baseline to drop what is gone.`);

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
    validate(flags, operands);
    const readBaseline = (): Baseline | undefined => (flags.baseline === undefined ? undefined : new Baseline(flags.baseline));
    const baseline = readBaseline();
    const options: SessionOptions = {
      settings: flags.target && { rescript: { target: flags.target } },
      expectsEdits: [flags.watch, flags.fix, flags.diff].some(Boolean),
    };
    const stdinPath = flags["stdin-path"];
    if (stdinPath !== undefined) {
      const texts = { [stdinPath]: decode(await buffer(process.stdin)).text };
      return checkOnce(new Session([stdinPath], { ...options, texts }), flags, baseline);
    }
    if (!flags.watch) return checkOnce(new Session(operands, options), flags, baseline);
    return new Watch(operands, options, flags.baseline).run(async (session) => {
      try {
        await checkOnce(session, flags, readBaseline());
      } catch (error) {
        // A baseline that a merge has broken will be mended, and the watch goes on.
        if (!(error instanceof BaselineFailure)) throw error;
        await tell(error.message);
      }
    });
  },
};
