import type { Notation } from "../core/contract/notation";
import { definedAt, relatedAt, type Description, type Rule, type RuleContext } from "../core/contract/rule";
import type { ConstructorDrift, ConstructorFields, SizeLimit, TupleSize } from "../core/facts";
import type { Item } from "../core/items/item";
import { expand } from "../core/shapes/instantiate";
import type { Constructor } from "../core/shapes/shape";
import { counted, mentioned, required } from "../core/wording/parameters";
import { capitalised, plural, quoted } from "../core/wording/phrases";
import { cover, type Span } from "../text/span";
import { demandOf, relatedOf } from "./mismatch-wording";

export const constructorArity: Rule<ConstructorFields | SizeLimit | TupleSize | ConstructorDrift> = {
  id: "constructor-arity",
  severity: "error",
  explanation: {
    what: "A constructor, a tuple or a pattern has the wrong number of fields, or something is larger than the language allows.",
    why: `
A constructor is never applied in part, and a pattern names every field. The same goes for the parts of a tuple,
the payloads of a polymorphic variant, and a constructor that a signature declares again. Where a tuple is one field, as in Reason
and Bosatsu, \`P((1, 2))\` and \`P(1, 2)\` differ. A language may also limit parameters and fields, as Bosatsu does to 32.`,
    language: "rescript",
    wrong: "type shape = Rectangle(int, int)\nlet square = Rectangle(3)",
    right: "type shape = Rectangle(int, int)\nlet square = Rectangle(3, 3)",
    fixes:
      "Spread a tuple or gather fields into one, add the missing fields, or remove the surplus. Pad or trim a tuple pattern.",
  },

  describe(fact, { item, notation }) {
    if (fact.kind === "tuple-size") return describeTuple(fact, item);
    if (fact.kind === "constructor-drift") return describeDrift(fact, { item, notation });
    if (fact.kind === "size-limit") {
      const parts = plural(fact.size, { function: "parameter", constructor: "field", tuple: "element" }[fact.what]);
      return {
        span: item.locate(fact.span),
        message: `This ${fact.what} has ${parts}, but the language allows at most ${fact.limit}.`,
        related: [],
      };
    }
    const { site, constructor, fields, given, surplus } = fact;
    const [first, ...others] = surplus;
    const gives = `${site.kind === "construct" ? "this passes" : "this pattern has"} ${given === 0 ? "none" : given}`;
    return {
      span: item.locate(first ? others.reduce<Span>(cover, first) : site),
      message: `${quoted(constructor.name)} has ${counted(fields, "field", notation)}, but ${gives}.${advice(fact, notation)}`,
      related: definedAt(constructor.origin, constructor.name),
    };
  },
};

function describeTuple({ site, pattern, tag, given, wanted, nested }: TupleSize, item: Item): Description {
  const count = (size: number, noun: string): string => (size === 0 ? `no ${noun}` : plural(size, noun));
  const whole = site.name === undefined ? "this value" : quoted(site.name);
  const tuple = site.expression?.kind === "tuple" ? "This tuple has" : `${capitalised(whole)} is a tuple of`;
  const subject = nested ? `A tuple inside ${whole} has` : tuple;
  let message = `${subject} ${plural(given, "part")}, but ${demandOf(site)} one of ${wanted}.`;
  if (pattern) message = `This pattern has ${plural(given, "part")}, but the tuple that it matches has ${wanted}.`;
  if (tag !== undefined)
    message = `The tag ${quoted(tag)} has ${count(wanted, "payload")} in its type, but ${given === 0 ? "none" : given} here.`;
  return { span: item.locate(site.span), message, related: relatedOf(site) };
}

function describeDrift({ span, own, declared }: ConstructorDrift, { item, notation }: RuleContext): Description {
  const fields = ({ positional = [] }: Constructor): string =>
    positional.length === 0 ? "no field" : counted(positional, "field", notation);
  return {
    span: item.locate(span),
    message: `${quoted(own.name)} has ${fields(own)}, but its signature declares ${fields(declared)}.`,
    related: relatedAt(declared.origin, `${quoted(own.name)} is declared here.`),
  };
}

function advice({ site, constructor, fields, given, missing }: ConstructorFields, notation: Notation): string {
  if (site.arguments && site.named && !constructor.named && fields.length > 0)
    return " Its fields go by position, in round brackets.";
  if (site.arguments && !site.named && !constructor.positional) return " Its fields go by name, in braces.";
  const only = fields.length === 1 && fields[0] ? expand(fields[0].shape) : undefined;
  if (only?.kind === "tuple" && only.elements.length === given)
    return " That one field is a tuple, which needs brackets of its own.";
  if (missing.length === 0) return "";
  const absent = required(missing).length > 0 && site.kind === "construct" ? required(missing) : missing;
  return ` ${capitalised(mentioned(absent, fields, "field", notation))} ${absent.length === 1 ? "is" : "are"} missing.`;
}
