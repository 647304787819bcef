import type { Trace } from "../../../core/analysis";
import type { ExternListing, Hover, InlayHint } from "../../../core/contract/answers";
import type { Boundary } from "../../../core/contract/boundary";
import type { Host, Notice } from "../../../core/contract/language";
import { detection, type Detection } from "../../../core/contract/rule";
import { shapeText } from "../../../core/wording/shape-text";
import { MemoTable } from "../../../engine/memo";
import type { JavaScriptService } from "../../../foreign/typescript/service";
import { innermost, touches, type Location, type Span } from "../../../text/span";
import type { Dialect } from "../lowering/dialect";
import { JavaScriptAnswers } from "./answers";
import { JavaScriptBindings, type Compared, type DialectFrontend } from "./bindings";
import { isCall, isPassed } from "./call";
import type { ComparedBinding, ExternCallback, JavaScriptMismatch } from "./facts";
import { matchCallback } from "./fixes/match-callback";
import { matchParameters } from "./fixes/match-parameters";
import { variadic } from "./fixes/variadic";
import { writeAliasOut } from "./fixes/write-alias-out";
import { bindingHover } from "./hover";
import { missingPackageNotices } from "./missing-packages";
import type { JavaScriptBinding } from "./requests";
import { externCallback } from "./rules/extern-callback";
import { javascriptMismatch } from "./rules/extern-mismatch";
import { nullableTypeName } from "./type-names";
import { emittedText, passedText, symbolText } from "./wording";

/** Where ReScript and Reason meet JavaScript. Without a service, bindings are still flattened, and none is compared. */
export class JavaScriptBoundary implements Boundary {
  readonly rules = ["extern-mismatch", "extern-callback"];
  private readonly answers: JavaScriptAnswers;
  private readonly bindings: JavaScriptBindings;
  private readonly problems: MemoTable<string, readonly Detection[]>;

  constructor(
    private readonly host: Host,
    private readonly frontend: DialectFrontend,
    service: JavaScriptService | undefined,
  ) {
    this.answers = new JavaScriptAnswers(host.engine, service);
    this.bindings = new JavaScriptBindings(host, frontend, this.answers);
    this.problems = new MemoTable(host.engine, (path) => this.findProblems(path));
  }

  detections(path: string): readonly Detection[] {
    return this.bindings.in(path).length > 0 ? this.problems.get(path) : [];
  }

  hover(path: string, offset: number, trace?: Trace): Hover | undefined {
    const found = this.declaredAt(path, offset) ?? this.usedAt(path, offset, trace);
    if (!found) return undefined;
    const { binding, span } = found;
    const declaredIn = binding.item.file.path;
    // Resting on a library's function is no reason to start the TypeScript compiler.
    const isWanted = declaredIn === path || this.bindings.isAskedAbout(declaredIn);
    const compared = isWanted ? this.bindings.comparedIn(declaredIn).get(binding) : undefined;
    const blocks = bindingHover(binding, compared, this.frontend.notation(declaredIn));
    return blocks.length > 0 ? { span, blocks } : undefined;
  }

  definition(path: string, offset: number): Location | undefined {
    const found = this.declaredAt(path, offset);
    const signature = found && this.bindings.comparedIn(path).get(found.binding)?.signature;
    return signature && { path: signature.path, span: signature.span };
  }

  inlayHints(path: string): readonly InlayHint[] {
    return this.bindings.in(path).flatMap(({ item, declared, call }) => {
      const written = call.parameters.filter(({ role }) => role !== "constant" && role !== "receiver");
      // Everybody knows that `unit => t` passes nothing.
      const isBare = written.length === 1 && call.arguments.length === 0;
      if (!isCall(call) || (!call.spread && (isBare || written.length === call.arguments.length))) return [];
      return [
        {
          offset: item.locate(declared.external.writtenType).end,
          label: `passes ${passedText(call)}`,
          tooltip: emittedText(call) ?? "",
        },
      ];
    });
  }

