// Exercises in real VS Code.
import assert from "node:assert/strict";
import { screenshot } from "@dfa/tools/browser";
import { inVsCode } from "./installation.mjs";
import { SMALL } from "./machines.mjs";

const test = inVsCode();
const MODEL = `# Any number of a's, and then b.\nalphabet: a, b\n${SMALL}`;

test("an exercise is made, begun, hinted at and solved", { files: { "model.dfa": MODEL } }, async (code, page) => {
  const { preview } = code;
  await code.act("Make an exercise…");
  await code.pick("DFA");
  await code.quickRow("Minimal").waitFor();
  await code.escapeFrom("Make an exercise");
  await code.shows(MODEL);
  await code.command("DFA: Make an Exercise…");
  await code.pick("DFA");
  await code.quickRow("A limit on the states").click();
  await screenshot(page, "exercise-rules");
  await code.press("Enter");
  await page.getByText("The most states that an answer may have").waitFor();
  await page.keyboard.type("2");
  await code.press("Enter");
  await code.shows(
    /^# Any number of a's, and then b\.\nexercise: dfa, at most 2 states\nalphabet: a, b\ngoal: "v1:\S+"\n$/,
  );
  assert.equal(code.read("model.dfa"), MODEL);

  await code.command("DFA: Open Preview to the Side");
  await preview.getByText("Write a DFA with at most 2 states.").waitFor();
  await code.squiggles("error", 0);
  await screenshot(page, "exercise-new");
  await code.lens("Begin with one state").click();
  await code.squiggles("error", 1);
  await code.lens("Give me a hint").click();
  await code.notification("both lead to");
  await preview.locator("#moves .word").click();
  await preview.getByText("Accepted").waitFor();
  await screenshot(page, "exercise-wrong-in-code");
  await code.focusText();
  await code.press("Control+z");
  await code.shows(/"\n$/);
  await code.press("Control+End");
  await page.keyboard.insertText(SMALL);
  await preview.getByText("✓ Solved").waitFor();
  await code.editor.getByText("✓ Solved").waitFor();
  await screenshot(page, "exercise-solved-in-code");
});

test(
  "the order of elimination is the student's, and nothing gives the labels",
  { files: { "a.dfa": `exercise: eliminate\n${SMALL}\nregex: ?\n` } },
  async (code, page) => {
    await code.lens("Remove a state…").click();
    await code.pick("Remove q");
    await code.shows(/^remove: q\np -> f: \?\n\nregex: \?$/m);
    await code.goTo("p -> f: ?", "?");
    await code.openActions();
    await code.actionRow("Give me a hint").waitFor();
    assert.equal(await code.actionRow("Show the answer").count(), 0);
    await screenshot(page, "exercise-actions");
    await code.press("Escape");
    await code.command("DFA: Insert Regex");
    await code.notification("This is an exercise, so no answer is shown");
  },
);
