// Exercises in the playground: made, sent, worked and remembered.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { screenshot } from "@dfa/tools/browser";
import { rootDir } from "@dfa/tools/common";
import { eventually } from "@dfa/tools/testing";
import { inPlayground, THREE, THREE_REGEX } from "./playground.mjs";

const test = inPlayground();
const ANSWERS = join(rootDir, "tests/fixtures/practice");

const standing = (page, hasText) => page.locator("#standing", { hasText }).waitFor();

async function act(tab, title) {
  await tab.click("Actions…");
  await tab.click(title);
}

async function practise(tab, title) {
  await tab.click("Practice…");
  await tab.page.locator("#menu button", { hasText: title }).click();
  await tab.page.locator("#exercise").waitFor();
}

test("a teacher makes an exercise, and a student solves it from the link", async (tab, page) => {
  await act(tab, "Make an exercise…");
  await tab.press("Escape");
  await tab.shows(THREE);
  await act(tab, "Make an exercise…");
  await page.locator("#rule-max-states").fill("2");
  await tab.click("Make it");
  await page.locator("#exercise-note", { hasText: "the smallest DFA has 3 states" }).waitFor();
  await screenshot(page, "exercise-dialog");
  await page.locator("#rule-max-states").fill("3");
  await tab.click("Make it");
  await tab.line("exercise: dfa, at most 3 states").waitFor();
  await screenshot(page, "exercise-made");
  await tab.click("Copy its link");
  await tab.notice("Copied the link");

  const student = await tab.openAnother(await tab.clipboard());
  await student.page.locator("#question", { hasText: "multiples of three" }).waitFor();
  assert.equal(await student.page.locator("#problems .severity-error, .state").count(), 0);
  const blank = await student.text();
  await student.click("Begin with one state");
  await standing(student.page, '"1" is extra');
  await student.page.locator("#moves .word").click();
  await student.page.locator("#verdict", { hasText: "Accepted" }).waitFor();
  await student.click("Hint");
  await student.page.locator("#hint", { hasText: 'ε and "1" both lead to q0' }).waitFor();
  await screenshot(student.page, "exercise-wrong");
  await student.content.press("Control+z");
  await student.shows(blank);
  await student.page.locator("#hint:empty").waitFor({ state: "attached" });
  await student.append(THREE.replace(/^(#|alphabet|regex|R\[).*\n/gm, ""));
  await standing(student.page, "Solved");
  await student.reload();
  await standing(student.page, "Solved");
  await screenshot(student.page, "exercise-solved");
  assert.ok(!(await student.page.content()).includes(THREE_REGEX));
  assert.equal(await student.page.locator('#status:not(:empty), [role="tab"]:visible').count(), 0);
});

test("the working is closed by an exercise, and the tabs come back after it", async (tab, page) => {
  await page.getByRole("tab", { name: "Working" }).click();
  await practise(tab, "a first elimination");
  await tab.click("Remove q");
  await tab.line("p -> f: ?").waitFor();
  await page.locator("#moves button", { hasText: "Remove q" }).waitFor({ state: "detached" });
  await page.keyboard.type("a + ba");
  await tab.line("p -> p: a + ba✓").waitFor();
  await page.getByText("Before removing q").waitFor();
  await page.locator("#state-2.doomed").waitFor();
  await screenshot(page, "exercise-eliminate");
  assert.deepEqual(await page.locator(".state text:first-of-type").allTextContents(), ["s", "p", "q", "f"]);
  await tab.list.selectOption({ label: "multiples-of-three" });
  await tab.regexIs(THREE_REGEX);
  await page.locator("#table-tab").click();
  await page.locator("#table td").first().waitFor();
  await page.locator("#exercise").waitFor({ state: "hidden" });
});

test("every practice exercise is solved in turn, and is remembered", async (tab, page) => {
  const answers = readdirSync(ANSWERS).sort();
  await practise(tab, /^1\. /);
  for (const [done, name] of answers.entries()) {
    await tab.isOn(`${name.slice(3, -4)} (practice)`);
    await tab.problem("to do: ");
    await tab.append(readFileSync(join(ANSWERS, name), "utf8"));
    await tab.notice(`You have solved ${done + 1} of the ${answers.length} exercises`);
    if (done === 8) {
      await tab.click("Practice…");
      await screenshot(page, "practice-menu");
      await tab.press("Escape");
    }
    if (done + 1 < answers.length) await tab.click("Next exercise");
  }
  await tab.reload();
  await tab.click("Practice…");
  await eventually(async () =>
    assert.equal(await page.locator("#menu button", { hasText: "✓ solved" }).count(), answers.length),
  );
});

test("work on a practice exercise is offered again, and another exercise does not solve it", async (tab, page) => {
  await practise(tab, /^1\. /);
  const other = readFileSync(join(rootDir, "editors/web/practice/03-a-regex-for-both-ends.dfa"), "utf8");
  await tab.pasteOver(other.replace("?", "a(a+b)*b"));
  await standing(page, "Solved");
  await tab.click("Practice…");
  await page.getByText(/Practice: 0 of/).waitFor();
  await page.locator("#menu button", { hasText: /^1\. / }).click();
  await tab.click("Open your copy, “a-DFA-for-ending-in-a”");
  await tab.line("regex: a(a+b)*b").waitFor();
});

test("the first keys go into the hole, and only the right regex gets a tick", async (tab, page) => {
  await practise(tab, "a regex for both ends");
  await page.keyboard.type("ab");
  await standing(page, "Not right yet");
  await tab.append("yes: ab");
  await tab.line("yes: ab✓").waitFor();
  assert.equal(await tab.line("regex: ab").textContent(), "regex: ab");
  await tab.pasteOver((await tab.text()).replace("regex: ab", "regex: a(a+b)*b"));
  await tab.line("regex: a(a+b)*b✓").waitFor();
});

test("a hole's regex is shown once it is asked for", async (tab, page) => {
  await page.getByRole("tab", { name: "Working" }).click();
  await tab.create("start: p\naccept: q\np -> p: a\np -> q: b\nregex: ?\n");
  await page.locator("#working-panel").waitFor({ state: "hidden" });
  await page.locator(".regex", { hasText: "left for you to work out" }).waitFor();
  await screenshot(page, "open-hole");
  await tab.click("Show the answer");
  await tab.regexIs("a*b");
});
