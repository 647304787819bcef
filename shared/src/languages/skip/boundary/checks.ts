import type { Instantiation } from "../../../core/analysis";
import { detection, type Detection } from "../../../core/contract/rule";
import type { Item } from "../../../core/items/item";
import type { Value } from "../../../core/modules/scope";
import { cached } from "../../../engine/cached";
import { Memo } from "../../../engine/memo";
import { mismatchesOf } from "../../../slots/comparison";
import { externMismatch } from "../../../slots/extern-mismatch";
import { fillSignature, type FlatSignature } from "../../../slots/flat-signature";
import { matchForeignSide } from "../../../slots/match-foreign-side";
import { isSettled } from "../../../slots/slots";
import type { SkipFrontend } from "../frontend";
import { faultsOf } from "./contract";
import type { BrokenConstraint, GenericParameter, SlotFact, UncoveredInstantiation, VaryingParameters } from "./facts";
import { remedyFixes } from "./fixes/remedies";
import { flatten } from "./flatten";
import { assuming, type Bearer } from "./generics/obligations";
import { factAt, genericParameterFact } from "./generics/use-facts";
import type { SkipPrograms } from "./programs";
import { layoutsAt, type Crossing, type Routine } from "./routine";
import { externConstraint } from "./rules/extern-constraint";
import { externGenericParameter } from "./rules/extern-generic-parameter";
import { externVaryingParameters } from "./rules/extern-varying-parameters";
import { SLOT_OWNER, slotIndexOf } from "./slot-member";
import { writtenExtern } from "./spelling";

/** With what the function's constraints and bounds fix. */
export const signatureAs = (routine: Routine, { signature }: Crossing): FlatSignature =>
  fillSignature(signature, (variable) => routine.contract().assumed.get(variable));

function detected(item: Item, fact: SlotFact): Detection {
  switch (fact.kind) {
    case "slot-mismatch":
      return detection(item, fact, externMismatch, [matchForeignSide]);
    case "varying-parameters":
      return detection<VaryingParameters>(item, fact, externVaryingParameters, [remedyFixes]);
    case "generic-parameter":
      return detection<GenericParameter>(item, fact, externGenericParameter, [remedyFixes]);
    case "broken-constraint":
    case "uncovered-instantiation":
      return detection<BrokenConstraint | UncoveredInstantiation>(item, fact, externConstraint, [remedyFixes]);
    default:
      return detection(item, fact, externConstraint, []);
  }
}

/** What is wrong at the boundary, in the declarations and the calls of a file. */
export class SkipFacts {
  private readonly declarations = new WeakMap<Routine, Memo<readonly Detection[]>>();

  constructor(
    private readonly frontend: SkipFrontend,
    private readonly programs: SkipPrograms,
  ) {}

  of(path: string): Detection[] {
    const facts = this.programs.notable(path).flatMap((routine) => this.ofDeclaration(routine));
    const checker = this.programs.checkerOf(path);
    let bearers: ReadonlyMap<Value, Bearer> | undefined;
    for (const unit of this.frontend.units(path)) {
      const { item } = unit;
      for (const instantiation of unit.analysis().instantiations) {
        bearers ??= checker.bearers();
        const use = bearers.has(instantiation.value) ? this.programs.useAt(item, instantiation) : undefined;
        const fact = use ? factAt(checker, use) : this.slotFact(item, instantiation);
        if (fact) facts.push(detected(item, fact));
      }
    }
    return facts;
  }

  private ofDeclaration(routine: Routine): readonly Detection[] {
    const { item } = routine.declared;
    const { engine, region } = item.file;
    const check = (): Detection[] => this.checkDeclaration(routine).map((fact) => detected(item, fact));
    return cached(this.declarations, routine, () => new Memo(engine, check, { region })).get();
  }

  private checkDeclaration(routine: Routine): SlotFact[] {
    const { declared } = routine;
    const { name: span } = declared.syntax();
    const faults = faultsOf(declared, routine.contract());
    const generic =
      faults.length === 0 ? genericParameterFact(routine, span, () => this.programs.checkersReaching(routine)) : undefined;
    const mismatches = routine.crossings().flatMap((crossing) => {
      const [flat, sides] = [signatureAs(routine, crossing), routine.sidesOf(crossing)];
      const found = mismatchesOf(flat, sides);
      const written = crossing.direction === "import" ? writtenExtern(declared) : undefined;
      return found.length > 0 ? [{ kind: "slot-mismatch", span, flat, sides, mismatches: found, written } as const] : [];
    });
    return [...faults, ...(generic ? [generic] : []), ...mismatches];
  }

  /** `x.i2` needs a constraint that gives `x` at least three slots. */
  private slotFact(item: Item, instantiation: Instantiation): SlotFact | undefined {
    const index = slotIndexOf(instantiation.value);
    const owner = index === undefined ? undefined : instantiation.bindings.get(SLOT_OWNER);
    if (index === undefined || !owner) return undefined;
    const parts = assuming(
      this.programs.placeOf(item, instantiation.span),
      flatten(owner, layoutsAt(this.frontend, item.file.path)),
    );
    // Without a constraint the field may come from a bound that is not known, and a missing field is the compiler's to report.
    if (!isSettled(parts) || index < parts.length) return undefined;
    return { kind: "no-such-slot", span: instantiation.span, index, owner, count: parts.length };
  }
}
