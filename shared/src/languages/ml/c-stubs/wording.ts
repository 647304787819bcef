import type { Hover, HoverBlock } from "../../../core/contract/answers";
import type { Description, Rule, RuleContext } from "../../../core/contract/rule";
import { plural, quoted } from "../../../core/wording/phrases";
import { disagreeingFirst, flatAnswer, sideBlocks } from "../../../slots/answers";
import type { Mismatch } from "../../../slots/comparison";
import { externMismatch } from "../../../slots/extern-mismatch";
import type { Target } from "../../../slots/targets";
import { differenceText, foreignRelated } from "../../../slots/wording";
import { verdictsOf, type Linked } from "./linked";
import { passesArray, type Primitive } from "./primitive";
import { BYTECODE, MAX_BYTECODE_ARGUMENTS } from "./targets";
import { isWrong, takesArray, type Excuse, type StubVerdict } from "./verdict";

export const stubMismatch: Rule<Linked> = { ...externMismatch, describe };

const EXCUSES: Readonly<Record<Excuse, string>> = {
  "final-unit": "It works, since C may leave a final `unit` unread.",
  "unread-count": "It works, since C may leave the count unread.",
  "unread-surplus": "It works only while the function never reads the surplus.",
  "same-register": "It works while the value fits, since both types travel in the same register.",
  "never-returns": "It works, since the function never returns.",
  twin: "Another definition of the function agrees, so this one matters only where it is built.",
};

const givesArray = (target: Target, primitive: Primitive): boolean => target === BYTECODE && passesArray(primitive);

function describe(linked: Linked, { item }: RuleContext): Description {
  const { primitive, lacksName } = linked;
  const span = item.locate(primitive.span);
  const differing = verdictsOf(linked).filter(({ mismatch }) => mismatch);
  const main = differing.find(isWrong) ?? differing[0];
  const stubs = new Map(differing.flatMap(({ side }) => (side ? [[side.counterpart, side] as const] : [])));
  const related = [...stubs.values()].map(foreignRelated);
  if (lacksName || !main?.mismatch) return { span, related, message: oneNameText(primitive) };
  const { name, symbol } = main.signature;
  const subject = name === symbol ? quoted(name) : `${quoted(name)} (${quoted(symbol)})`;
  const mode = !primitive.nativeName ? "" : main.target === BYTECODE ? "In bytecode, " : "In native code, ";
  const note = main.excuse ? EXCUSES[main.excuse] : causeOf(main.mismatch, primitive);
  const message = `${mode}${subject} ${differenceText(withTypesForNames(main.mismatch))}. ${note}`.trim();
  return { span, related, message, severity: main.excuse && (main.excuse === "unread-surplus" ? "warning" : "hint") };
}

/** Most parameters of an external have no name, and the reader knows them by their types. */
function withTypesForNames(mismatch: Mismatch): Mismatch {
  const parameters = mismatch.signature.parameters.map((each) =>
    each.name.startsWith("#") ? { ...each, name: each.type } : each,
  );
  return { ...mismatch, signature: { ...mismatch.signature, parameters } };
}

function oneNameText(primitive: Primitive): string {
  const { declared, parameters, bytecodeName } = primitive;
  const [does, passes] = passesArray(primitive)
    ? [`takes ${parameters.length} arguments`, `passes more than ${MAX_BYTECODE_ARGUMENTS} as \`(value *argv, int argn)\``]
    : ["is unboxed in native code", "passes only `value`s"];
  return (
    `${quoted(declared.value.name)} ${does}, but names only ${quoted(bytecodeName.text)}. ` +
    `Bytecode ${passes}, so it needs a C function of its own, whose name goes first.`
  );
}

/** What the reader may have overlooked. */
function causeOf({ difference, counterpart, target }: Mismatch, primitive: Primitive): string {
  const { parameters, result } = primitive;
  if (difference.in === "result" && counterpart.result.machine.is === "void")
    return "A stub returns a `value`, and `Val_unit` for `unit`.";
  if (givesArray(target, primitive))
    return `Bytecode passes more than ${MAX_BYTECODE_ARGUMENTS} arguments as \`(value *argv, int argn)\`.`;
  if (takesArray(counterpart))
    return `Only bytecode passes an array, and only for more than ${MAX_BYTECODE_ARGUMENTS} arguments.`;
  if (difference.in !== "count") return "";
  if (difference.given > difference.takes)
    return parameters.some(({ isOptional }) => isOptional) ? "An optional argument is always passed, as an option." : "";
  if (result.shape.kind === "function") return `Only written arrows count, and not those in ${quoted(result.type)}.`;
  return parameters.some(({ shape }) => shape.kind === "tuple") ? "A tuple is one argument." : "";
}

function passedText({ signature, target, side, mismatch }: StubVerdict, primitive: Primitive): string {
  const passed = givesArray(target, primitive) ? "an array and its length" : `${signature.parameters.length}`;
  const takes = side && mismatch?.difference.in === "count" ? `, which takes ${mismatch.difference.takes}` : "";
  return `${passed} to ${quoted(signature.symbol)}${takes}`;
}

export function stubHover(linked: Linked): Omit<Hover, "span"> {
  const { primitive } = linked;
  const verdicts = verdictsOf(linked);
  const [first, second] = verdicts;
  const takes = `${quoted(first.signature.name)} takes ${plural(primitive.parameters.length, "argument")}`;
  const answer = second
    ? `${takes}. Native code passes ${passedText(first, primitive)}; bytecode passes ${passedText(second, primitive)}.`
    : givesArray(first.target, primitive)
      ? `${takes}, and passes ${passedText(first, primitive)}.`
      : flatAnswer(verdicts);
  const tables = disagreeingFirst(verdicts).flatMap(({ signature, target, side }): HoverBlock[] => [
    ...(second ? [{ kind: "text", text: target === BYTECODE ? "Bytecode:" : "Native code:" } as const] : []),
    ...sideBlocks(signature, target, side),
    ...(side
      ? []
      : [{ kind: "text", text: `${quoted(signature.symbol)} is not in this project's C, so it is not compared.` } as const]),
  ]);
  return { answer, blocks: tables };
}
