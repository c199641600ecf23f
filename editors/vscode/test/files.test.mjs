// What goes in and out of real VS Code: the clipboard, new files, and files in other formats.
import assert from "node:assert/strict";
import { join } from "node:path";
import { screenshot } from "@dfa/tools/browser";
import { eventually, fixture } from "@dfa/tools/testing";
import { inVsCode } from "./installation.mjs";
import { DIGITS, SMALL, TABLE } from "./machines.mjs";

const test = inVsCode();
const NO_101 = "states: a, b, c\nstart: a\naccept: a, b, c\na -> a: 0\na -> b: 1\nb -> b: 1\nb -> c: 0\nc -> a: 0\n";

test(
  "copying, exporting and a new machine do nothing when they are cancelled",
  { files: { "no-101.dfa": `${NO_101}yes: 1\n` } },
  async (code, page) => {
    await code.hasLens();
    for (const [syntax, pattern] of [
      ["pcre", "0*(?:1|00+)*0*"],
      ["pcre-safe", "(?:0|1+00)*1*0*"],
    ]) {
      await code.command("DFA: Copy Regex As");
      await code.pick(syntax);
      await eventually(async () => assert.equal(await code.clipboard(), pattern));
    }
    await code.command("DFA: Copy Regex As");
    await code.escapeFrom("Copy the regex as");
    await code.command("DFA: New Machine");
    await code.escapeFrom("New machine");
    await code.command("DFA: Import as .dfa");
    await code.escapeFrom("Import as .dfa");
    await code.command("DFA: Export…");
    await code.escapeFrom("Export the machine");
    await code.command("DFA: Export…");
    await code.pick("DOT");
    await code.escapeFrom("Save as .dot");

    await code.command("DFA: Export…");
    await code.pick("Mermaid");
    assert.match(String(await code.saved("no-101.mmd")), /stateDiagram/);
    await code.notification("without the file's 1 claim");
    assert.deepEqual(code.fileNames(), ["no-101.dfa", "no-101.mmd"]);
    assert.equal(await code.clipboard(), "(?:0|1+00)*1*0*");
    assert.equal(await page.locator(".tab").count(), 1);
  },
);

test(
  "a foreign .dfa is not red, and can be hovered, exported and converted",
  { files: { "course.dfa": fixture("table.dfa") } },
  async (code) => {
    await code.squiggles("info", 1);
    await code.squiggles("error", 0);
    await code.hover("odd  even", "odd", /state 2 of 2/);
    await code.command("DFA: Export…");
    await code.pick("DOT");
    assert.match(String(await code.saved("course.dot")), /^digraph/);
    await code.goTo("a     b");
    await code.act("Convert to native syntax");
    await code.shows(/^even -> odd: a$/m);
    await code.press("Control+z");
    await code.shows(fixture("table.dfa"));
  },
);

test(
  "importing takes the open file, asks about doubtful labels, and overwrites nothing",
  { files: { "digits.jff": DIGITS, "homework.jff": fixture("seven.jff"), "homework.dfa": "# mine\n" } },
  async (code) => {
    await code.editor.locator(".editor-actions .codicon-type-hierarchy").waitFor();
    await code.command("DFA: Import as .dfa");
    await code.escapeFrom("How should the labels be read?");
    await code.command("DFA: Import as .dfa");
    await code.pick("As they were meant");
    await code.shows(/^p -> p: \[0-9\]$/m);
    await code.chooseInExplorer("homework.jff", "Import as .dfa");
    await code.shows(/^kind: gnfa$/m);
    assert.deepEqual(code.fileNames(), ["digits.dfa", "digits.jff", "homework-2.dfa", "homework.dfa", "homework.jff"]);
    assert.equal(code.read("homework.dfa"), "# mine\n");
  },
);

test(
  "a DOT file that is opened first has the button and the key, and so has an .ao",
  {
    files: {
      "a.dot": "digraph { start [shape=point]; q [shape=doublecircle]; start -> p; p -> q [label=a] }\n",
      "b.ao": "{}",
    },
  },
  async (code, page) => {
    const button = code.editor.locator('.editor-actions [aria-label^="Open Preview to the Side"]');
    await button.waitFor();
    await code.press("Control+k", "v");
    await code.preview.locator(".regex code", { hasText: /^a$/ }).waitFor();
    await code.open("b.ao");
    await page.locator(".tab", { hasText: "Preview b.ao" }).waitFor();
    await button.waitFor();
  },
);

test(
  "another language's file has our underlines only while its machine is previewed",
  {
    files: {
      "notes.md": `# Notes\n\n${TABLE}\nyes: aa\n`,
      "README.md": "# Nothing here\n",
      "two.md": `${TABLE}\nAnd:\n\n${TABLE}`,
      "a.dfa": SMALL,
    },
  },
  async (code, page) => {
    const problems = (count) =>
      page.locator(`#status\\.problems [aria-label^="${count ? `Errors: ${count}` : "No Problems"}"]`).waitFor();
    await code.openPreview();
    const names = await code.editor
      .locator(".editor-actions .action-label")
      .evaluateAll((all) => all.map((one) => one.ariaLabel));
    assert.equal(names.filter((name) => name?.startsWith("Open Preview to the Side")).length, 1);
    await code.preview.locator(".regex code", { hasText: /^(a\(aa\)\*|\(aa\)\*a)$/ }).waitFor();
    await page.locator(".statusbar-item", { hasText: /^Markdown$/ }).waitFor();
    await problems(1);
    await screenshot(page, "markdown");
    await code.replace("* y | x", "x", "y");
    await code.preview.locator("#arrow-1-1").waitFor({ state: "attached" });
    await problems(0);
    await code.squiggles("info", 0);
    await code.replace("yes: aa", "aa", "ε");
    await problems(1);
    await code.open("a.dfa");
    await problems(0);

    for (const name of ["two.md", "README.md"]) {
      await code.open(name);
      await code.command("DFA: Copy Regex As");
      await code.pick("pcre");
      await code.notification(/There is no machine to use until this is mended: line \d/);
      await problems(0);
    }
  },
);

test(
  "a new machine works while it is untitled, and leaves no tab behind when it is saved",
  { files: { "a.dfa": SMALL } },
  async (code, page) => {
    await code.openPreview();
    await code.command("DFA: New Machine");
    await code.pick(/^NFA/);
    await code.lens("(a+b)*ab").waitFor();
    await code.preview.locator(".regex code", { hasText: "(a+b)*ab" }).waitFor();
    await code.press("Control+s");
    await page.locator(".quick-input-title:visible", { hasText: "Save As" }).waitFor();
    await code.quickRow("a.dfa").waitFor();
    await code.quickInput.fill(join(code.folder, "new.dfa"));
    await code.press("Enter");
    await page.locator(".tab", { hasText: "Preview new.dfa" }).waitFor();
    await code.lens("(a+b)*ab").waitFor();
    assert.deepEqual(await page.locator(".tab .label-name").allTextContents(), ["a.dfa", "new.dfa", "Preview new.dfa"]);
  },
);
