// Runs a BitC file. Each function takes exactly the count that its source gives it; all that comes from the checker is where
// each application is cut into calls.

import type { Trace } from "@arity/shared/core/analysis";
import type { Unit } from "@arity/shared/core/contract/language";
import { resolve, resolveFlag, type Flag, type Parameter, type Shape } from "@arity/shared/core/shapes/shape";
import type { Expression } from "@arity/shared/core/syntax/tree";
import type { Line } from "@arity/shared/languages/bitc/grammar";

type Value = number | { readonly count: number; run(values: Value[]): Value };

/** One specialisation of a definition. */
interface Frame {
  readonly trace: Trace;
  readonly flags: ReadonlyMap<Flag, boolean>;
  readonly locals: ReadonlyMap<string, Value>;
}

export class WrongCount extends Error {}

const PRIMITIVES = new Map<string, Value>([["add", { count: 2, run: ([a, b]) => Number(a) + Number(b) }]]);

function chainOf(shape: Shape): Parameter[] {
  const resolved = resolve(shape);
  return resolved.kind === "function" ? [...resolved.parameters, ...chainOf(resolved.result)] : [];
}

function callsAfter({ flag }: Parameter, { flags }: Frame): boolean {
  const resolved = resolveFlag(flag);
  return resolved.value ? resolved.value === "call" : (flags.get(resolved) ?? false);
}

/** Reads a definition's open flags off the shape that it has at one use. */
function specialise(generic: Shape, used: Shape, user: Frame, flags: Map<Flag, boolean>): Map<Flag, boolean> {
  const chosen = chainOf(used);
  chainOf(generic).forEach((parameter, index) => {
    const choice = chosen[index];
    if (!choice) return;
    flags.set(resolveFlag(parameter.flag), callsAfter(choice, user));
    specialise(parameter.shape, choice.shape, user, flags);
  });
  return flags;
}

export class StrictMachine {
  calls = 0;
  /** Applications that were cut into several calls. */
  splits = 0;
  private choices = 0;
  private readonly definitions = new Map<string, { value: Expression; shape: Shape; trace: Trace }>();

  constructor(units: readonly Unit[]) {
    for (const unit of units) {
      const trace = unit.trace();
      const line = unit.item.content as Line;
      if (line.kind !== "definition") continue;
      const { shape } = trace.names.find(({ declares, name }) => declares && name === line.name.text)!;
      this.definitions.set(line.name.text, { value: line.value, shape, trace });
    }
  }

  run(name: string): Value {
    const { value, trace } = this.definitions.get(name)!;
    return this.evaluate(value, { trace, flags: new Map(), locals: new Map() });
  }

  private evaluate(node: Expression, frame: Frame): Value {
    if (node.kind === "reference") return frame.locals.get(node.path.name) ?? this.global(node.path.name, node.path.start, frame);
    if (node.kind === "lambda") {
      const names = node.parameters.map(({ pattern }) => (pattern.kind === "binding" ? pattern.name : ""));
      const bound = (values: Value[]) =>
        new Map([...frame.locals, ...values.map((value, index) => [names[index]!, value] as const)]);
      return { count: names.length, run: (values) => this.evaluate(node.body, { ...frame, locals: bound(values) }) };
    }
    if (node.kind !== "call") return 1;

    const matches = frame.trace.calls.find(({ call }) => call === node)?.matches ?? [];
    let result = this.evaluate(node.callee, frame);
    let group: Value[] = [];
    node.arguments.forEach(({ value }, index) => {
      group.push(this.evaluate(value, frame));
      const isLast = index === node.arguments.length - 1;
      const parameter = matches[index]?.parameter;
      if (!isLast && !(parameter && callsAfter(parameter, frame))) return;
      if (typeof result === "number" || result.count !== group.length) throw new WrongCount(`at offset ${node.start}`);
      this.calls++;
      this.splits += Number(!isLast);
      result = result.run(group);
      group = [];
    });
    return result;
  }

  private global(name: string, offset: number, user: Frame): Value {
    if (name === "choose_one") return { count: 3, run: (values) => values[this.choices++ % 3]! };
    const definition = this.definitions.get(name);
    if (!definition) return PRIMITIVES.get(name)!;
    const used = user.trace.names.find(({ span }) => span.start === offset)!.shape;
    const flags = specialise(definition.shape, used, user, new Map());
    return this.evaluate(definition.value, { trace: definition.trace, flags, locals: new Map() });
  }
}
