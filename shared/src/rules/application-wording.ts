import { definedAt, relatedAt, type Description } from "../core/contract/rule";
import type { WrongApplication } from "../core/facts";
import { locate } from "../core/items/item";
import { plural, quoted } from "../core/wording/phrases";

/** What `too-few-arguments` and `too-many-arguments` both say of a type or a functor. */
export function describeApplication({ of, at, name, takes, given, origin, use }: WrongApplication): Description {
  const subject = name === "" ? `This ${of}` : `The ${of} ${quoted(name)}`;
  const noun = of === "type" ? "type argument" : "argument";
  const passes = `but gets ${given === 0 ? "none" : given} here`;
  const message =
    of === "functor" && takes === 0 && name !== ""
      ? `The module ${quoted(name)} takes no argument, ${passes}.`
      : `${subject} takes ${takes === 0 ? `no ${noun}` : plural(takes, noun)}, ${passes}.`;
  return {
    span: locate(at).span,
    message,
    related: [...relatedAt(use, "What is left is still a functor, and is used as a module here."), ...definedAt(origin, name)],
  };
}
