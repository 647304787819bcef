// A large module is inferred as its head, each member and its end. The head tells the others where they stand.

import { spanOf, type Span } from "../../text/span";
import type { Item } from "../items/item";
import { UNKNOWN_MODULE, type Module, type Scope } from "../modules/scope";
import type { Inference } from "./inference";
import { checkConformance } from "./modules";

interface Seal {
  readonly module: Module;
  readonly signature: Module;
  readonly span: Span;
}

/** What holds just inside the opening brace. */
export interface Inside {
  readonly head: Item;
  /** The parameters of the functors around it. */
  readonly scope: Scope;
  readonly modules: readonly string[];
  readonly dependent: boolean;
  /** The signatures that it must fit. They are checked by its end, since a head must not wait for its members. */
  readonly seals: Seal[];
}

/** Gives the module of the items that follow the head which is being inferred. */
export function enterBody(inference: Inference, isSignature: boolean): Module {
  const { item: head, scope, modules, dependent, body } = inference;
  inference.entered = { head, scope: scope.ownNames(), modules: [...modules], dependent: dependent || isSignature, seals: [] };
  return body ?? UNKNOWN_MODULE;
}

export function deferSeal({ seals }: Inside, module: Module, signature: Module, span: Span): void {
  seals.push({ module, signature, span: spanOf(span) });
}

/** Starts the inference of a member or an end. */
export function continueInside(inference: Inference, { head, modules, dependent, seals }: Inside): void {
  inference.modules.push(...modules);
  inference.trace?.modules.push(...modules);
  inference.dependent = dependent;
  if (inference.item.role !== "end") return;
  for (const { module, signature, span } of seals) checkConformance(inference, module, signature, { item: head, span });
}
