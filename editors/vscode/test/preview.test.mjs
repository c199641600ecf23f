// The preview in real VS Code.
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { buildPackage } from "../scripts/build.mjs";
import { eventually, example, fixture, screenshot, Workbench } from "./workbench.mjs";

const AWKWARD = '<img src=x> "q" `r`';
const ring = Array.from({ length: 400 }, (_, state) => `q${state} -> q${(state + 1) % 400}: a\n`);
const files = {
  "aba.dfa": example("contains-aba.dfa"),
  "awkward.dfa": `kind: mealy\nstart: ${JSON.stringify(AWKWARD)}\n${JSON.stringify(AWKWARD)} -> q: "<"/"&"\n`,
  "three.dfa": `${example("multiples-of-three.dfa")}R[1,2,1]: 0*1\nR[1,1,1]: 0\nR[2,2,1]: ?\n`,
  "seven.jff": fixture("seven.jff").replace("<read>b<", "<read>0-9<"),
  "notes.md": "# Notes\n\n| | a |\n|-|-|\n| -> x | y |\n| * y | x |\n",
  "ring.dfa": `start: q0\naccept: q0\n${ring.join("")}`,
};
let code, page;
const inPreview = (selector) => code.preview.locator(selector);
const ids = (selector) => inPreview(selector).evaluateAll((all) => all.map((element) => element.id).sort());
const marked = (selector, expected) => eventually(async () => assert.deepEqual(await ids(selector), expected));

const show = (name) => code.open(name);

before(async () => {
  code = await Workbench.start({ vsix: await buildPackage(), files, settings: { "files.simpleDialog.enable": true } });
  page = code.page;
  await page.locator('.editor-actions [aria-label^="Open Preview to the Side"]').click();
});
after(() => code?.stop());

test("the diagram and the text point at each other", async () => {
  await marked(".node[id^=state]", ["state-0", "state-1", "state-2", "state-3"]);
  assert.equal(await inPreview("#state-3 ellipse").count(), 2);
  assert.equal((await inPreview("#arrow-3-3").textContent()).trim(), "a, b");
  await code.click("q3 -> q4", "q3");
  await marked(".cursor", ["state-2"]);
  const cursorAt = (place) => page.locator(".statusbar-item", { hasText: place }).waitFor();
  await inPreview("#state-1").click();
  await cursorAt("Ln 4, Col 15");
  await inPreview("#arrow-2-0 text").click();
  await cursorAt("Ln 12,");
  await inPreview("#state-3").press("Enter");
  await cursorAt("Ln 4, Col 23");
});

test("it follows typing, and keeps the last good picture", async () => {
  await code.replace("q4 -> q4: a, b", "q4: a, b", "q1: a, b");
  await inPreview("#arrow-3-0").waitFor({ state: "attached" });
  await inPreview("#diagram svg").evaluate((svg) => (svg.id = "same"));
  await page.keyboard.insertText(" ->");
  await code.preview.getByText("Waiting for the errors").waitFor();
  assert.deepEqual(await ids("#diagram svg"), ["same"]);
  await code.command("File: Revert File");
  await inPreview("#arrow-3-3").waitFor({ state: "attached" });
});

test("it zooms, pans and saves", async () => {
  const box = async () => (await inPreview("#diagram svg").getAttribute("viewBox")).split(" ").map(Number);
  const fitted = await box();
  await inPreview("#diagram").press("+");
  const zoomed = await box();
  await inPreview("#diagram").press("ArrowRight");
  assert.ok(zoomed[2] < fitted[2] && (await box())[0] > zoomed[0]);
  await inPreview("#fit").click();
  assert.deepEqual(await box(), fitted);
  await inPreview("#save-svg").click();
  assert.match(String(await code.saved("aba.svg")), /<svg[^]*fill="white"[^]*>q4</);
});

