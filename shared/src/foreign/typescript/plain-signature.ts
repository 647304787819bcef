// Reads the parameters of a function without types. Any of them may be optional, so the body has to show which are not.

import ts from "typescript";
import type { ArgumentRange, CallbackSignature, JavaScriptParameter } from "../javascript-signature";
import { declaredRange, isErrorName } from "./declared-signature";
import {
  descendantsOf,
  isImplementation,
  isPlainJavaScript,
  lengthOf,
  oneLine,
  returnedExpressions,
  type Implementation,
} from "./syntax-queries";

/** What one use of a parameter shows: that the code copes without it, cannot, only stores it in an object, or hands it on. */
type Use = "copes" | "needs" | "stores" | "keeps";

/** Strings have none of these. */
const ARRAY_METHOD = /^(?:map|flatMap|filter|reduce|reduceRight|join|every|some|sort|reverse)$/;

/** How many calls deep a parameter is followed when it is handed on. */
const MAX_FORWARDS = 2;

const { SyntaxKind } = ts;
const TESTING_OPERATORS = new Set([
  SyntaxKind.EqualsEqualsToken,
  SyntaxKind.EqualsEqualsEqualsToken,
  SyntaxKind.ExclamationEqualsToken,
  SyntaxKind.ExclamationEqualsEqualsToken,
  SyntaxKind.BarBarToken,
  SyntaxKind.AmpersandAmpersandToken,
  SyntaxKind.QuestionQuestionToken,
  SyntaxKind.InstanceOfKeyword,
  // These turn `undefined` into 0 or false, which code relies on: `n | 0`, `n >>> 0`, `n > 0 ? n : 1`.
  SyntaxKind.BarToken,
  SyntaxKind.AmpersandToken,
  SyntaxKind.GreaterThanGreaterThanToken,
  SyntaxKind.GreaterThanGreaterThanGreaterThanToken,
]);
const COMPARING_OPERATORS = new Set([
  SyntaxKind.LessThanToken,
  SyntaxKind.LessThanEqualsToken,
  SyntaxKind.GreaterThanToken,
  SyntaxKind.GreaterThanEqualsToken,
]);

export class PlainFunction {
  private readonly identifiers: readonly ts.Identifier[];
  /** A published function is written for many callers, so it gets the benefit of every doubt. */
  private readonly isPublished: boolean;

  constructor(
    private readonly checker: ts.TypeChecker,
    private readonly node: Implementation,
    private readonly forwards = 0,
  ) {
    this.identifiers = descendantsOf(node, () => true).filter(ts.isIdentifier);
    this.isPublished = node.getSourceFile().fileName.includes("/node_modules/");
  }

  range(): ArgumentRange {
    const { node } = this;
    const length = lengthOf(node);
    if (this.takesAnything()) return { minimum: 0, maximum: Infinity, length };
    const minimum = node.parameters.findLastIndex((parameter) => this.isNeeded(parameter, this.isPublished)) + 1;
    return { minimum, maximum: node.parameters.at(-1)?.dotDotDotToken ? Infinity : node.parameters.length, length };
  }

  unguarded(): number {
    return this.node.parameters.findLastIndex((parameter) => this.isNeeded(parameter, false)) + 1;
  }

  parameters({ minimum }: ArgumentRange): readonly JavaScriptParameter[] {
    return this.node.parameters.map((parameter, index) => ({
      name: ts.isIdentifier(parameter.name) ? parameter.name.text : undefined,
      type: "",
      optional: index >= minimum,
      rest: parameter.dotDotDotToken !== undefined,
      arrays: this.arraysTaken(parameter),
      isGeneric: false,
      callbacks: parameter.dotDotDotToken ? undefined : this.callsOf(parameter),
      literals: undefined,
    }));
  }

  /** The function that it returns, if every `return` has one. */
  returned(): ArgumentRange | undefined {
    if (ts.getCombinedModifierFlags(this.node) & ts.ModifierFlags.Async) return undefined;
    const [only, ...others] = returnedExpressions(this.node);
    const inner = others.length === 0 ? only : undefined;
    const declaration =
      inner && ts.isIdentifier(inner) ? this.checker.getTypeAtLocation(inner).getCallSignatures()[0]?.declaration : inner;
    return isImplementation(declaration) ? new PlainFunction(this.checker, declaration).range() : undefined;
  }

  /** It reads `arguments`, or it is a stub that another platform or a subclass replaces. */
  private takesAnything(): boolean {
    const { node } = this;
    const ownScope = (inner: ts.Node): boolean => !ts.isFunctionLike(inner) || ts.isArrowFunction(inner);
    if (descendantsOf(node, ownScope).some((inner) => ts.isIdentifier(inner) && inner.text === "arguments")) return true;
    const isStub = ts.isBlock(node.body) && node.body.statements.every(ts.isThrowStatement);
    return isStub && node.parameters.length === 0;
  }

