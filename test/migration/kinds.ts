// The kinds of code whose meaning depends on the mode or the version, each written at random.

export interface Dice {
  below(limit: number): number;
  pick<T>(options: readonly T[]): T;
  runs<T>(elements: readonly T[]): T[][];
}

const bracketed = (dice: Dice, entries: readonly string[]) => dice.runs(entries).map((run) => `(${run.join(", ")})`);
const head = (dice: Dice, ...parameters: string[]) => bracketed(dice, parameters).join(" => ");
const given = (dice: Dice, ...values: string[]) => bracketed(dice, values).join("");
const type = (dice: Dice) => `${head(dice, "int", "int", "int")} => int`;
const sum = (dice: Dice) => `${head(dice, "a", "b", "c")} => a * 100 + b * 10 + c`;
const all = (dice: Dice) => given(dice, "1", "2", "3");

/** Each gives the body of a module that prints what it does. */
export const KINDS: Record<string, (dice: Dice) => string> = {
  Raw: (dice) => `let f: ${type(dice)} = %raw("${sum(dice)}")\nJs.log(f${all(dice)})`,
  Cast: (dice) => `let f = ${sum(dice)}\nlet g: (. int, int, int) => int = Obj.magic(f)\nJs.log2(g(. 1, 2, 3), f${all(dice)})`,
  ToJavaScript: (dice) => `@send external fold: (array<int>, 'f, int) => int = "reduce"\nJs.log([4, 5]->fold(${sum(dice)}, 1))`,
  Pattern: (dice) => `let f = ${head(dice, "a", "{contents}", "c")} => a + contents + c
let cell = ref(1)
let g = f${given(dice, "1", "cell")}
cell := 50
Js.log(g(2))`,
  Default: (dice) => `let f = ${head(dice, '~id=next("id")', "a", "b")} => id + a + b\nlet g = f(1)\nJs.log(g(1))\nJs.log(g(2))`,
  Alias: (dice) => `type order = ${head(dice, "int", "int")} => int
let by = (sign): order => ${head(dice, "a", "b")} => sign * (a - b)
let down = by(-1)
Js.log([1, 3, 2]->Js.Array2.sortInPlaceWith(${dice.pick(["down", "by(1)"])}))`,
  ThroughResult: (dice) => `let anyOf = test => ${dice.pick(["Js.Array.some(test)", "Belt.Array.some(_, test)"])}
let holds = (equal, items) => anyOf${given(dice, "equal(1)", "items")}
Js.log(holds(${head(dice, "a", "b")} => a == b, [1]))`,
  Weak: (dice) => `let jobs = ${dice.pick(["[]", "Belt.Array.concatMany([])"])}
let run = () => jobs->Js.Array2.map(job => job${all(dice)})
jobs->Js.Array2.push(${sum(dice)})->ignore
Js.log(run())`,
  Inferred: (dice) => `let use = tools => tools["f"]${all(dice)} + tools["g"]${all(dice)}
Js.log(use({"f": ${sum(dice)}, "g": ${sum(dice)}}))`,
  Await: (dice) => `let f = ${sum(dice)}
let main = async () => Js.log(3 |> f${given(dice, "1", "await Js.Promise.resolve(2)")})
main()->ignore`,
  Operators: (dice) => `let first = [1]
let same = \\"${dice.pick(["=", "==", "<>", "!="])}"
let power = (a, b) => a ** b
Js.log4(same(first, first), same(first, [1]), \\"^"${given(dice, '"a"', '"b"')}, power(2., 0.5))`,
  Index: (dice) => `let rows = [[1, 2], [3]]
let attempt = at => try { rows[0][at] = rows[at][0]; "done" } catch { | Invalid_argument(text) => text }
Js.log3(attempt(${dice.below(2)}), attempt(${2 + dice.below(2)}), rows)`,
  Removed: (dice) => `let big: Js.Types.bigint_val = %raw("1n")
print_endline(js\`old\`)
Js.log2(big, list{${dice.below(9)}, 2}->List.rev->Array.of_list)`,
  Attributes: (dice) => `let f = @bs (a, b) => a - b
let g = ${sum(dice)}
let h = @res.partial g(1)
Js.log2(f(. 2, 1), h${given(dice, "2", "3")})`,
  Later: (dice) => `let n = lazy ${dice.pick(['next("lazy")', '{ say("lazy"); 1 }'])}
say("before")
Js.log(Lazy.force(n) + Lazy.force(n))`,
  Included: (dice) => `module Maybe: { let mapWithDefault: ${head(dice, "option<'a>", "'b", "'a => 'b")} => 'b } =
  ${dice.pick(["Belt.Option", "{ include Belt.Option }"])}
Js.log(Maybe.mapWithDefault${given(dice, "Some(1)", "0", "n => n + 1")})`,
};
