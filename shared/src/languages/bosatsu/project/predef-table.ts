// What every package sees without importing it. Names in one key share a signature.

export const DATA_TYPES: Readonly<Record<string, readonly string[]>> = {
  Unit: [],
  Bool: [],
  Comparison: [],
  Test: [],
  Int: [],
  Float64: [],
  Char: [],
  String: [],
  Option: ["a"],
  List: ["a"],
  Order: ["a"],
  Dict: ["k", "v"],
};

/** One without fields is given as its type. */
export const CONSTRUCTORS: Readonly<Record<string, string>> = {
  Unit: "Unit",
  "True False": "Bool",
  "LT EQ GT": "Comparison",
  None: "Option[a]",
  Some: "(v: a) -> Option[a]",
  EmptyList: "List[a]",
  NonEmptyList: "(head: a, tail: List[a]) -> List[a]",
  Order: "(to_Fn: (a, a) -> Comparison) -> Order[a]",
  Assertion: "(value: Bool, message: String) -> Test",
  TestSuite: "(name: String, tests: List[Test]) -> Test",
};

const COMPARED_TYPES = ["Bool", "Char", "Comparison", "Float64", "Int", "String"];

export const VALUES: Readonly<Record<string, string>> = {
  ...Object.fromEntries(
    COMPARED_TYPES.flatMap((type) => [
      [`cmp_${type}`, `(left: ${type}, right: ${type}) -> Comparison`],
      [`eq_${type}`, `(left: ${type}, right: ${type}) -> Bool`],
    ]),
  ),

  not: "(value: Bool) -> Bool",
  "and or xor implies": "(left: Bool, right: Bool) -> Bool",

  "add sub mul div mod_Int gcd_Int and_Int or_Int xor_Int": "(left: Int, right: Int) -> Int",
  div_mod: "(left: Int, right: Int) -> (Int, Int)",
  "shift_left_Int shift_right_Int": "(value: Int, bits: Int) -> Int",
  "not_Int popcount_Int": "(value: Int) -> Int",
  "addf subf mulf divf": "(left: Float64, right: Float64) -> Float64",

  range: "(count: Int) -> List[Int]",
  replicate_List: "(item: a, count: Int) -> List[a]",
  length_List: "(list: List[a]) -> Int",
  reverse: "(list: List[a]) -> List[a]",
  "concat reverse_concat": "(front: List[a], back: List[a]) -> List[a]",
  map_List: "(list: List[a], fn: a -> b) -> List[b]",
  flat_map_List: "(list: List[a], fn: a -> List[b]) -> List[b]",
  foldl_List: "(list: List[a], init: b, fn: (b, a) -> b) -> b",
  foldr_List: "(list: List[a], fn: (a, b) -> b, init: b) -> b",
  build_List: "(fn: ((a, b) -> b, b) -> b) -> List[a]",

  char_to_Int: "(char: Char) -> Int",
  char_to_String: "(char: Char) -> String",
  char_List_to_String: "(chars: List[Char]) -> String",
  int_to_Char: "(code: Int) -> Option[Char]",
  int_to_String: "(value: Int) -> String",
  string_to_Int: "(text: String) -> Option[Int]",
  concat_String: "(parts: List[String]) -> String",
  length_String: "(text: String) -> Int",
  uncons_String: "(text: String) -> Option[(Char, String)]",
  tail_or_empty_String: "(text: String) -> String",
  "partition_String rpartition_String": "(text: String, separator: String) -> Option[(String, String)]",
  string_Order: "Order[String]",

  empty_Dict: "(order: Order[k]) -> Dict[k, v]",
  clear_Dict: "(dict: Dict[k, v]) -> Dict[k, v]",
  add_key: "(dict: Dict[k, v], key: k, value: v) -> Dict[k, v]",
  get_key: "(dict: Dict[k, v], key: k) -> Option[v]",
  remove_key: "(dict: Dict[k, v], key: k) -> Dict[k, v]",
  items: "(dict: Dict[k, v]) -> List[(k, v)]",

  trace: "(label: String, value: a) -> a",
  todo: "(ignored: a) -> b",

  // Only older compilers have these, which a project that uses them without an import must be on.
  times: "(left: Int, right: Int) -> Int",
  timesf: "(left: Float64, right: Float64) -> Float64",
  foldLeft: "(list: List[a], init: b, fn: (b, a) -> b) -> b",
  int_loop: "(count: Int, init: a, fn: (Int, a) -> (Int, a)) -> a",
  range_fold: "(lower: Int, upper: Int, init: a, fn: (a, Int) -> a) -> a",
  string_Order_fn: "(left: String, right: String) -> Comparison",
  uncurry2: "(fn: a -> b -> z) -> (a, b) -> z",
  uncurry3: "(fn: a -> b -> c -> z) -> (a, b, c) -> z",
};
