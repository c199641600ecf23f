// The preview in real VS Code.
import assert from "node:assert/strict";
import { screenshot } from "@dfa/tools/browser";
import { eventually, example } from "@dfa/tools/testing";
import { inVsCode } from "./installation.mjs";
import { DIGITS, SMALL, THREE, THREE_REGEX } from "./machines.mjs";

const test = inVsCode();
const ABA = { files: { "aba.dfa": example("contains-aba.dfa") } };
const CLAIMED = `${THREE}R[1,2,1]: 0*1\nR[1,1,1]: 0\nR[2,2,1]: ?\n`;

const ids = (code, selector) => code.preview.locator(selector).evaluateAll((all) => all.map(({ id }) => id).sort());
const marked = (code, selector, expected) =>
  eventually(async () => assert.deepEqual(await ids(code, selector), expected));

test("the diagram and the text point at each other, and it zooms, pans and saves", ABA, async (code, page) => {
  const { preview } = code;
  await code.openPreview();
  await marked(code, ".state", ["state-0", "state-1", "state-2", "state-3"]);
  assert.equal(await preview.locator("#state-3 ellipse").count(), 2);
  assert.equal((await preview.locator("#arrow-3-3").textContent()).trim(), "a, b");
  await code.goTo("q3 -> q4", "q3");
  await marked(code, ".cursor", ["state-2"]);
  await code.replace("q4 -> q4: a, b", "q4: a, b", "q1: a, b");
  await preview.locator("#arrow-3-0").waitFor({ state: "attached" });
  await preview.locator("#diagram svg").evaluate((svg) => (svg.id = "same"));
  await page.keyboard.insertText(" ->");
  await preview.getByText("an earlier machine").waitFor();
  assert.deepEqual(await ids(code, "#diagram svg"), ["same"]);
  await code.command("File: Revert File");
  await preview.locator("#arrow-3-3").waitFor({ state: "attached" });

  const cursorLine = (line) =>
    code.editor.locator(".active-line-number", { hasText: new RegExp(`^${line}$`) }).waitFor();
  await preview.locator("#state-1").click();
  await cursorLine(4);
  await marked(code, ".cursor", ["state-1"]);
  await preview.locator("#arrow-2-0 text").click();
  await cursorLine(12);
  await preview.locator("#state-3").press("Enter");
  await preview.locator("#rename-state:focus").waitFor();

  const box = async () => (await preview.locator("#diagram svg").getAttribute("viewBox")).split(" ").map(Number);
  await preview.locator("#fit").click();
  const fitted = await box();
  await preview.locator("#diagram").press("+");
  const zoomed = await box();
  await preview.locator("#diagram").press("ArrowRight");
  assert.ok(zoomed[2] < fitted[2] && (await box())[0] > zoomed[0]);
  await preview.locator("#fit").click();
  assert.deepEqual(await box(), fitted);
  await preview.locator("#save").click();
  await preview.locator("#save-svg").click();
  assert.match(String(await code.saved("aba.svg")), /<svg[^]*fill="rgb\(255, 255, 255\)"[^]*>q<.*>4</);
});

test(
  "the table explains a cell, words are stepped through, and the regex is copied and inserted",
  ABA,
  async (code) => {
    const { preview } = code;
    await code.openPreview();
    await preview.locator("#table-tab").click();
    await preview.locator("#slider").click({ position: { x: 2, y: 10 } });
    await code.press("ArrowRight", "ArrowRight");
    await preview.locator("td[aria-label^='R[1,1,2]']").press("ArrowDown");
    await preview.locator("td.selected").waitFor();
    await code.press("ArrowRight", "ArrowRight");
    const recurrence = "R_{23}^{(2)} = R_{23}^{(1)} + R_{22}^{(1)} (R_{22}^{(1)})^* R_{23}^{(1)}";
    await preview.locator("#detail annotation").filter({ hasText: recurrence }).waitFor({ state: "attached" });
    await preview.getByText("Shortest words: b, ab, aab").waitFor();
    await preview.locator("td.selected[aria-label^='R[2,3,2] is a*b']").waitFor();
    assert.deepEqual(
      [await preview.locator("td.changed").count(), await preview.locator("#detail li").count()],
      [6, 4],
    );
    assert.deepEqual(
      [await ids(code, "g.from"), await ids(code, "g.to"), await ids(code, "g.allowed")],
      [["state-1"], ["state-2"], ["state-0", "state-1"]],
    );

    await preview.locator("#word").fill("aba");
    await preview.getByText("Accepted", { exact: true }).waitFor();
    await marked(code, "g.active", ["state-0"]);
    await preview.locator("#word").press("Enter");
    await preview.locator("#forward").click();
    await marked(code, "g.active", ["arrow-1-2", "state-2"]);
    await preview.locator("button.word.good").first().click();
    await marked(code, "g.active", ["arrow-2-3", "state-3"]);

    await preview.locator("#syntax").selectOption("pcre");
    await preview.locator(".regex code", { hasText: "[ab]*aba[ab]*" }).waitFor();
    await preview.getByRole("button", { name: "Copy" }).click();
    await eventually(async () => assert.equal(await code.clipboard(), "[ab]*aba[ab]*"));
    await preview.getByRole("button", { name: "Insert", exact: true }).click();
    await code.shows(/^regex: \/\[ab\]\*aba\[ab\]\*\/$/m);
  },
);

