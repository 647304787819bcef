import type { Frontend, ProjectSummary, Unit } from "../../../../core/contract/language";
import type { Notation } from "../../../../core/contract/notation";
import type { PlacedFact } from "../../../../core/facts";
import { conformance, type Conformance } from "../../../../core/modules/conformance";
import { uncurriedFile, type Dialect } from "../../lowering/dialect";
import { ocamlNotation } from "../../syntax/ocaml/notation";
import { reasonNotation } from "../../syntax/reason/notation";
import { rescriptNotation } from "../../syntax/rescript/notation";
import { placedWhereBorrowed } from "./borrowed-values";
import type { SourceModule } from "./source-module";
import { isInterfaceFile, twinOf } from "./sources";

/** All that follows once a build system has said how a file is built. */
export abstract class MlFrontend implements Frontend {
  readonly hasOwnTypeHovers = true;
  readonly usesNameTheirFile = true;

  abstract file(path: string): SourceModule;
  abstract builds(path: string): boolean;
  abstract project(path: string): ProjectSummary;

  /** At the start of the file. */
  dialect(path: string): Dialect {
    return this.file(path).dialect();
  }

  units(path: string): readonly Unit[] {
    return this.file(path).module.units();
  }

  fileFacts(path: string): readonly PlacedFact[] {
    const facts = this.conformance(path)?.facts ?? [];
    return facts.flatMap((placed) =>
      placed.item.file.path === path ? placed : (placedWhereBorrowed(this.file(path).module, placed) ?? []),
    );
  }

  /** An implementation against its interface file, if it has one. */
  conformance(path: string): Conformance | undefined {
    const file = this.file(path);
    const files = file.isInterface ? undefined : file.owner.sources().modules.get(file.owner.moduleNameOf(path));
    const [signature] = files?.interfaces ?? [];
    if (signature === undefined || files?.implementations.length !== 1 || files.implementations[0] !== path) return undefined;
    return conformance(file.module, file.owner.file(signature).module, file.conventions());
  }

  /** Partial application is the idiom of OCaml and of native Reason. */
  rulesOffByDefault(path: string): readonly string[] {
    const { syntax, compiler } = this.dialect(path);
    return syntax === "ocaml" || compiler === "native" ? ["implicit-partial"] : [];
  }

  pairing(path: string): { isInterface: boolean; twin: string } {
    return { isInterface: isInterfaceFile(path), twin: twinOf(path) };
  }

  notation(path: string): Notation {
    const file = this.file(path);
    const dialect = file.dialect();
    if (dialect.syntax === "ocaml") return ocamlNotation(dialect);
    if (dialect.syntax === "reason") return reasonNotation(dialect);
    return rescriptNotation(dialect.mode === "11-curried" && file.asksForUncurried() ? uncurriedFile(dialect) : dialect);
  }
}
