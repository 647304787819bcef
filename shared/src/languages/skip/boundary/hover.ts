import type { Instantiation, Trace } from "../../../core/analysis";
import type { Hover, HoverBlock } from "../../../core/contract/answers";
import type { Host, Unit } from "../../../core/contract/language";
import type { Constructor, Shape, Variable } from "../../../core/shapes/shape";
import { markedTable } from "../../../core/wording/marked-table";
import { counted } from "../../../core/wording/parameters";
import { quoted } from "../../../core/wording/phrases";
import { shapeText } from "../../../core/wording/shape-text";
import { disagreeingFirst, flatAnswer, mainSide, sideBlocks, type TargetView } from "../../../slots/answers";
import { mismatchesOf } from "../../../slots/comparison";
import { fillSignature, partsOf, type FlatSignature } from "../../../slots/flat-signature";
import { holesOf, isSettled, isUnknown, type Part } from "../../../slots/slots";
import { machineType, machineTypes } from "../../../slots/targets";
import { slotsText } from "../../../slots/wording";
import { innermost, touches, type Span } from "../../../text/span";
import type { SkipFrontend } from "../frontend";
import { skipNotation } from "../notation";
import { signatureAs } from "./checks";
import { flatten } from "./flatten";
import { caseTaken } from "./generics/cases";
import { constraintOf } from "./generics/constraints";
import type { Use } from "./generics/model";
import { assuming, assumingAll, partsAtStake } from "./generics/obligations";
import type { SkipPrograms } from "./programs";
import { layoutsAt, type Crossing, type Routine } from "./routine";
import { targetInUse } from "./targets";

const MAX_ROWS = 24;

const text = (words: string): HoverBlock => ({ kind: "text", text: words });

const tablesOf = (views: readonly TargetView[]): HoverBlock[] =>
  views.flatMap(({ signature, target, side }) => sideBlocks(signature, target, side));

/** The extern or export whose name, or whose foreign annotation, is at an offset. */
export function declarationAt(
  programs: SkipPrograms,
  path: string,
  offset: number,
): { routine: Routine; span: Span } | undefined {
  for (const routine of programs.notable(path)) {
    const { name, annotations } = routine.declared.syntax();
    const spans = [name, ...annotations.filter((each) => /^cpp_|export$/.test(each.name))].map((span) =>
      routine.declared.item.locate(span),
    );
    const span = spans.find((each) => touches(each, offset));
    if (span) return { routine, span };
  }
  return undefined;
}

export class SkipHover {
  constructor(
    private readonly host: Host,
    private readonly frontend: SkipFrontend,
    private readonly programs: SkipPrograms,
  ) {}

  at(path: string, offset: number, trace: Trace | undefined): Hover | undefined {
    const declaration = declarationAt(this.programs, path, offset);
    const declared = declaration && this.ofDeclaration(declaration.routine, declaration.span);
    if (declared) return declared;
    const units = this.frontend.units(path);
    const unit = units.find(({ item }) => offset <= item.end) ?? units.at(-1);
    return unit && (this.ofUseIn(unit, offset) ?? this.ofTypeIn(unit, offset, trace ?? unit.trace()));
  }

  /** On a generic extern the instantiations come first, since they are what can differ. */
  private ofDeclaration(routine: Routine, span: Span): Hover | undefined {
    const { path } = routine.declared.item.file;
    const crossings = routine.crossings();
    const views = disagreeingFirst(
      crossings.flatMap((crossing) => this.viewsOf(routine, crossing, signatureAs(routine, crossing), path)),
    );
    if (views.length === 0) return undefined;
    const instantiations = crossings
      .filter(({ signature, isExempt }) => holesOf(partsOf(signature)).length > 0 && !isExempt)
      .flatMap((crossing) => this.instantiations(routine, crossing));
    return { span, answer: flatAnswer(views), blocks: [...instantiations, ...tablesOf(views)] };
  }

  /** The target in use, and wasm where that has a foreign side of its own. */
  private viewsOf(routine: Routine, crossing: Crossing, signature: FlatSignature, path: string): TargetView[] {
    const sides = routine.sidesOf(crossing);
    const inUse = targetInUse(this.host, path);
    const own = crossing.targets.includes(inUse) ? inUse : crossing.targets[0];
    return crossing.targets.flatMap((target) => {
      const side = mainSide(
        signature,
        sides.filter((each) => each.target === target),
      );
      return target === own || side ? [{ signature, target, side }] : [];
    });
  }

