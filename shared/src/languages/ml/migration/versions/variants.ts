// Up to 10 a variant's constructor is a number at run time, and from 11 it is its name. Typed code can tell only by putting
// values in order, and JavaScript by looking.

import type { NameRecord } from "../../../../core/analysis";
import { MAX_SHAPE_NODES } from "../../../../core/limits";
import { expand } from "../../../../core/shapes/instantiate";
import { fieldsOf, OTHER_FIELDS, resolve, type Shape, type TypeDefinition } from "../../../../core/shapes/shape";
import type { Span } from "../../../../text/span";
import { doubt, type SiteChange } from "../change";
import { isBinding, isCast } from "../solving/passages";
import { rawCodeIn } from "../solving/raw-heads";
import type { SurveyedItem } from "../survey";
import type { LibraryModuleOf } from "../surveyor";

const ORDERINGS = new Set(["<", "<=", ">", ">=", "compare", "min", "max"]);

const CHANGE = "From ReScript 11 a constructor is its name at run time, and no longer a number.";

/** A site that can tell how the values in `shape` are represented. */
interface Exposure {
  readonly span: Span;
  readonly shape: Shape;
  readonly how: string;
  /** The value is the project's, so a type variable in it stands for whatever a caller chose. */
  readonly isGiven: boolean;
}

const ORDERED = "is put in order";
const FOREIGN = "passes to or from JavaScript";
const CAST = "is cast";

export class Variants {
  /** A type is mended where it is declared, so it is listed once. */
  private readonly listed = new Set<TypeDefinition>();
  /** Code that works on values of any type tends to cast on every line, so a file of it is listed once. */
  private readonly listedFiles = new Set<string>();

  constructor(
    private readonly isAnyDeclared: boolean,
    private readonly moduleOf: LibraryModuleOf,
  ) {}

  doubts(entry: SurveyedItem): SiteChange[] {
    const { path } = entry.item.file;
    const doubts: SiteChange[] = [];
    for (const { span, shape, how, isGiven } of this.exposures(entry)) {
      const fresh = variantsIn(shape).filter((definition) => !this.listed.has(definition));
      for (const definition of fresh) this.listed.add(definition);
      const names = [...new Set(fresh.map(({ name }) => `\`${name}\``))].join(", ");
      if (fresh.length > 0) {
        const reason = `A variant (${names}) ${how} here, and perhaps elsewhere. \`@as\` can keep the numbers.`;
        doubts.push(doubt(span, `${CHANGE} ${reason}`));
      } else if (isGiven && this.isAnyDeclared && !this.listedFiles.has(path) && isGeneric(shape)) {
        this.listedFiles.add(path);
        const reason = `A value of any type ${how} here, and perhaps elsewhere in this file. Check that nothing relies on the numbers.`;
        doubts.push(doubt(span, `${CHANGE} ${reason}`));
      }
    }
    return doubts;
  }

  private exposures({ item, trace }: SurveyedItem): Exposure[] {
    const found = trace.names.flatMap((record) => this.exposuresAt(record));
    for (const { expression, expected } of trace.flows) {
      if (expression?.kind !== "opaque" || rawCodeIn(item.textOf(expression)) === undefined) continue;
      found.push({ span: expression, shape: expected, how: FOREIGN, isGiven: false });
      for (const shape of parametersOf(expected)) found.push({ span: expression, shape, how: FOREIGN, isGiven: true });
    }
    return found;
  }

  private exposuresAt({ span, name, value, shape, declares }: NameRecord): Exposure[] {
    if (!value) return [];
    if (declares) return isBinding(value) ? [{ span, shape, how: FOREIGN, isGiven: false }] : [];
    const given = parametersOf(shape);
    if (ORDERINGS.has(name) && this.moduleOf(value.origin) === "Pervasives")
      return given.slice(0, 1).map((own) => ({ span, shape: own, how: ORDERED, isGiven: true }));
    const casts = isCast(value);
    if (!casts && !isBinding(value)) return [];
    const how = casts ? CAST : FOREIGN;
    // A type variable that is mentioned again only carries a value through.
    const mentions = partsOf(value.shape, false);
    const isLone = (general: Shape | undefined): boolean =>
      general?.kind === "variable" && mentions.filter((part) => part === general).length === 1;
    const declared = parametersOf(value.shape);
    const found = given.filter((_, index) => isLone(declared[index])).map((own) => ({ span, shape: own, how, isGiven: true }));
    return isLone(resultOf(value.shape)) ? [...found, { span, shape: resultOf(shape), how, isGiven: false }] : found;
  }
}

function parametersOf(shape: Shape): Shape[] {
  const own = expand(shape);
  return own.kind === "function" ? own.parameters.map((parameter) => resolve(parameter.shape)) : [];
}

function resultOf(shape: Shape): Shape {
  const own = expand(shape);
  return own.kind === "function" ? resolve(own.result) : own;
}

const isGeneric = (shape: Shape): boolean => partsOf(shape, false).some(({ kind }) => kind === "variable");

/** Options, lists and Booleans, which no source declares, stay as they were. */
const variantsIn = (shape: Shape): TypeDefinition[] =>
  partsOf(shape, true).flatMap((part) =>
    part.kind === "named" && part.definition.origin && part.definition.constructors?.size ? [part.definition] : [],
  );

/** A shape and all that is inside it, once for each mention. */
function partsOf(root: Shape, entersTypes: boolean): Shape[] {
  const parts: Shape[] = [];
  const entered = new Set<TypeDefinition>();
  const waiting = [root];
  const add = (holders: Iterable<{ readonly shape: Shape }>): void => {
    for (const { shape } of holders) waiting.push(shape);
  };
  for (let next; parts.length < MAX_SHAPE_NODES && (next = waiting.pop());) {
    const shape = expand(next);
    parts.push(shape);
    if (shape.kind === "function") add([...shape.parameters, { shape: shape.result }]);
    else if (shape.kind === "record") add(fieldsOf(shape).filter(({ name }) => name !== OTHER_FIELDS));
    else if (shape.kind === "tuple") add(shape.elements.map((element) => ({ shape: element })));
    else if (shape.kind === "named") {
      add(shape.arguments.map((argument) => ({ shape: argument })));
      if (!entersTypes || entered.has(shape.definition)) continue;
      entered.add(shape.definition);
      add(shape.definition.fields?.values() ?? []);
    }
  }
  return parts;
}
