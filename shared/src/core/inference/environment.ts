import { combine, isFinal, type Entries, type Found, type HIDDEN, type Namespace, type Scope } from "../modules/scope";
import { NameTable, Structure } from "../modules/structure";

interface Local {
  readonly namespace: Namespace;
  readonly name: string;
  readonly entry: Found<Namespace>;
  readonly order: number;
  readonly shadowed: Local | undefined;
}

interface Opened {
  readonly scope: Scope;
  readonly order: number;
}

/** The names in scope at one point of an item. Leaving a scope undoes its entries, so a lookup does not grow with nesting. */
export class Environment implements Scope {
  private readonly locals = new NameTable<Local>();
  private readonly opens: Opened[] = [];
  /** Undefined stands for an open. */
  private readonly trail: (Local | undefined)[] = [];
  private readonly outerAnswers = new NameTable<Found<Namespace> | null>();

  constructor(private readonly outer: Scope) {}

  define<N extends Namespace>(namespace: N, name: string, entry: Entries[N] | typeof HIDDEN): void {
    const names = this.locals.of(namespace);
    const local: Local = { namespace, name, entry, order: this.trail.length, shadowed: names.get(name) };
    names.set(name, local);
    this.trail.push(local);
  }

  open(scope: Scope): void {
    this.opens.push({ scope, order: this.trail.length });
    this.trail.push(undefined);
  }

  /** The names that the item itself has defined at this point. */
  ownNames(): Scope {
    const own = new Structure();
    for (const local of this.trail) if (local?.entry) own.define(local.namespace, local.name, local.entry);
    return own;
  }

  mark(): number {
    return this.trail.length;
  }

  restore(mark: number): void {
    while (this.trail.length > mark) {
      const local = this.trail.pop();
      if (!local) this.opens.pop();
      else if (local.shadowed) this.locals.of(local.namespace).set(local.name, local.shadowed);
      else this.locals.of(local.namespace).delete(local.name);
    }
  }

  lookup<N extends Namespace>(namespace: N, name: string): Found<N> {
    let local = this.locals.get(namespace, name);
    let nextOpen = this.opens.length - 1;
    let found: Found<N>;
    while (!isFinal(found)) {
      const opened = nextOpen >= 0 ? this.opens[nextOpen] : undefined;
      if (opened && (!local || opened.order > local.order)) {
        found = combine(found, opened.scope.lookup(namespace, name));
        nextOpen--;
      } else if (local) {
        found = combine(found, local.entry as Found<N>);
        local = local.shadowed;
      } else {
        return combine(found, this.fromOuter(namespace, name));
      }
    }
    return found;
  }

  private fromOuter<N extends Namespace>(namespace: N, name: string): Found<N> {
    const answers = this.outerAnswers.of(namespace);
    let answer = answers.get(name);
    if (answer === undefined) answers.set(name, (answer = this.outer.lookup(namespace, name) ?? null));
    return (answer ?? undefined) as Found<N>;
  }
}
