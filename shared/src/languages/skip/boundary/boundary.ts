import { lineEnd } from "../../../core/syntax/lines";
import type { Trace } from "../../../core/analysis";
import type { ExternListing, Hover, InlayHint } from "../../../core/contract/answers";
import type { Boundary } from "../../../core/contract/boundary";
import type { Host } from "../../../core/contract/language";
import type { Detection } from "../../../core/contract/rule";
import { locate } from "../../../core/items/item";
import { listingOf, mainSide } from "../../../slots/answers";
import { isHost } from "../../../slots/comparison";
import { partsOf } from "../../../slots/flat-signature";
import { isUnknown, type Part } from "../../../slots/slots";
import { lowered } from "../../../slots/targets";
import { slotCount, slotsText } from "../../../slots/wording";
import type { Location } from "../../../text/span";
import type { SkipFrontend } from "../frontend";
import { signatureAs, SkipFacts } from "./checks";
import { partsAtStake } from "./generics/obligations";
import { spanOfUse } from "./generics/use-facts";
import { declarationAt, SkipHover } from "./hover";
import { SkipPrograms } from "./programs";
import type { Crossing } from "./routine";
import { SkipSides } from "./sides";
import { targetInUse, targetNamed, type SkipTarget } from "./targets";

const hintOf = (offset: number, symbol: string, parts: readonly Part[], target: SkipTarget): InlayHint => ({
  offset,
  label: slotCount(parts),
  tooltip: `${symbol} gets ${slotsText(parts, target)}.`,
});

export class SkipBoundary implements Boundary {
  private readonly sides: SkipSides;
  private readonly programs: SkipPrograms;
  private readonly checks: SkipFacts;
  private readonly hovers: SkipHover;

  constructor(
    private readonly host: Host,
    private readonly frontend: SkipFrontend,
  ) {
    this.sides = new SkipSides(host, frontend);
    this.programs = new SkipPrograms(host, frontend, (path, linkage) => this.sides.find(path, linkage));
    this.checks = new SkipFacts(frontend, this.programs);
    this.hovers = new SkipHover(host, frontend, this.programs);
  }

  detections(path: string): readonly Detection[] {
    return this.checks.of(path);
  }

  hover(path: string, offset: number, trace?: Trace): Hover | undefined {
    return this.hovers.at(path, offset, trace);
  }

  /** From a call, the language's own definition leads to the extern, and this one on from there. */
  definition(path: string, offset: number): Location | undefined {
    const routine = declarationAt(this.programs, path, offset)?.routine;
    const [side] =
      routine?.crossings().flatMap((crossing) => mainSide(signatureAs(routine, crossing), routine.sidesOf(crossing)) ?? []) ?? [];
    return side && { path: side.counterpart.path, span: side.counterpart.span };
  }

  /** At the end of the line that ends the head of each extern and export, and after each call that chooses the slots of a generic extern. */
  inlayHints(path: string): readonly InlayHint[] {
    const target = targetInUse(this.host, path);
    const text = this.host.text(path) ?? "";
    const hints = this.programs.notable(path).flatMap((routine) => {
      const crossing = routine.crossings().find(({ isExempt }) => !isExempt);
      const parts = crossing && partsOf(lowered(signatureAs(routine, crossing), target));
      // Between the parameters and the result, a hint would read as a part of the signature.
      const end = lineEnd(text, routine.declared.item.locate(routine.declared.syntax().parameters).end);
      return parts && !isUnknown(parts) ? [hintOf(end, crossing.symbol, parts, target)] : [];
    });
    const checker = this.programs.checkerOf(path);
    const bearers = checker.bearers();
    for (const unit of this.frontend.units(path)) {
      for (const instantiation of unit.analysis().instantiations) {
        const use = bearers.has(instantiation.value) ? this.programs.useAt(unit.item, instantiation) : undefined;
        const settled = use && checker.settledAt(use).find(({ aspect }) => aspect === "parameters");
        const symbol = settled?.goal.contract().extern?.symbol;
        if (use && settled && symbol)
          hints.push(hintOf(unit.item.locate(spanOfUse(use)).end, symbol, partsAtStake(settled), target));
      }
    }
    return hints;
  }

  externs(path: string, asked: string | undefined): readonly ExternListing[] {
    const target = targetNamed(asked) ?? targetInUse(this.host, path);
    return this.programs.notable(path).flatMap((routine) =>
      routine.crossings().flatMap((declared) => {
        const crossing = declared.targets.includes(target) ? declared : this.standInFor(path, declared, target);
        if (!crossing) return [];
        const signature = signatureAs(routine, crossing);
        const sides = crossing.isExempt ? [] : this.sides.find(path, crossing, target);
        return [listingOf(signature, locate(routine.origin), target, mainSide(signature, sides))];
      }),
    );
  }

  /** On wasm the host may supply what Skip exports natively. The module then imports the symbol, with the same signature. */
  private standInFor(path: string, exported: Crossing, target: SkipTarget): Crossing | undefined {
    const imported: Crossing = {
      ...exported,
      direction: "import",
      targets: [target],
      signature: { ...exported.signature, direction: "import" },
    };
    const isSupplied = this.sides
      .find(path, imported, target)
      .some(({ counterpart }) => isHost(counterpart) && counterpart.isDefinition);
    return isSupplied ? imported : undefined;
  }
}