test("it takes each theme's colours, but a saved picture is black on white", ABA, async (code, page) => {
  await code.openPreview();
  const fill = () =>
    code.preview
      .locator("#state-0 text")
      .first()
      .evaluate((text) => getComputedStyle(text).fill);
  assert.equal(await fill(), "rgb(59, 59, 59)");
  for (const [theme, ink] of [
    ["Default High Contrast", 255],
    ["Default Dark Modern", 204],
  ]) {
    await code.configure({ "workbench.colorTheme": theme });
    await eventually(async () => assert.equal(await fill(), `rgb(${ink}, ${ink}, ${ink})`));
    await screenshot(page, theme);
  }
  await code.preview.locator("#save").click();
  await code.preview.locator("#save-png").click();
  const shades = await page.evaluate(
    async (bytes) => {
      const image = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
      const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
      context.drawImage(image, 0, 0);
      const reds = context.getImageData(0, 0, image.width, image.height).data.filter((_, at) => at % 4 === 0);
      return [255, 0].map((shade) => reds.filter((red) => red === shade).length / reds.length);
    },
    [...(await code.saved("aba.png"))],
  );
  assert.ok(shades[0] > 0.8 && shades[1] > 0.005, String(shades));
});

test(
  "it is restored after a reload, and a link reaches it even while it is loading",
  { files: { ...ABA.files, "three.dfa": CLAIMED } },
  async (code, page) => {
    const { preview } = code;
    await code.openPreview();
    await preview.locator("#table-tab").click();
    await preview.locator("td[aria-label^='R[2,3,0]']").click();
    await preview.locator("#word").fill("aba");
    await preview.getByText("Accepted", { exact: true }).waitFor();
    await code.focusText();
    await code.reload();
    await preview.locator("td.selected[aria-label^='R[2,3,0]']").waitFor({ timeout: 90_000 });
    assert.equal(await preview.locator("#word").inputValue(), "aba");
    await code.open("three.dfa");
    await (await code.hover("r0 -> r1: 1", "r1", /preview/)).getByText("preview").nth(1).click();
    await preview.locator("td.selected[aria-label^='R[1,2,1]']").waitFor();

    // A file that covers the preview makes VS Code drop its page.
    await page.locator(".tab", { hasText: "Preview" }).click();
    await code.inExplorer("aba.dfa").dblclick();
    await code.hasFocus(code.groups.nth(1));
    await code.focusText();
    await (await code.hover("r0 -> r1: 1", "r1", /preview/)).getByText("preview").first().click();
    await preview.locator("td.selected[aria-label^='R[1,2,0]']").waitFor();
  },
);

test(
  "it never covers the file, and says plainly when the file has gone",
  { files: { "a.dfa": SMALL, "b.dfa": THREE } },
  async (code, page) => {
    await code.openPreview();
    await page.locator(".tab", { hasText: "Preview" }).click();
    await code.inExplorer("b.dfa").dblclick();
    await code.hasFocus(code.groups.nth(1));
    await code.command("DFA: Open Preview to the Side");
    await code.preview.locator(".regex code", { hasText: THREE_REGEX }).waitFor();
    assert.deepEqual(await page.locator(".tab.active .label-name").allTextContents(), [
      "a.dfa",
      "b.dfa",
      "Preview b.dfa",
    ]);

    await page.locator(".tab", { hasText: "Preview" }).click();
    await code.chooseInExplorer("b.dfa", "Delete Permanently");
    await page.getByRole("button", { name: "Delete", exact: true }).click();
    await code.preview.getByText("b.dfa cannot be read. It may have been moved or deleted").waitFor();
    assert.equal(await code.preview.locator("button:visible").count(), 0);
    await screenshot(page, "deleted");
  },
);

test(
  "claims are marked, but never from older text",
  { files: { "three.dfa": `${CLAIMED}R[1,3,1]: 10\n` } },
  async (code, page) => {
    const { preview } = code;
    await code.openPreview();
    await preview.locator("#table-tab").click();
    await preview.locator("#level").fill("1");
    const marks = (expected) =>
      eventually(async () => assert.deepEqual(await preview.locator("td .claim").allTextContents(), expected));
    await marks(["✗", "✓", "✗", "?"]);
    await preview.locator("button.word.bad").first().click();
    await preview.getByText("Leads from r0 to r0").waitFor();
    await preview.locator("button.word.bad").last().click();
    await preview.locator("#verdict.bad", { hasText: "it stops at r1, which k = 1 forbids" }).waitFor();
    await marked(code, "g.forbidden", ["state-1"]);
    await screenshot(page, "claims");
    await code.focusText();
    await code.replace("r2 -> r2: 1", ":", " ->");
    await marks([]);
    await preview.locator("button.word.bad").first().waitFor({ state: "detached" });
  },
);

