// Working by hand in real VS Code.
import assert from "node:assert/strict";
import { screenshot } from "@dfa/tools/browser";
import { eventually } from "@dfa/tools/testing";
import { inVsCode } from "./installation.mjs";
import { SMALL } from "./machines.mjs";

const test = inVsCode();
const ENDS_IN_B = "start: q1\naccept: q2\nq1 -> q1: a\nq1 -> q2: b\nq2 -> q1: a\nq2 -> q2: b\n";
const SLIPPED = `${ENDS_IN_B}\nremove: q2\nq1 -> q1: a + ba\n\nremove: q1\ns -> f: (a + ba)* bb*\n`;

const drawn = (code, names) =>
  eventually(async () =>
    assert.deepEqual(await code.preview.locator(".state text:first-of-type").allTextContents(), names),
  );

test(
  "a method is chosen, can be left and undone, and its holes are filled",
  { files: { "a.dfa": SMALL } },
  async (code, page) => {
    await code.act("Work it by hand…");
    await code.quickRow("Minimising: filled in").waitFor();
    await screenshot(page, "by-hand-menu");
    await code.escapeFrom("Work it by hand");
    await code.shows(SMALL);
    await code.act("Work it by hand…");
    await code.pick("Arden's lemma, as in p = a q: with holes");
    await code.shows(/^from\(q\) = \?$/m);
    await code.hasFocus();
    await code.replace("from(q) = ?", "?", "ε");
    await code.editor.getByText("✓").waitFor();
    await code.squiggles("error", 0);
    await code.command("File: Revert File");
    await code.act("Work it by hand…");
    await code.pick("State elimination: filled in");
    await code.shows(/^L = a\*b$/m);
    await code.press("Control+z");
    await code.shows(SMALL);
  },
);

test(
  "slips are shown, and the preview follows the cursor through them",
  { files: { "a.dfa": SLIPPED } },
  async (code, page) => {
    const { preview } = code;
    await code.openPreview();
    await code.squiggles("error", 2);
    await code.goTo("q1 -> q1: a + ba", "ba");
    await preview.getByText("After removing q2").waitFor();
    await drawn(code, ["s", "q1", "f"]);
    await code.hover("s -> f: (a + ba)* bb*", "bb*", /follows correctly from your/);
    await screenshot(page, "by-hand-slip");
    await code.goTo("remove: q2", "remove");
    await code.act("Add a hole for the missing label");
    await code.shows(/^q1 -> q1: a \+ ba\nq1 -> f: \?$/m);
    await preview.getByText("Before removing q2").waitFor();
    await preview.locator("#state-2.doomed").waitFor();
    await screenshot(page, "by-hand-hole");
    await preview.getByRole("button", { name: "Show the machine" }).click();
    await preview.getByText("dfa · 2 states").waitFor();
    await code.focusText();
    // A later step would show the hole's answer.
    await code.goTo("remove: q1", "remove");
    await drawn(code, ["s", "q1", "q2", "f"]);
    await code.replace("q1 -> f: ?", "?", "bb*");
    await code.goTo("remove: q1", "remove");
    await drawn(code, ["s", "f"]);
    await code.goTo("start: q1", "start");
    await preview.getByText("dfa · 2 states").waitFor();
  },
);
