import { NO_ANALYSIS, type Trace } from "../analysis";
import { analyseItem } from "../inference/analyse";
import { declare } from "../inference/declarations";
import { continueInside, type Inside } from "../inference/split-modules";
import { InferredUnit, type Inferred } from "../items/inferred-unit";
import type { Item } from "../items/item";
import type { Declaration } from "../syntax/tree";
import { visitDeclaredNames } from "./declared-names";
import type { FileModule } from "./file-module";
import { carryOver } from "./same-exports";
import { UNKNOWN_MODULE, type Module, type Namespace } from "./scope";
import { Structure } from "./structure";

interface Declared extends Inferred {
  /** What later items of the file see, and what other files see. */
  readonly visible: Module;
  readonly exported: Module;
  /** For the head of a split module. */
  readonly inside: Inside | undefined;
}

/** What an item declares, as far as its syntax shows. */
interface Outline {
  readonly version: number;
  readonly names: readonly { readonly namespace: Namespace; readonly name: string; readonly isHoisted: boolean }[];
  /** It may declare any name. */
  readonly opens: boolean;
  /** It exports nothing, so other files need not have it inferred. */
  readonly onlyOpens: boolean;
}

/** One item of a file module, inferred on demand. */
export class ItemUnit<Content> extends InferredUnit<Content, Declared> {
  private outlined: Outline | undefined = undefined;

  constructor(
    item: Item<Content>,
    private readonly module: FileModule<Content>,
  ) {
    super(item);
  }

  reconcile(before: Declared, after: Declared): Declared {
    const isComparable = !after.trace && !before.inside && !after.inside;
    const same = isComparable && carryOver(this.item, [before.visible, before.exported], [after.visible, after.exported]);
    return same ? { ...before, analysis: after.analysis } : after;
  }

  /** What an item on an import cycle declares would depend on where the cycle was entered, so it is unknown. */
  inCycle(computed: Declared | undefined): Declared {
    return {
      analysis: computed?.analysis ?? NO_ANALYSIS,
      visible: UNKNOWN_MODULE,
      exported: UNKNOWN_MODULE,
      inside: computed?.inside,
      trace: computed?.trace,
    };
  }

  declarations(): readonly Declaration[] {
    return this.module.options.declarations(this.item.content);
  }

  outline(): Outline {
    const { version, parsed } = this.item;
    const { options } = this.module;
    if (this.outlined?.version === version) return this.outlined;
    const declarations = options.declarations(parsed.content);
    const names: Outline["names"][number][] = [];
    let opens = false;
    for (const declaration of declarations) {
      const isHoisted = options.hoisted?.(declaration) ?? false;
      if (visitDeclaredNames(declaration, (namespace, name) => names.push({ namespace, name, isHoisted }))) opens = true;
    }
    const onlyOpens = declarations.every((declaration) => declaration.kind === "open" && !declaration.exported);
    return (this.outlined = { version, names: names.slice(), opens, onlyOpens });
  }

  protected infer(trace: Trace | undefined): Declared {
    const { item, module } = this;
    const { options } = module;
    const declarations = options.declarations(item.content);
    for (const declaration of declarations) trace?.declarations.push(declaration);
    let visible: Module = UNKNOWN_MODULE;
    let exported: Module = UNKNOWN_MODULE;
    let inside: Inside | undefined;
    let needsTree = false;
    const around = item.holder && module.unitOf(item.holder).inferred.get().inside;
    const body = item.role === "head" ? module.bodyOf(item) : undefined;
    const analysis = analyseItem(
      { item, scope: module.scopeAt(item), conventions: options.conventions(), trace, body },
      (inference) => {
        if (around) continueInside(inference, around);
        const exports = new Structure(item);
        const sees = declarations.some(keepsSomethingBack) ? new Structure(item) : undefined;
        for (const declaration of declarations) declare(inference, declaration, { exports, sees });
        needsTree = inference.leftRemainders;
        inside = inference.entered;
        exported = exports;
        visible = sees ?? exports;
      },
    );
    return { analysis, visible, exported, inside, trace, needsTree };
  }
}

const keepsSomethingBack = (declaration: Declaration): boolean =>
  declaration.kind === "open" ? !declaration.exported : "private" in declaration && declaration.private === true;
