// The text of a boxing wrapper.

import type { Variable } from "../../../core/shapes/shape";
import { insert, lineEndOf, replace, type FileEdit, type TextEdit } from "../../../text/edits";
import type { FunctionSymbol } from "../semantics/symbols";
import { boxPlaceIn, type BoxPlace } from "./generics/boxable";
import type { BoxSpelling } from "./generics/model";
import { boxingMap, inFile, unboxing } from "./spelling";

interface Wrapping {
  readonly symbol: string;
  readonly variables: readonly Variable[];
  readonly box: BoxSpelling;
  readonly rawName: string;
  /** Sequential cases box only what is no pointer. */
  readonly byCases: boolean;
}

/** For each parameter, and last for the result. */
function placesIn(declared: FunctionSymbol, variables: readonly Variable[]): (BoxPlace | undefined)[] {
  const { shape } = declared.value();
  const types = shape.kind === "function" ? [...shape.parameters.map((each) => each.shape), shape.result] : [];
  return types.map((type) => boxPlaceIn(type, variables));
}

const namesOf = (declared: FunctionSymbol): string[] =>
  declared.syntax().parameters.parameters.map(({ name }, at) => name?.text ?? `arg${at + 1}`);

const bracketed = (declared: FunctionSymbol, entries: readonly string[]): string =>
  declared.syntax().parameters.named ? `{${entries.join(", ")}}` : `(${entries.join(", ")})`;

function externEdits(declared: FunctionSymbol, { symbol, variables, box, rawName, byCases }: Wrapping): TextEdit[] {
  const { name, typeParameters, parameters: list, result, annotations } = declared.syntax();
  const edits = [replace(name, rawName)];
  if (byCases) {
    // A box has no traits, so those bounds stay with the wrapper.
    for (const parameter of typeParameters.filter((each) => variables.some((variable) => variable.name === each.name.text))) {
      const frozen = /\bfrozen\b/.test(declared.item.textOf(parameter)) ? "frozen & " : "";
      edits.push(replace(parameter, `${parameter.name.text}: ${frozen}pointer`));
    }
  } else {
    const places = placesIn(declared, variables);
    [...list.parameters.map(({ type }) => type), result].forEach((type, at) => {
      const place = places[at];
      if (place) edits.push(replace(type, `${place.isOptional ? "?" : ""}${box.name}<${place.variable.name ?? "_"}>`));
    });
  }
  const marker = annotations.find((each) => each.name === "cpp_extern" || each.name === "cpp_runtime");
  if (marker && !marker.strings.some(Boolean)) edits.push(replace(marker, `@${marker.name}("${symbol}")`));
  return edits;
}

function rawCall(declared: FunctionSymbol, { box, rawName }: Wrapping, boxed: readonly Variable[]): string {
  const places = placesIn(declared, boxed);
  const given = namesOf(declared).map((name, at) => {
    const place = places[at];
    if (!place) return name;
    const label = declared.syntax().parameters.named ? `${name} => ` : "";
    return label + (place.isOptional ? name + boxingMap(box) : `${box.name}(${name})`);
  });
  const result = places.at(-1);
  return rawName + bracketed(declared, given) + (result ? unboxing(box, result) : "");
}

/** Each subset comes before those that it contains. */
const subsetsOf = <T>([first, ...rest]: readonly T[]): T[][] =>
  first === undefined ? [[]] : [...subsetsOf(rest).map((subset) => [first, ...subset]), ...subsetsOf(rest)];

function caseLines(declared: FunctionSymbol, wrapping: Wrapping): string[] {
  return subsetsOf(wrapping.variables).map((pointers) => {
    const head = pointers.map(({ name }) => `${name ?? "_"}: pointer`).join(", ") || "fallback";
    const boxed = wrapping.variables.filter((variable) => !pointers.includes(variable));
    return `  [${head}] { ${rawCall(declared, wrapping, boxed)} }`;
  });
}

/** The extern gets another name and takes pointers. A function with its old name boxes, so no call has to change. */
export function wrapperEdits(declared: FunctionSymbol, wrapping: Wrapping): FileEdit[] | undefined {
  const { item } = declared;
  const { name, parameters: list, result, annotations, modifiers, layouts, global, hasBody, end } = declared.syntax();
  if (hasBody || list.parameters.some((parameter) => parameter.default)) return undefined;
  const names = namesOf(declared);
  const parameters = list.parameters.map(({ type }, at) => `${names[at]}: ${item.textOf(type)}`);
  const start = [...modifiers.filter((word) => word !== "native"), "fun", `${global ? "." : ""}${name.text}`].join(" ");
  const head = `${start}${item.textOf({ start: name.end, end: list.start })}${bracketed(declared, parameters)}: ${item.textOf(result)}`;
  const lines = [
    "",
    "",
    ...layouts.filter(({ writtenAs }) => writtenAs === "comment").map((each) => `// arity: ${each.parameter.text}: ${each.name}`),
    ...annotations.filter((each) => each.name === "allow_tracked_call").map((each) => item.textOf(each)),
    ...(wrapping.byCases
      ? [head, ...caseLines(declared, wrapping)]
      : [`${head} {`, `  ${rawCall(declared, wrapping, wrapping.variables)}`, "}"]),
  ];
  const comment = /^[ \t]*\/\/.*/.exec(item.file.text.slice(end + item.shift))?.[0] ?? "";
  const edits = [...externEdits(declared, wrapping), insert(end + comment.length, lines.join(lineEndOf(item.file.text)))];
  return [...edits.map((edit) => inFile(item, edit)), ...wrapping.box.declaration];
}
