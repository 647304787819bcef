import type { Trace } from "../../../core/analysis";
import type { ExternListing, Hover, InlayHint } from "../../../core/contract/answers";
import type { Boundary } from "../../../core/contract/boundary";
import { parsedUnits, type Frontend, type Host } from "../../../core/contract/language";
import { detection, type Detection } from "../../../core/contract/rule";
import type { ExternalValue } from "../../../core/modules/scope";
import { cached } from "../../../engine/cached";
import { MemoTable } from "../../../engine/memo";
import { listingOf } from "../../../slots/answers";
import { innermost, touches, type Location, type Span } from "../../../text/span";
import { addBytecodeName } from "./fixes/add-bytecode-name";
import { matchStub } from "./fixes/match-stub";
import { link, verdictsOf, type Linked } from "./linked";
import { primitiveOf, type Primitive } from "./primitive";
import { Stubs, type Linking } from "./stubs";
import { stubHover, stubMismatch } from "./wording";

const NONE: readonly Primitive[] = [];

/** Where OCaml and native Reason meet C. */
export class StubBoundary implements Boundary {
  readonly rules = [stubMismatch.id];
  private readonly stubs: Stubs;
  private readonly lowered = new WeakMap<ExternalValue, Primitive | undefined>();
  /** The same list until an external changes, which keeps the comparison off the path of other edits. */
  private readonly primitives: MemoTable<string, readonly Primitive[]>;
  private readonly linked: MemoTable<string, readonly Linked[]>;

  /** `linkingOf` gives nothing for a file that is not linked with C. */
  constructor(
    private readonly host: Host,
    private readonly frontend: Frontend,
    private readonly linkingOf: (path: string) => Linking | undefined,
  ) {
    this.stubs = new Stubs(host);
    this.primitives = new MemoTable(host.engine, (path) => this.findPrimitives(path));
    this.linked = new MemoTable(host.engine, (path) => this.linkAll(path));
  }

  detections(path: string): readonly Detection[] {
    return this.linked.get(path).flatMap((linked) => {
      const { primitive } = linked;
      if (!linked.lacksName && !verdictsOf(linked).some(({ mismatch }) => mismatch)) return [];
      const twin = this.twinOf(primitive, path);
      // An interface repeats the external, and one mistake gives one finding.
      if (twin && this.frontend.pairing?.(path).isInterface) return [];
      const copies = twin ? [primitive, twin] : [primitive];
      return detection(primitive.item, linked, stubMismatch, [
        (fact) => addBytecodeName(fact, copies, this.host),
        (fact, context) => matchStub(fact, copies, context),
      ]);
    });
  }

  hover(path: string, offset: number, trace?: Trace): Hover | undefined {
    const found = this.declaredAt(path, offset) ?? this.usedAt(path, offset, trace);
    return found && { span: found.span, ...stubHover(found.linked) };
  }

  definition(path: string, offset: number): Location | undefined {
    const found = this.declaredAt(path, offset);
    if (!found) return undefined;
    const { primitive, native, bytecode } = found.linked;
    const isOnBytecodeName = touches(primitive.item.locate(primitive.bytecodeName), offset);
    const stub = (isOnBytecodeName ? bytecode.side : (native?.side ?? bytecode.side))?.counterpart;
    return stub && { path: stub.path, span: stub.span };
  }

  /** Each written arrow is one argument. */
  inlayHints(): readonly InlayHint[] {
    return [];
  }

  externs(path: string): readonly ExternListing[] {
    return this.linked.get(path).flatMap((linked) => {
      const location = { path, span: linked.primitive.item.locate(linked.primitive.span) };
      return verdictsOf(linked).map(({ signature, target, side }) => listingOf(signature, location, target, side));
    });
  }

  private findPrimitives(path: string): readonly Primitive[] {
    if (!this.host.text(path)?.includes("external")) return NONE;
    return parsedUnits(this.frontend, path).flatMap((unit) =>
      unit
        .analysis()
        .externals.flatMap((declared) => cached(this.lowered, declared, () => primitiveOf(unit.item, declared)) ?? []),
    );
  }

  private linkAll(path: string): readonly Linked[] {
    const primitives = this.primitives.get(path);
    const linking = primitives.length > 0 ? this.linkingOf(path) : undefined;
    return linking ? primitives.map((each) => link(each, linking, (symbol) => this.stubs.find(symbol, path, linking))) : [];
  }

  /** The same external in the other file of a module. */
  private twinOf(primitive: Primitive, path: string): Primitive | undefined {
    const twin = this.frontend.pairing?.(path).twin;
    return twin === undefined ? undefined : this.primitives.get(twin).find((each) => keyOf(each) === keyOf(primitive));
  }

  /** On the word `external`, the name or a string. The types between have hovers and definitions of their own. */
  private declaredAt(path: string, offset: number): { linked: Linked; span: Span } | undefined {
    for (const linked of this.linked.get(path)) {
      const { item, span: name, declared } = linked.primitive;
      const spans = [name, declared.external.keyword, ...(declared.external.strings ?? [])].map((each) => item.locate(each));
      const span = spans.find((each) => touches(each, offset));
      if (span) return { linked, span };
    }
    return undefined;
  }

  private usedAt(path: string, offset: number, trace: Trace | undefined): { linked: Linked; span: Span } | undefined {
    const unit = this.frontend.units(path).find(({ item }) => offset <= item.end);
    const name = unit && innermost((trace ?? unit.trace()).names, offset, ({ span }) => unit.item.locate(span));
    const origin = name?.value?.definedAs === "external" ? name.value.origin : undefined;
    if (!unit || !name || !origin) return undefined;
    const linked = this.linked
      .get(origin.item.file.path)
      .find(({ primitive: { item, span } }) => item === origin.item && span.start === origin.span.start);
    return linked && { linked, span: unit.item.locate(name.span) };
  }
}

const keyOf = ({ declared, bytecodeName, parameters }: Primitive): string =>
  [...declared.modules, declared.value.name, bytecodeName.text, parameters.length].join(" ");
