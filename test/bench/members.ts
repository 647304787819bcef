// An edit inside one large module, functor or class, beside the same edit among top-level functions.

import { setTimeout as pause } from "node:timers/promises";
import { withEditor } from "./editor";
import { atMost, median, millisecondsOf, row, type Row } from "./figures";
import { oneFileProject, type Bench } from "./projects";

const FUNCTIONS = 1000;
const EDITS = 31;
const SETTLING_MS = 1500;
const KEYSTROKE_GAP_MS = 50;
const MARK = "/* here */";

/** Each has three lines, and calls the one before. The middle one has the mark. */
const functions = (written: (name: string, body: string) => string, receiver = "") =>
  Array.from({ length: FUNCTIONS }, (_, index) => {
    const body = index === 0 ? "a + b" : `${receiver}step${index - 1}(a, b) + 1`;
    return written(`step${index}`, index === FUNCTIONS / 2 ? MARK + body : body);
  }).join("");

const RESCRIPT = functions((name, body) => `  let ${name} = (a: int, b: int): int => {\n    ${body}\n  }\n`);
const skip = (receiver: string) =>
  functions((name, body) => `  fun ${name}(a: Int, b: Int): Int {\n    ${body}\n  }\n`, receiver);

/** Each edit moves a wrong call down a line. */
function editMs(bench: Bench, file: string, text: string, mistake: string): Promise<number> {
  const line = text.slice(0, text.indexOf(MARK)).split("\n").length - 1;
  return withEditor(bench.arity, oneFileProject(bench, file, text), file, async (editor) => {
    await editor.open(text);
    await pause(SETTLING_MS);
    const times = [];
    for (let gap = 1; gap <= EDITS; gap++) {
      const edited = text.replace(MARK, `${"\n".repeat(gap)}    ${mistake}; `);
      times.push(await millisecondsOf(() => (editor.type(edited), editor.errorOn(line + gap))));
      await pause(KEYSTROKE_GAP_MS);
    }
    return median(times);
  });
}

export async function members(bench: Bench): Promise<Row[]> {
  const inRescript = (text: string) => editMs(bench, "src/Large.res", text, "let _ = step0(1)");
  const rescriptMs = await inRescript(RESCRIPT);
  const skipMs = await editMs(bench, "large.sk", skip(""), "_ = step0(1)");
  const classMs = await editMs(bench, "large.sk", `class Large() {\n${skip("this.")}}\n`, "_ = this.step0(1)");
  return [
    row("edit among 3,000 lines of top-level ReScript", rescriptMs, " ms"),
    atMost(2, "  in a module", (await inRescript(`module Large = {\n${RESCRIPT}}\n`)) / rescriptMs, "×"),
    atMost(2, "  in a functor", (await inRescript(`module Large = (Given: {}) => {\n${RESCRIPT}}\n`)) / rescriptMs, "×"),
    row("edit among 3,000 lines of top-level Skip", skipMs, " ms"),
    atMost(2, "  in a class", classMs / skipMs, "×"),
  ];
}
