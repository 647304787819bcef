// What each version's standard library lacks of the one before, or has with another meaning. Modules go by their files' names.

import type { TargetVersion } from "../survey";

const words = (list: string): ReadonlySet<string> => new Set(list.split(" "));
const table = (lists: Readonly<Record<string, string>>): ReadonlyMap<string, ReadonlySet<string>> =>
  new Map(Object.entries(lists).map(([module, list]) => [module, words(list)]));

interface Losses {
  /** It concerns projects of an earlier version than this. */
  readonly since: 10 | TargetVersion;
  readonly modules: ReadonlySet<string>;
  /** Values, types and constructors. */
  readonly names: ReadonlyMap<string, ReadonlySet<string>>;
  /** Modules of which only these names mean the same. */
  readonly survivors: ReadonlyMap<string, ReadonlySet<string>>;
}

const CASES = "uppercase lowercase capitalize uncapitalize unsafe_blit unsafe_fill";

const LOSSES: readonly Losses[] = [
  {
    since: 10,
    modules: words("Format Marshal Printf Scanf"),
    names: table({
      Arg: "read_arg read_arg0 write_arg write_arg0",
      Buffer: "add_channel output_buffer",
      Bytes: CASES,
      BytesLabels: CASES,
      Digest: "channel file output input",
      Filename: "temp_file open_temp_file",
      Int64: "of_nativeint to_nativeint",
      Js_OO: "unsafe_downgrade",
      Js_array: "append lastIndexOf_start slice_copy slice_start",
      Js_re: "exec test",
      Js_string: "splitLimited splitRegexpLimited match_",
      Js_string2: "match_",
      Lexing: "from_channel",
      Pervasives:
        "& or stdin stdout stderr print_char print_bytes prerr_char prerr_string prerr_bytes prerr_int prerr_float read_line read_int " +
        "read_int_opt read_float read_float_opt open_out open_out_bin open_out_gen flush flush_all output_char output_string " +
        "output_bytes output output_substring output_byte output_binary_int output_value seek_out pos_out out_channel_length " +
        "close_out close_out_noerr set_binary_mode_out open_in open_in_bin open_in_gen input_char input_line input really_input " +
        "really_input_string input_byte input_binary_int input_value seek_in pos_in in_channel_length close_in close_in_noerr " +
        "set_binary_mode_in string_of_format format_of_string in_channel out_channel open_flag format format4 format6",
      Stream: "of_channel",
      String: `set create copy fill unsafe_set ${CASES}`,
      StringLabels: `set create copy fill unsafe_set ${CASES}`,
    }),
    survivors: table({}),
  },
  {
    since: 11,
    modules: words("Node Node_buffer Node_child_process Node_fs Node_module Node_path Node_process Printexc"),
    names: table({
      Js: "arity0 arity1 arity2 arity3 arity4 arity5 arity6 arity7 arity8 arity9",
      Js_bigint: "t",
      Js_json: "kind String Number Object Array Boolean Null",
    }),
    survivors: table({}),
  },
  {
    since: 12,
    modules: words(
      "Arg ArrayLabels Buffer Bytes BytesLabels Callback Complex Digest Filename Genlex Hashtbl HashtblLabels Int32 Int64 Js_cast " +
        "Js_list Js_mapperRt Js_vector Lexing ListLabels Map MapLabels MoreLabels Parsing Queue Random Set SetLabels Sort Stack " +
        "StdLabels Stream StringLabels Sys Uchar",
    ),
    names: table({
      Pervasives:
        "raise_notrace expm1 hypot copysign frexp ldexp modf string_of_float float_of_string float_of_string_opt int_of_string " +
        "int_of_string_opt print_string print_int print_float print_endline print_newline prerr_endline prerr_newline exit at_exit " +
        "valid_float_lexem",
      Char: "lowercase uppercase chr",
      Lazy: "lazy_from_fun lazy_from_val lazy_is_val",
      Obj: "is_block field set_field",
      Js_exn: "isCamlExceptionOrOpenVariant",
      Js_promise: "unsafe_async unsafe_await",
      Js_types: "bigint_val",
    }),
    survivors: table({ Array: "length copy unsafe_get", List: "length", String: "length equal t" }),
  },
];

/** For what is lost, another name that means exactly the same in every version. */
const EQUIVALENTS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    "Array.append": "Belt.Array.concat",
    "Array.of_list": "Belt.List.toArray",
    "Array.to_list": "Belt.List.fromArray",
    "Array.unsafe_set": "Belt.Array.setUnsafe",
    "List.append": "Belt.List.concat",
    "List.concat": "Belt.List.flatten",
    "List.flatten": "Belt.List.flatten",
    "List.rev": "Belt.List.reverse",
    "List.rev_append": "Belt.List.reverseConcat",
    "List.split": "Belt.List.unzip",
    "Js_types.bigint_val": "bigint",
    "Pervasives.prerr_endline": "Js.Console.error",
    "Pervasives.print_endline": "Js.log",
  }),
);

export const equivalentOf = (module: string, name: string): string | undefined => EQUIVALENTS.get(`${module}.${name}`);

const TYPED_ARRAY_VALUES = words(
  "unsafe_get unsafe_set buffer byteLength byteOffset length _BYTES_PER_ELEMENT make fromBuffer fromBufferOffset fromBufferRange " +
    "fromLength from t elt typed_array array_buffer array_like",
);

/** The modules that 12 opens, which hide files of the same names. */
export const OPENED_BY_12 = words(
  "Array ArrayBuffer AsyncIterator BigInt BigInt64Array BigUint64Array Bool Console DataView Date Dict Error Exn Float Float32Array " +
    "Float64Array Int Int16Array Int32Array Int8Array Intl Iterator JSON JsError JsExn Lazy List Map Math Null Nullable Object Option " +
    "Ordering Pair Promise RegExp Result Set String Symbol Type TypedArray Uint16Array Uint32Array Uint8Array Uint8ClampedArray " +
    "WeakMap WeakSet",
);

/** Why a name of the library of version `from`, or without one the whole module, does not do on `target`. */
export function lossOf(module: string, name: string | undefined, from: number, target: TargetVersion): string | undefined {
  const shown = module.replace(/^(Js|Node)_(.)/, (_, outer: string, first: string) => `${outer}.${first.toUpperCase()}`);
  for (const { since, modules, names, survivors } of LOSSES) {
    if (from >= since || target < since) continue;
    if (modules.has(module)) return `ReScript ${target} does not have the \`${shown}\` module of ReScript ${from}.`;
    if (survivors.has(module) && !survivors.get(module)?.has(name ?? ""))
      return `In ReScript 12 \`${module}\` is another module, whose functions take the data first. \`Belt\` and \`Js\` remain.`;
    if (name === undefined) continue;
    const isTypedArray =
      since === 12 && module === "Js_typed_array" && !TYPED_ARRAY_VALUES.has(name) && !/^[gs]et(?:U?[iI]nt|Float)/.test(name);
    if (isTypedArray || names.get(module)?.has(name)) return `ReScript ${target} has removed or changed \`${name}\`.`;
  }
  return undefined;
}
