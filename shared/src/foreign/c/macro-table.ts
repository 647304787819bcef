// The macros at one place of a file, in all the builds that get there.

import { cached } from "../../engine/cached";
import { evaluate } from "./conditions";
import type { Macro } from "./macros";
import type { CToken } from "./tokens";

/** One branch of an `#if`, or the whole file. */
interface Branch {
  readonly outer: Branch | undefined;
  /** Shared by the branches of one `#if`. `mayDiffer` once one of them has a condition that is not known. */
  readonly conditional: { isOpen: boolean; mayDiffer: boolean };
  isOpen: boolean;
}

interface Definition {
  /** Undefined for an `#undef`. */
  readonly macro: Macro | undefined;
  readonly branch: Branch;
}

/** Real files give a name a few meanings. Older ones than these are forgotten. */
const MAX_DEFINITIONS = 16;
const NO_MACROS: readonly Macro[] = [];

export class MacroTable {
  private readonly definitions = new Map<string, Definition[]>();
  private branch: Branch = { outer: undefined, conditional: { isOpen: true, mayDiffer: false }, isOpen: true };

  define(name: string, macro: Macro | undefined): void {
    const definitions = cached(this.definitions, name, () => []);
    definitions.unshift({ macro, branch: this.branch });
    if (definitions.length > MAX_DEFINITIONS) definitions.pop();
  }

  enterBranch(isFirst: boolean, isKnown: boolean): void {
    const { branch } = this;
    if (!isFirst && !branch.outer) return;
    branch.isOpen = isFirst;
    const conditional = isFirst ? { isOpen: true, mayDiffer: false } : branch.conditional;
    conditional.mayDiffer ||= !isKnown;
    this.branch = { outer: isFirst ? branch : branch.outer, conditional, isOpen: true };
  }

  endConditional(): void {
    const { branch } = this;
    if (!branch.outer) return;
    branch.isOpen = branch.conditional.isOpen = false;
    this.branch = branch.outer;
  }

  /** What the name means here, in one build or another. */
  twins(name: string): readonly Macro[] {
    return this.definitions.has(name) ? this.meanings(name).found.flatMap((macro) => macro ?? []) : NO_MACROS;
  }

  /** Undefined if builds may differ, as they do for any name that the files do not mention. */
  isDefined(name: string): boolean | undefined {
    const { found, isAll } = this.meanings(name);
    const answers = new Set(found.map((macro) => macro !== undefined));
    return isAll && answers.size === 1 ? answers.has(true) : undefined;
  }

  /** The condition of an `#if`. */
  evaluate(condition: readonly CToken[]): boolean | undefined {
    const words = condition.filter(({ text }) => text !== "(");
    const asked = new Set(words.filter((_, at) => words[at - 1]?.text === "defined"));
    const known = condition.map((token) => {
      const isDefined = this.isDefined(token.text);
      if (isDefined === undefined) return token;
      if (asked.has(token) || !isDefined) return { ...token, text: isDefined ? "1" : "0" };
      const [macro, twin] = this.twins(token.text);
      return !twin && macro?.body.length === 1 ? (macro.body[0] ?? token) : token;
    });
    return evaluate(known, {});
  }

  /** The latest first, back to one that every build has seen, if there `isAll`. */
  private meanings(name: string): { found: (Macro | undefined)[]; isAll: boolean } {
    const found: (Macro | undefined)[] = [];
    for (const { macro, branch } of this.definitions.get(name) ?? []) {
      const seen = seenFromHere(branch);
      if (seen !== "never") found.push(macro);
      if (seen === "always") return { found, isAll: true };
    }
    return { found, isAll: false };
  }
}

/** Whether a build that reads the current line has read a branch. */
function seenFromHere(branch: Branch): "always" | "maybe" | "never" {
  let mayDiffer = false;
  for (let at: Branch | undefined = branch; at && !at.isOpen; at = at.outer) {
    if (at.conditional.isOpen) return "never";
    mayDiffer ||= at.conditional.mayDiffer;
  }
  return mayDiffer ? "maybe" : "always";
}
