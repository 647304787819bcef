import { offer, type Fix, type FixContext } from "../core/contract/fix";
import type { Fact } from "../core/facts";
import { expand } from "../core/shapes/instantiate";
import { UNKNOWN, type Parameter, type Shape } from "../core/shapes/shape";
import type { Expression, Pattern } from "../core/syntax/tree";
import { reachableParameters } from "../core/wording/calls";
import { required } from "../core/wording/parameters";
import { insert, remove, replace, type TextEdit } from "../text/edits";
import { cover, type Span } from "../text/span";
import { agreeInOrder, areOnlyElements, computesWithAll, knownOf, knownOfPattern, type Known } from "./reading/agreement";
import { fateOf } from "./reading/fate";
import { asAtom } from "./writing/atoms";
import { isInert, withBindings } from "./writing/bindings";
import { FreshNames } from "./writing/names";
import { charAt, commentsIn, gapsIn, nextToken, rendered, withoutParentheses, type Site } from "./writing/site";

/** A positional argument or field. `content` is undefined where it stands outside the brackets. */
export interface Entry extends Span {
  readonly content: Expression | Pattern | undefined;
}

/** `f((1, 2))` becomes `f(1, 2)`, or the reverse, whichever the callee or constructor takes. */
export function regroupTuple(fact: Fact, context: FixContext): readonly Fix[] {
  const found = entriesOf(fact);
  if (!found) return [];
  const { entries, parameters } = found;
  const { item, evidence } = context;
  const known = ({ content }: Pick<Entry, "content">): Known => {
    if (!content) return UNKNOWN;
    return isPatternSite(fact)
      ? knownOfPattern(evidence, item, content as Pattern)
      : knownOf(evidence, item, content as Expression);
  };
  if (entries.length > parameters.length) {
    const size = entries.length - parameters.length + 1;
    const shapes =
      fact.kind === "short-call" || fact.kind === "long-call" ? (fact.argumentShapes ?? []).map((shape) => expand(shape)) : [];
    // An argument that is such a tuple already leaves the others surplus.
    if (shapes.some((shape) => shape.kind === "tuple" && shape.elements.length === size)) return [];
    const gathering = gatheringOf(entries, parameters);
    const safe = gathering !== undefined && areOnlyElements(gathering.entries.map(known), gathering.elements);
    return offer(item, "Regroup: gather them into a tuple", safe, gatherEdits(context, entries, parameters));
  }

  if (fact.kind === "short-call") {
    const { calls, expected } = fateOf(evidence, item, fact.call);
    if (calls.length + expected.length > 0 && expand(fact.callee.shape.result).kind !== "function") return [];
  }
  const spreading = spreadingOf(entries, parameters);
  if (!spreading) return destructure(fact, context, entries, parameters);
  const elements = spreading.tuple.elements.map((content) => known({ content }));
  const safe = areOnlyElements(spreading.shapes, elements, takesNumbers(fact, context));
  return offer(item, "Regroup: spread the tuple", safe, spreadEdits(context, entries, parameters));
}

const takesNumbers = (fact: Fact, { evidence }: FixContext): boolean =>
  fact.kind === "short-call" && computesWithAll(evidence, fact.callee.origin);

const isPatternSite = (fact: Fact): boolean => fact.kind === "field-count" && fact.site.kind === "constructor";

/** `Point(pair)` becomes `{let (x, y) = pair; Point(x, y)}`. */
function destructure(fact: Fact, context: FixContext, entries: readonly Entry[], parameters: readonly Parameter[]): Fix[] {
  const { item, evidence, notation } = context;
  const site = fact.kind === "field-count" ? fact.site : fact.kind === "short-call" ? fact.call : undefined;
  if (!site || site.kind === "constructor" || !entries[0]?.content || (!notation.block && notation.lambda.patterns !== "any"))
    return [];
  const [only, ...others] = site.arguments ?? [];
  if (!only || others.length > 0 || (site.kind === "call" && !isInert(context, site.callee))) return [];
  const known = knownOf(evidence, item, only.value);
  const tuple = known.kind === "literal" ? undefined : expand(known);
  const shapes = parameters.map(({ shape }) => shape);
  if (tuple?.kind !== "tuple" || tuple.elements.length !== shapes.length || !agreeInOrder(shapes, tuple.elements)) return [];
  if (only.value.kind === "tuple" || expand(shapes[0] ?? UNKNOWN).kind === "tuple") return [];
  const fresh = new FreshNames(context, site);
  const parts = parameters.map((parameter) => fresh.forParameter(parameter));
  const names = parts.join(", ");
  const juxtaposed = site.kind === "call" ? parts.join(" ") : `(${names})`;
  const span = withoutParentheses(context, site, site.kind === "call" ? site.callee.start : site.path.start);
  const body = rendered(context, span, [replace(only, notation.juxtaposes ? spaced(context, only, juxtaposed) : names)]);
  const text = withBindings(context, [{ name: `(${names})`, value: only.value, text: item.textOf(only) }], body);
  return offer(item, "Regroup: spread the tuple", areOnlyElements(shapes, tuple.elements, takesNumbers(fact, context)), [
    replace(span, notation.block?.isAtom === false ? `(${text})` : text),
  ]);
}