  private usesOf({ name }: ts.ParameterDeclaration): readonly ts.Identifier[] {
    if (!ts.isIdentifier(name)) return [];
    const symbol = this.checker.getSymbolAtLocation(name);
    const symbolOf = (use: ts.Identifier): ts.Symbol | undefined =>
      ts.isShorthandPropertyAssignment(use.parent)
        ? this.checker.getShorthandAssignmentValueSymbol(use.parent)
        : this.checker.getSymbolAtLocation(use);
    const isMemberName = (use: ts.Identifier): boolean => ts.isPropertyAccessExpression(use.parent) && use.parent.name === use;
    return this.identifiers.filter(
      (use) => use.text === name.text && use !== name && !isMemberName(use) && symbolOf(use) === symbol,
    );
  }

  private isNeeded(parameter: ts.ParameterDeclaration, needsProof: boolean): boolean {
    if (parameter.initializer ?? parameter.dotDotDotToken) return false;
    if (!ts.isIdentifier(parameter.name)) return true;
    const uses = this.usesOf(parameter).map((use) => ({ use, shows: this.classify(use) }));
    if (uses.some(({ shows }) => shows === "copes")) return false;
    return needsProof
      ? uses.some(({ use, shows }) => shows === "needs" && this.alwaysRuns(use))
      : uses.some(({ shows }) => shows !== "stores");
  }

  private alwaysRuns(use: ts.Node): boolean {
    for (let inner = use; inner.parent !== this.node; inner = inner.parent) {
      const { parent } = inner;
      if (ts.isFunctionLike(parent) || ts.isCaseBlock(parent) || ts.isTryStatement(parent)) return false;
      if (
        ts.isIfStatement(parent)
          ? parent.expression !== inner
          : ts.isIterationStatement(parent, false) && parent.statement === inner
      )
        return false;
      if (ts.isConditionalExpression(parent) && parent.condition !== inner) return false;
      if (ts.isBinaryExpression(parent) && parent.right === inner && TESTING_OPERATORS.has(parent.operatorToken.kind))
        return false;
      if (ts.isBlock(parent) && parent.statements.some((earlier) => earlier.end <= inner.pos && mayReturn(earlier))) return false;
    }
    return true;
  }

  private classify(identifier: ts.Identifier): Use {
    let use: ts.Node = identifier;
    while (ts.isParenthesizedExpression(use.parent)) use = use.parent;
    const { parent } = use;
    if (ts.isBinaryExpression(parent)) {
      const operator = parent.operatorToken.kind;
      if (TESTING_OPERATORS.has(operator)) return "copes";
      if (operator >= SyntaxKind.FirstAssignment && operator <= SyntaxKind.LastAssignment)
        return parent.left === use ? "copes" : ts.isIdentifier(parent.left) ? "keeps" : "stores";
      return COMPARING_OPERATORS.has(operator) || operator === SyntaxKind.CommaToken ? "keeps" : "needs";
    }
    if (ts.isPropertyAccessExpression(parent) || ts.isElementAccessExpression(parent))
      return parent.questionDotToken ? "copes" : "needs";
    if (ts.isCallExpression(parent) || ts.isNewExpression(parent)) {
      if (parent.expression !== use) return this.classifyArgument(parent, parent.arguments?.indexOf(use as ts.Expression) ?? 0);
      return ts.isCallExpression(parent) && parent.questionDotToken ? "copes" : "needs";
    }
    if (ts.isShorthandPropertyAssignment(parent) || ts.isPropertyAssignment(parent)) return "stores";
    if (ts.isPrefixUnaryExpression(parent)) return parent.operator === SyntaxKind.MinusToken ? "needs" : "copes";
    if (ts.isConditionalExpression(parent)) return parent.condition === use ? "copes" : "keeps";
    const tests =
      ts.isTypeOfExpression(parent) || ts.isIfStatement(parent) || ts.isWhileStatement(parent) || ts.isSwitchStatement(parent);
    if (tests || ts.isSpreadAssignment(parent) || ts.isForInStatement(parent)) return "copes";
    return ts.isTemplateSpan(parent) || ts.isSpreadElement(parent) || ts.isForOfStatement(parent) ? "needs" : "keeps";
  }

