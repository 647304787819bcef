// Finds the name on a route that its owner lacks, and weighs how sure that is.

import ts from "typescript";
import { editDistance, nearestName } from "../../core/wording/nearest-name";
import { inheritsUnknown, isEsModule, mayBeExtended, reexportsUnknown } from "./open-types";
import { declarationOf, originOfType, placeOf } from "./origins";
import { searchImplementation } from "./package-search";
import { declaredName, type Routes } from "./routes";
import type { MissingTarget, Route } from "./service";

/** Engines have these, and the standard library's declarations do not. */
const UNDECLARED_STANDARD = new Set(
  (
    "captureStackTrace prepareStackTrace stackTraceLimit isError fileName lineNumber columnNumber sumPrecise getOrInsert " +
    "getOrInsertComputed rawJSON isRawJSON escape fromBase64 fromHex toBase64 toHex setFromBase64 setFromHex toTemporalInstant " +
    "getYear setYear toGMTString"
  ).split(" "),
);

/** What may be said of a name that a type does not declare: nothing, that it looks misspelt, or that it is not there. */
type Evidence = "open" | "partial" | "closed";

export function missingTarget(routes: Routes, route: Route): MissingTarget | undefined {
  const { checker } = routes;
  const { root, steps } = route;
  const step = steps.findLastIndex((_, index) => routes.before(route, index).length > 0);
  const wanted = steps[step];
  if (wanted?.kind !== "member" || !/^[A-Za-z][\w$]*$/.test(wanted.name)) return undefined;
  const { name } = wanted;
  const owners = routes.before(route, step).map((type) => checker.getApparentType(type));
  const isExport = root.kind === "module" && step === 0;
  if (isExport && name === "default") return undefined;
  if (owners.some((owner) => mayHave(routes, owner, name))) return undefined;

  const names = owners.flatMap((owner) => owner.getProperties().map((each) => each.name)).filter((each) => !each.startsWith("_"));
  const slip = names.filter((each) => isSlip(name, each));
  const inDefault = isExport ? placeInDefault(routes, owners, name) : undefined;
  if (inDefault === "member" && owners.some((owner) => originOfType(owner) === "node")) return undefined;
  const evidence = owners.map((owner) => evidenceOf(routes, owner, name, inDefault === "itself"));
  const isKnownClass = root.kind !== "receiver" || routes.isCertain(root);
  const isClosed = isKnownClass && evidence.every((each) => each === "closed");
  const [owner] = owners;
  if (!owner || evidence.includes("open") || (!isClosed && slip.length === 0)) return undefined;
  const ownerName = owner.getSymbol()?.name ?? "";
  return {
    kind: "missing",
    step,
    owner: /^[A-Z]\w*$/.test(ownerName) ? ownerName : undefined,
    nearest: nearestName(name, slip) ?? nearestName(name, names),
    isMisspelt: slip.length > 0,
    isClosed,
    inDefault,
    place: placeOf(declarationOf(owner)),
  };
}

/** For a module that is called through a default export which it does not have. */
export function missingDefault(routes: Routes, { root, steps }: Route, types: readonly ts.Type[]): MissingTarget | undefined {
  const [step, ...others] = steps;
  const [module] = types;
  if (root.kind !== "module" || step?.kind !== "member" || step.name !== "default" || others.length > 0) return undefined;
  const file = module && declarationOf(module);
  if (!module || !file || !ts.isSourceFile(file) || !routes.before({ root, steps }, 0).includes(module)) return undefined;
  const names = module.getProperties().map(({ name }) => name);
  if (names.length === 0 || !isEsModule(file)) return undefined;
  if (evidenceOf(routes, module, "default", true) !== "closed") return undefined;
  const nearest = names.length === 1 ? names[0] : nearestName(root.specifier.replace(/^.*\/|\.\w+$/g, ""), names);
  return {
    kind: "missing",
    step: 0,
    owner: undefined,
    nearest,
    isMisspelt: false,
    isClosed: true,
    inDefault: undefined,
    place: placeOf(file),
  };
}

/** Names that start differently are different words, like `getItem` and `setItem`. */
function isSlip(written: string, name: string): boolean {
  if (written[0]?.toLowerCase() !== name[0]?.toLowerCase()) return false;
  const allowed = written.length >= 9 ? 2 : written.length >= 4 ? 1 : 0;
  return Math.abs(written.length - name.length) <= allowed && editDistance(written.toLowerCase(), name.toLowerCase()) <= allowed;
}

function mayHave({ checker, subclasses }: Routes, owner: ts.Type, name: string): boolean {
  const isGlobalObject = owner.getProperty("globalThis") ?? owner.getProperty("window");
  const isIndexed = checker.getIndexInfosOfType(owner).some(({ keyType }) => !(keyType.flags & ts.TypeFlags.Number));
  if (isGlobalObject || isIndexed || owner.getProperties().length === 0 || checker.getPropertyOfType(owner, name)) return true;
  return inheritsUnknown(checker, owner) || subclasses.withMember(owner, name).length > 0;
}

function placeInDefault(routes: Routes, modules: readonly ts.Type[], name: string): MissingTarget["inDefault"] {
  const { checker } = routes;
  for (const module of modules) {
    const symbol = module.getProperty("default");
    const type = symbol ? checker.getTypeOfSymbol(symbol) : module;
    if (symbol && routes.member(type, name)) return "member";
    const isCallable = type.getCallSignatures().length + type.getConstructSignatures().length > 0;
    const own = type.getSymbol();
    const isOnlyExport = symbol !== undefined && module.getProperties().length === 1;
    if (isCallable && (isOnlyExport || (own && declaredName(own).toLowerCase() === name.toLowerCase()))) return "itself";
  }
  return undefined;
}

/** With `asExport` the name is sure to be in the module's text, and only an export of it counts. */
function evidenceOf(routes: Routes, owner: ts.Type, name: string, asExport: boolean): Evidence {
  const declaration = declarationOf(owner);
  if (!declaration || reexportsUnknown(routes.checker, declaration)) return "open";
  const file = declaration.getSourceFile();
  switch (originOfType(owner)) {
    case "dom":
      // Browsers are ahead of the declarations, from which the build also drops the constants.
      return name === name.toUpperCase() ? "open" : "partial";
    case "standard":
      // Libraries hand out their own errors, promises and iterators under the standard names.
      if (UNDECLARED_STANDARD.has(name) || owner.getSymbol()?.name === "Object") return "open";
      // Engines are ahead of the declarations of `Intl`.
      if (ts.findAncestor(declaration, ts.isModuleDeclaration)?.name.text === "Intl") return "partial";
      return /Error$|Like$|Itera|^Function$/.test(owner.getSymbol()?.name ?? "") ? "partial" : "closed";
    case "node":
      // The declarations have every export, and leave out some methods of classes.
      return ts.isClassLike(declaration) ? "partial" : "closed";
    case "declared": {
      const found = searchImplementation(routes.project.sources, file.fileName, name, asExport);
      const isShim = routes.project.settings.ambientFiles.includes(file.fileName);
      return found === "present" ? "open" : found === "absent" && !isShim ? "closed" : "partial";
    }
    default:
      if (ts.isSourceFile(declaration) && isEsModule(declaration)) return "closed";
      if (mayBeExtended(file.text, name)) return "open";
      return file.fileName.includes("/node_modules/") && !ts.isSourceFile(declaration) ? "partial" : "closed";
  }
}
