// Drawing a machine in real VS Code.
import assert from "node:assert/strict";
import { screenshot } from "@dfa/tools/browser";
import { Hand, THREE_STATES } from "@dfa/tools/drawing";
import { eventually } from "@dfa/tools/testing";
import { inVsCode } from "./installation.mjs";
import { SMALL } from "./machines.mjs";

const test = inVsCode();

/** The text has the focus for a moment in each undo. */
async function undo(code, key = "Control+z") {
  const before = await code.text();
  await code.press(key);
  await eventually(async () => assert.notEqual(await code.text(), before));
  const stage = code.preview.locator("#stage");
  await eventually(async () =>
    assert.ok(await stage.evaluate((it) => document.hasFocus() && it.matches(":focus-within"))),
  );
}

test(
  "a machine is drawn from nothing, has its regex, and is undone to the empty file",
  { files: { "a.dfa": "" } },
  async (code, page) => {
    const hand = new Hand(page, code.preview);
    await code.editor.locator(".editor-actions .codicon-type-hierarchy").click();
    await code.preview.locator("#diagram", { hasText: "Double-click or double-tap here" }).waitFor();
    await screenshot(page, "vscode-drawing-empty");
    const gestures = await hand.drawThreeStates();
    await code.shows(THREE_STATES);
    await code.preview.locator(".regex code", { hasText: "a*bb(a+b)*" }).waitFor();
    await screenshot(page, "vscode-drawing-done");

    await code.lens("a*bb(a+b)*").waitFor();
    await undo(code);
    await code.lens("∅").waitFor();
    for (let left = gestures - 1; left > 1; left--) await undo(code);
    await code.shows("start: q0\nlayout: q0 (0,0)\n");
    await undo(code);
    await code.shows("");
    await code.preview.locator("#diagram.empty").waitFor();
    await code.editor.locator(".tab.active:not(.dirty)").waitFor();
    await undo(code, "Control+Shift+z");
    await hand.state("q0").waitFor();
    await code.shows("start: q0\nlayout: q0 (0,0)\n");
  },
);

test(
  "opening the diagram changes nothing, and Backspace there deletes the state and not the text",
  { files: { "a.dfa": `# Mine.\r\n${SMALL.replaceAll("\n", "\r\n")}` } },
  async (code, page) => {
    const hand = new Hand(page, code.preview);
    await code.openPreview();
    await hand.state("q").click();
    await hand.state("q").and(code.preview.locator(".cursor")).waitFor();
    assert.equal(await code.editor.locator(".tab.dirty").count(), 0);
    await code.press("Backspace");
    await code.shows("# Mine.\nstart: p\np -> p: a\n");
    await hand.arrow("p", await hand.onCanvas(0.8, 0.7), "a");
    await code.preview.locator("#problem", { hasText: "two targets" }).waitFor();
    await code.squiggles("error", 1);
    await screenshot(page, "vscode-drawing-mistake");

    await code.focusText();
    await code.press("Control+z");
    await code.shows("# Mine.\nstart: p\np -> p: a\n");
    await code.save();
    assert.equal(code.read("a.dfa"), "# Mine.\r\nstart: p\r\np -> p: a\r\n");
  },
);

test("New Machine offers a canvas", { files: { "a.dfa": SMALL } }, async (code, page) => {
  const hand = new Hand(page, code.preview);
  await code.command("DFA: New Machine");
  await code.pick("Draw it");
  await code.preview.locator("#diagram", { hasText: "Double-click or double-tap here" }).waitFor();
  await hand.doubleClick(await hand.onCanvas(0.5, 0.5));
  await code.shows("start: q0\nlayout: q0 (0,0)\n");
});
