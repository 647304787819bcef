// Random curried programs that print every effect, so that a change in what runs, when or how often shows in their output.

import fc from "fast-check";
import { KINDS } from "./kinds";

/** A chain of parameters that ends in an int. With none it is an int. */
type Type = readonly Parameter[];

interface Parameter {
  readonly type: Type;
  readonly label?: string;
  readonly optional?: boolean;
}

interface Value {
  readonly text: string;
  readonly type: Type;
}

const INT: Type = [];
const ints = (count: number): Type => Array.from({ length: count }, () => ({ type: INT }));
const same = (a: Type, b: Type) => JSON.stringify(a) === JSON.stringify(b);

/** The loops keep the compiler from inlining, which evaluates arguments in an order of its own. */
export const EFFECTS = `
let count = ref(0)
let say = (tag: string) => for _ in 0 to 0 { Js.log(tag) }
let next = (tag: string) => {
  for _ in 0 to 0 { Js.log(tag) }
  count := count.contents + 1
  count.contents
}
@val external larger: int => int => int = "Math.max"
`;

class Writer {
  private serial = 0;
  private readonly lines = ["open Effects", "let id = x => x", "let compose = (f, g, x) => g(f(x))"];

  private at = 0;

  /** With `isOrdered`, only a call's first argument has effects. The compilers do not promise an order for several. */
  constructor(
    private readonly numbers: readonly number[],
    private readonly isOrdered: boolean,
  ) {}

  below(limit: number) {
    return this.numbers[this.at++ % this.numbers.length]! % limit;
  }

  pick<T>(options: readonly T[]) {
    return options[this.below(options.length)]!;
  }

  name(stem: string) {
    return stem + this.serial++;
  }

  /** The elements in runs of random lengths. */
  runs<T>(elements: readonly T[]) {
    const runs: T[][] = [];
    for (const element of elements) {
      if (runs.length === 0 || this.below(3) === 0) runs.push([]);
      runs.at(-1)!.push(element);
    }
    return runs;
  }

  type(order: number): Type {
    return Array.from({ length: 1 + this.below(3) }, () => ({
      type: order > 0 && this.below(3) === 0 ? this.type(order - 1) : INT,
    }));
  }

  labelledType(): Type {
    const labelled = ["a", "b", "c"].slice(this.below(3)).map((label) => ({ type: INT, label, optional: this.below(2) === 0 }));
    const from = this.below(2);
    return [...ints(from), ...labelled, ...ints(1 + this.below(2))];
  }

  typeText(type: Type): string {
    const text = ({ type, label, optional }: Parameter) =>
      label ? `~${label}: int${optional ? "=?" : ""}` : this.typeText(type);
    return [...this.runs(type).map((run) => `(${run.map(text).join(", ")})`), "int"].join(" => ");
  }

  int(scope: readonly Value[], depth: number): string {
    const functions = scope.filter(({ type }) => type.length > 0);
    const choice = depth <= 0 ? this.below(3) : this.below(9);
    if (choice === 0) return `${this.below(9)}`;
    if (choice === 1) return `next("${this.name("e")}")`;
    if (choice === 2) return this.pick([{ text: "count.contents" }, ...scope.filter(({ type }) => type.length === 0)]).text;
    if (choice === 3) return `Belt.Array.reduce([1, 2], 0, ${this.value(ints(2), scope, depth - 1)})`;
    if (choice === 4)
      return `[3]->Belt.Array.map(${this.value(ints(2), scope, depth - 1)})->Belt.Array.reduce(0, (sum, f) => sum + f(1) + f(2))`;
    const callee = this.pick(functions);
    return this.call(
      callee,
      callee.type.filter(({ optional }) => !optional || this.below(2) === 0),
      scope,
      depth,
    );
  }

