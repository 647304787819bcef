// Which bindings are worth a question to the TypeScript compiler, whose start alone costs more than a small project's check.

import type { Route } from "../../../foreign/typescript/service";
import { findAttribute } from "../lowering/nodes";
import { isCall } from "./call";
import type { JavaScriptBinding, RouteFinder } from "./requests";
import { mayBeAbsent, readsData } from "./target-problems";

const ASSET = /\.(?![cm]?[jt]sx?$)\w+$|\?/;

/** Whether the binding's target could give a finding. `calledModules` are loaded anyway. */
export function isWorthAsking({ call }: JavaScriptBinding, calledModules: ReadonlySet<string | undefined>): boolean {
  const { form, module, path } = call;
  if (isCall(call)) return true;
  if (mayBeAbsent(call) || !["get", "value", "component"].includes(form)) return false;
  if (form === "get") return true;
  if (module === undefined) return readsData(call) && path.length > 1 && path[0] !== "import" && path[1] !== "env";
  if (ASSET.test(module) || path.length === 0) return false;
  const isOwnValue = form === "value" && module.startsWith(".") && path[0] !== "default";
  return readsData(call) || isOwnValue || calledModules.has(module);
}

/** Getters alone show too little of a class that nothing produces. */
export const isOutOfReach = ({ call }: JavaScriptBinding, { root }: Route): boolean =>
  call.form === "get" && root.kind === "receiver" && !root.isGlobal && root.producers.length + root.methods.length === 0;

/** Where the binding's name would lead if it had the `@send`, or the receiver, that it may have lost. */
export function methodRoute(binding: JavaScriptBinding, finder: RouteFinder): Route | undefined {
  const { call, declared } = binding;
  const [first] = call.parameters;
  const [name, ...others] = call.path;
  if (!first || name === undefined || others.length > 0 || call.module !== undefined) return undefined;
  // With `@val` the author says that it is a global, and those need no declaration.
  const isBare = call.form === "call" && first.role === "passed" && !findAttribute(declared.external.attributes, "val");
  const isOnFunction = call.form === "send" && call.receiver?.node?.type.kind === "function";
  const root = isBare ? finder.receiver(first.shape) : isOnFunction ? finder.likelyReceiver(binding) : undefined;
  return root && { root, steps: [{ kind: "member", name }] };
}