  private classifyArgument(call: ts.CallExpression | ts.NewExpression, index: number): Use {
    // A predicate or a conversion is how code finds out that it got nothing.
    if (/(?:^|\.)(?:is[A-Z]\w*|Boolean|assign)$/.test(call.expression.getText().slice(-40))) return "copes";
    if (this.forwards >= MAX_FORWARDS) return "keeps";
    const callee = this.checker.getTypeAtLocation(call.expression);
    const ranges = (ts.isNewExpression(call) ? callee.getConstructSignatures() : callee.getCallSignatures()).map((signature) => {
      const { declaration } = signature;
      const isPlain = isImplementation(declaration) && isPlainJavaScript(declaration);
      return isPlain
        ? new PlainFunction(this.checker, declaration, this.forwards + 1).range()
        : declaredRange(this.checker, signature);
    });
    if (ranges.length === 0 || ranges.some(({ minimum, maximum }) => index >= minimum && maximum === Infinity)) return "keeps";
    return ranges.every(({ minimum }) => index < minimum) ? "needs" : "copes";
  }

  /** How the body calls a parameter. Undefined if it also hands it on, since other code may call it in another way. */
  private callsOf(parameter: ts.ParameterDeclaration): readonly CallbackSignature[] | undefined {
    const calls: ts.CallExpression[] = [];
    for (const use of this.usesOf(parameter)) {
      const { parent } = use;
      const isTest = ts.isTypeOfExpression(parent) || ts.isIfStatement(parent) || ts.isPrefixUnaryExpression(parent);
      const isGuard =
        ts.isBinaryExpression(parent) && parent.left === use && parent.operatorToken.kind === SyntaxKind.AmpersandAmpersandToken;
      if (ts.isCallExpression(parent) && parent.expression === use) calls.push(parent);
      else if (!isTest && !isGuard) return undefined;
    }
    const [widest] = calls.toSorted((a, b) => b.arguments.length - a.arguments.length);
    if (!widest || calls.some((call) => call.arguments.some(ts.isSpreadElement))) return undefined;
    const isNull = (node: ts.Node | undefined): boolean => node?.kind === SyntaxKind.NullKeyword;
    const isError = (node: ts.Node | undefined): boolean =>
      node !== undefined &&
      (ts.isIdentifier(node) ? isErrorName(node.text) : ts.isNewExpression(node) && /Error$/.test(oneLine(node.expression)));
    const firsts = calls.map((call) => call.arguments[0]);
    const errorFirst =
      widest.arguments.length > 1 &&
      firsts.every((first) => !first || isNull(first) || isError(first)) &&
      !firsts.every((first) => first && (ts.isNewExpression(first) || (ts.isIdentifier(first) && first.text === "e")));
    const names = widest.arguments.map((each, index) =>
      errorFirst && index === 0 ? "error" : ts.isIdentifier(each) ? each.text : "_",
    );
    return [
      {
        passes: widest.arguments.length,
        names,
        errorFirst,
        errorIsObject: firsts.some((first) => first && ts.isNewExpression(first)),
        first: firsts.every((first) => first && this.isPrimitive(first)) ? "never-array" : "open",
        result: calls.every(({ parent }) => ts.isExpressionStatement(parent)) ? "data" : "open",
      },
    ];
  }

  private isPrimitive(node: ts.Node): boolean {
    const { StringLike, NumberLike, BooleanLike } = ts.TypeFlags;
    return (this.checker.getTypeAtLocation(node).flags & (StringLike | NumberLike | BooleanLike)) !== 0;
  }

  private arraysTaken(parameter: ts.ParameterDeclaration): JavaScriptParameter["arrays"] {
    if (parameter.dotDotDotToken) return this.wantsSeparateValues(parameter) ? "never" : "maybe";
    const isArrayUse = ({ parent }: ts.Node): boolean =>
      ts.isPropertyAccessExpression(parent) && ARRAY_METHOD.test(parent.name.text);
    return this.usesOf(parameter).some(isArrayUse) && this.isNeeded(parameter, true) ? "only" : "maybe";
  }

  /** Published functions often take arrays among their rest parameters, through helpers that are out of sight. */
  private wantsSeparateValues(parameter: ts.ParameterDeclaration): boolean {
    if (
      this.isPublished ||
      this.identifiers.some(({ text }) => /^(?:isArray|Array|flat|flatMap|concat|console|JSON)$/.test(text))
    )
      return false;
    const isMath = (node: ts.Node): boolean => ts.isCallExpression(node) && node.expression.getText().startsWith("Math.");
    const uses = this.usesOf(parameter);
    const staysHere = ({ parent }: ts.Node): boolean =>
      ts.isPropertyAccessExpression(parent) ||
      ts.isForOfStatement(parent) ||
      (ts.isSpreadElement(parent) && isMath(parent.parent));
    return uses.length > 0 && uses.every(staysHere);
  }
}

const mayReturn = (statement: ts.Node): boolean =>
  !ts.isFunctionLike(statement) && descendantsOf(statement, (node) => !ts.isFunctionLike(node)).some(ts.isReturnStatement);
