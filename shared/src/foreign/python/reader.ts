import type { Host } from "../../core/contract/language";
import { MemoTable } from "../../engine/memo";
import { nearest } from "../../text/paths";
import { attributesOf, type PythonAttribute } from "./attributes";

/** Finds what a dotted name such as `pkg.module.attribute` stands for. Only the module that it names is parsed. */
export class PythonReader {
  private readonly files: MemoTable<string, readonly { readonly path: string }[]>;
  private readonly modules: MemoTable<string, ReadonlyMap<string, PythonAttribute>>;

  constructor(host: Host) {
    this.files = new MemoTable(host.engine, (folder: string) =>
      host
        .filesUnder(folder)
        .filter((path) => path.endsWith(".py"))
        .map((path) => ({ path })),
    );
    this.modules = new MemoTable(host.engine, (path: string) => attributesOf(path, host.text(path) ?? ""));
  }

  /** Python's search path is not known, so the module is the one under `folder` that is nearest to `near`. */
  find(folder: string, near: string, dottedName: string): PythonAttribute | undefined {
    const steps = dottedName.split(".");
    const attribute = steps.pop() ?? "";
    const endings = [`/${steps.join("/")}.py`, `/${steps.join("/")}/__init__.py`];
    const modules = nearest(
      this.files.get(folder).filter(({ path }) => endings.some((ending) => path.endsWith(ending))),
      near,
    );
    const [module, rival] = modules.toSorted((a, b) => depthOf(a.path) - depthOf(b.path));
    const isClear = module && !(rival && depthOf(rival.path) === depthOf(module.path));
    return isClear ? this.modules.get(module.path).get(attribute) : undefined;
  }
}

const depthOf = (path: string): number => path.split("/").length;
