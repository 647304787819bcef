// Nodes of the core tree that several parsers build.

import type { Span } from "../../text/span";
import type { Argument, ArgumentRole, Expression } from "./tree";

export const opaque = ({ start, end }: Span, parts: readonly Expression[] = [], type?: string): Expression => ({
  kind: "opaque",
  start,
  end,
  parts,
  type,
});

export const argumentOf = (value: Expression, role: ArgumentRole = "written"): Argument => ({
  start: value.start,
  end: value.end,
  role,
  label: undefined,
  forwarded: false,
  value,
});
