import { isSymbol, type Token } from "../../../../core/syntax/cursor";
import type { LayoutRules } from "../../../../core/syntax/layout";
import type { Name } from "../../../../core/syntax/tree";
import { CAML_BRACKETS, CamlReader } from "../common/caml-reader";
import type { Dialect } from "../../lowering/dialect";
import { nameOf, NONE } from "../../lowering/nodes";
import { operatorName } from "../../lowering/operators";
import { ML_LAYOUT } from "../common/ml-cursor";
import { isOperator } from "./operators";
import { scanReason } from "./scanner";

/** `!` is the compiler's `not`, so it renames a user's. */
export const valueText = (written: string): string => (written === "not" ? "not_" : written);

const LONGEST_OPENER = 2;

/** Before these the compiler supplies a missing `;`, as it does before a name. */
const NEEDS_NO_SEMICOLON = new Set(
  "let type module open exception include external if while for switch try assert lazy [@".split(" "),
);

export const startsStatement = ({ kind, text }: Token): boolean =>
  kind === "lower" || kind === "upper" || (kind === "symbol" && NEEDS_NO_SEMICOLON.has(text));

const LAYOUT: LayoutRules = {
  ...ML_LAYOUT,
  brackets: CAML_BRACKETS,
  blockEnd: "}",
  statementEnd: ";",
  statementOwnsEnd: true,
  continuesLine: ({ token }) => !startsStatement(token),
};

export class ReasonParser extends CamlReader {
  /** The names of `type a b.`, while the type after them is read. */
  quantifiedNames: readonly string[] = NONE;
  statementStart = -1;

  constructor(text: string, offset: number, dialect: Dialect) {
    super(text, offset, scanReason, LAYOUT, dialect);
  }

  override expected(what: string): never {
    const { kind, text, start, end } = this.token;
    if (kind === "invalid") return this.refuse(text, { start, end: Math.min(end, start + LONGEST_OPENER) });
    if (start === this.statementStart && kind === "symbol") return this.refuse(`A statement cannot start with \`${text}\`.`);
    if (start === this.statementStart && kind !== "end") return this.refuse(`Expected ${what} here.`);
    // What a statement lacks is shown at its end, which the cursor does inside a form.
    this.enter();
    return super.expected(what);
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
}
