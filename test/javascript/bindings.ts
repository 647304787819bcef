import type { Hover, HoverBlock } from "@arity/shared/core/contract/answers";
import type { Files, Mode } from "../support/compiler";
import { pathOf, workspaceOf } from "../support/workspace";
import { inProcessService } from "./in-process-service";

function linesOf(block: HoverBlock): string[] {
  if (block.kind !== "table") return [block.text];
  const rows = block.rows.map((row, index) => (block.marked?.includes(index) ? "✗ " : "") + row.join(" | ").trimEnd());
  return [block.header.join(" | "), ...rows];
}

const hoverText = (hover: Hover | undefined): string =>
  hover ? [hover.answer, ...hover.blocks.flatMap(linesOf)].join("\n") : "";

/** A project in memory whose bindings have been compared. */
export async function bindingsOf(files: Files, mode: Mode = "12", { typescript = true } = {}) {
  let service: ReturnType<typeof inProcessService> | undefined;
  const workspace = workspaceOf(files, {
    mode,
    javascript: typescript ? (fileSystem) => (service = inProcessService(fileSystem)) : undefined,
  });
  const settled = async () => {
    workspace.findings();
    await workspace.settle();
    return workspace.summary();
  };
  await settled();

  /** Just inside the end of the first occurrence of `text`. */
  const offsetOf = (name: string, text: string) => workspace.text(pathOf(name))!.indexOf(text) + text.length - 1;
  const boundary = (name: string) => workspace.boundary(pathOf(name))!;
  return {
    workspace,
    settled,
    asked: () => service?.asked,
    findings: (name: string) => workspace.check(pathOf(name)).findings.filter(({ severity }) => severity !== "hint"),
    hoverOn: (name: string, text: string) => hoverText(boundary(name).hover(pathOf(name), offsetOf(name, text))),
    definitionOf: (name: string, text: string) => boundary(name).definition(pathOf(name), offsetOf(name, text)),
    inlayHints: (name: string) => boundary(name).inlayHints(pathOf(name)),
  };
}
