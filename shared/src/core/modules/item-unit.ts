import { emptyTrace, NO_ANALYSIS, type Analysis, type Trace } from "../analysis";
import type { Region } from "../../engine/engine";
import type { Item } from "../items/item";
import { Memo, type MemoOptions } from "../../engine/memo";
import { analyseItem } from "../inference/analyse";
import { declare } from "../inference/declarations";
import type { Unit } from "../contract/language";
import type { Declaration } from "../syntax/tree";
import { visitDeclaredNames } from "./declared-names";
import type { FileModule } from "./file-module";
import { carryOver } from "./same-exports";
import { UNKNOWN_MODULE, type Module, type Namespace } from "./scope";
import { Structure } from "./structure";

interface Inferred {
  readonly analysis: Analysis;
  /** What later items of the file see, and what other files see. */
  readonly visible: Module;
  readonly exported: Module;
  readonly trace: Trace | undefined;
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
export class ItemUnit<Content> implements Unit, MemoOptions<Inferred> {
  readonly region: Region;
  readonly inferred: Memo<Inferred>;
  private outlined: Outline | undefined = undefined;
  private wasInferred = false;

  constructor(
    readonly item: Item<Content>,
    private readonly module: FileModule<Content>,
  ) {
    const { engine, keepsTraces } = module.host;
    this.region = module.source.region;
    this.inferred = new Memo<Inferred>(engine, () => this.infer(keepsTraces ? emptyTrace() : undefined), this);
  }

  reconcile(before: Inferred, after: Inferred): Inferred {
    const same = !after.trace && carryOver(this.item, [before.visible, before.exported], [after.visible, after.exported]);
    return same ? { ...before, analysis: after.analysis } : after;
  }

  /** What an item on an import cycle declares would depend on where the cycle was entered, so it is unknown. */
  inCycle(computed: Inferred | undefined): Inferred {
    return {
      analysis: computed?.analysis ?? NO_ANALYSIS,
      visible: UNKNOWN_MODULE,
      exported: UNKNOWN_MODULE,
      trace: computed?.trace,
    };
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

  analysis(): Analysis {
    return this.inferred.get().analysis;
  }

  trace(): Trace {
    return this.inferred.get().trace ?? this.infer(emptyTrace()).trace ?? emptyTrace();
  }

  private infer(trace: Trace | undefined): Inferred {
    const { item, module } = this;
    const { options } = module;
    const declarations = options.declarations(item.content);
    for (const declaration of declarations) trace?.declarations.push(declaration);
    let visible: Module = UNKNOWN_MODULE;
    let exported: Module = UNKNOWN_MODULE;
    let pointsIntoTree = false;
    const analysis = analyseItem(
      { item, scope: module.scopeAt(item), conventions: options.conventions(), trace },
      (inference) => {
        const exports = new Structure(item);
        const sees = declarations.some(keepsSomethingBack) ? new Structure(item) : undefined;
        for (const declaration of declarations) declare(inference, declaration, { exports, sees });
        pointsIntoTree = inference.leftRemainders;
        exported = exports;
        visible = sees ?? exports;
      },
    );
    // An item that is inferred a second time is near the user's work, and keeps its tree.
    if (!trace && !this.wasInferred && !pointsIntoTree && analysis.facts.length === 0) item.release();
    this.wasInferred = true;
    return { analysis, visible, exported, trace };
  }
}

const keepsSomethingBack = (declaration: Declaration): boolean =>
  declaration.kind === "open" ? !declaration.exported : "private" in declaration && declaration.private === true;
