import { PLAIN_CONVENTIONS } from "../../core/contract/conventions";
import type { Item } from "../../core/items/item";
import { SourceFile } from "../../core/items/source-file";
import { shapeOfType } from "../../core/inference/types";
import type { Host, Unit } from "../../core/contract/language";
import { FileModule } from "../../core/modules/file-module";
import { EMPTY_MODULE, known, type Scope, type Value } from "../../core/modules/scope";
import { GENERIC, type Shape } from "../../core/shapes/shape";
import type { Declaration, TypeNode } from "../../core/syntax/tree";
import { bitcGrammar, type Line } from "./grammar";

/** Before a name, it finds the name's signature, which the definition itself would hide. No source can write it. */
const SIGNATURE = ":: ";

export const writtenShape = (type: TypeNode): Shape =>
  shapeOfType(type, { scope: EMPTY_MODULE, conventions: PLAIN_CONVENTIONS, variables: new Map(), level: GENERIC });

/** One name may have a signature, a definition and an export, so each kind of line makes a module of its own. */
export class BitcFile {
  private readonly source: SourceFile<Line>;
  private readonly modules: Readonly<Record<Exclude<Line["kind"], "unread">, FileModule<Line>>>;

  constructor(host: Host, path: string) {
    this.source = new SourceFile(host, path, () => bitcGrammar);
    const moduleOf = (kind: Line["kind"], outer: Scope): FileModule<Line> =>
      new FileModule(host, this.source, {
        declarations: (line) => (line.kind === kind ? declarationsOf(line) : []),
        outer: () => outer,
        conventions: () => PLAIN_CONVENTIONS,
      });
    const signature = moduleOf("signature", EMPTY_MODULE);
    const imports = moduleOf("import", EMPTY_MODULE);
    const declared: Scope = {
      lookup: (namespace, name) =>
        name.startsWith(SIGNATURE)
          ? signature.lookup(namespace, name.slice(SIGNATURE.length))
          : (signature.lookup(namespace, name) ?? imports.lookup(namespace, name)),
    };
    const definition = moduleOf("definition", declared);
    this.modules = { signature, import: imports, export: moduleOf("export", EMPTY_MODULE), definition };
  }

  items(): readonly Item<Line>[] {
    return this.source.items();
  }

  units(): readonly Unit[] {
    const { definition, signature, import: imports, export: exports } = this.modules;
    const units = {
      definition: definition.units(),
      signature: signature.units(),
      import: imports.units(),
      export: exports.units(),
    };
    return this.items().flatMap(({ content: { kind } }, index) => units[kind === "unread" ? "definition" : kind][index] ?? []);
  }

  /** What a name means at the end of the file. */
  value(name: string): Value | undefined {
    const { definition, signature, import: imports } = this.modules;
    return known<"value">(definition.lookup("value", name) ?? signature.lookup("value", name) ?? imports.lookup("value", name));
  }

  exported(name: string): Value | undefined {
    return known<"value">(this.modules.export.lookup("value", name));
  }
}

function declarationsOf(line: Line): Declaration[] {
  if (line.kind === "unread") return [];
  const { name } = line;
  const { start } = name;
  if (line.kind !== "definition") {
    const type = (line.kind === "import" ? line.local : undefined) ?? line.type;
    return [{ kind: "value", name, type, start, end: type.end }];
  }
  const { value } = line;
  const pattern = { kind: "binding", name: name.text, start, end: name.end } as const;
  const binding = { pattern, value, declared: SIGNATURE + name.text, start, end: value.end };
  return [{ kind: "let", recursive: true, bindings: [binding], start, end: value.end }];
}
