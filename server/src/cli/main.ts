import { causeOf, Failure, logFault } from "../failure";
import { VERSION } from "../version";
import { check } from "./check";
import { alternatives, EXIT, type Command, type ExitStatus } from "./command";
import { explain } from "./explain";
import { externs } from "./externs";
import { commandHelp, overview } from "./help";
import { migrate } from "./migrate";
import { print, tell } from "./terminal";

const COMMANDS: readonly Command[] = [check, migrate, externs, explain];

const REPORT_REQUEST = `Please report it with the command, the stack below and the version, which is ${VERSION}.`;

async function answer(text: string): Promise<ExitStatus> {
  await print([text]);
  return EXIT.clean;
}

function dispatch(args: readonly string[]): Promise<ExitStatus> {
  const [first, ...rest] = args;
  const flags = args.includes("--") ? args.slice(0, args.indexOf("--")) : args;
  const command = COMMANDS.find(({ name }) => name === (first === "help" ? rest[0] : first));
  if (first === undefined || first === "help" || flags.includes("--help") || flags.includes("-h")) {
    return answer(command ? commandHelp(command) : overview(COMMANDS));
  }
  if (first === "--version" || first === "-V" || first === "-v") return answer(`${VERSION}\n`);
  if (command) return command.run(rest);
  const names = alternatives([...COMMANDS.map(({ name }) => name), "lsp"]);
  throw new Failure(`"${first}" is not a command. Start with ${names}, or see \`arity --help\`.`);
}

async function fail(error: unknown): Promise<never> {
  await tell(error instanceof Failure ? error.message : `Internal error: ${causeOf(error)}. ${REPORT_REQUEST}`);
  if (!(error instanceof Failure) || process.env.ARITY_DEBUG) logFault(error);
  process.exit(EXIT.failure);
}

/** Ends the process itself, which spares tearing down a large heap. */
export async function runCommandLine(args: readonly string[]): Promise<void> {
  process.on("uncaughtException", (error) => void fail(error));
  try {
    process.exit(await dispatch(args));
  } catch (error) {
    await fail(error);
  }
}
