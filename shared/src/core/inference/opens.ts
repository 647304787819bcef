import { EMPTY_MODULE, HIDDEN, type Module, type Scope } from "../modules/scope";
import type { ModuleNode, Open } from "../syntax/tree";
import type { Inference } from "./inference";
import { evaluateModule } from "./modules";

/** What an `open` or `include` brings into scope. A module that cannot exist hides nothing. */
export function openedModule(inference: Inference, { module: node, exported }: Open): Module {
  const module = evaluateModule(inference, node);
  const isBrokenSyntax = node.kind === "unknown" && (node.start === node.end || inference.item.problems.length > 0);
  if (!module.isUnread || isBrokenSyntax) return module;
  const missing = inference.conventions.seesEveryModule ? "absent" : "not-found";
  const cause = isUndeclared(inference.scope, node) ? missing : "unreadable";
  const name = node.kind === "path" ? [...node.path.modules, node.path.name].join(".") : undefined;
  const span = { start: node.start, end: node.end };
  inference.report({ kind: "unchecked-code", span, place: exported ? "include" : "open", name, cause });
  return cause === "absent" ? EMPTY_MODULE : module;
}

function isUndeclared(scope: Scope, node: ModuleNode): boolean {
  if (node.kind !== "path") return false;
  let at = scope;
  for (const step of node.path.modules) {
    const module = at.lookup("module", step);
    if (module === undefined || module === HIDDEN) return module === undefined;
    at = module;
  }
  return at.lookup(node.namespace, node.path.name) === undefined;
}
