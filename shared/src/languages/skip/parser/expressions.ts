import { isSymbol } from "../../../core/syntax/cursor";
import { argumentOf, opaque } from "../../../core/syntax/nodes";
import type { Argument, Expression, Name, ParameterNode, Pattern, TypeNode } from "../../../core/syntax/tree";
import type { Span } from "../../../text/span";
import { AWAITABLE } from "../vocabulary";
import { parseControl } from "./control";
import { bindingOf, literalType, parsePattern } from "./patterns";
import { templateTextEnd } from "./scanner";
import { nameOf, type SkipCursor } from "./skip-cursor";
import { parseBlock, parseBody, parseBranchBlock } from "./statements";
import {
  access,
  asCast,
  call,
  collectionLiteral,
  isTest,
  mutableOf,
  operatorCall,
  reference,
  successOf,
  unwrap,
  unwritten,
  withCall,
  withUpdates,
} from "./sugar";
import { GLOBAL_MODULE, isArrow, NO_MODULES, parseType, typeArgumentsIfAny } from "./types";

const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  ["|>", "||", "&&", "== !=", "< > <= >=", "+ -", "* / %"].flatMap((level, index) =>
    level.split(" ").map((symbol) => [symbol, index + 1] as const),
  ),
);

/** `first` is an operand that was already read: the `x.m` of `!x =. m(1)`. */
export function parseExpression(cursor: SkipCursor, first?: Expression): Expression {
  const value = binary(cursor, 1, first);
  if (!cursor.atWord("with")) return value;
  const updates: ((held: Expression) => Expression)[] = [];
  while (cursor.acceptWord("with")) {
    const { faults, token } = cursor;
    if (!cursor.at("{")) cursor.lacks("`{`");
    const fields = cursor.at("{") ? cursor.list("}", namedArgument) : [];
    const braces = cursor.spanFrom(token.start);
    updates.push(cursor.faults > faults ? () => opaque(valuesOf(fields), braces) : (held) => withCall(held, fields, braces));
  }
  return withUpdates(cursor.spanFrom(value.start), value, updates);
}

function binary(cursor: SkipCursor, lowest: number, first?: Expression): Expression {
  let left = matching(cursor, first ? postfix(cursor, first) : unary(cursor));
  let conditions: Expression[] | undefined;
  for (;;) {
    const operator = cursor.token;
    const precedence = operator.kind === "symbol" ? PRECEDENCE.get(operator.text) : undefined;
    if (precedence === undefined || precedence < lowest) return left;
    cursor.next();
    const right = binary(cursor, precedence + 1);
    const span = cursor.spanFrom(left.start);
    if (operator.text === "&&" || operator.text === "||") {
      (conditions ??= [left]).push(right);
      left = opaque(conditions, span, "bool");
    } else if (operator.text === "|>") {
      left = call(span, right, "brackets", [argumentOf(left, "piped-first")], undefined);
    } else {
      left = operatorCall(span, left, nameOf(operator), [argumentOf(right)]);
    }
  }
}

function matching(cursor: SkipCursor, operand: Expression): Expression {
  for (let subject = operand; ;) {
    const { start } = subject;
    if (cursor.acceptWord("match")) {
      const cases = parseBranchBlock(cursor);
      subject = { kind: "match", start, end: cursor.previousEnd, subject, cases };
    } else if (cursor.atWord("is") || cursor.at("as")) {
      const lower = cursor.next().text === "is" ? isTest : asCast;
      const pattern = parsePattern(cursor);
      subject = lower(cursor.spanFrom(start), subject, pattern);
    } else {
      return subject;
    }
  }
}

function unary(cursor: SkipCursor): Expression {
  const operator = cursor.token;
  const { text } = operator;
  if (
    operator.kind !== "symbol" ||
    (text !== "!" && text !== "-" && text !== "mutable" && text !== "await" && text !== "async")
  ) {
    return postfix(cursor, primary(cursor));
  }
  cursor.next();
  cursor.enter();
  const operand = unary(cursor);
  cursor.leave();
  const span = cursor.spanFrom(operator.start);
  if (text === "mutable") return mutableOf(span, operand);
  if (text === "await") return unwrap(span, AWAITABLE, operand);
  if (text === "async") return { kind: "collection", ...span, type: AWAITABLE, elements: [operand], spreads: [] };
  if (text === "!") return operatorCall(span, operand, nameOf(operator));
  return operand.kind === "literal"
    ? { ...operand, start: span.start }
    : operatorCall(span, operand, unwritten("negate", span.start));
}