test("the table explains a cell, by keyboard, and inserts it", async () => {
  await inPreview("#slider").press("ArrowRight");
  await inPreview("#slider").press("ArrowRight");
  await inPreview("td[aria-label^='R[1,1,2]']").press("ArrowDown");
  await inPreview("td.selected").waitFor();
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("ArrowRight");
  const recurrence = "R_{23}^{(2)} = R_{23}^{(1)} + R_{22}^{(1)} (R_{22}^{(1)})^* R_{23}^{(1)}";
  await inPreview("#detail annotation").filter({ hasText: recurrence }).waitFor({ state: "attached" });
  await code.preview.getByText("Shortest words: b, ab, aab").waitFor();
  await eventually(async () => assert.equal(await inPreview("td.selected code").textContent(), "a*b"));
  assert.deepEqual([await inPreview("td.changed").count(), await inPreview("td .badge").count()], [6, 4]);
  assert.deepEqual(
    [await ids("g.from"), await ids("g.to"), await ids("g.allowed")],
    [["state-1"], ["state-2"], ["state-0", "state-1"]],
  );
  await code.preview.getByRole("button", { name: "Insert as claim" }).click();
  await code.shows(/^R\[2,3,2\]: a\*b$/m);
});

test("a word is stepped through", async () => {
  await inPreview("#word").fill("aba");
  await code.preview.getByText("Accepted", { exact: true }).waitFor();
  await marked("g.active", ["state-0"]);
  await inPreview("#word").press("Enter");
  await inPreview("#forward").click();
  await marked("g.active", ["arrow-1-2", "state-2"]);
});

test("it takes each theme's colours", async () => {
  for (const [theme, ink] of [
    ["Default Dark Modern", 204],
    ["Default High Contrast", 255],
    ["Default Light Modern", 59],
  ]) {
    await code.configure({ "workbench.colorTheme": theme });
    const fill = () =>
      inPreview("#state-0 text")
        .first()
        .evaluate((text) => getComputedStyle(text).fill);
    await eventually(async () => assert.equal(await fill(), `rgb(${ink}, ${ink}, ${ink})`));
    await screenshot(page, theme);
  }
});

test("the regex is at the top, to copy and insert, with words that run", async () => {
  await inPreview("#syntax").selectOption("pcre");
  await inPreview(".regex code").filter({ hasText: "[ab]*aba[ab]*" }).waitFor();
  await code.preview.getByRole("button", { name: "Copy" }).click();
  await eventually(async () =>
    assert.equal(await page.evaluate(() => navigator.clipboard.readText()), "[ab]*aba[ab]*"),
  );
  await code.preview.getByRole("button", { name: "Insert", exact: true }).click();
  await code.shows(/^regex: \/\[ab\]\*aba\[ab\]\*\/$/m);
  await inPreview("#syntax").selectOption("textbook");
  await inPreview("button.word.good").first().click();
  await marked("g.active", ["arrow-2-3", "state-3"]);
});

test("it is restored after a reload", async () => {
  await code.command("File: Save All");
  await code.command("Developer: Reload Window");
  await page.waitForEvent("load");
  await eventually(async () => assert.equal(await inPreview("td.selected code").textContent(), "a*b"), 90);
  assert.equal(await inPreview("#word").inputValue(), "aba");
});

test("claimed cells are marked, and a false claim's word runs with one click", async () => {
  await show("three.dfa");
  const hover = await code.hover("r0 -> r1: 1", "r1", /preview/);
  await hover.getByText("preview").nth(1).click();
  await inPreview("td.selected[aria-label^='R[1,2,1]']").waitFor();
  assert.deepEqual(await inPreview("td .claim").allTextContents(), ["✗ claim", "✓", "?"]);
  await inPreview("button.word.bad").click();
  await code.preview.getByText("Leads from r0 to r0").waitFor();
  await screenshot(page, "claims");
});

