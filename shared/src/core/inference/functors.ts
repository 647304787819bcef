import { contains, type Span } from "../../text/span";
import { EMPTY_MODULE, HIDDEN, known, UNKNOWN_MODULE, type Module, type Scope } from "../modules/scope";
import { Structure } from "../modules/structure";
import { NO_PAIRS, pairAbstractTypes, pairTypes, withTypes } from "../modules/substitution";
import type { ModuleNode, Path } from "../syntax/tree";
import type { Inference } from "./inference";
import { checkAgainst, evaluateModule, inside, type ModuleOfKind } from "./modules";

/** Whether it surely is no functor. A module that could not be read, or that includes one, hides every name. */
export const isStructure = (module: Module): boolean => !module.functor && module.lookup("value", "") !== HIDDEN;

export function evaluateFunctor(inference: Inference, node: ModuleOfKind<"functor">): Module {
  return inside(inference, true, () => {
    const parameter = node.parameterType && withRigidTypes(evaluateModule(inference, node.parameterType));
    if (node.parameter !== undefined) inference.scope.define("module", node.parameter, parameter ?? UNKNOWN_MODULE);
    const module = new Structure(inference.item);
    module.functor = { parameter, result: evaluateModule(inference, node.body) };
    return module;
  });
}

/**
 * A type that a module type leaves open is no function in a module that has that type: a functor's parameter, whose
 * body must serve any argument, or a module that is sealed or made by a functor.
 */
export function withRigidTypes(module: Module): Module {
  const pairs = pairAbstractTypes(module, ({ name, parameters, origin }) => ({
    name,
    parameters,
    nature: "abstract",
    origin,
    dependent: true,
  }));
  return pairs.size === 0 ? module : withTypes(module, pairs);
}

/** How many arguments make it a structure. */
function parameterCount(module: Module): number {
  let count = 0;
  for (let { functor } = module; functor; functor = functor.result.functor) count++;
  return count;
}

export function applyFunctor(inference: Inference, whole: ModuleOfKind<"apply">): Module {
  const applications: ModuleOfKind<"apply">[] = [];
  let head: ModuleNode = whole;
  for (; head.kind === "apply"; head = head.functor) applications.unshift(head);
  const name = head.kind === "path" ? [...head.path.modules, head.path.name].join(".") : "";
  const first = evaluateModule(inference, head);
  const report = (takes: number, given: number, at: Span): Module => {
    const kind = given < takes ? "short-application" : "long-application";
    inference.report({ kind, of: "functor", at: inference.originOf(at), name, takes, given });
    return UNKNOWN_MODULE;
  };

  let module = first;
  for (const node of applications) {
    const { functor } = module;
    const argument = node.argument ? evaluateModule(inference, node.argument) : EMPTY_MODULE;
    if (!functor)
      module = isStructure(module) ? report(parameterCount(first), applications.length, node.argument ?? node) : UNKNOWN_MODULE;
    else if (!functor.parameter) {
      const isSurplus = node.argument?.kind === "path" && node === whole;
      module = isSurplus
        ? report(applications.length - 1, applications.length, node.argument ?? node)
        : withTypes(functor.result, NO_PAIRS);
    } else if (!node.argument && [...functor.parameter.names("value")].length > 0) {
      module = report(parameterCount(first), applications.indexOf(node), whole);
    } else {
      checkAgainst(inference, argument, functor.parameter, node.argument ?? node);
      const pairs = pairTypes(functor.parameter, argument);
      inference.functorTypes.push(...pairs);
      module = withTypes(functor.result, pairs);
    }
  }
  if (!module.functor) return withRigidTypes(module);
  const rest = new Structure(inference.item);
  rest.functor = { ...module.functor, partial: { origin: inference.originOf(whole), name, given: applications.length } };
  return rest;
}

/** A functor that is used as a structure lacks arguments: at its application, if that is in this file, or else at the use. */
export function requireStructure(inference: Inference, module: Module, use: Span): void {
  const { functor } = module;
  if (!functor) return;
  const here = inference.originOf(use);
  const { origin = here, name = inference.item.textOf(use), given = 0 } = functor.partial ?? {};
  const at = origin.item.file === here.item.file ? origin : here;
  const isElsewhere = at.item !== here.item || !contains(here.span, at.span);
  const takes = given + parameterCount(module);
  inference.report({ kind: "short-application", of: "functor", at, name, takes, given, use: isElsewhere ? here : undefined });
}

/** For a path that leads nowhere, which may be because one of its modules is still a functor. */
export function requireStructures(inference: Inference, { modules, start }: Path): void {
  let scope: Scope = inference.scope;
  for (const [index, step] of modules.entries()) {
    const module = known<"module">(scope.lookup("module", step));
    if (!module) return;
    const written = modules.slice(0, index + 1).join(".");
    const span = { start, end: start + written.length };
    if (module.functor && inference.item.textOf(span) === written) return requireStructure(inference, module, span);
    scope = module;
  }
}