function postfix(cursor: SkipCursor, operand: Expression): Expression {
  let value = operand;
  while (cursor.token.kind === "symbol") {
    const { text } = cursor.token;
    if (text === "." || text === "::") {
      value = member(cursor, value);
    } else if (text === "(" || text === "{") {
      value = application(cursor, value);
    } else if (text === "[" || (text === "!" && isSymbol(cursor.peek(), "["))) {
      value = indexing(cursor, value);
    } else if (text === "?") {
      value = successOf({ start: value.start, end: cursor.next().end }, value);
    } else {
      const typeArguments = typeArgumentsIfAny(cursor);
      if (!typeArguments) break;
      if (value.kind === "reference" || value.kind === "access") value = { ...value, end: cursor.previousEnd, typeArguments };
    }
  }
  return value;
}

function member(cursor: SkipCursor, target: Expression): Expression {
  const through = cursor.next().text === "." ? "member" : "static";
  cursor.accept("!");
  if (!cursor.atKind("lower") && !cursor.atKind("upper")) {
    cursor.lacks("a name");
    return opaque([target], cursor.spanFrom(target.start));
  }
  const name = nameOf(cursor.next());
  if (through === "static" || target.kind !== "reference" || !namesModule(target)) return access(target, name, through);
  const { start } = target;
  return reference({ start, end: name.end, text: name.text }, [target.path.name]);
}

type Reference = Extract<Expression, { kind: "reference" }>;

const isCapitalised = (name: string): boolean => name.charCodeAt(0) >= 65 && name.charCodeAt(0) <= 90;
const namesModule = ({ path }: Reference): boolean =>
  isCapitalised(path.name) && (path.modules === NO_MODULES || path.modules === GLOBAL_MODULE);
const namesClass = ({ path }: Reference): boolean => isCapitalised(path.name) || path.name === "static";

const valuesOf = (given: readonly Argument[]): Expression[] => given.map(({ value }) => value);

function application(cursor: SkipCursor, callee: Expression): Expression {
  const { faults, token } = cursor;
  const named = token.text === "{";
  const given = named ? cursor.list("}", namedArgument) : cursor.list(")", positionalArgument);
  const argumentsSpan = cursor.spanFrom(token.start);
  const span = cursor.spanFrom(callee.start);
  if (!cursor.isSound(token, faults)) return opaque([callee, ...valuesOf(given)], span);
  if (callee.kind === "reference" && namesClass(callee)) {
    const { path, typeArguments } = callee;
    return { kind: "construct", start: span.start, end: span.end, path, arguments: given, argumentsSpan, named, typeArguments };
  }
  const isBuiltIn = callee.kind === "reference" && callee.path.name === "class";
  return call(span, callee, named ? "named" : isBuiltIn ? "operator" : "brackets", given, argumentsSpan);
}

const positionalArgument = (cursor: SkipCursor): Argument => argumentOf(parseExpression(cursor));

function namedArgument(cursor: SkipCursor): Argument {
  const { start } = cursor.token;
  const label = cursor.requireName("lower", "an argument's name");
  if (!label) return argumentOf(opaque([], { start, end: start }));
  const value = cursor.accept("=>") ? parseExpression(cursor) : reference(label);
  return { start, end: cursor.previousEnd, role: "written", label, forwarded: false, value };
}

function indexing(cursor: SkipCursor, target: Expression): Expression {
  cursor.accept("!");
  const { faults, token } = cursor;
  const elements = cursor.list("]", element);
  const brackets = cursor.spanFrom(token.start);
  const span = cursor.spanFrom(target.start);
  if (!cursor.isSound(token, faults)) return opaque([target, ...elements], span);
  if (target.kind === "reference" && isCapitalised(target.path.name)) return collectionLiteral(span, target, elements, brackets);
  return operatorCall(
    span,
    target,
    unwritten("get", brackets.start),
    elements.map((index) => argumentOf(index)),
    brackets,
  );
}

function element(cursor: SkipCursor): Expression {
  const key = parseExpression(cursor);
  if (!cursor.accept("=>")) return key;
  const value = parseExpression(cursor);
  return { kind: "tuple", start: key.start, end: cursor.previousEnd, elements: [key, value] };
}

