import type { HoverBlock } from "../contract/answers";

/** A row whose first cell is empty continues the row above. */
export interface MarkedRow {
  readonly cells: readonly string[];
  readonly differs: boolean;
}

/** Under a diagnostic a hover has room for three rows, so those before the first that differs are folded into one. */
function withEarlyMark(rows: readonly MarkedRow[]): readonly MarkedRow[] {
  const first = rows.findIndex(({ differs }) => differs);
  const marked = rows[first];
  if (!marked || first < 2) return rows;
  const subject = rows.slice(0, first + 1).findLast(({ cells }) => cells[0] !== "")?.cells[0] ?? "";
  const folded = { cells: [`(${first} rows that agree)`], differs: false };
  return [folded, { ...marked, cells: marked.cells.with(0, subject) }, ...rows.slice(first + 1)];
}

/** It has the columns that `header` names. */
export function markedTable(header: readonly string[], rows: readonly MarkedRow[]): HoverBlock {
  const shown = withEarlyMark(rows);
  return {
    kind: "table",
    header,
    rows: shown.map(({ cells }) => header.map((_, column) => cells[column] ?? "")),
    marked: shown.flatMap(({ differs }, index) => (differs ? [index] : [])),
  };
}
