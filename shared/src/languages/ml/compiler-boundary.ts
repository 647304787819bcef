import type { Boundary } from "../../core/contract/boundary";
import type { Dialect } from "./lowering/dialect";
import type { MlFrontend } from "./projects/common/frontend";

/** In one Dune workspace, an external of Melange leads to JavaScript and a native one to C. */
export function boundaryByCompiler(frontend: MlFrontend, boundaries: Partial<Record<Dialect["compiler"], Boundary>>): Boundary {
  const of = (path: string): Boundary | undefined => boundaries[frontend.dialect(path).compiler];
  const all = Object.values(boundaries);
  return {
    ...(all.every(({ rules }) => rules) && { rules: all.flatMap(({ rules }) => rules ?? []) }),
    detections: (path) => of(path)?.detections(path) ?? [],
    uncompared: (path) => of(path)?.uncompared?.(path) ?? [],
    hover: (path, offset, trace) => of(path)?.hover(path, offset, trace),
    definition: (path, offset) => of(path)?.definition(path, offset),
    inlayHints: (path) => of(path)?.inlayHints(path) ?? [],
    externs: (path, target) => of(path)?.externs(path, target) ?? [],
    notices: () => all.flatMap((each) => each.notices?.() ?? []),
    settle: async () => (await Promise.all(all.flatMap((each) => each.settle?.() ?? []))).includes(true),
    diskChanged(path) {
      for (const each of all) each.diskChanged?.(path);
    },
  };
}
