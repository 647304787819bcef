import type { Instantiation } from "../../../core/analysis";
import { mismatchesOf } from "../../../slots/comparison";
import { fillSignature, type FlatSignature } from "../../../slots/flat-signature";
import { flatten } from "./flatten";
import { assuming, type Bearer } from "./generics/obligations";
import type { SlotFact } from "./facts";
import { isSettled } from "../../../slots/slots";
import { factAt, genericParameterFact } from "./generics/use-facts";
import type { PlacedFact } from "../../../core/facts";
import type { Item } from "../../../core/items/item";
import { Memo } from "../../../engine/memo";
import type { Value } from "../../../core/modules/scope";
import type { SkipFrontend } from "../model";
import { faultsOf } from "./contract";
import type { SkipPrograms } from "./programs";
import { layoutsAt, type Crossing, type SkipRoutine } from "./routine";
import { SLOT_OWNER, slotIndexOf } from "./slot-member";
import { writtenExtern } from "./spelling";

/** With what the function's constraints and bounds fix. */
export const signatureAs = (routine: SkipRoutine, { signature }: Crossing): FlatSignature =>
  fillSignature(signature, (variable) => routine.contract().assumed.get(variable));

/** What is wrong at the boundary, in the declarations and the calls of a file. */
export class SkipFacts {
  private readonly declarations = new WeakMap<SkipRoutine, Memo<readonly PlacedFact[]>>();

  constructor(
    private readonly frontend: SkipFrontend,
    private readonly programs: SkipPrograms,
  ) {}

  of(path: string): PlacedFact[] {
    const facts = this.programs.notable(path).flatMap((routine) => this.ofDeclaration(routine));
    const checker = this.programs.checkerOf(path);
    let bearers: ReadonlyMap<Value, Bearer> | undefined;
    for (const unit of this.frontend.units(path)) {
      const { item } = unit;
      for (const instantiation of unit.analysis().instantiations) {
        const use = (bearers ??= checker.bearers()).has(instantiation.value)
          ? this.programs.useAt(item, instantiation)
          : undefined;
        const fact = use ? factAt(checker, use) : this.slotFact(item, instantiation);
        if (fact) facts.push({ item, fact });
      }
    }
    return facts;
  }

  private ofDeclaration(routine: SkipRoutine): readonly PlacedFact[] {
    const { item } = routine.declared;
    let memo = this.declarations.get(routine);
    if (!memo) {
      memo = new Memo(item.file.engine, () => this.checkDeclaration(routine).map((fact) => ({ item, fact })), {
        region: item.file.region,
      });
      this.declarations.set(routine, memo);
    }
    return memo.get();
  }

  private checkDeclaration(routine: SkipRoutine): SlotFact[] {
    const { declared } = routine;
    const { name: span } = declared.syntax();
    const faults = faultsOf(declared, routine.contract());
    const generic =
      faults.length === 0 ? genericParameterFact(this.programs.checkerOf(declared.item.file.path), routine, span) : undefined;
    const mismatches = routine.crossings().flatMap((crossing) => {
      const [flat, sides] = [signatureAs(routine, crossing), routine.sidesOf(crossing)];
      const found = mismatchesOf(flat, sides);
      const written = crossing.direction === "import" ? writtenExtern(declared) : undefined;
      return found.length > 0 ? [{ rule: "extern-mismatch", span, flat, sides, mismatches: found, written } as const] : [];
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
    return { rule: "extern-constraint", problem: "no such slot", span: instantiation.span, index, owner, count: parts.length };
  }
}