test("elimination is redrawn at each step, in the order that is clicked", async () => {
  await code.click("accept");
  await code.act("Show state elimination");
  const named = (selector) => inPreview(selector).evaluateAll((all) => all.map((part) => part.textContent.trim()));
  await eventually(async () => assert.deepEqual(await named("g.doomed"), ["r2"]));
  await inPreview("g.node").filter({ hasText: "r1" }).click();
  await inPreview("#blocks h3 annotation").filter({ hasText: "r_{1}" }).waitFor({ state: "attached" });
  assert.deepEqual((await named("g.changed")).sort(), ["0+11", "01", "1+00", "10"]);
  assert.ok(!(await named("g.node")).includes("r1"));
  await screenshot(page, "working-light");
  await inPreview("#save-latex").click();
  assert.match(String(await code.saved("three.tex")), /Step 1: remove \$r_\{1\}\$[^]*tikzpicture/);
  await inPreview("#save-markdown").click();
  assert.match(String(await code.saved("three.md")), /Step 1: remove `r1`/);
  await code.configure({ "workbench.colorTheme": "Default Dark Modern" });
  await screenshot(page, "working-dark");
  await inPreview("#previous").click();
  await eventually(async () => assert.deepEqual(await named("g.doomed"), ["r1"]));
  await inPreview("#table-tab").click();
  await marked(".node[id^=state]", ["state-0", "state-1", "state-2"]);
});

test("a picture that is saved in a dark theme is black on white", async () => {
  await inPreview("#save-png").click();
  const shades = await page.evaluate(
    async (bytes) => {
      const image = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
      const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
      context.drawImage(image, 0, 0);
      const reds = context.getImageData(0, 0, image.width, image.height).data.filter((_, at) => at % 4 === 0);
      return [255, 0].map((shade) => reds.filter((red) => red === shade).length / reds.length);
    },
    [...(await code.saved("three.png"))],
  );
  await page.locator(".explorer-folders-view .monaco-list-row", { hasText: "three.png" }).waitFor();
  assert.ok(shades[0] > 0.8 && shades[1] > 0.005, String(shades));
});

test("it follows files in other formats, which keep their own language", async () => {
  await show("seven.jff");
  await page.locator(".tab", { hasText: "Preview seven.jff" }).waitFor();
  await inPreview("#caution").filter({ hasText: "0-9" }).waitFor();
  await screenshot(page, "jflap");
  await show("notes.md");
  await inPreview(".regex code")
    .filter({ hasText: /^(a\(aa\)\*|\(aa\)\*a)$/ })
    .waitFor();
  await page.locator(".statusbar-item", { hasText: /^Markdown$/ }).waitFor();
  await code.editor
    .locator('.editor-actions [aria-label^="Open Preview to the Side"].codicon-type-hierarchy')
    .waitFor();
  await code.replace("* y | x", "x", "y");
  await inPreview("#arrow-1-1").waitFor({ state: "attached" });
  await code.squiggles("info", 0);
  await screenshot(page, "markdown");
});

test("names stay text, under a strict policy", async () => {
  await show("awkward.dfa");
  await eventually(async () => assert.equal(await inPreview("#state-0 text").first().textContent(), AWKWARD));
  await inPreview("th").filter({ hasText: AWKWARD }).first().waitFor();
  await inPreview("td").nth(1).click();
  await code.preview.getByText('Shortest words: "<"').waitFor();
  await inPreview("#word").fill("<");
  await code.preview.getByText("Output: &").waitFor();
  assert.equal(await inPreview("img").count(), 0);
  assert.match(await inPreview("meta[http-equiv]").getAttribute("content"), /^default-src 'none'; /);
  const hover = await code.hover('start: "<img', "img", /state 1 of 2/);
  assert.ok((await hover.innerText()).includes("<img src=x>") && (await hover.locator("img").count()) === 0);
  await screenshot(page, "awkward");
});

test("a machine too large to draw says so, and its table is fetched in view", async () => {
  await show("ring.dfa");
  await code.preview.getByText("too large to draw").waitFor();
  await inPreview("#level").fill("300");
  await inPreview("#column").fill("298");
  await inPreview("#column").press("Enter");
  await inPreview("td[aria-label^='R[1,301,300] is aaa']").waitFor();
  assert.equal(await inPreview("td").count(), 64);
  await screenshot(page, "large");
});
