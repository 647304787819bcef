// Curried modules that print what they do, one for each kind of site.

export const SAMPLES: Record<string, string> = {
  "Order.res": `open Effects
let three = (a, b, c: int) => { for _ in 0 to 0 { Js.log3(a, b, c) }; a + b }
let labelled = (~a, ~b, ~c: int, d: int) => { for _ in 0 to 0 { Js.log4(a, b, c, d) }; a + b }
let staged = a => { for _ in 0 to 0 { say("stage") }; (b, c) => a + b + c }
let backwards = three(next("a"), next("b"))
let skipping = labelled(~c=next("c"), ~b=next("b"))
let afterStage = staged(next("a"), next("b"))
let unknown = f => { for _ in 0 to 0 { say("unknown") }; f(next("a"), next("b"), 1) + 0 }
Js.log([backwards(1), backwards(2), skipping(~a=1, 2), afterStage(1), afterStage(2), unknown(staged)])
Js.log(staged(next("a"), next("b"), next("c")))
Js.log(three(next("a"))(next("b"), next("c")))
Js.log(next("last") |> three(next("a"), next("b")))
let dots = three(next("once"), ...)
Js.log(dots(1, 2) + dots(3, 4))
`,
  "Optionals.res": `let pad = (~fill="-", text) => fill ++ text
let trailing = (text, ~mark="!") => text ++ mark
let waiting = trailing("a")
Js.log(waiting(~mark="?"))
Js.log(Belt.Array.map(["b"], pad))
let each = (f: string => string) => f("c")
Js.log(each(pad))
let make = (~size=1) => () => size
Js.log(make())
Js.log(make(~size=2, ()))
let frame = (~left, ~right, text) => left ++ text ++ right
let framed = frame("d")
Js.log(framed(~right=">", ~left="<"))
`,
  "Library.resi": `let map: (option<'a>, 'a => 'b) => option<'b>
let mapAll: (array<'a>, 'a => 'b) => array<'b>
let show: int => string
let overSome: (int => 'b) => array<'b>
let larger: int => int => int
type later = int => int
let atLeast: int => later
type printer = {print: string => int => string}
let printer: printer
`,
  "Library.res": `let map = Belt.Option.map
let mapAll = (items, f) => Belt.Array.map(items, f)
let show = Belt.Int.toString
let overSome = f => Belt.Array.map([1, 2])(f)
let larger = Effects.larger
type later = int => int
let atLeast = Effects.larger
type printer = {print: string => int => string}
let printer = {print: (name, count) => name ++ show(count)}
`,
  "UsesLibrary.res": `let twice: Library.later = n => n * 2
Js.log4(Library.map(Some(1), Library.show), Library.mapAll([1], Library.larger(5)), Library.overSome(twice), Library.atLeast(1, 2))
Js.log2(Belt.Array.map([1], twice), Library.printer.print("a", 1))
@deriving(abstract) type point = {x: int}
Js.log(Library.mapAll([point(~x=1)], xGet))
`,
  "Functors.res": `module ByValue = Belt.Id.MakeComparable({
  type t = int
  let cmp = Pervasives.compare
})
Js.log(Belt.Set.fromArray([2, 1, 2], ~id=module(ByValue))->Belt.Set.toArray)
module Fold = (Step: {let step: (int, int) => int}) => {
  let total = Belt.Array.reduce([1, 2], 0, Step.step)
}
module Sum = Fold({
  let step = a => { Effects.say("stage"); b => a + b }
})
Js.log(Sum.total)
`,
  "Packed.res": `module type Adds = {let add: int => int => int}
module Flat = {let add = (a, b) => a + b}
let use = (module(Adder: Adds)) => Adder.add(1, 2)
Js.log(use(module(Flat)))
`,
  "Puns.res": `type handlers = {add: (int, int) => int}
let add = a => { Effects.say("stage"); b => a + b }
let run = (~add: (int, int) => int) => add(1, 2)
Js.log2(run(~add), {let all = {add: add}; all.add(3, 4)})
`,
  "Dots.res": `let adapt = (finish, . error, value) => finish(error + value)
@val external call: ((. int, int) => int, @as(json\`null\`) _, int, int) => int = "Function.prototype.call.call"
Js.log(call(adapt(n => n * 2), 1, 2))
Js.log(adapt(n => n, . 3, 4))
let typed: (int, . int) => int = (a, . b) => a - b
Js.log(typed(5)(. 1))
let exact = (. a, b) => a - b
let short = exact(9)
Js.log(short(1))
`,
  "Bindings.res": `@bs.val external power: float => (float => float) = "Math.pow"
@bs.send external reduce: (array<int>, int => int => int, int) => int = "reduce"
@bs.send.pipe(: string) external slice: (~from: int, ~to_: int=?, unit) => string = "slice"
@bs.send.pipe(: array<int>) external joined: @bs.as("-") _ => string = "join"
@bs.val @bs.splice external largest: array<int> => int = "Math.max"
let plus = a => b => a + b
Js.log3(power(2.)(3.), [1, 2]->reduce(a => b => a * 10 + b, 0), [3, 4]->reduce(plus, 0))
Js.log3("abc" |> slice(~from=1, ()), joined([1, 2]), largest([1, 2]))
`,
  "Annotated.res": `let add = (a, b) => a + b
let next = (add(1): int => int)
let later = (() => 2)->(Obj.magic: (unit => int, unit) => float)
Js.log3(next(1), 1->(Obj.magic: int => float), later())
`,
  "Powers.res": `let bound = -.(2. ** 52.)
let below = (a, b) => 12. /. -.(a ** b) +. -.a ** b
Js.log2(bound, below(2., 2.))
`,
  "Pipes.res": `let minus = (a, b) => a - b
let apply = (x, f) => x |> minus(9) |> f
let total =
  [1, 2] // the numbers
  |> Js.Array.map(minus(10))
  |> Js.Array.reduce((sum, n) => sum + n, 0)
Js.log(total + 1 |> minus(100))
Js.log(1 |> 5->minus)
Js.log(apply(1, minus(3)) |> (n => n * 2))
let holes = minus(_)
Js.log(holes(1, 2))
let start = async (a, b) => Js.log(a + b)
[1]->Belt.Array.map(async (a, b) => await start(a, b))->Belt.Array.forEach(f => f(2)->ignore)
`,
};

export const SAMPLES_OF_10: Record<string, string> = {
  "Joined.res": `let add: (. int) => int => int = (. a) => b => a + b
let braces = (. a) => { b => a - b }
let later = (. a) => { Effects.say("stage"); b => a * b }
let none = (. ()) => 1
Js.log4(add(. 1, 2), braces(. 3, 4), 5->later(. 6), none(.))
let (word, number) = ("a", 1.5)
Js.log2(j\`plain\`, j\`$word, $(number) \${word}\`)
let method: Js_OO.Callback.arity2<
  (int, int) => int,
> = { @this (self, n) => self + n }
@send external callOn: (Js_OO.Callback.arity2<(int, int) => int>, int, int) => int = "call"
Js.log(method->callOn(1, 2))
`,
};
