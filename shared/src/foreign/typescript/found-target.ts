// Tells a class from a function, and both from data.

import ts from "typescript";
import { declarationOf, originOfFile, placeOf } from "./origins";
import type { Routes } from "./routes";
import type { FoundTarget, Route } from "./service";
import { isImplementation, squeezed } from "./syntax-queries";
import { isData } from "./type-queries";

/** `types` are those at the end of the route. Undefined unless they all have one nature. */
export function foundTarget(routes: Routes, route: Route, types: readonly ts.Type[]): FoundTarget | undefined {
  const natures = new Set(types.map(natureOf));
  if (natures.has("function")) natures.delete("method");
  const [nature] = natures;
  const [type] = types;
  // Depending on the format, a whole module stands for its default export.
  const isWholeModule = route.root.kind === "module" && route.steps.length === 0;
  if (!type || !nature || natures.size > 1 || (isWholeModule && nature === "data")) return undefined;
  const { checker } = routes;
  const last = route.steps.at(-1);
  const owners = routes.before(route, route.steps.length - 1);
  const member = last?.kind === "member" ? owners.map((owner) => routes.member(owner, last.name)).find(Boolean) : undefined;
  return {
    kind: "found",
    nature,
    type: nature === "data" ? squeezed(checker.typeToString(checker.getBaseTypeOfLiteralType(type))) : "",
    hasMembers: types.some((each) => each.getProperties().length > 0),
    place: placeOf(member?.declarations?.[0] ?? declarationOf(type)),
  };
}

function natureOf(type: ts.Type): FoundTarget["nature"] | undefined {
  const calls = type.getCallSignatures().map(({ declaration }) => declaration);
  const constructs = type.getConstructSignatures().length > 0;
  if (calls.length === 0) return constructs ? "class" : isData(type) ? "data" : undefined;
  if (constructs) return calls.every(isUnguardedConstructor) ? "class" : "function";
  return calls.every(refusesNew) ? "method" : "function";
}

/** A constructor in the old style, which fills in `this` and does not make up for a missing `new`. */
function isUnguardedConstructor(node: ts.Node | undefined): boolean {
  if (!isImplementation(node) || ts.isMethodDeclaration(node)) return false;
  const name = ts.getNameOfDeclaration(node)?.getText() ?? "";
  return /^[A-Z]/.test(name) && !/\b(?:instanceof|new\.target|return)\b/.test(node.body.getText());
}

/** A declared function may well be written with `function`, and then `new` gives the object that it returns. */
function refusesNew(node: ts.Node | undefined): boolean {
  if (!node) return false;
  if (!isImplementation(node)) return ["standard", "dom"].includes(originOfFile(node.getSourceFile().fileName));
  const isAsync = (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Async) !== 0;
  return isAsync || ts.isArrowFunction(node) || ts.isMethodDeclaration(node) || node.asteriskToken !== undefined;
}
