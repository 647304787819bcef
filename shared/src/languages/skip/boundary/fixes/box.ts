import { editsIn, type Fix } from "../../../../core/contract/fix";
import { resolve } from "../../../../core/shapes/shape";
import type { Argument } from "../../../../core/syntax/tree";
import { plural, quotedOr } from "../../../../core/wording/phrases";
import { insert, type FileEdit } from "../../../../text/edits";
import type { Span } from "../../../../text/span";
import type { BoxedUse } from "../facts";
import { boxPlaceIn, type BoxPlace } from "../generics/boxable";
import { boxingMap, unboxing } from "../spelling";

interface BoxedArgument extends Argument, BoxPlace {}

/** Text for both ends of an expression or a type. */
interface Surround {
  readonly span: Span;
  readonly open: string;
  readonly close: string;
}

/** The arguments whose parameter has one of the boxed type parameters as its type. Undefined if a default would stay bare. */
function argumentsToBox({ use, variables }: BoxedUse): BoxedArgument[] | undefined {
  const declared = resolve(use.callee.value().shape);
  const given = use.instantiation.call?.call.arguments;
  if (declared.kind !== "function" || !given) return undefined;
  const found = declared.parameters.flatMap(({ label, shape }, index) => {
    const place = boxPlaceIn(shape, variables);
    const argument = label === undefined ? given[index] : given.find((each) => each.label?.text === label);
    return place ? [argument && { ...argument, ...place }] : [];
  });
  return found.every((argument) => argument !== undefined) ? found : undefined;
}

function surroundsOf({ label, value, isOptional }: BoxedArgument, { use, box }: BoxedUse): Surround[] {
  // In `f{a}` the name is the value too.
  const name = label?.start === value.start ? `${label.text} => ` : "";
  if (!isOptional) return [{ span: value, open: `${name}${box.name}(`, close: ")" }];
  const text = use.item.textOf(value);
  if (text === "None()") return [];
  if (value.kind === "construct" && /^Some\(.*[^,\s]\s*\)$/s.test(text))
    return [{ span: { start: value.start + "Some(".length, end: value.end - 1 }, open: `${box.name}(`, close: ")" }];
  const [open, close] = value.kind === "reference" ? ["", ""] : ["(", ")"];
  return [{ span: value, open: name + open, close: close + boxingMap(box) }];
}

/** The outer one comes first. */
function surroundsAt(boxed: BoxedUse): Surround[] | undefined {
  const { use, variables, box } = boxed;
  const call = use.instantiation.call?.call;
  const declared = resolve(use.callee.value().shape);
  const wrapped = argumentsToBox(boxed);
  if (!call || !wrapped || declared.kind !== "function") return undefined;
  const surrounds = wrapped.flatMap((argument) => surroundsOf(argument, boxed));
  const typeArguments = "typeArguments" in call.callee ? (call.callee.typeArguments ?? []) : [];
  typeArguments.forEach((span, index) => {
    const parameter = use.instantiation.value.typeParameters?.[index];
    if (parameter && variables.includes(parameter)) surrounds.push({ span, open: `${box.name}<`, close: ">" });
  });
  const result = boxPlaceIn(declared.result, variables);
  if (!result) return surrounds;
  const endsInBracket = call.argumentsSpan?.end === call.end && call.arguments.every(({ role }) => role === "written");
  const [open, close] = endsInBracket ? ["", ""] : ["(", ")"];
  return [{ span: call, open, close: close + unboxing(box, result) }, ...surrounds];
}

/** One boxed call may be the argument of another, so brackets open from the outside and close from the inside. */
export function boxingEdits(uses: readonly BoxedUse[]): FileEdit[] | undefined {
  const lengthOf = ({ use }: BoxedUse): number => {
    const { start, end } = use.instantiation.call?.call ?? use.instantiation.span;
    return end - start;
  };
  const openings: FileEdit[] = [];
  const closings: FileEdit[] = [];
  for (const boxed of uses.toSorted((a, b) => lengthOf(b) - lengthOf(a))) {
    const surrounds = surroundsAt(boxed);
    if (!surrounds) return undefined;
    for (const { span, open, close } of surrounds) {
      if (open !== "") openings.push(...editsIn(boxed.use.item, [insert(span.start, open)]));
      closings.unshift(...editsIn(boxed.use.item, [insert(span.end, close)]));
    }
  }
  return [...openings, ...closings];
}

export function boxFix(uses: readonly BoxedUse[]): Fix | undefined {
  const [first] = uses;
  const edits = boxingEdits(uses);
  if (!first || !edits || edits.length === 0) return undefined;
  const [only, ...others] = argumentsToBox(first) ?? [];
  const one =
    only && others.length === 0
      ? quotedOr(first.use.item.textOf(only.value), "the argument")
      : plural(others.length + 1, "argument");
  const what = uses.length > 1 ? `the arguments of ${uses.length} calls` : one;
  return {
    title: `Box ${what} (the foreign side gets a pointer)`,
    safe: false,
    edits: [...first.box.declaration, ...edits],
  };
}
