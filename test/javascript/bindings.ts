import type { HoverBlock } from "@arity/shared/core/contract/answers";
import type { Files, Mode } from "../support/compiler";
import { pathOf, workspaceOf } from "../support/workspace";
import { inProcessService } from "./in-process-service";

const blockText = (block: HoverBlock): string =>
  block.kind === "table" ? [block.header, ...block.rows].map((row) => row.join(" | ").trimEnd()).join("\n") : block.text;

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
    hoverOn: (name: string, text: string) =>
      boundary(name).hover(pathOf(name), offsetOf(name, text))?.blocks.map(blockText).join("\n") ?? "",
    definitionOf: (name: string, text: string) => boundary(name).definition(pathOf(name), offsetOf(name, text)),
    inlayHints: (name: string) => boundary(name).inlayHints(pathOf(name)),
  };
}
