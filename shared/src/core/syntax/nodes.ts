// Nodes of the core tree that several parsers build.

import type { Span } from "../../text/span";
import type { Argument, ArgumentRole, Expression, Opaque } from "./tree";

export const opaque = (parts: readonly Expression[], { start, end }: Span, type?: string, partType?: string): Opaque => ({
  kind: "opaque",
  start,
  end,
  parts,
  type,
  partType,
});

export const argumentOf = (value: Expression, role: ArgumentRole = "written"): Argument => ({
  start: value.start,
  end: value.end,
  role,
  label: undefined,
  forwarded: false,
  value,
});
