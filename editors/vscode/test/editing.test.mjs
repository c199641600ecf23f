// Editing in real VS Code, in a workspace that is not trusted: the way through, and the way out.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { screenshot } from "@dfa/tools/browser";
import { eventually } from "@dfa/tools/testing";
import { inVsCode } from "./installation.mjs";
import { MISTAKEN, SMALL, THREE, THREE_REGEX } from "./machines.mjs";
import { NATIVE, testServer } from "./packages.mjs";

const test = inVsCode({ asksForTrust: true });

test(
  "see a mistake, hover, insert the regex, break a transition, see the counterexample, update",
  { files: { "three.dfa": MISTAKEN } },
  async (code, page) => {
    const manifest = readFileSync(join(code.installation.extensionFolder, ".vsixmanifest"), "utf8");
    assert.match(manifest, new RegExp(`TargetPlatform="${process.platform}-${process.arch}"`));
    await page.locator(".statusbar-item", { hasText: "Restricted Mode" }).waitFor();
    await code.squiggles("error", 1);
    await code.hover("r9", "r9", /unknown state `r9`/);
    await code.replace("r9", "r9", "r2");
    await code.lens(THREE_REGEX).waitFor();
    await code.hints("(1)(2)(3)✓✓");
    await code.editor
      .locator(".view-line", { hasText: /r0\s->\sr1:\s1/ })
      .getByText("r1")
      .hover();
    await code.hoverShows(/state 2 of 3.*\s+Words that reach it.*\s+Words accepted[^]*R\[1,2,1\]: 0\*1/);
    await screenshot(page, "hover");
    await code.hoverBox.getByText("insert").nth(1).click();
    await code.shows(`${THREE}R[1,2,1]: 0*1\n`);
    await code.hasFocus();
    await code.press("Control+z");
    await code.shows(THREE);

    await code.goTo("r0 -> r1: 1", "r1");
    await code.openActions();
    await screenshot(page, "menu");
    await code.press("Enter");
    await code.shows(`${THREE}regex: ${THREE_REGEX}\n`);
    await code.cursorAt(`Ln ${THREE.split("\n").length}, Col 22`);
    await code.replace("r2 -> r2: 1", "r2: 1", "r0: 1");
    await code.squiggles("error", 1);
    await code.hover("regex: (0", "(0", /"101" is missing/);
    await code.act("Update regex");
    await code.shows(/^regex: \(0\+10\*1\)\*$/m);
    await code.squiggles("error", 0);
    await code.press("Control+z");
    await code.shows(`${THREE.replace("r2 -> r2: 1", "r2 -> r0: 1")}regex: ${THREE_REGEX}\n`);
  },
);

test(
  "a hover's links work whatever the file is called",
  { files: { "ü p(1) a+b %41 #2.dfa": SMALL } },
  async (code) => {
    await (await code.hover("p -> q", "q", /insert/)).getByText("insert").nth(1).click();
    await code.shows(`${SMALL}\nR[1,2,1]: a*b\n`);
    await (await code.hover("accept", "accept", /machine accepts/)).getByText("Copy the machine's regex").click();
    await code.pick("pcre-safe");
    await eventually(async () => assert.equal(await code.clipboard(), "a*b"));
    await (await code.hover("p -> q", "q", /preview/)).getByText("preview").nth(1).click();
    await code.preview.locator("td.selected[aria-label^='R[1,2,1]']").waitFor();
  },
);

const OWN = `${SMALL}regex: b + aa*b\nR[1,2,0]: a\n`;

