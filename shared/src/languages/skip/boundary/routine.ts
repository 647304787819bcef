import type { Item, Origin } from "../../../core/items/item";
import type { Value } from "../../../core/modules/scope";
import type { Shape, Variable } from "../../../core/shapes/shape";
import { Memo } from "../../../engine/memo";
import type { ForeignSide } from "../../../slots/comparison";
import type { FlatSignature } from "../../../slots/flat-signature";
import type { FileEdit } from "../../../text/edits";
import type { SkipFrontend } from "../frontend";
import type { ClassSymbol, FunctionSymbol } from "../semantics/symbols";
import { typeParameterOf } from "../semantics/type-parameters";
import { boundsOf, contractOf, keepIfSameContract } from "./contract";
import type { Contract } from "./generics/model";
import { Layouts } from "./layouts";
import { linkagesOf, type Linkage } from "./linkage";
import { flatSignatureOf } from "./signature";
import { boxAt, constraintEdit } from "./spelling";
import { wrapperEdits } from "./wrapper";

/** Each type parameter doubles the cases of a wrapper. */
const MAX_CASE_VARIABLES = 3;

/** A function under one symbol. */
export interface Crossing extends Linkage {
  readonly signature: FlatSignature;
}

/** Finds the foreign declarations of a symbol for the Skip file that declares it. */
export type SideFinder = (path: string, linkage: Linkage) => readonly ForeignSide[];

export const layoutsAt = (frontend: SkipFrontend, path: string): Layouts => new Layouts(frontend.programOf(path));

/** A function or method, as the boundary sees it. The object lasts across edits. */
export class Routine {
  readonly name: string;
  readonly origin: Origin;
  private readonly path: string;
  private readonly crossingsMemo: Memo<readonly Crossing[]>;
  private readonly contractMemo: Memo<Contract>;

  constructor(
    readonly declared: FunctionSymbol,
    private readonly frontend: SkipFrontend,
    private readonly findSides: SideFinder,
    private readonly allowsCases: () => boolean,
  ) {
    const { engine, region, path } = declared.item.file;
    this.name = declared.name;
    this.origin = declared.origin;
    this.path = path;
    this.crossingsMemo = new Memo(engine, () => this.findCrossings(), { region });
    this.contractMemo = new Memo(engine, () => contractOf(declared, this.imported()?.signature, layoutsAt(frontend, path)), {
      region,
      reconcile: keepIfSameContract,
    });
  }

  value(): Value {
    return this.declared.value();
  }

  crossings(): readonly Crossing[] {
    return this.crossingsMemo.get();
  }

  contract(): Contract {
    return this.contractMemo.get();
  }

  sidesOf(crossing: Crossing): readonly ForeignSide[] {
    return crossing.isExempt ? [] : this.findSides(this.path, crossing);
  }

  /** The other side of an extern. */
  foreignSides(): readonly ForeignSide[] {
    const imported = this.imported();
    return imported ? this.sidesOf(imported) : [];
  }

  /** Whether the bounds of a type parameter admit a box, which has only the traits that its class uses. */
  admits(variable: Variable, box: ClassSymbol | undefined): boolean {
    const parameter = typeParameterOf(variable);
    const ancestors = box ? this.frontend.programOf(this.path).outline(box).ancestors : [];
    const isMet = (bound: Shape): boolean =>
      bound.kind === "named" && ancestors.some(({ shape }) => shape.definition === bound.definition);
    return parameter !== undefined && boundsOf(this.declared, parameter).every(({ shape }) => isMet(shape));
  }

  /** Writes a constraint on one of its type parameters. Undefined if that is not the user's to change. */
  constrain(variable: Variable, constraint: string, from: Item): FileEdit | undefined {
    return this.isEditableFrom(from) ? constraintEdit(this.declared, variable, constraint) : undefined;
  }

  /** Makes an extern take pointers, behind a function that has its name and boxes the arguments. */
  wrap(variables: readonly Variable[], from: Item): readonly FileEdit[] | undefined {
    const { declared, frontend } = this;
    const symbol = this.imported()?.symbol;
    const box = boxAt(declared.item, frontend, layoutsAt(frontend, this.path));
    if (!box || symbol === undefined || this.name.includes("::") || !this.isEditableFrom(from)) return undefined;
    const byCases = this.allowsCases() && variables.length <= MAX_CASE_VARIABLES && declared.syntax().layouts.length === 0;
    let rawName = `${declared.value().name}_${byCases ? "pointer" : "boxed"}`;
    while (frontend.scopeOf(declared.item).lookup("value", rawName) !== undefined) rawName += "_";
    return wrapperEdits(declared, { symbol, variables, box, rawName, byCases });
  }

  /** Dependencies are read, never changed. */
  private isEditableFrom({ file: { path } }: Item): boolean {
    const owner = this.frontend.packageOf(path);
    return path === this.path || (owner !== undefined && owner === this.frontend.packageOf(this.path));
  }

  private imported(): Crossing | undefined {
    return this.crossings().find(({ direction, isExempt }) => direction === "import" && !isExempt);
  }

  private findCrossings(): Crossing[] {
    return linkagesOf(this.declared).flatMap((linkage) => {
      const signature = flatSignatureOf(this.declared, linkage, layoutsAt(this.frontend, this.path));
      return signature ? [{ ...linkage, signature }] : [];
    });
  }
}
