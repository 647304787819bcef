import type { Trace } from "../../../core/analysis";
import type { ExternListing, Hover, InlayHint } from "../../../core/contract/answers";
import type { Boundary } from "../../../core/contract/boundary";
import type { Host, Notice } from "../../../core/contract/language";
import type { Detection } from "../../../core/contract/rule";
import { shapeText } from "../../../core/wording/shape-text";
import { MemoTable } from "../../../engine/memo";
import type { JavaScriptService } from "../../../foreign/typescript/service";
import { innermost, touches, type Location, type Span } from "../../../text/span";
import { JavaScriptAnswers } from "./answers";
import { JavaScriptBindings, type DialectFrontend } from "./bindings";
import { isCall, isPassed } from "./call";
import { Detector } from "./detections";
import { bindingHover } from "./hover";
import { hasRawFunction } from "./indirect-calls";
import { missingPackageNotices } from "./missing-packages";
import { ProjectFiles } from "./project-files";
import { nameSpan, symbolSpan, type JavaScriptBinding } from "./requests";
import { emittedText, passedText, symbolText } from "./wording";

/** Where ReScript and Reason meet JavaScript. Without a service, bindings are still flattened, and none is compared. */
export class JavaScriptBoundary implements Boundary {
  readonly rules = ["extern-mismatch", "extern-target", "extern-callback"];
  private readonly answers: JavaScriptAnswers;
  private readonly bindings: JavaScriptBindings;
  private readonly problems: MemoTable<string, readonly Detection[]>;

  constructor(
    private readonly host: Host,
    private readonly frontend: DialectFrontend,
    service: JavaScriptService | undefined,
  ) {
    this.answers = new JavaScriptAnswers(host, service);
    const project = new ProjectFiles(host, frontend);
    this.bindings = new JavaScriptBindings(host, frontend, this.answers, project);
    const detector = new Detector(frontend, this.bindings, project);
    this.problems = new MemoTable(host.engine, (path) => detector.detections(path));
  }

  detections(path: string): readonly Detection[] {
    return this.hasJavaScript(path) ? this.problems.get(path) : [];
  }

  uncompared(path: string): readonly Span[] {
    if (!this.hasJavaScript(path)) return [];
    const { bindings } = this;
    const verdicts = bindings.verdictsIn(path);
    const unknown = bindings.in(path).filter((binding) => binding.call.form !== "primitive" && !verdicts.has(binding));
    const calls = bindings.indirectCallsIn(path).filter((call) => !bindings.problemsOf(path, call));
    return [...unknown.map((each) => each.item.locate(nameSpan(each))), ...calls.map(({ item, span }) => item.locate(span))];
  }

  hover(path: string, offset: number, trace?: Trace): Hover | undefined {
    const found = this.declaredAt(path, offset) ?? this.usedAt(path, offset, trace);
    if (!found) return undefined;
    const { binding, span } = found;
    const declaredIn = binding.item.file.path;
    // Resting on a library's function is no reason to start the TypeScript compiler.
    const isWanted = declaredIn === path || this.bindings.isAskedAbout(declaredIn);
    const compared = isWanted ? this.bindings.verdictsIn(declaredIn).get(binding)?.compared : undefined;
    const hover = bindingHover(binding, compared, this.frontend.notation(declaredIn));
    return hover && { span, ...hover };
  }

  definition(path: string, offset: number): Location | undefined {
    const found = this.declaredAt(path, offset);
    const signature = found && this.bindings.verdictsIn(path).get(found.binding)?.compared?.signature;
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
      const signature = this.bindings.verdictsIn(path).get(binding)?.compared?.signature;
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

  private hasJavaScript(path: string): boolean {
    return this.bindings.in(path).length > 0 || hasRawFunction(this.host.text(path) ?? "");
  }

  /** On the word `external`, the name or the string. The types between have hovers and definitions of their own. */
  private declaredAt(path: string, offset: number): { binding: JavaScriptBinding; span: Span } | undefined {
    for (const binding of this.bindings.in(path)) {
      const {
        item,
        declared: { external },
      } = binding;
      if (offset < item.locate(external.keyword).start || offset > item.end) continue;
      const span = [item.locate(nameSpan(binding)), item.locate(external.keyword), symbolSpan(binding)].find((each) =>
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
