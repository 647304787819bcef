import { Region, type Engine } from "../../engine/engine";
import { Memo } from "../../engine/memo";
import { changedSpan } from "../../text/edits";
import { FILE_START } from "../../text/span";
import type { Host } from "../contract/language";
import { syntaxFault, type Fault } from "../facts";
import { internalFault } from "../faults";
import { UNBOUNDED } from "../limits";
import { TooDeep } from "../syntax/cursor";
import type { Grammar } from "../syntax/grammar";
import type { Item } from "./item";
import { Reparse } from "./reparse";

/** Thrown by `requireParsed`, for the workspace to turn into the file's one finding. */
export class UnparsedFile extends Error {
  constructor(readonly fault: Fault) {
    super(fault.message);
  }
}

/** A file as a list of items. */
export class SourceFile<Content = unknown> {
  readonly engine: Engine;
  /** For every memo about this file. */
  readonly region = new Region();
  /** The text that the items are of. */
  text = "";
  private fault: Fault | undefined;
  private current: readonly Item<Content>[] = [];
  private parsedWith: Grammar<Content> | undefined;
  private readonly parsing: Memo<{ readonly items: readonly Item<Content>[] }>;

  /** `grammar` is read inside a memo, and must give the same object for as long as the dialect is the same. */
  constructor(
    readonly host: Host,
    readonly path: string,
    grammar: () => Grammar<Content>,
  ) {
    this.engine = host.engine;
    this.parsing = new Memo(host.engine, () => ({ items: this.update(host.text(path) ?? "", grammar()) }), {
      region: this.region,
    });
  }

  /** A memo that reads this runs again after any edit of the file. */
  items(): readonly Item<Content>[] {
    return this.parsing.get().items;
  }

  /** Whether the file was refused as a whole, and so may declare anything. */
  isUnparsed(): boolean {
    this.items();
    return this.fault !== undefined;
  }

  /** The items, for `Frontend.units`. */
  requireParsed(): readonly Item<Content>[] {
    const items = this.items();
    if (this.fault) throw new UnparsedFile(this.fault);
    return items;
  }

  private update(text: string, grammar: Grammar<Content>): readonly Item<Content>[] {
    const before = this.current;
    try {
      this.current = this.reparse(text, grammar, grammar === this.parsedWith && !this.fault);
      this.fault = undefined;
    } catch (error) {
      this.fault =
        error instanceof TooDeep ? syntaxFault(error.span, error.message) : internalFault(this.host, error, FILE_START);
      this.current = [];
    }
    for (const item of before) item.index = -1;
    this.current.forEach((item, index) => (item.index = index));
    this.text = text;
    this.parsedWith = grammar;
    return this.current;
  }

  private reparse(text: string, grammar: Grammar<Content>, reusable: boolean): Item<Content>[] {
    const changed = reusable ? changedSpan(this.text, text) : { start: 0, end: UNBOUNDED };
    return new Reparse(this, this.current, { grammar, text, splitsFrom: this.host.splitsFrom }, changed).items();
  }
}