  externs(path: string): readonly ExternListing[] {
    const calls = this.bindings.in(path).filter(({ call }) => isCall(call));
    return calls.map((binding) => {
      const { item, declared, call } = binding;
      const notation = this.frontend.notation(path);
      const signature = this.bindings.comparedIn(path).get(binding)?.signature;
      const parameters = call.parameters.flatMap(({ role, name, node, shape, arguments: all }) => {
        const type = role === "constant" ? name : node ? item.textOf(node.type).replace(/\s+/g, " ") : shapeText(shape, notation);
        return all
          .filter((each) => isPassed(call, each))
          .map(() => ({ type: role === "spread" ? `...${type}` : type, name: node?.label }));
      });
      return {
        path,
        span: item.locate(nameSpan(binding)),
        name: [...declared.modules, declared.value.name].join("."),
        symbol: call.module === undefined ? symbolText(call) : call.path.join(".") || call.module,
        direction: "import",
        target: "javascript",
        parameters,
        results: [{ type: shapeText(call.result, notation) }],
        foreign: signature && { path: signature.path, line: signature.line, signature: signature.text },
      };
    });
  }

  settle(): Promise<boolean> {
    return this.answers.settle(() => this.bindings.update());
  }

  diskChanged(path: string): void {
    this.answers.diskChanged(path);
  }

  notices(): readonly Notice[] {
    const unanswered = this.answers.isSettled() ? this.bindings.unanswered() : [];
    return [
      ...this.answers.notices(),
      ...unanswered.flatMap(([path, requests]) => missingPackageNotices(this.host, path, requests)),
    ];
  }

  private findProblems(path: string): readonly Detection[] {
    const facts: Detection[] = [];
    for (const [binding, compared] of this.bindings.comparedIn(path)) {
      if (compared.mismatch ?? compared.callbacks.length > 0)
        facts.push(...factsOf(binding, compared, this.frontend.dialect(path)));
    }
    return facts;
  }

  /** On the word `external`, the name or the string. The types between have hovers and definitions of their own. */
  private declaredAt(path: string, offset: number): { binding: JavaScriptBinding; span: Span } | undefined {
    for (const binding of this.bindings.in(path)) {
      const {
        item,
        declared: { external },
      } = binding;
      if (offset < item.locate(external.keyword).start || offset > item.end) continue;
      const typeEnd = item.locate(external.writtenType).end;
      const [assignment = "", symbol = ""] = /^[\s)]*=\s*("[^"\n]*")/.exec(item.file.text.slice(typeEnd, item.end)) ?? [];
      const symbolSpan = { start: typeEnd + assignment.length - symbol.length, end: typeEnd + assignment.length };
      const span = [item.locate(nameSpan(binding)), item.locate(external.keyword), symbolSpan].find((each) =>
        touches(each, offset),
      );
      if (span && span.end > span.start) return { binding, span };
    }
    return undefined;
  }

  private usedAt(path: string, offset: number, trace: Trace | undefined): { binding: JavaScriptBinding; span: Span } | undefined {
    const unit = this.frontend.units(path).find(({ item }) => offset <= item.end);
    const name = unit && innermost((trace ?? unit.trace()).names, offset, ({ span }) => unit.item.locate(span));
    const origin = name?.value?.definedAs === "external" ? name.value.origin : undefined;
    if (!unit || !name || !origin) return undefined;
    const { item } = origin;
    const externals = this.frontend.units(item.file.path)[item.index]?.analysis().externals;
    const declared = externals?.find(({ value }) => value.origin?.item === item && value.origin.span.start === origin.span.start);
    return declared && { binding: this.bindings.of(item, declared), span: unit.item.locate(name.span) };
  }
}

const nameSpan = ({ declared: { value, external } }: JavaScriptBinding): Span => value.origin?.span ?? external.keyword;

function factsOf(
  binding: JavaScriptBinding,
  { signature, overloads, mismatch, callbacks }: Compared,
  dialect: Dialect,
): Detection[] {
  const { item, declared, call } = binding;
  const {
    value: { name, shape },
    external: { keyword, writtenType },
  } = declared;
  const type = { written: writtenType, shape };
  const about: ComparedBinding = {
    span: nameSpan(binding),
    name,
    keyword,
    type,
    nullableType: nullableTypeName(dialect),
    call,
    overloads,
    signature,
  };
  if (mismatch) {
    const fact: JavaScriptMismatch = { ...about, kind: "javascript-mismatch", problem: mismatch };
    return [detection(item, fact, javascriptMismatch, [variadic, matchParameters])];
  }
  return callbacks.map((found) =>
    detection<ExternCallback>(item, { ...about, ...found, kind: "javascript-callback" }, externCallback, [
      matchCallback,
      writeAliasOut,
    ]),
  );
}
