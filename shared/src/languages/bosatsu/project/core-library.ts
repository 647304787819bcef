import type { Scope } from "../../../core/modules/scope";
import { Structure } from "../../../core/modules/structure";
import { CORE_PACKAGES } from "./core-table";
import { builtInPredef } from "./predef";
import { TableReader } from "./signature-table";

let built: ReadonlyMap<string, Scope> | undefined;

/** The core library comes compiled, so a project that depends on it has no source for it. */
export const builtInCore = (): ReadonlyMap<string, Scope> => (built ??= buildCore());

function buildCore(): Map<string, Scope> {
  const packages = Object.entries(CORE_PACKAGES).map(([name, table]) => ({ name, table, exports: new Structure() }));
  // No two of its types have the same name, so a signature may mention any.
  const scopes = [builtInPredef(), ...packages.map(({ exports }) => exports)];
  const all: Scope = {
    lookup: (namespace, name) => scopes.find((scope) => scope.lookup(namespace, name))?.lookup(namespace, name),
  };
  for (const { table, exports } of packages) new TableReader(exports, all).defineTypes(table);
  for (const { table, exports } of packages) new TableReader(exports, all).defineValues(table);
  return new Map(packages.map(({ name, exports }) => [name, exports]));
}
