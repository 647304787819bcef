// Turns the verdicts on a file's bindings into facts, each with its rule and its fixes.

import { parsedUnits } from "../../../core/contract/language";
import { detection, type Detection } from "../../../core/contract/rule";
import type { DialectFrontend, JavaScriptBindings } from "./bindings";
import type { CallbackProblem, ComparedBinding, ExternCallback, JavaScriptMismatch, TargetProblem } from "./facts";
import { matchCallback } from "./fixes/match-callback";
import { matchParameters } from "./fixes/match-parameters";
import { reachTarget } from "./fixes/reach-target";
import { variadic } from "./fixes/variadic";
import { writeAliasOut } from "./fixes/write-alias-out";
import { textOfItem } from "./indirect-calls";
import type { ProjectFiles } from "./project-files";
import { nameSpan, type JavaScriptBinding } from "./requests";
import { externCallback, indirectCurry } from "./rules/extern-callback";
import { javascriptMismatch, rawMismatch } from "./rules/extern-mismatch";
import { externTarget } from "./rules/extern-target";
import { passesStagedFunction } from "./staged-uses";
import { nullableTypeName } from "./type-names";
import type { Compared } from "./verdict";

export class Detector {
  constructor(
    private readonly frontend: DialectFrontend,
    private readonly bindings: JavaScriptBindings,
    private readonly project: ProjectFiles,
  ) {}

  detections(path: string): readonly Detection[] {
    const found: Detection[] = [];
    for (const [binding, { compared, problem }] of this.bindings.verdictsIn(path)) {
      const isWrong = problem ?? compared?.mismatch ?? compared?.callbacks[0];
      if (!isWrong || this.isRepeated(path, binding)) continue;
      if (problem) found.push(...this.ofTarget(path, binding, problem));
      else if (compared) found.push(...this.ofCall(path, binding, compared));
    }
    for (const call of this.bindings.indirectCallsIn(path)) {
      if (this.bindings.in(path).some((each) => nameSpan(each) === call.span && this.isRepeated(path, each))) continue;
      for (const problem of this.bindings.problemsOf(path, call) ?? [])
        found.push(detection(call.item, problem, problem.kind === "count" ? rawMismatch : indirectCurry, []));
    }
    return found;
  }

  /** An interface repeats the externals of its implementation, which is where they are reported. */
  private isRepeated(path: string, { tag, declared }: JavaScriptBinding): boolean {
    const pairing = this.frontend.pairing?.(path);
    const twins = pairing?.isInterface ? this.bindings.in(pairing.twin) : [];
    return twins.some((twin) => twin.tag === tag && twin.declared.value.name === declared.value.name);
  }

  private ofTarget(path: string, binding: JavaScriptBinding, problem: TargetProblem): Detection[] {
    const { call, item } = binding;
    const step = problem.kind === "missing" ? problem.target.step : undefined;
    const isMember = step !== undefined && (step > 0 || call.module === undefined);
    if (isMember && this.project.addsMember(path, call.path[step] ?? "")) return [];
    return [detection(item, { binding, problem }, externTarget, [reachTarget])];
  }

  private ofCall(path: string, binding: JavaScriptBinding, { signature, overloads, mismatch, callbacks }: Compared): Detection[] {
    const { item, declared, call } = binding;
    const about: ComparedBinding = {
      span: nameSpan(binding),
      name: declared.value.name,
      type: { written: declared.external.writtenType, shape: declared.value.shape },
      nullableType: nullableTypeName(this.frontend.dialect(path)),
      call,
      overloads,
      signature,
    };
    if (mismatch) {
      const fact: JavaScriptMismatch = { ...about, kind: "javascript-mismatch", problem: mismatch };
      return [detection(item, fact, javascriptMismatch, [variadic, matchParameters])];
    }
    return callbacks.map((found) => {
      const worksAsUsed = found.problem.kind === "curried" && !this.getsStagedFunction(path, binding, found.problem);
      const fact: ExternCallback = { ...about, ...found, kind: "javascript-callback", worksAsUsed };
      return detection(item, fact, externCallback, [matchCallback, writeAliasOut]);
    });
  }

  private getsStagedFunction(path: string, binding: JavaScriptBinding, { callback }: CallbackProblem): boolean {
    const { name } = binding.declared.value;
    const word = new RegExp(`\\b${name.replace(/\W/g, ".")}\\b`);
    return [...new Set([path, ...this.project.mentioning(path, name, "sources")])].some((file) => {
      const units = parsedUnits(this.frontend, file);
      return units.some((unit) => word.test(textOfItem(unit, units)) && passesStagedFunction(unit, binding, callback.count));
    });
  }
}