  call(callee: Value, given: readonly Parameter[], scope: readonly Value[], depth: number) {
    const written = given.map(({ type, label }, index) => {
      const value = index > 0 && this.isOrdered ? this.inert(type, scope, depth - 1) : this.value(type, scope, depth - 1);
      return { label, text: (label ? `~${label}=` : "") + value };
    });
    const hasLabels = callee.type.some(({ label }) => label);
    // Labels may stand anywhere in one call.
    if (hasLabels && this.below(2) === 0) written.sort((a, b) => (b.label ?? "").localeCompare(a.label ?? ""));
    const texts = written.map(({ text }) => text);
    const brackets = (list: readonly string[]) => (list.length > 0 ? `(${list.join(", ")})` : "");
    const style = this.below(8);
    if (style === 0 && !written[0]!.label) return `(${texts[0]})->${callee.text}${brackets(texts.slice(1))}`;
    if (style === 1 && !written.at(-1)!.label) return `((${texts.at(-1)}) |> ${callee.text}${brackets(texts.slice(0, -1))})`;
    if (style === 2 && !hasLabels) return `(${texts.at(-1)})->${callee.text}${brackets([...texts.slice(0, -1), "_"])}`;
    return callee.text + (style <= 4 && !hasLabels ? this.runs(texts) : [texts]).map(brackets).join("");
  }

  inert(type: Type, scope: readonly Value[], depth: number): string {
    const named = scope.filter((value) => same(value.type, type));
    if (named.length > 0 && this.below(3) > 0) return this.pick(named).text;
    return type.length === 0 ? `${this.below(9)}` : this.lambda(type, scope, depth);
  }

  value(type: Type, scope: readonly Value[], depth: number): string {
    if (type.length === 0) return this.int(scope, depth);
    const named = scope.filter((value) => same(value.type, type));
    const longer = scope.filter((value) => value.type.length > type.length && same(value.type.slice(-type.length), type));
    const choice = this.below(depth > 0 ? 9 : 4);
    if (choice <= 2 && named.length > 0) return this.pick(named).text;
    if (choice <= 5 && longer.length > 0 && depth >= 0) {
      const callee = this.pick(longer);
      return this.call(callee, callee.type.slice(0, -type.length), scope, depth);
    }
    if (choice === 6)
      return `(count.contents > ${this.below(30)} ? (${this.value(type, scope, depth - 1)}) : (${this.value(type, scope, depth - 1)}))`;
    if (choice === 7)
      return `${this.pick(["id(", "Belt.Option.getExn(Some("])}${this.value(type, scope, depth - 1)})`.replace(
        /^Belt[^]*/,
        "$&)",
      );
    if (choice === 8 && !type[0]!.type.length)
      return `compose(${this.inert(ints(1), scope, depth - 1)}, ${this.value(type, scope, depth - 1)})`;
    return this.lambda(type, scope, depth);
  }

  lambda(type: Type, outer: readonly Value[], depth: number): string {
    const taken = type.some(({ label }) => label)
      ? type.length
      : type.length - (this.below(4) === 0 ? this.below(type.length) : 0);
    const own = type.slice(0, taken).map((parameter) => ({ ...parameter, text: parameter.label ?? this.name("p") }));
    const scope = [...outer, ...own];
    const head = ({ text, type, label, optional }: (typeof own)[number]) =>
      label ? `~${label}${optional ? "=7" : ""}` : this.below(4) === 0 ? `${text}: ${this.typeText(type)}` : text;
    // Using every parameter settles its type, and shows that each argument arrives in its place.
    const uses = own.map(
      (value, index) =>
        `let ${this.name("u")} = ${value.type.length > 0 ? this.use(value, scope, depth - 1) : value.text} * ${index + 2}`,
    );
    const sum = uses.map((use) => use.split(" ")[1]).join(" + ");
    const result =
      taken < type.length
        ? `Js.log(${sum}); ${this.value(type.slice(taken), scope, depth - 1)}`
        : `${sum} + ${this.int(scope, depth - 1)}`;
    const body = `{ say("${this.name("run")}"); for _ in 0 to 0 { () }; ${uses.join("; ")}; ${result} }`;
    return this.runs(own).reduceRight((inner, run, index, all) => {
      const forms = [inner, `{ ${inner} }`, `{ for _ in 0 to 0 { say("${this.name("stage")}") }; ${inner} }`];
      // A default is evaluated with its own list, so nothing may happen between it and the next positional parameter.
      const isOpen = run.at(-1)!.label !== undefined;
      return `(${run.map(head).join(", ")}) => ${index === all.length - 1 ? inner : this.pick(isOpen ? forms.slice(0, 2) : forms)}`;
    }, body);
  }

