import type { CallRecord, NameRecord } from "../../core/analysis";
import type { Hover, HoverBlock } from "../../core/contract/answers";
import type { Notation } from "../../core/contract/notation";
import { expand } from "../../core/shapes/instantiate";
import { functionShape, resolve, type Constructor, type FunctionShape, type Shape } from "../../core/shapes/shape";
import { groupingOf, groupsText, isAbstract } from "../../core/wording/arity";
import { ownSpan } from "../../core/wording/calls";
import { counted } from "../../core/wording/parameters";
import { quoted } from "../../core/wording/phrases";
import { shapeText } from "../../core/wording/shape-text";
import { innermost, touches, type Span } from "../../text/span";
import type { Workspace } from "../workspace";
import { accountOf, passedBy } from "./call-account";
import { constructorAt, nameAt, typeNameAt } from "./pointed";
import { caretAt, type Caret } from "./traces";

/** What the core says of a place, in the parts between which a boundary's blocks go. */
interface OwnHover {
  readonly span: Span;
  /** A value that is no function has only its signature. */
  readonly answer?: string;
  readonly details?: readonly HoverBlock[];
  readonly signature: string;
}

/** The answer comes first, then what the foreign boundary and the call add to it, and the signature last. */
export function hover(workspace: Workspace, path: string, offset: number, shown = { signature: true }): Hover | undefined {
  const caret = caretAt(workspace, path, offset);
  if (!caret) return undefined;
  const foreign = workspace.boundary(path)?.hover(path, offset, caret.trace) ?? workspace.frontend(path)?.hover?.(path, offset);
  const own = ownHover(caret, foreign !== undefined, workspace.frontend(path)?.hasOwnTypeHovers === true);
  const answer = foreign?.answer ?? own?.answer;
  const blocks: HoverBlock[] = [...(foreign?.blocks ?? []), ...(own?.details ?? [])];
  if (answer !== undefined) blocks.unshift({ kind: "text", text: answer });
  if (own && shown.signature) blocks.push({ kind: "code", language: caret.notation.language, text: own.signature });
  const span = own ? caret.item.locate(own.span) : foreign?.span;
  return span && blocks.length > 0 ? { span, blocks } : undefined;
}

/** Where the boundary has something to say of a place, the call or type around that place would only be in the way. */
function ownHover(caret: Caret, namesOnly: boolean, functionsOnly: boolean): OwnHover | undefined {
  const { trace, offset, notation } = caret;
  const name = nameAt(caret);
  const named = name && nameHover(name, caret, functionsOnly);
  if (named) return named;
  const used = constructorAt(caret);
  if (used) return constructorHover(used.site.path, used.constructor, notation);
  if (namesOnly || name) return undefined;

  const type = typeNameAt(caret);
  if (type) return functionHover(type.span, type.shape, notation);
  const lambda = innermost(trace.lambdas, offset, (each) => (each.lambda.form === "placeholder" ? undefined : each.lambda));
  const isShown = ({ call }: CallRecord): boolean =>
    call.style !== "operator" && call.style !== "host-element" && ownSpan(call).end > offset;
  const call = innermost(trace.calls, offset, (each) => (isShown(each) ? ownSpan(each.call) : undefined));
  if (call && (!lambda || lambda.lambda.start <= call.call.start)) return callHover(call, caret);
  if (lambda && offset < lambda.lambda.body.start) return functionHover(lambda.lambda.parametersSpan, lambda.shape, notation);
  const written = innermost(trace.functionTypes, offset, ({ node }) => node);
  return written && functionHover(written.node, written.shape, notation);
}

function nameHover({ span, name, shape, value }: NameRecord, caret: Caret, functionsOnly: boolean): OwnHover | undefined {
  const { notation, trace } = caret;
  // A use shows the declaration, unless only the use shows that it is a function.
  const shown = value && expand(value.shape).kind === "function" ? value.shape : shape;
  const seen = expand(shown);
  if (seen.kind === "unknown" || (seen.kind !== "function" && functionsOnly)) return undefined;
  const type = shapeText(shown, notation);
  const signature = value ? (notation.declaration?.(name, type) ?? notation.annotated(name, type)) : `${name}: ${type}`;
  if (seen.kind !== "function") return { span, signature };
  const call = trace.calls.find(
    ({ call: { callee, style } }) =>
      style !== "operator" &&
      (callee.kind === "reference" || callee.kind === "access") &&
      callee.path.end === span.end &&
      touches(callee.path, span.start),
  );
  const answer = arityText(name, seen, notation);
  return { span, signature, ...(call ? withCall(answer, call, caret) : { answer }) };
}

function callHover(record: CallRecord, caret: Caret): OwnHover {
  const { notation } = caret;
  const { name, shape } = record.callee;
  const type = shapeText(shape, notation);
  return {
    span: ownSpan(record.call),
    signature: name === undefined ? type : notation.annotated(name, type),
    ...withCall(arityText(name, shape, notation), record, caret),
  };
}

/** A wrong call has a finding, which says all but its count. */
function withCall(answer: string, record: CallRecord, caret: Caret): Pick<OwnHover, "answer" | "details"> {
  const isWrong = caret.analysis.facts.some(({ fact }) => {
    if (fact.kind === "unknown-label") return fact.site === record.call;
    if (fact.kind === "short-call") return fact.call === record.call && !fact.use;
    return (fact.kind === "long-call" || fact.kind === "call-convention") && fact.call === record.call;
  });
  return isWrong ? { answer: `${answer} This call ${passedBy(record, caret)}.` } : { answer, details: accountOf(record, caret) };
}

function functionHover(span: Span, shape: Shape, notation: Notation): OwnHover | undefined {
  const seen = expand(shape);
  if (seen.kind !== "function") return undefined;
  return { span, answer: arityText(undefined, seen, notation), signature: shapeText(seen, notation) };
}

function arityText(name: string | undefined, shape: FunctionShape, notation: Notation): string {
  const subject = name === undefined ? "This function" : quoted(name);
  const groups = groupingOf(shape);
  if (shape.convention === "flagged") {
    const arities = `(${groups.map(({ parameters }) => parameters.length).join(", ")})`;
    return groups.some(isAbstract)
      ? `${subject} has an abstract arity: each use picks its bracketing, by default ${arities}.`
      : `${subject} has the native arities ${arities}.`;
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
  return `${subject} takes ${[groupsText(groups, "argument", notation), ...notes].join(", ")}.${convention}`;
}

function optionalNote(optional: number, all: number): string {
  if (optional === 0) return "";
  if (optional < all) return `${optional} of them optional`;
  return optional === 1 ? "which is optional" : "all optional";
}

function constructorHover(span: Span, { name, positional, named, result }: Constructor, notation: Notation): OwnHover {
  const fields = positional ?? named ?? [];
  const type = shapeText(fields.length === 0 ? result : functionShape(notation.convention, fields, result), notation);
  return { span, answer: `${quoted(name)} has ${counted(fields, "field", notation)}.`, signature: `${name}: ${type}` };
}
