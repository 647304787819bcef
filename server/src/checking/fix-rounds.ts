// Applies fixes to the workspace's texts in memory, a round at a time: fixes that overlap wait for the next round.

import type { Finding } from "@arity/shared/core/contract/answers";
import type { Fix } from "@arity/shared/core/contract/fix";
import type { Location } from "@arity/shared/text/span";
import type { Workspace } from "@arity/shared/workspace/workspace";
import { changesOf, type TextChange } from "./text-changes";

/** Each round mends at least one level of nested mistakes. This many bound two fixes that would undo each other. */
const MAX_ROUNDS = 50;

export interface FixPolicy {
  readonly unsafe: boolean;
  readonly mayEdit: (path: string) => boolean;
}

/** The places and names that one round's fixes have taken. A span's ends count, since two insertions at one offset have no order. */
class Claims {
  private readonly taken = new Map<string, Uint8Array>();
  private readonly declared = new Set<string>();

  constructor(private readonly workspace: Workspace) {}

  take(finding: Finding, { edits, declares }: Fix): boolean {
    const places = [finding, ...edits];
    if (declares !== undefined && this.declared.has(declares)) return false;
    if (places.some((place) => this.offsetsOf(place).includes(1))) return false;
    for (const place of places) this.offsetsOf(place).fill(1);
    if (declares !== undefined) this.declared.add(declares);
    return true;
  }

  private offsetsOf({ path, span }: Location): Uint8Array {
    let offsets = this.taken.get(path);
    if (!offsets) this.taken.set(path, (offsets = new Uint8Array((this.workspace.text(path)?.length ?? 0) + 1)));
    return offsets.subarray(span.start, span.end + 1);
  }
}

/** The fix to apply unasked. A hint marks code that works, so it is left as it is. */
function automaticFix(finding: Finding, { unsafe, mayEdit }: FixPolicy): Fix | undefined {
  if (finding.severity === "hint") return undefined;
  const allowed = finding.fixes().filter((fix) => fix.edits.every((edit) => mayEdit(edit.path)));
  return allowed.find((fix) => fix.safe) ?? (unsafe ? allowed[0] : undefined);
}

export class FixRounds {
  private rounds = 0;
  private readonly originals = new Map<string, string>();
  private readonly applied = new Map<string, number>();
  private readonly refused = new Set<string>();

  constructor(
    private readonly workspace: Workspace,
    private readonly policy: FixPolicy,
  ) {}

  /** Applies one round of fixes for these findings, and tells whether to check again and go on. */
  round(findings: readonly Finding[]): boolean {
    if (this.rounds++ >= MAX_ROUNDS) return false;
    const { workspace } = this;
    const claims = new Claims(workspace);
    const policy = { ...this.policy, mayEdit: (path: string): boolean => !this.refused.has(path) && this.policy.mayEdit(path) };
    const chosen = findings.flatMap((finding) => {
      const fix = automaticFix(finding, policy);
      return fix && claims.take(finding, fix) ? [{ path: finding.path, edits: fix.edits }] : [];
    });
    const changes = changesOf(
      workspace,
      chosen.flatMap(({ edits }) => edits),
    );
    if (this.applyUnlessBreaking(changes)) for (const { path } of chosen) this.applied.set(path, this.fixedIn(path) + 1);
    return changes.length > 0;
  }

  /** How many findings of a file were fixed. */
  fixedIn(path: string): number {
    return this.applied.get(path) ?? 0;
  }

  /** From the texts before the first round to those after the last. */
  changes(): TextChange[] {
    return [...this.originals].flatMap(([path, before]) => {
      const after = this.workspace.text(path) ?? before;
      return after === before ? [] : [{ path, before, after }];
    });
  }

  /** A fix must never cost the user a file that parsed, so such a round is undone and that file is left alone. */
  private applyUnlessBreaking(changes: readonly TextChange[]): boolean {
    const { workspace } = this;
    const syntaxErrors = (path: string): number =>
      workspace.serves(path) ? workspace.check(path).findings.filter(({ rule }) => rule === "syntax-error").length : 0;
    const errorsBefore = changes.map(({ path }) => syntaxErrors(path));
    for (const { path, before, after } of changes) {
      if (!this.originals.has(path)) this.originals.set(path, before);
      workspace.setText(path, after);
    }
    const broken = changes.filter(({ path }, index) => syntaxErrors(path) > (errorsBefore[index] ?? 0));
    if (broken.length === 0) return true;
    for (const { path } of broken) this.refused.add(path);
    for (const { path, before } of changes) workspace.setText(path, before);
    return false;
  }
}
