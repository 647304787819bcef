import type { Found, Namespace, Scope } from "../../../core/modules/scope";
import { replaceVariables } from "../../../core/shapes/copy";
import { UNKNOWN, type Shape, type TypeDefinition } from "../../../core/shapes/shape";
import { cached } from "../../../engine/cached";
import { Memo } from "../../../engine/memo";
import { OWN_TYPE_CONSTANT } from "../vocabulary";
import type { ClassSymbol } from "./symbols";
import { generalised } from "./type-parameters";

/** What `this::T` means inside one class. */
export class TypeConstants implements Scope {
  private definitions: Map<string, TypeDefinition> | undefined = undefined;

  constructor(private readonly owner: ClassSymbol) {}

  lookup<N extends Namespace>(namespace: N, name: string): Found<N> {
    if (namespace !== "type" || !name.startsWith(OWN_TYPE_CONSTANT)) return undefined;
    return cached((this.definitions ??= new Map<string, TypeDefinition>()), name, () => this.define(name)) as Found<N>;
  }

  /** Puts them in front of a scope. */
  before(outer: Scope): Scope {
    return { lookup: (namespace, name) => this.lookup(namespace, name) ?? outer.lookup(namespace, name) };
  }

  /** Its meaning is read on demand, because the fields that mention it are read while the ancestors are traced. */
  private define(name: string): TypeDefinition {
    const { engine, region } = this.owner.home.file.source;
    const meaning = new Memo(engine, () => this.meaningOf(name.slice(OWN_TYPE_CONSTANT.length)), {
      region,
      inCycle: () => UNKNOWN,
    });
    return {
      name,
      parameters: [],
      nature: "provisional",
      origin: undefined,
      get alias(): Shape {
        return meaning.get();
      },
    };
  }

  /** Unknown where a subclass may still choose it. */
  private meaningOf(name: string): Shape {
    for (const { symbol } of this.owner.home.file.program().outline(this.owner).ancestors) {
      const head = symbol.typeConstantHeads().find((each) => each.name.text === name);
      if (!head) continue;
      const isOpen = head.isDefault && this.owner.hasSubclasses();
      if (!head.type || head.broken || isOpen || head.typeParameters.length > 0) return UNKNOWN;
      return replaceVariables(generalised(symbol.shapeOf(head.type)), () => UNKNOWN);
    }
    return UNKNOWN;
  }
}
