// `@bs.send.pipe` works only curried. The receiver moves to the front, and a function of the same name keeps it last.

import type { ParameterType, ValueDeclaration } from "../../../../core/syntax/tree";
import { FreshNames } from "../../../../fixes/writing/names";
import { between, lineBefore, nextToken, rendered } from "../../../../fixes/writing/site";
import { insert, lineEndOf, replace, type TextEdit } from "../../../../text/edits";
import { flattenType } from "../../lowering/functions";
import { findAttribute, isUnitType } from "../../lowering/nodes";
import { isConstant } from "../../lowering/values";
import { isInterfaceFile } from "../../projects/common/sources";
import type { SiteChange } from "../change";
import type { SurveyedItem } from "../survey";

export function sendPipeChanges(entry: SurveyedItem): SiteChange[] {
  const isInterface = isInterfaceFile(entry.item.file.path);
  const inSignatures = new Set(
    entry.nodes.flatMap((node) => (node.kind === "structure" && node.signature ? node.declarations : [])),
  );
  return entry.nodes.flatMap((node): SiteChange[] => {
    const marker = node.kind === "value" ? findAttribute(node.external?.attributes, "send.pipe") : undefined;
    if (node.kind !== "value" || !marker) return [];
    const write: SiteChange["write"] = (inner) => edits(entry, node, isInterface || inSignatures.has(node), inner);
    return [{ span: node, shownAt: marker, reason: "`@bs.send.pipe` does not work uncurried.", stopsBuild: true, write }];
  });
}

function edits(
  entry: SurveyedItem,
  declaration: ValueDeclaration,
  inSignature: boolean,
  inner: readonly TextEdit[],
): TextEdit[] | undefined {
  const { item, notation } = entry;
  const { external, type } = declaration;
  const marker = findAttribute(external?.attributes, "send.pipe");
  const receiver = type.kind === "function" ? type.parameters.at(-1) : undefined;
  if (!external || !marker || !receiver) return undefined;
  const whole = external.writtenType.kind === "function" ? flattenType(external.writtenType) : undefined;
  const written = whole?.parameters ?? [];
  const textOf = (parameter: ParameterType): string =>
    /^\(\s*\)$/.test(item.textOf(parameter)) ? "unit" : rendered(entry, parameter, inner);
  const name = item.textOf(declaration.name);
  const colon = nextToken(entry, declaration.name.end);
  const equals = declaration.name.end + between(entry, declaration.name.end, declaration.end).search(/=\s*"[^"]*"$/);
  const result = rendered(entry, whole?.result ?? external.writtenType, inner);
  const typed = (parameters: readonly string[]): string => `: (${parameters.join(", ")}) => ${result}`;
  const passed = written.filter((parameter) => !isConstant(parameter));
  if (inSignature) {
    const bare = passed.map((parameter) => textOf(parameter).replace(/@(?:bs\.)?(?:string|int|unwrap|uncurry|ignore)\b\s*/g, ""));
    return [replace(declaration, `let ${name}${typed([...bare, item.textOf(receiver)])}`)];
  }

  const names = new FreshNames(entry, declaration.name);
  const named = passed.map(({ label, optional, type: own }) => {
    const text = label === undefined && isUnitType(own) ? "()" : names.take(label);
    const spelled = label === undefined ? undefined : { label, optional, text };
    return {
      parameter: spelled ? notation.labelledParameter(spelled) : text,
      argument: spelled ? notation.labelledArgument(spelled) : text,
    };
  });
  const self = names.take("receiver");
  const indent = /^[ \t]*/.exec(lineBefore(entry, declaration.start))?.[0] ?? "";
  const head = [...named.map(({ parameter }) => parameter), self].join(", ");
  const wrapper = `let ${name} = (${head}) => ${name}(${[self, ...named.map(({ argument }) => argument)].join(", ")})`;
  return [
    replace(marker, "@send"),
    ...inner.filter(({ span }) => span.end <= colon && (span.end <= marker.start || span.start >= marker.end)),
    replace({ start: colon, end: equals }, `${typed([item.textOf(receiver), ...written.map(textOf)])} `),
    insert(declaration.end, lineEndOf(item.file.text) + indent + wrapper),
  ];
}
