// Hands the bodies of one item to the shared inference.

import type { Trace } from "../../../core/analysis";
import { analyseItem } from "../../../core/inference/analyse";
import type { Inference } from "../../../core/inference/inference";
import { InferredUnit, type Inferred } from "../../../core/items/inferred-unit";
import type { Item } from "../../../core/items/item";
import { HIDDEN, type Value } from "../../../core/modules/scope";
import { UNKNOWN, type Shape } from "../../../core/shapes/shape";
import type { Expression, Lambda, ParameterNode, TypeNode } from "../../../core/syntax/tree";
import type { Span } from "../../../text/span";
import { bodyType } from "../parser/members";
import { bindingOf, wildcard } from "../parser/patterns";
import type { FunctionSyntax, ParameterSyntax, SkipContent } from "../syntax";
import { AWAITABLE } from "../vocabulary";
import { SkipClasses } from "./classes";
import { checkOverride } from "./overrides";
import type { SkipProgram } from "./program";
import type { SkipFile } from "./skip-file";
import type { AnySymbol, ClassSymbol } from "./symbols";

export class SkipUnit extends InferredUnit<SkipContent> {
  constructor(
    private readonly file: SkipFile,
    item: Item<SkipContent>,
  ) {
    super(item);
  }

  protected infer(trace: Trace | undefined): Inferred {
    const { file, item } = this;
    const program = file.program();
    const classes = new SkipClasses(program);
    const { symbols } = file.declaredBy(item);
    const { module, bodies } = item.content;
    const options = { item, scope: file.scope(module), conventions: { ...program.conventions, classes }, trace };
    const analysis = analyseItem(options, (inference) => {
      for (const symbol of symbols) {
        const mark = inference.scope.mark();
        const part = symbol.kind === "class" ? symbol : symbol.holder;
        if (part) enterClass(inference, program, part);
        classes.assumptions = symbol.kind === "function" ? symbol.conditions() : [];
        inferSymbol(inference, symbol, bodies.get(symbol.syntax().start));
        inference.scope.restore(mark);
      }
    });
    return { analysis, trace: trace && withoutSugar(trace) };
  }
}

/** What sugar calls has no text to hover on. */
function withoutSugar(trace: Trace): Trace {
  const isWritten = ({ span }: { readonly span: Span }): boolean => span.end > span.start;
  return { ...trace, names: trace.names.filter(isWritten), typeNames: trace.typeNames.filter(isWritten) };
}

function enterClass({ scope }: Inference, program: SkipProgram, part: ClassSymbol): void {
  const declared = part.extended();
  const local = (name: string, shape: Shape): Value => ({ name, shape, origin: declared?.origin, definedAs: "parameter" });
  const instance = declared?.inside ?? UNKNOWN;
  for (const parameter of declared?.typeParameters() ?? []) scope.define("type", parameter.name, parameter);
  scope.define("type", "this", { name: "this", parameters: [], nature: "data", origin: declared?.origin, alias: instance });
  scope.define("value", "this", local("this", instance));
  scope.define("value", "static", local("static", program.builtIns.classObject(instance)));
  if (!declared) return scope.define("constructor", "static", HIDDEN);
  scope.open(declared.typeConstants);
  // In a base class or a trait it builds a subclass, which may have more fields.
  const own = program.view(declared).constructorOf();
  const constructor = declared.hasSubclasses() ? { ...own, positional: undefined, named: undefined } : own;
  scope.define("constructor", "static", [constructor]);
}

function inferSymbol(inference: Inference, symbol: AnySymbol, body: Expression | undefined): void {
  const { trace } = inference;
  const declares = (span: Span, value: Value): void =>
    void trace?.names.push({ span, name: value.name, shape: value.shape, origin: value.origin, value, declares: true });
  switch (symbol.kind) {
    case "function":
      if (trace) declares(symbol.syntax().name, symbol.value());
      if (symbol.syntax().from) return;
      checkOverride(inference, symbol);
      for (const parameter of symbol.ownTypeParameters) inference.scope.define("type", parameter.name, parameter);
      if (body) inference.infer(lambdaOf(symbol.syntax(), body));
      for (const type of typesBesideBody(symbol.syntax(), body !== undefined)) inference.shapeOf(type);
      return;
    case "constant": {
      const { name, type } = symbol.syntax();
      if (trace) declares(name, symbol.value());
      const shape = type ? inference.shapeOf(type) : UNKNOWN;
      if (body) inference.infer(body, shape);
      return;
    }
    case "alias": {
      const { name, type } = symbol.syntax();
      trace?.typeNames.push({ span: name, shape: { kind: "named", definition: symbol, arguments: symbol.parameters } });
      for (const parameter of symbol.typeParameters) inference.scope.define("type", parameter.name, parameter);
      if (type) inference.shapeOf(type);
      return;
    }
    case "class": {
      const syntax = symbol.syntax();
      trace?.typeNames.push({ span: syntax.name, shape: symbol.extended()?.inside ?? UNKNOWN });
      for (const type of [...boundsOf(syntax), ...syntax.extends, ...syntax.uses]) inference.shapeOf(type);
      for (const field of syntax.fields?.parameters ?? []) {
        const shape = inference.shapeOf(field.type);
        if (field.default) inference.infer(field.default, shape);
      }
    }
  }
}

const boundsOf = ({ typeParameters }: Pick<FunctionSyntax, "typeParameters">): TypeNode[] =>
  typeParameters.flatMap(({ bounds }) => bounds);

/** The types of a head that inferring its body does not read. */
function typesBesideBody(syntax: FunctionSyntax, hasBody: boolean): TypeNode[] {
  const signature = hasBody ? [] : [...syntax.parameters.parameters.map(({ type }) => type), syntax.result];
  return [...boundsOf(syntax), ...signature];
}

function lambdaOf(syntax: FunctionSyntax, body: Expression): Lambda {
  const { parameters: list, name, end } = syntax;
  return {
    kind: "lambda",
    start: name.start,
    end,
    convention: "exact",
    form: "definition",
    body,
    resultType: bodyType(syntax),
    parameters: list.parameters.map((parameter) => parameterOf(parameter, list.named)),
    parametersSpan: { start: list.start, end: list.end },
    resultWrapper: syntax.modifiers.includes("async") ? AWAITABLE : undefined,
  };
}

function parameterOf({ start, end, name, type, default: value }: ParameterSyntax, named: boolean): ParameterNode {
  const pattern = { kind: "annotate", start, end: type.end, pattern: name ? bindingOf(name) : wildcard(type), type } as const;
  return { start, end, label: named ? name?.text : undefined, optional: value !== undefined, pattern, default: value };
}