function entriesOf(fact: Fact): { entries: Entry[]; parameters: Parameter[] } | undefined {
  if (fact.kind === "field-count" && !fact.site.named && fact.constructor.positional) {
    const entries = (fact.site.arguments ?? []).map((each) => ({
      ...each,
      content: "value" in each ? each.value : each.pattern,
    }));
    return entries.length === fact.given ? { entries, parameters: [...fact.fields] } : undefined;
  }
  if (fact.kind !== "short-call" && (fact.kind !== "long-call" || fact.further)) return undefined;
  if (required(fact.kind === "short-call" ? fact.remaining : fact.unfilled).some(({ label }) => label !== undefined))
    return undefined;
  const given = fact.call.arguments.filter(({ label }) => !label);
  const entries = given.map(({ start, end, role, value }) => ({ start, end, content: role === "written" ? value : undefined }));
  return { entries, parameters: required(reachableParameters(fact.callee.shape)).filter(({ label }) => label === undefined) };
}

const onlyOne = <T>(candidates: readonly T[]): T | undefined => (candidates.length === 1 ? candidates[0] : undefined);

/** The entries that stand where one parameter takes a tuple, with the shapes of its elements. */
export function gatheringOf(
  entries: readonly Entry[],
  parameters: readonly Parameter[],
): { entries: Entry[]; elements: readonly Shape[] } | undefined {
  const size = entries.length - parameters.length + 1;
  return onlyOne(
    parameters.flatMap((parameter, index) => {
      const shape = expand(parameter.shape);
      return shape.kind === "tuple" && shape.elements.length === size
        ? [{ entries: entries.slice(index, index + size), elements: shape.elements }]
        : [];
    }),
  );
}

export function gatherEdits(site: Site, entries: readonly Entry[], parameters: readonly Parameter[]): TextEdit[] | undefined {
  const size = entries.length - parameters.length + 1;
  const gathered = gatheringOf(entries, parameters)?.entries;
  const [first, last] = [gathered?.[0], gathered?.at(-1)];
  const fits =
    gathered?.every(({ content }) => content) && !(first?.content?.kind === "tuple" && first.content.elements.length === size);
  if (!gathered || !fits || !first || !last) return undefined;
  if (!site.notation.juxtaposes) return [insert(first.start, "("), insert(last.end, ")")];
  const gaps = gapsIn(cover(first, last), gathered).slice(1, -1);
  // A labelled argument may stand between them.
  if (gaps.some((gap) => nextToken(site, gap.start) < gap.end)) return undefined;
  return [insert(first.start, "("), ...gaps.map(({ start }) => insert(start, ",")), insert(last.end, ")")];
}

/** `text` in the place of `span`, apart from the words around it: `f(a, b)` must not become `fa b`. */
function spaced(site: Site, { start, end }: Span, text: string): string {
  const gap = (offset: number): string => (/[\w']/.test(charAt(site, offset)) ? " " : "");
  return gap(start - 1) + text + gap(end);
}

type WrittenTuple = Extract<Expression | Pattern, { kind: "tuple" }>;

/** The tuple that stands where several parameters are, with their shapes. */
export function spreadingOf(
  entries: readonly Entry[],
  parameters: readonly Parameter[],
): { tuple: WrittenTuple; shapes: Shape[] } | undefined {
  const size = parameters.length - entries.length + 1;
  return onlyOne(
    entries.flatMap(({ content }, index) => {
      const shapes = parameters.slice(index, index + size).map(({ shape }) => expand(shape));
      return content?.kind === "tuple" && content.elements.length === size && shapes[0]?.kind !== "tuple"
        ? [{ tuple: content, shapes }]
        : [];
    }),
  );
}

export function spreadEdits(site: Site, entries: readonly Entry[], parameters: readonly Parameter[]): TextEdit[] | undefined {
  const tuple = spreadingOf(entries, parameters)?.tuple;
  const [first, last] = [tuple?.elements[0], tuple?.elements.at(-1)];
  if (!tuple || !first || !last || first === last) return undefined;
  if (charAt(site, tuple.start) !== "(" || nextToken(site, tuple.start + 1) !== first.start) return undefined;
  if (site.notation.juxtaposes) {
    const texts = tuple.elements.map((element) => asAtom(site, site.item.textOf(element)));
    const hasComments = gapsIn(tuple, tuple.elements).some((gap) => commentsIn(site, gap) !== "");
    return hasComments ? undefined : [replace(tuple, spaced(site, tuple, texts.join(" ")))];
  }
  const comma = nextToken(site, last.end);
  const marks = [tuple.start, ...(charAt(site, comma) === "," ? [comma] : []), tuple.end - 1];
  return marks.map((start) => remove({ start, end: start + 1 }));
}
