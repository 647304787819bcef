import type { Notice } from "../contract/language";
import { listed } from "./phrases";

/** A longer list is cut short, so that a notice stays one readable line. */
const MAX_NAMES = 5;

/** A notice that something is missing, whose message lists `names` between two fixed texts. */
export function missingNotice(path: string, before: string, names: readonly string[], after: string): Notice {
  const shown = names.length > MAX_NAMES ? [...names.slice(0, MAX_NAMES - 1), `${names.length - MAX_NAMES + 1} more`] : names;
  return { kind: "missing", path, message: before + listed(shown) + after, parts: { before, names, after } };
}

/** One notice for each cause, at the path of its first. */
export function mergedNotices(notices: Iterable<Notice>): Notice[] {
  const byCause = new Map<string, { readonly first: Notice; readonly names: Set<string> }>();
  for (const notice of notices) {
    const { parts, message } = notice;
    const cause = parts ? `${parts.before}\n${parts.after}` : message;
    const group = byCause.get(cause) ?? { first: notice, names: new Set<string>() };
    byCause.set(cause, group);
    for (const name of parts?.names ?? []) group.names.add(name);
  }
  return Array.from(byCause.values(), ({ first, names }) =>
    first.parts ? missingNotice(first.path, first.parts.before, [...names].sort(), first.parts.after) : first,
  );
}
