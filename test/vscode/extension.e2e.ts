// The packaged extension in real VS Code, driven by mouse and keyboard. ARITY_SCREENSHOTS names a folder for pictures.

import fs from "node:fs";
import path from "node:path";
import type { Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { manifestsOf, writeFiles } from "../support/compiler";
import { readText, REPOSITORY, rescriptProject, scratchFolder } from "../support/product";
import { VsCode } from "./code-server";

const PATIENCE = { timeout: 60_000 };

const vscode = new VsCode();
beforeAll(() => vscode.start());
afterAll(() => vscode.stop());

async function open(folder: string, file: string): Promise<Page> {
  const page = await vscode.open(folder, file);
  onTestFinished(async ({ task }) => {
    if (task.result?.state === "fail") await picture(page, `failed-${task.name.replace(/\W+/g, "-").slice(0, 30)}.png`);
    await page.close();
  });
  return page;
}

async function picture(page: Page, name: string): Promise<void> {
  if (process.env.ARITY_SCREENSHOTS)
    await page.screenshot({ path: path.resolve(REPOSITORY, process.env.ARITY_SCREENSHOTS, name) });
}

const statusItem = (page: Page, text: string) => page.locator(".statusbar-item", { hasText: text });

/** The point just inside `word`, on the visible line that holds `line`. The editor draws spaces as unbreakable ones. */
async function pointOf(page: Page, line: string, word: string): Promise<{ x: number; y: number }> {
  return page
    .locator(".view-line", { hasText: line })
    .first()
    .evaluate(
      (element, [whole, part]) => {
        let offset = (element.textContent ?? "").replaceAll("\u00A0", " ").indexOf(whole) + whole.indexOf(part) + 1;
        const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
        let node = walker.nextNode() as Text;
        for (; offset >= node.length; node = walker.nextNode() as Text) offset -= node.length;
        const range = document.createRange();
        range.setStart(node, offset);
        range.setEnd(node, offset + 1);
        const { x, y, height } = range.getBoundingClientRect();
        return { x: x + 1, y: y + height / 2 };
      },
      [line, word] as const,
    );
}

/** A hover or a menu closes when anything else happens in the window, so each is asked for until it stays. */
async function retried(work: () => Promise<unknown>): Promise<void> {
  await expect.poll(() => work().then(() => true), PATIENCE).toBe(true);
}

async function hover(page: Page, line: string, word: string, expected: RegExp): Promise<string> {
  const shown = page.locator(".monaco-hover:visible", { hasText: expected });
  await retried(async () => {
    const { x, y } = await pointOf(page, line, word);
    await page.mouse.move(0, 0);
    await page.mouse.move(x, y, { steps: 5 });
    await shown.waitFor({ timeout: 4000 });
  });
  return shown.innerText();
}

async function codeAction(page: Page, line: string, word: string, title: RegExp): Promise<void> {
  const row = page.locator(".action-widget .monaco-list-row", { hasText: title }).first();
  await retried(async () => {
    await page.keyboard.press("Escape");
    await page.mouse.move(0, 0);
    const { x, y } = await pointOf(page, line, word);
    await page.mouse.click(x, y);
    await page.mouse.move(0, 0);
    await page.keyboard.press("Control+.");
    await row.waitFor({ timeout: 4000 });
  });
  for (let step = 0; step < 20 && !(await row.getAttribute("class"))?.includes("focused"); step++)
    await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
}

async function savedText(page: Page, folder: string, file: string): Promise<string> {
  await page.keyboard.press("Control+s");
  return readText(folder, file);
}

async function runCommand(page: Page, title: string): Promise<void> {
  await page.keyboard.press("F1");
  await page.keyboard.type(title);
  await page.locator(".quick-input-list .monaco-list-row.focused", { hasText: title }).waitFor();
  await page.keyboard.press("Enter");
}

async function choose(page: Page, text: string): Promise<void> {
  await page.locator(".quick-input-list .monaco-list-row", { hasText: text }).first().click();
}

const CART = `type item = {name: string, price: float}

let discount = (rate, item) => {...item, price: item.price *. (1.0 -. rate)}

let cart = [{name: "tea", price: 4.5}, {name: "cake", price: 3.0}]

`;

test("ReScript: a typed mistake gets a squiggle, a hover and the curry fix", async () => {
  const folder = path.join(scratchFolder(), "shop");
  fs.renameSync(rescriptProject({ "src/Cart.res": CART }), folder);
  const page = await open(folder, "src/Cart.res");
  await statusItem(page, "Arity: ReScript 12").waitFor();
  expect(await page.locator(".squiggly-error").count()).toBe(0);

  await page.locator(".view-lines").click();
  await page.keyboard.press("Control+End");
  await page.keyboard.type("let onSale = cart->Array.map(discount(0.2))\n");
  await page.locator(".squiggly-error").waitFor();
  expect(await hover(page, "discount(0.2)", "discount", /takes 2 arguments[^]*float/)).toContain("too-few-arguments");
  await picture(page, "rescript.png");

  await codeAction(page, "discount(0.2)", "discount", /./);
  await page.locator(".squiggly-error").waitFor({ state: "detached" });
  await expect
    .poll(() => savedText(page, folder, "src/Cart.res"), PATIENCE)
    .toBe(`${CART}let onSale = cart->Array.map(item => discount(0.2, item))\n`);
});

const coloursIn = async (page: Page): Promise<number> =>
  new Set(await page.locator(".view-line span span").evaluateAll((spans) => spans.map((span) => span.classList[0]))).size;

async function openSkip(files: Record<string, string> = {}, file = "src/main.sk") {
  const folder = path.join(scratchFolder(), "shapes");
  fs.cpSync(path.join(REPOSITORY, "examples/skip"), folder, { recursive: true });
  writeFiles(folder, files);
  const page = await open(folder, file);
  await statusItem(page, "Arity: Skip").waitFor();
  await page.locator(".notification-toast", { hasText: "prelude" }).waitFor();
  await runCommand(page, "Notifications: Clear All Notifications");
  return { folder, page };
}

test("Skip: colours, the flattened count, the box fix, the outline, references and completion", async () => {
  const { folder, page } = await openSkip();
  await expect.poll(() => coloursIn(page), PATIENCE).toBeGreaterThan(4);
  await page.locator(".view-line", { hasText: /void;.*‹4.slots›/ }).waitFor();
  expect(await hover(page, "native fun draw_line(", "draw_line", /4 slots/)).toMatch(/^draw_line takes 2 arguments/);

  await page.keyboard.press("Escape");
  await page.keyboard.press("Control+End");
  await codeAction(page, "fingerprint(Point(3, 4))", "Point", /Box /);
  await expect.poll(() => savedText(page, folder, "src/main.sk"), PATIENCE).toContain("fingerprint(Box(Point(3, 4)))");

  await runCommand(page, "Explorer: Focus on Outline View");
  const outline = page.locator(".outline-element .label-name");
  await expect
    .poll(() => outline.allInnerTexts(), PATIENCE)
    .toEqual(expect.arrayContaining(["Point", "draw_line", "fingerprint", "main"]));

  const { x, y } = await pointOf(page, "native fun fingerprint", "fingerprint");
  await page.mouse.click(x, y);
  await page.keyboard.press("Shift+F12");
  await expect.poll(() => page.locator(".ref-tree .referenceMatch").count(), PATIENCE).toBe(3);

  await page.keyboard.press("Escape");
  await page.keyboard.press("Control+End");
  await page.keyboard.type('fun pad{text: String, width: Int}: Int { width }\nconst a: Int = pad{text => "a", ');
  await page.keyboard.press("Control+Space");
  const suggestions = page.locator(".suggest-widget .monaco-list-row .label-name");
  await expect.poll(() => suggestions.allInnerTexts(), PATIENCE).toEqual([expect.stringContaining("width")]);
});

const DRAWING = {
  "src/drawing.sk": `// A point is two slots, and so is an optional integer.
@cpp_extern("draw_box")
native fun draw_box(corner: Point, size: Point, colour: ?Int): void;
`,
  "runtime/drawing.c": "void draw_box(long x, long y, long width, long height, long colour) {}\n",
};

test("Skip: the hover of a squiggled extern shows its marked row without scrolling, and its links open", async () => {
  const { page } = await openSkip(DRAWING, "src/drawing.sk");
  await page.locator(".squiggly-error").waitFor();
  const pointAtExtern = () => hover(page, "native fun draw_box(", "draw_box", /extern-mismatch[^]*6 slots to C, which takes 5/);
  await pointAtExtern();
  await picture(page, "skip.png");
  const shown = page.locator(".monaco-hover:visible");
  const isInSight = (row: Element) => {
    const { x, y, width, height } = row.getBoundingClientRect();
    return row.contains(document.elementFromPoint(x + width / 2, y + height - 2));
  };
  const marked = await shown.locator("tr", { hasText: "✗" }).all();
  expect(await Promise.all(marked.map((row) => row.evaluate(isInSight)))).toEqual([true, true]);

  await shown.locator(".markdown-hover a", { hasText: "drawing.c:1" }).click();
  await page.locator(".tab.active", { hasText: "drawing.c" }).waitFor();
  await page.locator(".tab", { hasText: "drawing.sk" }).click();
  await pointAtExtern();
  await shown.locator("a", { hasText: "extern-mismatch" }).click();
  await page.locator(".view-line", { hasText: /No.compiler.sees.both.sides/ }).waitFor();
});

test("migration runs from the command palette, and a change to many files is previewed", async () => {
  const users = ["Cart", "Order", "Receipt", "Refund"].map((name) => `src/${name}.res`);
  const files = Object.fromEntries(users.map((name) => [name, "let withTax = Price.scale(1.2)\n"]));
  const folder = path.join(scratchFolder(), "shop");
  fs.renameSync(rescriptProject({ "src/Price.res": "let scale = (rate, price) => rate *. price\n", ...files }, "11c"), folder);
  const page = await open(folder, "src/Cart.res");
  await statusItem(page, "Arity: ReScript 11").waitFor();
  await runCommand(page, "Arity: Migrate Project");
  await choose(page, "ReScript 11");
  await page.locator(".bulk-edit-panel .monaco-list-row", { hasText: "Cart.res" }).first().waitFor();
  await page.locator(".bulk-edit-panel .codicon-tree-item-loading").first().waitFor({ state: "detached" });
  await picture(page, "preview.png");
  expect(users.map((name) => readText(folder, name))).toEqual(Object.values(files));

  await page.locator(".bulk-edit-panel .monaco-button", { hasText: "Apply" }).click();
  await page.locator(".notification-toast", { hasText: "Changed 4 places" }).waitFor();
  await expect
    .poll(() => users.map((name) => readText(folder, name)), PATIENCE)
    .toEqual(users.map(() => "let withTax = price => Price.scale(1.2, price)\n"));
});

test("one entry changes parameters, and adding one asks for its name and its argument", async () => {
  const folder = rescriptProject({ "src/A.res": "let add = (a, b) => a + b\nlet sum = add(1, 2)\n" });
  const page = await open(folder, "src/A.res");
  await statusItem(page, "Arity: ReScript 12").waitFor();
  await codeAction(page, "let add", "add", /Change parameters…/);
  await choose(page, "Add a parameter");
  for (const [prompt, answer] of [
    ["name", "c"],
    ["each call", "0"],
  ] as const) {
    await page.locator(".quick-input-message", { hasText: prompt }).waitFor();
    await page.keyboard.type(`${answer}\n`);
  }
  await expect
    .poll(() => savedText(page, folder, "src/A.res"), PATIENCE)
    .toBe("let add = (a, b, c) => a + b\nlet sum = add(1, 2, 0)\n");
});

test("the workspace's settings apply, a missing standard library shows, and the server restarts", async () => {
  const folder = scratchFolder({
    ...manifestsOf("12"),
    "src/A.res": "let add = (a, b) => a + b\nlet inc = add(1)\n",
    ".vscode/settings.json": '{ "arity.rules": { "too-few-arguments": "warning" } }',
  });
  const page = await open(folder, "src/A.res");
  const told = page.locator(".notification-toast", { hasText: /install/i });
  await page.locator(".squiggly-warning").waitFor();
  await statusItem(page, "Arity: ReScript 12").locator(".codicon-warning").waitFor();
  await told.waitFor();

  await runCommand(page, "Notifications: Clear All Notifications");
  await told.waitFor({ state: "detached" });
  await runCommand(page, "Arity: Restart Server");
  await told.waitFor();
  await page.locator(".squiggly-warning").waitFor();
  expect(await page.locator(".squiggly-error").count()).toBe(0);
});

test("OCaml is checked with no extension of its own", async () => {
  const folder = scratchFolder({
    "dune-project": "(lang dune 3.0)\n",
    dune: "(executable (name main))\n",
    "main.ml": "let first a b : int = a\nlet one = first 1 2 300\n",
  });
  const page = await open(folder, "main.ml");
  await statusItem(page, "Arity: OCaml").waitFor();
  await page.locator(".squiggly-error").waitFor();
  expect(await hover(page, "first 1 2 300", "300", /too-many-arguments/)).toContain("takes 2 arguments");
});

test("BitC is highlighted and checked, and so is an untitled Bosatsu document", async () => {
  const folder = scratchFolder();
  fs.cpSync(path.join(REPOSITORY, "examples/bitc"), folder, { recursive: true });
  const page = await open(folder, "user.bitc");
  await statusItem(page, "Arity: BitC").waitFor();
  await page.locator(".squiggly-error").first().waitFor();
  await expect.poll(() => coloursIn(page), PATIENCE).toBeGreaterThan(2);

  await page.keyboard.press("Control+Alt+n");
  await page.locator(".tab.active", { hasText: "Untitled" }).waitFor();
  await runCommand(page, "Change Language Mode");
  await page.locator('.quick-input-box input[placeholder="Select Language Mode"]').fill("Bosatsu");
  await choose(page, "Bosatsu");
  await page.locator(".view-lines").click();
  await page.keyboard.type("package Draft\n\ndef first(a, b): a\n\none = first(1)\n");
  expect(await hover(page, "one = first", "first", /too-few-arguments/)).toContain("takes 2 arguments");
  await expect.poll(() => coloursIn(page), PATIENCE).toBeGreaterThan(2);
});
