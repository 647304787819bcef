// What the standard library of 12 lacks, or has with another meaning.

import type { Origin } from "../../../../core/items/item";
import { moduleNameOf } from "../../projects/common/sources";
import { leave, type SiteChange } from "../change";
import type { SurveyedItem } from "../survey";

const words = (list: string): ReadonlySet<string> => new Set(list.split(" "));

const REMOVED_MODULES = words(
  "Arg ArrayLabels Buffer Bytes BytesLabels Callback Complex Digest Filename Format Genlex Hashtbl HashtblLabels Int32 Int64 Js_cast " +
    "Js_list Js_vector Lexing ListLabels Map MapLabels Marshal MoreLabels Node Node_buffer Node_child_process Node_fs Node_module " +
    "Node_path Node_process Parsing Printexc Printf Queue Random Scanf Set SetLabels Sort Stack StdLabels Stream StringLabels Sys Uchar",
);

/** Modules that 12 replaces with others of the same name, each with the functions that mean the same in both. */
const REPLACED_MODULES: ReadonlyMap<string, ReadonlySet<string>> = new Map([
  ["Array", words("length set copy unsafe_get")],
  ["List", words("length")],
  ["String", words("length trim equal")],
]);

const REMOVED_VALUES: ReadonlyMap<string, ReadonlySet<string>> = new Map([
  [
    "Pervasives",
    words(
      "raise_notrace expm1 hypot copysign frexp ldexp modf string_of_float float_of_string float_of_string_opt print_string print_int " +
        "print_float print_char print_endline print_newline prerr_endline prerr_newline exit at_exit valid_float_lexem",
    ),
  ],
  ["Char", words("lowercase uppercase")],
  ["Lazy", words("lazy_from_fun lazy_from_val lazy_is_val")],
  ["Obj", words("is_block field set_field")],
  ["Js_exn", words("isCamlExceptionOrOpenVariant")],
  ["Js_array", words("slice")],
]);

const TYPED_ARRAY_VALUES = words(
  "unsafe_get unsafe_set buffer byteLength byteOffset length _BYTES_PER_ELEMENT make fromBuffer fromBufferOffset fromBufferRange fromLength from",
);

function troubleWith(module: string, name: string): string | undefined {
  if (REMOVED_MODULES.has(module))
    return `ReScript 12 has no \`${module.replace(/^(Js|Node)_(.)/, (_, outer: string, first: string) => `${outer}.${first.toUpperCase()}`)}\`.`;
  if (REPLACED_MODULES.get(module)?.has(name) === false) {
    return module === "Array" && name === "get"
      ? "In ReScript 12 `a[i]` and `Array.get` give an option. `Belt.Array.getExn` still raises."
      : `In ReScript 12 \`${module}\` is another module, whose functions take the data first. \`Belt\` and \`Js\` remain.`;
  }
  const isTypedArray = module === "Js_typed_array" && !TYPED_ARRAY_VALUES.has(name) && !/^[gs]et(?:U?[iI]nt|Float)/.test(name);
  return isTypedArray || REMOVED_VALUES.get(module.replace(/^PervasivesU$/, "Pervasives"))?.has(name)
    ? `ReScript 12 has removed or changed \`${name}\`.`
    : undefined;
}

export function libraryChanges({ trace, nodes }: SurveyedItem, isInLibrary: (origin: Origin) => boolean): SiteChange[] {
  const check = (span: SiteChange["span"], module: string, name: string): SiteChange[] => {
    const trouble = troubleWith(module, name);
    return trouble === undefined ? [] : [leave(span, trouble, false)];
  };
  const named = trace.names.flatMap(({ span, name, value }) =>
    value?.origin && isInLibrary(value.origin) ? check(span, moduleNameOf(value.origin.item.file.path), name) : [],
  );
  // An index has no name in the text.
  const indexes = new Set(
    nodes.filter((node) => node.kind === "call" && node.style === "operator" && node.callee.start === node.callee.end),
  );
  const indexed = trace.calls.flatMap(({ call, callee: { origin } }) => {
    const isOld = indexes.has(call) && origin && isInLibrary(origin) && call.callee.kind === "reference";
    return isOld ? check(call, moduleNameOf(origin.item.file.path), call.callee.path.name) : [];
  });
  return [...named, ...indexed];
}
