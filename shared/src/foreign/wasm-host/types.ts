import type { SyntaxNode } from "@lezer/common";
import { UNKNOWN_TYPE, type ForeignType } from "../counterpart";
import { childrenOf } from "../syntax-nodes";

/** With the names that Skip's own host library exports. */
const KNOWN_TYPES = new Map<string, "number" | "bigint" | "boolean" | "offset">([
  ["number", "number"],
  ["bigint", "bigint"],
  ["boolean", "boolean"],
  ["int", "number"],
  ["float", "number"],
  ["Handle", "number"],
  ["ptr", "offset"],
]);

const MAX_ALIAS_DEPTH = 16;

/** The types of one host file. */
export class HostTypes {
  readonly aliases = new Map<string, SyntaxNode>();

  constructor(private readonly text: string) {}

  of(node: SyntaxNode | null | undefined, depth = 0): ForeignType {
    if (!node || depth > MAX_ALIAS_DEPTH) return UNKNOWN_TYPE;
    const children = childrenOf(node);
    switch (node.name) {
      case "VoidType":
        return { is: "void" };
      case "TypeAnnotation":
      case "ParenthesizedType":
        return this.of(children[1], depth + 1);
      case "UnionType": {
        const [only, other] = children.filter(
          (child) => !["|", "null", "undefined"].includes(this.text.slice(child.from, child.to)),
        );
        return other ? UNKNOWN_TYPE : this.of(only, depth + 1);
      }
      case "ParameterizedType": {
        const isNullable = this.text.startsWith("Nullable<", node.from);
        return this.of(isNullable ? node.getChild("TypeArgList")?.firstChild?.nextSibling : children[0], depth + 1);
      }
      case "TypeName":
        return this.named(this.text.slice(node.from, node.to), depth);
      default:
        return UNKNOWN_TYPE;
    }
  }

  private named(name: string, depth: number): ForeignType {
    const aliased = this.of(this.aliases.get(name), depth + 1);
    const is = KNOWN_TYPES.get(name);
    return aliased.is === "unknown" && is ? { is } : aliased;
  }
}
