// Names for the parameters of the lambdas that a migration writes.

import { known, type Value } from "../../../../core/modules/scope";
import { expand } from "../../../../core/shapes/instantiate";
import { resolve, type Flag, type Parameter, type Shape } from "../../../../core/shapes/shape";
import type { RescriptFrontend } from "../../projects/rescript/frontend";
import { isInterfaceFile, moduleNameOf, twinOf } from "../../projects/common/sources";
import { linksOf } from "../solving/links";

const BY_TYPE: ReadonlyMap<string, string> = new Map(
  Object.entries({ int: "n", float: "n", string: "text", bool: "flag", array: "items", list: "items", option: "maybe" }),
);

function nameByType(shape: Shape): string | undefined {
  const type = resolve(shape);
  if (type.kind !== "named") return undefined;
  const { name, origin, alias } = type.definition;
  if (name !== "t") return BY_TYPE.get(name) ?? name;
  if (alias) return nameByType(expand(type));
  const module = origin && moduleNameOf(origin.item.file.path).replace(/^(?:Belt|Js)_/, "");
  return module && module.charAt(0).toLowerCase() + module.slice(1);
}

/** An interface has no names for positional parameters, so they come from its implementation, or else from their types. */
export class ParameterNames {
  private readonly declaredBy = new Map<Flag, Value>();

  constructor(
    private readonly frontend: RescriptFrontend,
    values: Iterable<Value>,
  ) {
    for (const value of values) {
      if (value.definedAs === "external" || !value.origin || !isInterfaceFile(value.origin.item.file.path)) continue;
      for (const { parameter, stage } of linksOf(value.shape))
        if (stage.convention === "curried") this.declaredBy.set(parameter.flag, value);
    }
  }

  /** `other` is the parameter that it has to fit. */
  named(parameter: Parameter, other: Parameter): Parameter {
    const name = parameter.name ?? this.implemented(parameter) ?? other.name ?? nameByType(parameter.shape);
    return { ...parameter, name };
  }

  private implemented({ flag }: Parameter): string | undefined {
    const declared = this.declaredBy.get(flag);
    const path = declared?.origin && twinOf(declared.origin.item.file.path);
    if (!declared || path === undefined || this.frontend.projects.host.kind(path) !== "file") return undefined;
    const own = known<"value">(this.frontend.file(path).module.lookup("value", declared.name));
    const index = linksOf(declared.shape).findIndex(({ parameter }) => parameter.flag === flag);
    return own && linksOf(own.shape)[index]?.parameter.name;
  }
}
