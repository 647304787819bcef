import { editsIn, type Fix, type FixContext } from "../../../../core/contract/fix";
import { UNKNOWN } from "../../../../core/shapes/shape";
import { quoted } from "../../../../core/wording/phrases";
import { withPlacesLeft } from "../../../../fixes/places-left";
import type { TypedParameter } from "../../../../foreign/counterpart";
import { align } from "../../../../slots/alignment";
import { resultFits, type ForeignSide } from "../../../../slots/comparison";
import type { SlotKind } from "../../../../slots/slots";
import { remove, replace, type TextEdit } from "../../../../text/edits";
import { extensionOf } from "../../../../text/paths";
import { link, verdictsOf, type Linked } from "../linked";
import { isUnboxing, nativeSignature, type Passed, type Primitive } from "../primitive";
import { isWrong, takesArray } from "../verdict";

/** A parameter or result of the new type. */
interface Planned extends Passed {
  /** The place of the parameter that it comes from. */
  readonly from?: number | undefined;
  /** It is this part of that parameter's tuple. */
  readonly element?: number;
}

interface Plan {
  readonly parameters: readonly Planned[];
  readonly result: Planned;
}

const UNBOXED_TYPES: Readonly<Partial<Record<SlotKind, string>>> = { double: "float", i32: "int32", i64: "int64", word: "int" };

/** Rewrites the type of an external to what its stub takes. `copies` are the external and its repetition in an interface. */
export function matchStub(linked: Linked, copies: readonly Primitive[], { evidence, notation }: FixContext): Fix[] {
  const { primitive } = linked;
  const [main] = verdictsOf(linked);
  if (!main.side || !isWrong(main) || takesArray(main.side.counterpart)) return [];
  const plan = plans(primitive, main.side, notation.reserved).find((each) => {
    const after = link(primitive, linked.linking, linked.find, each);
    return each.parameters.length > 0 && !after.lacksName && !verdictsOf(after).some(isWrong);
  });
  // The type is written anew, which would lose a comment in it.
  const hasComment = copies.some(({ item, declared }) => /\(\*|\/[*/]/.test(item.textOf(declared.external.writtenType)));
  if (!plan || hasComment) return [];
  const { name, origin } = primitive.declared.value;
  const title = withPlacesLeft(`Make ${quoted(name)} match its C stub`, origin ? [...evidence.uses(name, origin)] : []);
  return [{ title, safe: false, edits: copies.flatMap((copy) => editsIn(copy.item, rewritten(copy, plan))) }];
}

/** The likeliest first: a tuple that C takes apart, optional parameters that it lacks, and then the fewest changes. */
function plans(primitive: Primitive, side: ForeignSide, reserved: ReadonlySet<string>): Plan[] {
  const { counterpart } = side;
  const own = primitive.parameters.map((each, from): Planned => ({ ...each, from }));
  const signature = nativeSignature(primitive);
  const result = resultFits(signature, side) ? primitive.result : retyped(primitive.result, counterpart.result);
  const spread = primitive.parameters.flatMap(({ node: { type, label } }, from): Planned[] =>
    type.kind === "tuple" && label === undefined
      ? type.elements.map((_, element) => ({ ...placeholder(""), from, element }))
      : own.slice(from, from + 1),
  );
  const isNamedInC = ({ label }: Planned): boolean => counterpart.parameters.some(({ name }) => name === label);
  const withoutOptionals = own.filter((each) => !each.isOptional || isNamedInC(each));
  const named = signature.parameters.map((each, at) => ({ ...each, name: own[at]?.label ?? each.type }));
  const aligned = (align(named, side) ?? []).flatMap((step, at): Planned[] => {
    if (step.is === "add") return [retyped(placeholder(typeFor(step.foreign, at, reserved)), step.foreign)];
    const kept = own[step.own.index ?? -1];
    if (!kept || step.is === "remove") return [];
    return [step.is === "retype" ? retyped(kept, step.foreign) : kept];
  });
  return [spread, withoutOptionals, aligned].map((parameters) => ({ parameters, result }));
}

const placeholder = (type: string): Planned => ({
  label: undefined,
  type,
  shape: UNKNOWN,
  typeName: undefined,
  isOptional: false,
  kind: "boxed",
});

/** C does not say what a `value` holds, so the author has to replace the variable. */
function typeFor({ name = "" }: TypedParameter, at: number, reserved: ReadonlySet<string>): string {
  if (name === "unit") return name;
  return /^[a-z]\w*$/.test(name) && !reserved.has(name) ? `'${name}` : `'arg${at + 1}`;
}

function retyped(passed: Planned, { type, machine }: Pick<TypedParameter, "type" | "machine">): Planned {
  let kind: SlotKind = "boxed";
  if (machine.is === "float") kind = "double";
  else if (machine.is === "integer") kind = machine.bits === 32 ? "i32" : /64/.test(type) ? "i64" : "word";
  return { ...passed, kind, type: UNBOXED_TYPES[kind] ?? passed.type };
}

function rewritten({ item, declared: { external }, parameters, result }: Primitive, plan: Plan): TextEdit[] {
  const isReason = extensionOf(item.file.path).startsWith(".re");
  const shared = external.attributes.filter(isUnboxing);

  /** `before` is what this copy has in its place, whose spelling stays if it can. */
  function typeText({ kind, type }: Planned, before: Passed | undefined): string {
    const isKept = before?.kind === kind;
    if (isKept && (kind === "boxed" || shared.length === 0)) return before.type;
    if (kind === "boxed") return (before?.type ?? type).replace(/\s*\[@(ocaml\.)?un(boxed|tagged)\]\s*/, "");
    const bare = isKept ? before.type : type;
    const word = kind === "word" ? shared.find(() => isKept)?.name : undefined;
    const attribute = `[@${word ?? (kind === "word" ? "untagged" : "unboxed")}]`;
    return isReason ? `${attribute} ${bare}` : `(${bare} ${attribute})`;
  }

  const texts = plan.parameters.map((planned) => {
    const before = parameters[planned.from ?? -1];
    if (!before) return typeText(planned, undefined);
    const { node } = before;
    const element = node.type.kind === "tuple" && node.type.elements[planned.element ?? -1];
    if (element) return item.textOf(element);
    const [label, suffix] = [
      { start: node.start, end: node.type.start },
      { start: node.type.end, end: node.end },
    ];
    // Reason writes an attribute before the type's own text.
    const prefix = before.kind === planned.kind ? item.textOf(label) : item.textOf(label).replace(/\[@[^\]]*\]\s*/, "");
    return prefix + typeText(planned, before) + item.textOf(suffix);
  });
  const keepsAttribute = isReason && shared.length === 0 && plan.result.kind === result.kind && result.kind !== "boxed";
  const resultText = typeText(plan.result, keepsAttribute ? undefined : result);
  const whole = isReason ? `(${texts.join(", ")}) => ${resultText}` : [...texts, resultText].join(" -> ");
  // An attribute of the whole external gives way to one on each type.
  const removals = shared.map(({ start, end }) => {
    const hasSpaceBefore = item.textOf({ start: start - 1, end: start }) === " ";
    return remove({ start: hasSpaceBefore ? start - 1 : start, end });
  });
  return [replace(external.writtenType, whole), ...removals];
}
