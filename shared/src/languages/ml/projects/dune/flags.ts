import type { Warnings } from "../common/warnings";

/** The compiler's flags that change a verdict. */
export interface CompilerFlags {
  /** The module paths of `-open`, in order. */
  readonly opens: readonly string[];
  readonly noLabels: boolean;
  readonly recursiveTypes: boolean;
  readonly strictSequence: boolean;
  readonly warnings: Warnings;
}

/** What `:standard` stands for in Dune's default profile, as far as it matters here. */
export const DEFAULT_FLAGS: readonly string[] = ["-w", "@1..3@5..28@30..39@43@46..47@49..57@61..62-40", "-strict-sequence"];

export function readFlags(words: readonly string[]): CompilerFlags {
  const opens: string[] = [];
  let enabled = "";
  let fatal = "-a";
  for (const [index, word] of words.entries()) {
    const value = words[index + 1] ?? "";
    if (word === "-open") opens.push(...value.split(","));
    else if (word === "-warn-error") fatal += ` ${value}`;
    else if (word === "-w") {
      enabled += ` ${value}`;
      fatal += value.match(/@(?:[\d.]+|[a-z])/gi)?.join("") ?? "";
    }
  }
  const isOn = (on: string, off: string): boolean => words.lastIndexOf(on) > words.lastIndexOf(off);
  return {
    opens,
    noLabels: isOn("-nolabels", "-labels"),
    recursiveTypes: isOn("-rectypes", "-no-rectypes"),
    strictSequence: isOn("-strict-sequence", "-no-strict-sequence"),
    warnings: { enabled, fatal },
  };
}
