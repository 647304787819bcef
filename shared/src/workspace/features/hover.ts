import type { CallRecord, NameRecord } from "../../core/analysis";
import type { Hover, HoverBlock } from "../../core/contract/answers";
import type { Notation } from "../../core/contract/notation";
import { expand } from "../../core/shapes/instantiate";
import { functionShape, resolve, type Constructor, type FunctionShape, type Shape } from "../../core/shapes/shape";
import { groupingOf, groupsText, isAbstract } from "../../core/wording/arity";
import { ownSpan } from "../../core/wording/calls";
import { counted } from "../../core/wording/parameters";
import { shapeText } from "../../core/wording/shape-text";
import { innermost, touches, type Span } from "../../text/span";
import type { Workspace } from "../workspace";
import { accountOf } from "./call-account";
import { constructorAt, nameAt, typeNameAt } from "./pointed";
import { caretAt, type Caret } from "./traces";

/** A function's signature and arity, and what a call of it does. What the foreign boundary knows comes below. */
export function hover(workspace: Workspace, path: string, offset: number): Hover | undefined {
  const caret = caretAt(workspace, path, offset);
  if (!caret) return undefined;
  const foreign = workspace.boundary(path)?.hover(path, offset, caret.trace) ?? workspace.frontend(path)?.hover?.(path, offset);
  const found = ownHover(caret, foreign !== undefined, workspace.frontend(path)?.hasOwnTypeHovers === true);
  const own = found && { span: caret.item.locate(found.span), blocks: found.blocks };
  return own && foreign ? { span: own.span, blocks: [...own.blocks, ...foreign.blocks] } : (own ?? foreign);
}

/** Where the boundary has something to say of a place, the call or type around that place would only be in the way. */
function ownHover(caret: Caret, namesOnly: boolean, functionsOnly: boolean): Hover | undefined {
  const { trace, offset, notation } = caret;
  const name = nameAt(caret);
  const named = name && nameHover(name, caret, functionsOnly);
  if (named) return named;
  const used = constructorAt(caret);
  if (used) return { span: used.site.path, blocks: constructorBlocks(used.constructor, notation) };
  if (namesOnly || name) return undefined;

  const type = typeNameAt(caret);
  if (type) return functionHover(type.span, type.shape, notation);
  const lambda = innermost(trace.lambdas, offset, (each) => (each.lambda.form === "placeholder" ? undefined : each.lambda));
  const isShown = ({ call }: CallRecord): boolean =>
    call.style !== "operator" && call.style !== "host-element" && ownSpan(call).end > offset;
  const call = innermost(trace.calls, offset, (each) => (isShown(each) ? ownSpan(each.call) : undefined));
  if (call && (!lambda || lambda.lambda.start <= call.call.start))
    return { span: ownSpan(call.call), blocks: callBlocks(call, caret) };
  if (lambda && offset < lambda.lambda.body.start) return functionHover(lambda.lambda.parametersSpan, lambda.shape, notation);
  const written = innermost(trace.functionTypes, offset, ({ node }) => node);
  return written && functionHover(written.node, written.shape, notation);
}

const code = (text: string, { language }: Notation): HoverBlock => ({ kind: "code", language, text });

function nameHover({ span, name, shape, value }: NameRecord, caret: Caret, functionsOnly: boolean): Hover | undefined {
  const { notation, trace } = caret;
  // A use shows the declaration, unless only the use shows that it is a function.
  const shown = value && expand(value.shape).kind === "function" ? value.shape : shape;
  const seen = expand(shown);
  const declaration = (): HoverBlock => {
    const type = shapeText(shown, notation);
    return code(value ? (notation.declaration?.(name, type) ?? notation.annotated(name, type)) : `${name}: ${type}`, notation);
  };
  if (seen.kind === "unknown" || (seen.kind !== "function" && functionsOnly)) return undefined;
  if (seen.kind !== "function") return { span, blocks: [declaration()] };
  const call = trace.calls.find(
    ({ call: { callee } }) =>
      (callee.kind === "reference" || callee.kind === "access") &&
      callee.path.end === span.end &&
      touches(callee.path, span.start),
  );
  return {
    span,
    blocks: [declaration(), arityBlock(seen, notation), ...(call && call.call.style !== "operator" ? account(call, caret) : [])],
  };
}

function callBlocks(record: CallRecord, caret: Caret): HoverBlock[] {
  const { notation } = caret;
  const { name, shape } = record.callee;
  const type = shapeText(shape, notation);
  return [
    code(name === undefined ? type : notation.annotated(name, type), notation),
    arityBlock(shape, notation),
    ...account(record, caret),
  ];
}

function account(record: CallRecord, caret: Caret): HoverBlock[] {
  const isWrong = caret.analysis.facts.some(({ fact }) => {
    if (fact.kind === "unknown-label") return fact.site === record.call;
    if (fact.kind === "short-call") return fact.call === record.call && !fact.use;
    return (fact.kind === "long-call" || fact.kind === "call-convention") && fact.call === record.call;
  });
  return accountOf(record, caret, isWrong);
}

function functionHover(span: Span, shape: Shape, notation: Notation): Hover | undefined {
  const seen = expand(shape);
  return seen.kind === "function"
    ? { span, blocks: [code(shapeText(seen, notation), notation), arityBlock(seen, notation)] }
    : undefined;
}

function arityBlock(shape: FunctionShape, notation: Notation): HoverBlock {
  const groups = groupingOf(shape);
  if (shape.convention === "flagged") {
    const arities = `(${groups.map(({ parameters }) => parameters.length).join(", ")})`;
    const text = groups.some(isAbstract)
      ? `Abstract arity: each use picks its bracketing, by default ${arities}.`
      : `Native arities: ${arities}.`;
    return { kind: "text", text };
  }
  const [props] = shape.parameters;
  const fields = props?.name === "props" && shape.parameters.length === 1 ? resolve(props.shape) : undefined;
  const all = groups.flatMap(({ parameters }) => parameters);
  const optional = all.filter((parameter) => parameter.optional).length;
  const notes = [
    shape.guessed ? "as its calls show" : "",
    fields?.kind === "record" ? `a record of ${fields.fields.length} ${fields.fields.length === 1 ? "prop" : "props"}` : "",
    optionalNote(optional, all.length),
  ].filter(Boolean);
  const convention =
    notation.hasDots && shape.convention !== notation.convention
      ? ` It is ${shape.convention === "exact" ? "uncurried" : "curried"}.`
      : "";
  return { kind: "text", text: `Takes ${[groupsText(groups, "argument", notation), ...notes].join(", ")}.${convention}` };
}

function optionalNote(optional: number, all: number): string {
  if (optional === 0) return "";
  if (optional < all) return `${optional} of them optional`;
  return optional === 1 ? "which is optional" : "all optional";
}

function constructorBlocks({ name, positional, named, result }: Constructor, notation: Notation): HoverBlock[] {
  const fields = positional ?? named ?? [];
  const type = shapeText(fields.length === 0 ? result : functionShape(notation.convention, fields, result), notation);
  return [code(`${name}: ${type}`, notation), { kind: "text", text: `Has ${counted(fields, "field", notation)}.` }];
}