  /** In every program of the workspace that can see the extern. */
  private instantiations(routine: Routine, crossing: Crossing): HoverBlock[] {
    const { symbol, signature } = crossing;
    const target = targetInUse(this.host, routine.declared.item.file.path);
    const rows = new Map<string, { readonly cells: string[]; readonly differs: boolean; readonly calls: Set<Instantiation> }>();
    for (const { use, obligation } of this.programs.checkersReaching(routine).flatMap((checker) => checker.callsOf(symbol))) {
      if (obligation.goal !== routine) continue;
      const parts = partsAtStake(obligation);
      const cells = [instantiationText(use), machineTypes(parts, target) || "none", `${parts.length}`];
      const filled = fillSignature(signature, (variable) => obligation.bindings.get(variable));
      const differs = mismatchesOf(filled, routine.sidesOf(crossing)).length > 0;
      const row = rows.get(cells.join()) ?? { cells, differs, calls: new Set() };
      rows.set(cells.join(), row);
      row.calls.add(use.instantiation);
    }
    if (rows.size === 0) return [text("No instantiation is in use.")];
    const shown = [...rows.values()].sort((a, b) => Number(b.differs) - Number(a.differs)).slice(0, MAX_ROWS);
    const rest = rows.size > MAX_ROWS ? [text(`And ${rows.size - MAX_ROWS} more.`)] : [];
    const counts = shown.map(({ cells, differs, calls }) => ({ cells: [...cells, `${calls.size}`], differs }));
    return [markedTable(["Instantiation", "Slots", "Total", "Calls"], counts), ...rest];
  }

  private ofUseIn(unit: Unit, offset: number): Hover | undefined {
    const { item } = unit;
    const { path } = item.file;
    const instantiation = innermost(unit.analysis().instantiations, offset, ({ span }) =>
      span.end > span.start ? item.locate(span) : undefined,
    );
    const use = instantiation && this.programs.useAt(item, instantiation);
    if (!use) return undefined;
    const routine = use.callee;
    const bindings = assumingAll(use, use.bindings);
    const known = (variable: Variable): readonly Part[] | undefined => {
      const parts = bindings.get(variable);
      return parts && !isUnknown(parts) ? parts : routine.contract().assumed.get(variable);
    };
    const imports = routine.crossings().filter(({ direction }) => direction === "import");
    const views = disagreeingFirst(
      imports.flatMap((crossing) => this.viewsOf(routine, crossing, fillSignature(crossing.signature, known), path)),
    );
    const lines = this.programs
      .checkerOf(path)
      .settledAt(use)
      .flatMap((obligation) => {
        const contract = obligation.goal.contract();
        if (obligation.aspect === "cases") {
          const taken = caseTaken(contract, obligation.bindings);
          const which =
            typeof taken === "number" ? `case ${taken + 1}, ${quoted(contract.cases[taken]?.text ?? "")},` : "no case";
          return [`Takes ${which} of ${quoted(obligation.goal.name)}.`];
        }
        const reaches = obligation.aspect === "parameters" && obligation.chain.length > 0;
        return reaches
          ? [
              `Reaches ${quoted(contract.extern?.symbol ?? "")} with ${slotsText(partsAtStake(obligation), targetInUse(this.host, path))}.`,
            ]
          : [];
      });
    const blocks = [...tablesOf(views), ...[...new Set(lines)].map(text)];
    return blocks.length > 0 ? { span: item.locate(use.instantiation.span), answer: flatAnswer(views), blocks } : undefined;
  }

  private ofTypeIn({ item }: Unit, offset: number, { typeNames, constructors }: Trace): Hover | undefined {
    const written: { span: Span; shape: Shape; built?: Constructor }[] = [
      ...typeNames,
      ...constructors.map(({ site, constructor }) => ({ span: site.path, shape: constructor.result, built: constructor })),
    ];
    const found = innermost(written, offset, ({ span }) => (span.end > span.start ? item.locate(span) : undefined));
    if (!found) return undefined;
    const open = flatten(found.shape, layoutsAt(this.frontend, item.file.path));
    const assumed = assuming(this.programs.placeOf(item, found.span), open);
    const parts = isUnknown(assumed) ? open : assumed;
    if (isUnknown(parts)) return undefined;
    const target = targetInUse(this.host, item.file.path);
    const layout = isSettled(parts) ? `, so it is ${quoted(constraintOf(parts))}` : "";
    const type = quoted(shapeText(found.shape, skipNotation));
    const answer = `${subjectText(type, found.built)} flattens to ${slotsText(parts, target)}${layout}.`;
    const rows = parts
      .slice(0, MAX_ROWS)
      .map((part) => [part.is === "unknown" ? "" : part.path.replace(/^\./, ""), machineType(part, target)]);
    const blocks: HoverBlock[] = rows.length > 1 ? [{ kind: "table", header: ["Field", `Slot (${target.name})`], rows }] : [];
    return { span: item.locate(found.span), answer, blocks };
  }
}

/** On a constructor the answer has its count of fields too. */
function subjectText(type: string, built: Constructor | undefined): string {
  if (!built) return type;
  const name = quoted(built.name);
  return `${name} has ${counted(built.positional ?? built.named ?? [], "field", skipNotation)}, and${name === type ? "" : ` ${type}`}`;
}

/** `digest<Pair>`, for the outer call. */
function instantiationText({ callee, instantiation }: Use): string {
  const shapes = callee.contract().variables.map((variable) => instantiation.bindings.get(variable));
  return skipNotation.namedType(
    callee.name,
    shapes.map((shape) => (shape ? shapeText(shape, skipNotation) : "_")),
  );
}