test(
  "no way of inserting replaces the person's own claim, and each is one Ctrl+Z",
  { files: { "own.dfa": OWN } },
  async (code) => {
    await code.openPreview();
    await code.preview.locator("#table-tab").click();
    await code.preview.locator("td[aria-label^='R[1,2,0]']").click();
    const inPreview = (name) => code.preview.getByRole("button", { name, exact: true }).click();
    for (const [insert, line] of [
      // VS Code brings a lens up to date only while its editor has the focus.
      [() => code.focusText().then(() => code.lens("regex: a*b").click()), "regex: a*b"],
      [() => code.command("DFA: Insert Regex"), "regex: a*b"],
      [() => code.command("DFA: Search for a Shorter Regex"), "regex: a*b"],
      // These come last, since a late report of the preview's focus would hide the text's commands.
      [() => inPreview("Insert"), "regex: a*b"],
      [() => inPreview("Insert as claim"), "R[1,2,0]: b"],
    ]) {
      await insert();
      await code.shows(`${OWN}${line}\n`);
      await code.notification(/the claim on line \d is unchanged/);
      await code.hasFocus();
      await code.press("Control+z");
      await code.shows(OWN);
    }
  },
);

const LONG = SMALL + "# a long note\n".repeat(150);

test(
  "an insertion far down is revealed, in the editor that was used, and outlives a reload",
  { files: { "long.dfa": LONG } },
  async (code, page) => {
    await code.command("View: Split Editor Right");
    const second = code.groups.nth(1);
    await code.hasFocus(second);
    await code.lens("regex: a*b", second).click();
    await code.shows(/^regex: a\*b$/m, second);
    await code.hasFocus(second);
    await code.shows(/^start: p/);
    await code.lens("regex: a*b").click();
    await code.notification("The file has this already");
    await code.shows(/note\n\nregex: a\*b\n$/);
    await code.save();
    await code.reload();
    await page.locator(".view-line", { hasText: "regex" }).first().waitFor();
    assert.equal(code.read("long.dfa"), `${LONG}\nregex: a*b\n`);
  },
);

test(
  "the lens says why it cannot insert, and inserts a pattern beside a textbook claim",
  { files: { "a.dfa": `${SMALL}q -> q c\nregex: a*b\n` }, settings: { "dfa.syntax": "pcre" } },
  async (code) => {
    await code.lens("not known until the errors are mended").click();
    await code.notification("The machine has errors");
    await code.shows(`${SMALL}q -> q c\nregex: a*b\n`);
    await code.replace("q -> q c", "q -> q c", "#");
    await code.lens("/a*b/").click();
    await code.shows(`${SMALL}#\nregex: a*b\nregex: /a*b/\n`);
  },
);

test(
  "the menus of actions and of conversions can be left, and a conversion undone",
  { files: { "a.dfa": SMALL } },
  async (code, page) => {
    await code.openActions();
    await code.press("Escape");
    await code.actionRow("").waitFor({ state: "detached" });
    await code.act("Convert the machine…");
    await code.quickRow("Convert to the complement").waitFor();
    await screenshot(page, "conversions");
    await code.escapeFrom("Convert the machine");
    await code.shows(SMALL);
    await code.act("Convert the machine…");
    await code.pick("Convert to the complement");
    await code.shows(/^accept: p, /m);
    await code.hasFocus();
    await code.press("Control+z");
    await code.shows(SMALL);
  },
);

test("an empty file offers somewhere to start", { files: { "empty.dfa": "" } }, async (code, page) => {
  await code.lens("Start from a regex").waitFor();
  await code.squiggles("error", 0);
  await screenshot(page, "empty");
  await code.lens("Start from a regex").click();
  await code.lens("Build the machine").click();
  await code.shows(/^q\d -> q\d: a$/m);
  await code.press("Control+z", "Control+z");
  await code.shows("");

  const offers = page.locator(".suggest-widget.visible .monaco-list-row");
  await page.keyboard.type("mea");
  await offers.filter({ hasText: "mealy machine" }).waitFor();
  await code.press("Escape", "Control+a");
  await page.keyboard.insertText("kind: nf");
  await code.press("Control+Space");
  await eventually(async () => assert.deepEqual(await offers.locator(".label-name").allTextContents(), ["nfa"]));
});

