import type { BoxedUse } from "../facts";
import { resolve, type Shape } from "../../../../core/shapes/shape";
import type { Argument } from "../../../../core/syntax/tree";
import { plural, quotedOr } from "../../../../core/wording/phrases";
import { insert, type FileEdit, type TextEdit } from "../../../../text/edits";
import type { Span } from "../../../../text/span";
import { editsIn, type Fix } from "../../../../core/contract/fix";

/** The arguments whose parameter has one of the boxed type parameters as its type. Undefined if a default would stay bare. */
function argumentsToBox({ use, variables }: BoxedUse): Argument[] | undefined {
  const declared = resolve(use.callee.value().shape);
  const given = use.instantiation.call?.call.arguments;
  if (declared.kind !== "function" || !given) return undefined;
  const found = declared.parameters.flatMap(({ label, shape }, index) => {
    if (!variables.some((variable) => variable === resolve(shape))) return [];
    return [label === undefined ? given[index] : given.find((argument) => argument.label?.text === label)];
  });
  return found.every((argument) => argument !== undefined) ? found : undefined;
}

function editsAt(boxed: BoxedUse): FileEdit[] | undefined {
  const { use, variables, box } = boxed;
  const call = use.instantiation.call?.call;
  const declared = resolve(use.callee.value().shape);
  const wrapped = argumentsToBox(boxed);
  if (!call || !wrapped || declared.kind !== "function") return undefined;
  const isBoxed = (shape: Shape | undefined): boolean => variables.some((variable) => shape && variable === resolve(shape));
  const around = (span: Span, open: string, close: string): TextEdit[] => [insert(span.start, open), insert(span.end, close)];

  // In `f{a}` the name is the value too.
  const edits = wrapped.flatMap(({ label, value }) =>
    around(value, `${label?.start === value.start ? `${label.text} => ` : ""}${box.name}(`, ")"),
  );
  const typeArguments = "typeArguments" in call.callee ? (call.callee.typeArguments ?? []) : [];
  typeArguments.forEach((type, index) => {
    if (isBoxed(use.instantiation.value.typeParameters?.[index])) edits.push(...around(type, `${box.name}<`, ">"));
  });
  if (isBoxed(declared.result)) {
    const endsInBracket = call.argumentsSpan?.end === call.end && call.arguments.every(({ role }) => role === "written");
    edits.push(...(endsInBracket ? [insert(call.end, box.unwrap)] : around(call, "(", `)${box.unwrap}`)));
  }
  return editsIn(use.item, edits);
}

export function boxFix(uses: readonly BoxedUse[]): Fix | undefined {
  const [first] = uses;
  const edits = uses.map(editsAt);
  if (!first || !edits.every((each) => each !== undefined)) return undefined;
  const [only, ...others] = argumentsToBox(first) ?? [];
  const one =
    only && others.length === 0
      ? quotedOr(first.use.item.textOf(only.value), "the argument")
      : plural(others.length + 1, "argument");
  const what = uses.length > 1 ? `the arguments of ${uses.length} calls` : one;
  return {
    title: `Box ${what} (the foreign side gets a pointer)`,
    safe: false,
    edits: [...first.box.declaration, ...edits.flat()],
  };
}
