import type { Name } from "../../../../core/syntax/tree";
import { isSymbol, Reader } from "../ocaml/reader";
import type { Dialect } from "../../lowering/dialect";
import { nameOf, NONE } from "../../lowering/nodes";
import { operatorName } from "../../lowering/operators";
import { isOperator } from "./operators";
import { scanReason } from "./scanner";

/**
 * An item is first read `strictly`, which ends at its first fault. It is then read again, going on after each: trusting
 * its `braces` if they pair up, and else its `layout`, by which a block ends where the indentation falls back.
 */
export type Reading = "strictly" | "braces" | "layout";

/** `!` is the compiler's `not`, so it renames a user's. */
export const valueText = (written: string): string => (written === "not" ? "not_" : written);

const LONGEST_OPENER = 2;

export class Parser extends Reader {
  /** Of the line on which the innermost statement starts. */
  statementIndent = 0;
  /** The names of `type a b.`, while the type after them is read. */
  quantifiedNames: readonly string[] = NONE;
  private statementStart = -1;

  constructor(
    text: string,
    offset: number,
    dialect: Dialect,
    readonly reading: Reading,
  ) {
    super(text, offset, scanReason, dialect);
  }

  override expected(what: string): never {
    const { kind, text, start, end } = this.token;
    if (kind === "invalid") return this.refuse(text, { start, end: Math.min(end, start + LONGEST_OPENER) });
    if (start === this.statementStart && kind === "symbol") return this.refuse(`A statement cannot start with \`${text}\`.`);
    // What a statement lacks is shown at its end, which the cursor does inside a form.
    this.enter();
    return super.expected(what);
  }

  /** `outerIndent` is that of the statement around this one. */
  startStatement(outerIndent: number): void {
    this.statementStart = this.token.start;
    this.statementIndent = this.token.startsLine ? this.token.indent : outerIndent;
  }

  atOperatorName(): boolean {
    return this.at("(") && isOperator(this.peek()) && isSymbol(this.after(this.peek()), ")");
  }

  valueName(): Name {
    if (!this.atOperatorName()) {
      const token = this.expectKind("lower", "a name");
      return nameOf(valueText(token.text), token);
    }
    const { start } = this.next();
    const operator = this.next();
    this.next();
    return nameOf(operatorName(this.dialect, operator.text), this.spanFrom(start));
  }

  /** The elements between the current bracket and `close`, which are one level of nesting. */
  bracketed<T>(close: string, element: (parser: Parser) => T): T[] {
    this.enter();
    this.next();
    const elements: T[] = [];
    while (!this.at(close)) {
      elements.push(element(this));
      if (!this.accept(",")) break;
    }
    this.expect(close);
    this.leave();
    return elements;
  }
}