test(
  "type a worksheet with one slip, see it marked on that step, and fix it",
  { files: { "worksheet.dfa": `${SMALL}\n# Working\n` } },
  async (code, page) => {
    // A bracket that was closed for us before the language had loaded would not be typed over.
    await code.hasLens();
    await code.press("Control+End");
    await page.keyboard.type("R[1,2,1] = R[1,2,0] + R[1,1,0] R[1,1,0]* R[1,2,0]\n= b + aab\n= b + a(ab)\n");
    await code.squiggles("error", 1);
    await code.hints("(2)(1)✓");
    await code.hover("= b + aab", "aab", /"ab" is missing/);
    await code.replace("= b + aab", "aab", "aa*b");
    await code.hints("(2)(1)✓✓");
    await code.hover("a(ab)", "(ab)", /"ab" is missing/);
    await code.replace("a(ab)", "ab", "a*b");
    await code.squiggles("error", 0);
    await code.hints("(2)(1)✓✓✓");
  },
);

const NAMES = "states: a, b\nstart: a\naccept: b\na -> b: b\nb -> b: a\nR[a,b,0]: b\n";

test(
  "rename changes the state and not the symbol, and completion knows the new name",
  { files: { "names.dfa": NAMES } },
  async (code, page) => {
    await code.hasLens();
    const rename = async (name, key) => {
      await code.goTo("a -> b", "a");
      await code.press("F2");
      await page.locator(".rename-input:focus").fill(name);
      await code.press(key);
      await page.locator(".rename-input").waitFor({ state: "hidden" });
    };
    await rename("z", "Escape");
    await rename("b", "Enter");
    await code.notification("There is already a state `b`");
    await code.shows(NAMES);
    await rename("my start", "Enter");
    await code.shows(/"my start" -> b: b\nb -> b: a\nR\["my start",b,0\]: b/);

    const accept = async (typed, label) => {
      await page.keyboard.insertText(typed);
      await code.press("Control+Space");
      await page.locator(".suggest-widget.visible .monaco-list-row.focused", { hasText: label }).waitFor();
      await code.press("Tab");
    };
    await code.press("Control+End");
    await accept("b -> my", '"my start"');
    await accept(": ", "no transition on it yet");
    await accept("\nno: eps", "ε");
    await code.shows(/b -> "my start": b\nno: ε/);
  },
);

const states = Array.from({ length: 9 }, (_, q) => q);
const arrows = states.map((q) => `q${q} -> q${(q + 1) % 9}: a\nq${q} -> q${(2 * q * q + 1) % 9}: b\n`);
const HARD = `start: q0\naccept: q0, q2, q5\n${arrows.join("")}`;

const NOTES_ITS_PID = join(dirname(NATIVE), "dfa-noting-pid");
writeFileSync(NOTES_ITS_PID, `#!/bin/sh\necho $$ > "$0.pid"\nexec "${testServer()}" "$@"\n`, { mode: 0o755 });

test(
  "a long search does not take the focus from another file",
  { files: { "hard.dfa": HARD, "other.dfa": SMALL }, machineSettings: { "dfa.server.path": NOTES_ITS_PID } },
  async (code, page) => {
    await code.hasLens();
    // The server is held, since a fast computer would finish the search before the other file is open.
    const server = Number(readFileSync(`${NOTES_ITS_PID}.pid`, "utf8"));
    process.kill(server, "SIGSTOP");
    try {
      await code.command("DFA: Search for a Shorter Regex");
      await code.open("other.dfa");
      // A command counts as long after a second.
      await setTimeout(1100);
    } finally {
      process.kill(server, "SIGCONT");
    }
    // This looks at every frame, so it cannot miss a notice that is brief.
    await page.waitForFunction('document.body.textContent.includes("Searching for a shorter regex")');
    await code.notification("Found a regex of");
    await page.keyboard.insertText("# mine\n");
    await code.shows(`# mine\n${SMALL}`);
    await code.open("hard.dfa");
    await code.shows(/^regex: /m);
  },
);
