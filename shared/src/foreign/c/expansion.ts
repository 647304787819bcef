// Macro expansion as C defines it: arguments first, then `#` and `##`, and then the result is read again.

import { cached } from "../../engine/cached";
import type { Macro } from "./macros";
import type { CToken } from "./tokens";

/** Written and made together. Macros can double a text with each level. */
const MAX_TOKENS = 20_000;
/** Of macros in the arguments of macros. */
const MAX_DEPTH = 64;

/** Shared by the expansions of one file. */
export interface Budget {
  tokensLeft: number;
}

/** Each token that a macro brings has the span of the macro's name where it is used. Undefined if there are too many. */
export function expandMacros(
  source: readonly CToken[],
  macroNamed: (name: string) => Macro | undefined,
  budget: Budget = { tokensLeft: MAX_TOKENS },
): CToken[] | undefined {
  const allowed = Math.min(budget.tokensLeft, MAX_TOKENS);
  const expansion = new Expansion(macroNamed, allowed - source.length);
  const expanded = expansion.expand(source, 0);
  budget.tokensLeft -= allowed - expansion.tokensLeft;
  return expansion.tokensLeft < 0 ? undefined : expanded;
}

/** What is still to be read, last first. A string marks where the tokens of the macro of that name end. */
type Pending = (CToken | string)[];

class Expansion {
  private readonly active = new Set<string>();
  /** A macro's name that was met in its own expansion stays a name for good. */
  private readonly spent = new Set<CToken>();

  constructor(
    private readonly macroNamed: (name: string) => Macro | undefined,
    public tokensLeft: number,
  ) {}

  expand(tokens: readonly CToken[], depth: number): CToken[] {
    if (depth > MAX_DEPTH) this.tokensLeft = -1;
    const pending: Pending = tokens.toReversed();
    const expanded: CToken[] = [];
    for (let token = this.next(pending); token && this.tokensLeft >= 0; token = this.next(pending)) {
      if (this.active.has(token.text)) this.spent.add(token);
      const macro = this.spent.has(token) ? undefined : this.macroNamed(token.text);
      const given = macro?.parameters ? this.takeArguments(pending, macro) : [];
      if (!macro || !given) {
        expanded.push(token);
        continue;
      }
      const body = this.substituted(token, macro, given, depth);
      this.active.add(token.text);
      pending.push(token.text);
      for (const brought of body.reverse()) pending.push(brought);
    }
    return expanded;
  }

  private next(pending: Pending): CToken | undefined {
    let top = pending.pop();
    for (; typeof top === "string"; top = pending.pop()) this.active.delete(top);
    return top;
  }

  /** Undefined if no bracket follows. */
  private takeArguments(pending: Pending, { parameters = [], isVariadic }: Macro): CToken[][] | undefined {
    if (pending.findLast((each) => typeof each !== "string")?.text !== "(") return undefined;
    this.next(pending);
    const given: CToken[][] = [[]];
    let depth = 0;
    for (let token = this.next(pending); token && (depth > 0 || token.text !== ")"); token = this.next(pending)) {
      if (token.text === "(") depth++;
      else if (token.text === ")") depth--;
      const takesRest = isVariadic && given.length === parameters.length;
      if (token.text === "," && depth === 0 && !takesRest) given.push([]);
      else given.at(-1)?.push(token);
    }
    return given;
  }

  private substituted(use: CToken, macro: Macro, given: readonly CToken[][], depth: number): CToken[] {
    const { parameters = [], body } = macro;
    const expandedArguments = new Map<number, CToken[]>();
    const result: CToken[] = [];
    // Where the left side of a `##` starts. An empty argument leaves nothing to paste to.
    let operandStart = 0;
    for (const [at, { text }] of body.entries()) {
      if (this.tokensLeft < 0) break;
      const [before, after] = [body[at - 1]?.text, body[at + 1]?.text];
      if (text === "##" || (text === "#" && parameters.includes(after ?? ""))) continue;
      const index = parameters.indexOf(text);
      const written = given[index] ?? [];
      let tokens: readonly CToken[];
      if (index < 0) tokens = [{ ...use, text }];
      else if (before === "#") tokens = [{ ...use, text: JSON.stringify(written.map((each) => each.text).join(" ")) }];
      else if (before === "##" || after === "##") tokens = written;
      else tokens = cached(expandedArguments, index, () => this.expand(written, depth + 1));

      if (before !== "##") operandStart = result.length;
      const left = result.length > operandStart ? result.pop() : undefined;
      const added = left ? pasted(left, tokens, index >= 0) : tokens;
      // Pasting doubles a name's length as fast as nesting doubles a count.
      this.tokensLeft -= 1 + added.length + ((added[0]?.text.length ?? 0) >> 6);
      for (const token of added) result.push(token);
    }
    return result;
  }
}

/** A pasted name stands where its argument was written. */
function pasted(left: CToken, [right, ...rest]: readonly CToken[], rightIsArgument: boolean): CToken[] {
  // In `, ## __VA_ARGS__` the comma goes if there are no arguments.
  if (left.text === ",") return right ? [left, right, ...rest] : [];
  return right ? [{ ...(rightIsArgument ? right : left), text: left.text + right.text }, ...rest] : [left];
}