  /** Calls a function in full, or keeps a partial call and finishes that twice. */
  use(value: Value, scope: readonly Value[], depth: number) {
    const first = value.type.slice(0, 1 + this.below(value.type.length));
    const rest = { text: this.name("k"), type: value.type.slice(first.length) };
    if (rest.type.length === 0) return this.call(value, value.type, scope, depth);
    const [a, b] = [this.name("r"), this.name("r")];
    const finish = () => this.call(rest, rest.type, scope, depth);
    return `{ let ${rest.text} = ${this.call(value, first, scope, depth)}; let ${a} = ${finish()}; let ${b} = ${finish()}; ${a} + ${b} }`;
  }

  declaration(scope: readonly Value[]): Value {
    const name = this.name("f");
    const type = this.type(2);
    const value = () => this.value(type, scope, 2);
    const declare = (line: string, text = name, own = type) => (this.lines.push(line), { text, type: own });
    const labelled = scope.filter((each) => each.type.some(({ label }) => label));
    switch (this.below(10)) {
      case 0:
        return declare(`let ${name}: ${this.typeText(type)} = ${value()}`);
      case 1:
        return declare(
          `module M${name}: { let ${name}: ${this.typeText(type)} } = { let ${name} = ${value()} }`,
          `M${name}.${name}`,
        );
      case 2:
        return declare(
          `type t${name} = {${name}: ${this.typeText(type)}}\nlet ${name} = {${name}: ${value()}}`,
          `${name}.${name}`,
        );
      case 3: {
        const [first, ...rest] = type;
        const alias = `type t${name} = ${this.typeText(rest)}`;
        return declare(
          `${alias}\nmodule M${name}: { let ${name}: (${this.typeText(first!.type)}) => t${name} } = { let ${name} = ${value()} }`,
          `M${name}.${name}`,
        );
      }
      case 4: {
        const own = this.labelledType();
        return declare(`let ${name} = ${this.lambda(own, scope, 1)}`, name, own);
      }
      case 5: {
        if (labelled.length === 0) return this.declaration(scope);
        const callee = this.pick(labelled);
        const given = callee.type.filter(({ label }) => label && this.below(2) === 0);
        if (given.length === 0) return this.declaration(scope);
        return declare(
          `let ${name} = ${this.call(callee, given, scope, 1)}`,
          name,
          callee.type.filter((parameter) => !given.includes(parameter)),
        );
      }
      default:
        return declare(`let ${name} = ${value()}`);
    }
  }

  /** It ends with every `stride`th of the kinds, from the one at `offset`. */
  program(offset: number, stride: number) {
    const scope: Value[] = [{ text: "larger", type: ints(2) }];
    for (let left = 6; left > 0; left--) {
      const value = this.declaration(scope);
      scope.push(value);
      this.lines.push(
        `Js.log(${value.type.some(({ label }) => label) ? this.call(value, value.type, scope, 1) : this.use(value, scope, 1)})`,
      );
    }
    for (const [name, write] of Object.entries(KINDS).filter((_, index) => index % stride === offset))
      this.lines.push(`module ${name} = {\n${write(this)}\n}`);
    return `${this.lines.join("\n")}\n`;
  }
}

export const programs = (seed: number, count: number, isOrdered = true): string[] =>
  fc
    .sample(fc.array(fc.noBias(fc.nat(5039)), { minLength: 1999, maxLength: 1999 }), { seed, numRuns: count })
    .map((numbers, index) => new Writer(numbers, isOrdered).program(index % 4, 4));
