import { inspect } from "../shapes/instantiate";
import { UNKNOWN, type Shape } from "../shapes/shape";
import type { Expression } from "../syntax/tree";
import type { Inference } from "./inference";

/** The shape that several branches or elements share. With classes that is their nearest common ancestor. */
export class Join {
  private readonly expected: Shape;
  /** The branches choose the shape, since nothing is expected of them yet. */
  private readonly widens: boolean;
  private widest: Shape | undefined = undefined;
  private sawUnknown = false;

  constructor(
    private readonly inference: Inference,
    expected: Shape | undefined,
  ) {
    this.expected = expected ?? inference.fresh();
    this.widens = inference.conventions.hasSubtypes && inspect(this.expected).kind === "variable";
  }

  add(branch: Expression): void {
    const { inference, widest } = this;
    if (!this.widens) return void inference.infer(branch, this.expected);
    const own = inference.infer(branch, widest && inspect(widest).kind === "function" ? widest : undefined);
    const seen = inspect(own);
    if (seen.kind === "unknown") this.sawUnknown = true;
    else if (!widest) this.widest = own;
    else this.widest = this.widen(widest, own);
  }

  finish(): Shape {
    // A known branch has the members of the whole, so it is worth more than an unknown one beside it.
    const isKnown = this.widest && inspect(this.widest).kind !== "variable";
    const joined = this.sawUnknown && !isKnown ? UNKNOWN : this.widest;
    if (joined) this.inference.learn(joined, this.expected);
    return this.expected;
  }

  private widen(widest: Shape, own: Shape): Shape {
    const before = inspect(widest);
    const added = inspect(own);
    this.inference.learn(own, widest);
    if (before.kind !== "named" || added.kind !== "named" || before.definition === added.definition) return widest;
    return this.inference.conventions.classes?.relate(added, before)?.[1] ?? UNKNOWN;
  }
}