test(
  "elimination removes the state that is clicked, and keeps the order when states are renumbered",
  { files: { "three.dfa": THREE } },
  async (code, page) => {
    const { preview } = code;
    await code.act("Show state elimination");
    const named = (selector, expected) =>
      eventually(async () => {
        const names = await preview
          .locator(selector)
          .evaluateAll((all) => all.map((part) => part.querySelector("text").textContent));
        assert.deepEqual(names.filter(Boolean).sort(), expected);
      });
    await named("g.doomed", ["r2"]);
    await preview.locator("g.state", { hasText: "r1" }).click();
    await named("g.changed", ["0+11", "01", "1+00", "10"]);
    await screenshot(page, "working");
    await preview.locator("g.state", { hasText: "r0" }).click();
    await named("g.state", ["f", "r2", "s"]);
    await code.focusText();
    await code.replace("states: r0", "r0", "new, r0");
    await named("g.state", ["f", "new", "r2", "s"]);
    await preview.locator("#save-latex").click();
    assert.match(String(await code.saved("three.tex")), /Step 1: remove \$r_\{1\}\$[^]*tikzpicture/);
    await preview.locator("#save-markdown").click();
    assert.match(String(await code.saved("three.md")), /Step 1: remove `r1`[^]*Step 2: remove `r0`/);
    await preview.locator("#previous").click();
    await named("g.doomed", ["r0"]);
    await preview.locator("#table-tab").click();
    await marked(code, ".state", ["state-0", "state-1", "state-2", "state-3"]);
  },
);

test(
  "states stay put through an edit and a reload, and an export follows the preview",
  { files: { "three.dfa": THREE } },
  async (code, page) => {
    const centres = (svg) => String(svg).match(/cx="[^"]*" cy="[^"]*"/g);
    const shown = async () => centres(await code.preview.locator("#diagram").innerHTML());
    await code.openPreview();
    const first = await shown();
    // A tidy picture of this machine has r2 before r1.
    await code.replace("r0 -> r1: 1", "r1", "r2");
    await code.preview.locator("#arrow-0-2").waitFor({ state: "attached" });
    assert.deepEqual(await shown(), first);
    await code.command("File: Save");
    await code.reload();
    await code.preview.locator("#arrow-0-2").waitFor({ state: "attached", timeout: 90_000 });
    assert.deepEqual(await shown(), first);
    await code.focusText();
    await code.command("DFA: Export…");
    await code.pick("SVG");
    assert.deepEqual(centres(await code.saved("three.svg")), first);
    await code.preview.locator("#tidy").click();
    await eventually(async () => assert.notDeepEqual(await shown(), first));
    await screenshot(page, "tidied");
  },
);

const AWKWARD = '<img src=x> "q" `r`';
const ring = Array.from({ length: 400 }, (_, state) => `q${state} -> q${(state + 1) % 400}: a\n`);
const files = {
  "awkward.dfa": `kind: mealy\nstart: ${JSON.stringify(AWKWARD)}\n${JSON.stringify(AWKWARD)} -> q: "<"/"&"\n`,
  "digits.jff": DIGITS,
  "turnstile.dfa": example("turnstile.dfa"),
  "ring.dfa": `start: q0\naccept: q0\n${ring.join("")}`,
};

test(
  "it follows the active file, whose names stay text, however foreign or large it is",
  { files },
  async (code, page) => {
    const { preview } = code;
    await code.openPreview();
    await eventually(async () => assert.equal(await preview.locator("#state-0 text").first().textContent(), AWKWARD));
    await preview.locator("#table-tab").click();
    await preview.locator("th", { hasText: AWKWARD }).first().waitFor();
    await preview.locator("td").nth(1).click();
    await preview.getByText('Shortest words: "<"').waitFor();
    await preview.locator("#word").fill("<");
    await preview.getByText("Output: &").waitFor();
    assert.equal(await preview.locator("img").count(), 0);
    assert.match(await preview.locator("meta[http-equiv]").getAttribute("content"), /^default-src 'none'; /);
    await code.focusText();
    const hover = await code.hover('start: "<img', "img", /state 1 of 2/);
    assert.ok((await hover.innerText()).includes("<img src=x>") && (await hover.locator("img").count()) === 0);

    await code.open("digits.jff");
    await page.locator(".tab", { hasText: "Preview digits.jff" }).waitFor();
    await preview.locator("#caution", { hasText: "0-9" }).waitFor();
    await code.open("turnstile.dfa");
    await eventually(async () => assert.equal(await preview.locator(".regex").count(), 4));
    await screenshot(page, "turnstile");
    await code.open("ring.dfa");
    await preview.getByText("too large to draw").waitFor();
    await preview.locator("#level").fill("300");
    await preview.locator("#column").fill("298");
    await preview.locator("#column").press("Enter");
    await preview.locator("td[aria-label^='R[1,301,300] is aaa']").waitFor();
    assert.equal(await preview.locator("td").count(), 64);
  },
);
