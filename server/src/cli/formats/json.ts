import type { Reporter } from "../../checking/report";
import type { CheckResult } from "../../checking/session";

/** A JSON array's elements, one at a time, because a whole report can be longer than a string may be. */
export function* jsonArray<T>(elements: Iterable<T>, convert: (element: T) => unknown): Generator<string> {
  let separator = "";
  yield "[";
  for (const element of elements) {
    yield separator + JSON.stringify(convert(element));
    separator = ",";
  }
  yield "]";
}

/** A `Report` on one line, so that `--watch` prints one line for each check. */
export function* jsonReport(reporter: Reporter, { findings, stats }: CheckResult): Generator<string> {
  yield '{"findings":';
  yield* jsonArray(findings, (finding) => reporter.finding(finding));
  yield `,"notices":${JSON.stringify(reporter.notices())},"stats":${JSON.stringify(stats)}}\n`;
}
