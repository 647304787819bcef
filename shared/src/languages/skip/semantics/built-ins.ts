import type { Member } from "../../../core/contract/conventions";
import type { Value } from "../../../core/modules/scope";
import { builtinShape, builtinType } from "../../../core/shapes/builtins";
import {
  CALL,
  functionShape,
  GENERIC,
  named,
  UNKNOWN,
  variable,
  type Constructor,
  type NamedShape,
  type Parameter,
  type Shape,
  type TypeDefinition,
} from "../../../core/shapes/shape";
import type { Engine } from "../../../engine/engine";
import { Memo } from "../../../engine/memo";
import { ARRAY, CLASS_OBJECTS, SUCCESS } from "../vocabulary";
import { classOf } from "./symbols";

/** The prelude's class for each type that syntax alone can make. */
const CLASS_NAMES: ReadonlyMap<string, string> = new Map([
  ["int", "Int"],
  ["float", "Float"],
  ["string", "String"],
  ["char", "Char"],
  ["bool", "Bool"],
  ["option", "Option"],
  [ARRAY, "Array"],
]);

const standIn = (name: string, parameterCount: number): [string, TypeDefinition] => [
  name,
  {
    name,
    parameters: Array.from({ length: parameterCount }, () => variable(GENERIC)),
    nature: CLASS_OBJECTS.has(name) ? "provisional" : "data",
    origin: undefined,
  },
];

/** Types whose layout is known without a prelude. They have no members. */
const STAND_INS: ReadonlyMap<string, TypeDefinition> = new Map([
  ..."Int Float Bool Char String Int8 Int16 Int32 UInt8 UInt16 UInt32 Runtime.NonGCPointer"
    .split(" ")
    .map((name) => standIn(name, 0)),
  ..."Option Array List Vector Set Unsafe.Ptr Class Concrete".split(" ").map((name) => standIn(name, 1)),
  standIn("Map", 2),
  standIn("Exception", 0),
]);

const ARITHMETIC: ReadonlySet<string> = new Set(["+", "-", "*", "/", "%"]);
const COMPARISONS: ReadonlySet<string> = new Set(["==", "!=", "<", ">", "<=", ">="]);
const NO_BINDINGS: Member["bindings"] = new Map();

export const UNIT = builtinType("unit");

/** Without a prelude a class that extends it still has only the fields that it declares. */
export const isStandInException = (parent: Shape): boolean =>
  parent.kind === "named" && parent.definition === STAND_INS.get("Exception");

/**
 * The qualified name of a type of the prelude ("Int", "Option", "Array", "Unsafe.Ptr"), with or without a prelude on
 * disk; "void" for the unit type. Undefined for a project's own class, also one of the same name.
 */
export function standardName(definition: TypeDefinition): string | undefined {
  if (definition === UNIT) return "void";
  const isStandard = STAND_INS.get(definition.name) === definition || classOf(definition)?.home.file.program().target.isPrelude;
  return isStandard ? definition.name : undefined;
}

/** The `T` of `Class<T>`, `Concrete<T>` or `Base<T>`. */
export const instanceOfClassObject = ({ definition, arguments: [instance] }: NamedShape): Shape | undefined =>
  CLASS_OBJECTS.has(definition.name) && standardName(definition) !== undefined ? instance : undefined;

const only = (shape: Shape, name: string): Parameter[] => [{ label: undefined, name, optional: false, shape, flag: CALL }];
const valueOf = (name: string, shape: Shape): Value => ({ name, shape, origin: undefined, definedAs: "function" });

interface Predefined {
  readonly values: ReadonlyMap<string, Value>;
  readonly constructors: ReadonlyMap<string, readonly Constructor[]>;
}

/** What the language itself provides, in terms of the prelude's classes if there is a prelude. */
export class BuiltIns {
  private readonly predefined: Memo<Predefined>;

  constructor(
    engine: Engine,
    private readonly preludeClass: (name: string) => TypeDefinition | undefined,
  ) {
    this.predefined = new Memo(engine, () => this.predefine());
  }

  /** For `Conventions.builtin`. */
  shape(name: string, typeArguments: readonly Shape[]): Shape {
    if (name === SUCCESS) return this.standard("Result", [...typeArguments, UNKNOWN]);
    const className = CLASS_NAMES.get(name);
    return className === undefined ? builtinShape(name, typeArguments) : this.standard(className, typeArguments);
  }

  standard(name: string, typeArguments: readonly Shape[] = []): Shape {
    const definition = this.preludeClass(name) ?? STAND_INS.get(name);
    return definition?.parameters.length === typeArguments.length ? named(definition, typeArguments) : UNKNOWN;
  }

  classObject(instance: Shape): Shape {
    return this.standard(this.preludeClass("Concrete") ? "Concrete" : "Class", [instance]);
  }

  typeNamed(name: string): TypeDefinition | undefined {
    return STAND_INS.get(name);
  }

  valueNamed(name: string): Value | undefined {
    return this.predefined.get().values.get(name);
  }

  constructorsNamed(name: string): readonly Constructor[] | undefined {
    return this.predefined.get().constructors.get(name);
  }

  /** Without a prelude `1 + 2` and `Array[1]` still have a type, which the foreign boundary needs. */
  standInMember(target: NamedShape, name: string): Member | undefined {
    if (STAND_INS.get(target.definition.name) !== target.definition) return undefined;
    const isScalar = target.arguments.length === 0;
    let shape: Shape | undefined;
    if (COMPARISONS.has(name)) shape = functionShape("exact", only(UNKNOWN, "other"), this.standard("Bool"));
    else if (ARITHMETIC.has(name) && isScalar) shape = functionShape("exact", only(UNKNOWN, "other"), target);
    else if ((name === "!" || name === "negate") && isScalar) shape = functionShape("exact", [], target);
    else if (name === "createFromItems" || name === "mcreateFromItems")
      shape = functionShape("exact", only(this.itemsOf(target), "items"), target);
    return shape && { value: valueOf(name, shape), bindings: NO_BINDINGS };
  }

  private itemsOf({ arguments: elements }: NamedShape): Shape {
    return this.standard("Array", elements.length === 1 ? elements : [{ kind: "tuple", elements }]);
  }

  private predefine(): Predefined {
    const element = variable(GENERIC, "T");
    const option = this.standard("Option", [element]);
    const values = new Map(
      [
        valueOf("class", functionShape("exact", only(element, "instance"), this.classObject(element))),
        valueOf("unsafe_chill_trust_me", functionShape("exact", only(element, "value"), element)),
        valueOf("#thisClassName", this.standard("String")),
      ].map((value) => [value.name, value]),
    );
    for (const [name, definition] of STAND_INS)
      values.set(name, valueOf(name, this.classObject(named(definition, definition.parameters))));
    const constructors = new Map<string, readonly Constructor[]>([
      ["Some", [{ name: "Some", positional: only(element, "value"), named: undefined, result: option, origin: undefined }]],
      ["None", [{ name: "None", positional: [], named: [], result: option, origin: undefined }]],
    ]);
    return { values, constructors };
  }
}
