import { partsOf } from "../../../../slots/flat-signature";
import type { GenericParameter } from "../facts";
import { holesOf } from "../../../../slots/slots";
import { listed, quoted } from "../../../../core/wording/phrases";
import type { Rule } from "../../../../core/contract/rule";

export const externGenericParameter: Rule<GenericParameter> = {
  id: "extern-generic-parameter",
  severity: "warning",
  explanation: {
    what: "The number of machine parameters or results of an extern depends on a type parameter.",
    why: `
A bare type parameter may flatten to any number of slots, but the foreign function has one signature. Today's calls may all
agree with it, until a class becomes a value class or gains a field. The finding goes once a layout constraint or a base class
bound fixes the count, or the type parameter stands only behind a pointer. Set the rule to \`error\` to forbid such externs.`,
    language: "skip",
    wrong: '@cpp_extern("same")\nnative fun same<T>(a: T, b: T): Bool;',
    right: '// arity: T: pointer\n@cpp_extern("same")\nnative fun same<T>(a: T, b: T): Bool;',
    fixes: "Add a constraint that every call meets, or put the extern behind a wrapper that boxes.",
  },

  describe({ span, signature, variables }, { item }) {
    const names = listed(variables.map(({ name }) => quoted(name ?? "_")));
    const what = holesOf(partsOf(signature)).length > 0 ? "parameters" : "results";
    const cause = "`void` is no slot, `Int` is 1 and `(Int, Int)` is 2. Constrain the type, or box the value.";
    return {
      span: item.locate(span),
      message: `The number of machine ${what} of ${quoted(signature.symbol)} depends on ${names}: ${cause}`,
      related: [],
    };
  },
};