function primary(cursor: SkipCursor): Expression {
  const { token } = cursor;
  const { start, end } = token;
  if (token.kind === "upper") return reference(cursor.next());
  if (token.kind === "lower" && !(token.startsLine && cursor.startsDeclaration(token))) {
    cursor.next();
    return isArrow(cursor.token) ? lambda(cursor, start, [parameter(token, undefined, false)]) : reference(token);
  }
  const type = literalType(token);
  if (type !== undefined) return { kind: "literal", start, end: cursor.next().end, type };
  if (token.kind === "other") return template(cursor);
  if (cursor.at("(")) return parenthesised(cursor);
  if (cursor.at("{"))
    return startsNamedLambda(cursor) ? lambda(cursor, start, cursor.list("}", namedParameter)) : parseBlock(cursor);
  if (cursor.at("this") || ((cursor.at("static") || cursor.at("class")) && !cursor.startsDeclaration(token)))
    return reference(cursor.next());
  if (cursor.accept(".")) {
    if (cursor.atKind("lower") || cursor.atKind("upper"))
      return reference({ start, end: cursor.token.end, text: cursor.next().text }, GLOBAL_MODULE);
    cursor.lacks("a name");
    return opaque([], { start, end });
  }
  const control = parseControl(cursor);
  if (control) return control;
  cursor.lacks("an expression");
  if (token.kind === "invalid") cursor.next();
  return opaque([], cursor.spanFrom(start));
}

function parameter(name: Name, type: TypeNode | undefined, labelled: boolean): ParameterNode {
  const { start } = name;
  const end = type?.end ?? name.end;
  const binding = bindingOf(name);
  const pattern: Pattern = type ? { kind: "annotate", start, end, pattern: binding, type } : binding;
  return { start, end, label: labelled ? name.text : undefined, optional: false, pattern, default: undefined };
}

function namedParameter(cursor: SkipCursor): ParameterNode {
  const name = cursor.requireName("lower", "a parameter's name") ?? unwritten("_", cursor.token.start);
  return parameter(name, cursor.accept(":") ? parseType(cursor) : undefined, true);
}

export function startsNamedLambda(cursor: SkipCursor): boolean {
  const first = cursor.peek();
  if (isSymbol(first, "}")) return isArrow(cursor.after(first));
  if (first.kind !== "lower") return false;
  const second = cursor.after(first);
  if (isSymbol(second, "}")) return isArrow(cursor.after(second));
  if (!isSymbol(second, ":")) return isSymbol(second, ",");
  const began = cursor.mark();
  const isLambda = cursor.trial(() => cursor.list("}", namedParameter)) !== undefined && isArrow(cursor.token);
  cursor.reset(began);
  return isLambda;
}

function lambda(cursor: SkipCursor, start: number, parameters: readonly ParameterNode[]): Expression {
  const parametersSpan = cursor.spanFrom(start);
  if (isArrow(cursor.token)) cursor.next();
  else cursor.lacks("`->` or `~>`");
  const { returns } = cursor;
  cursor.returns = undefined;
  const body = parseBody(cursor);
  cursor.returns = returns;
  return {
    kind: "lambda",
    start,
    end: cursor.previousEnd,
    convention: "exact",
    parameters,
    parametersSpan,
    body,
    form: "written",
  };
}

function annotatedElement(cursor: SkipCursor): Expression {
  const value = parseExpression(cursor);
  if (!cursor.accept(":")) return value;
  const type = parseType(cursor);
  return { kind: "annotate", start: value.start, end: cursor.previousEnd, value, type };
}

function parenthesised(cursor: SkipCursor): Expression {
  const {
    faults,
    token: { start },
  } = cursor;
  const elements = cursor.list(")", annotatedElement);
  const span = cursor.spanFrom(start);
  if (isArrow(cursor.token)) {
    const parsed = lambda(
      cursor,
      start,
      elements.map((written) => asParameter(cursor, written)),
    );
    return cursor.faults > faults ? opaque([parsed], parsed) : parsed;
  }
  const [only] = elements;
  if (!only) cursor.fault("`()` is not a value. Write `void`.", span);
  if (!only || cursor.faults > faults) return opaque(elements, span);
  return elements.length === 1 ? { ...only, start, end: span.end } : { kind: "tuple", start, end: span.end, elements };
}

function asParameter(cursor: SkipCursor, written: Expression): ParameterNode {
  const named = written.kind === "annotate" ? written.value : written;
  const isName = named.kind === "reference" && named.path.modules.length === 0;
  if (!isName) cursor.fault("A lambda's parameter must be a name.", named);
  const name = { start: named.start, end: named.end, text: isName ? named.path.name : "_" };
  return parameter(name, written.kind === "annotate" ? written.type : undefined, false);
}

function template(cursor: SkipCursor): Expression {
  const { text, token } = cursor;
  const span: Span = { start: token.start, end: token.end };
  const holes: Expression[] = [];
  for (
    let at = templateTextEnd(text, span.start + 1);
    at < span.end - 1 && text[at] === "{";
    at = templateTextEnd(text, cursor.previousEnd)
  ) {
    cursor.resumeAt(at);
    holes.push(cursor.fenced(span.end - 1, parseBlock));
    if (text[cursor.previousEnd - 1] !== "}") break;
  }
  cursor.token = token;
  cursor.next();
  return opaque(holes, span, "string");
}
