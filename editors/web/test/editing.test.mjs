// Editing in the playground: the way through, and the way out.
import assert from "node:assert/strict";
import { screenshot } from "@dfa/tools/browser";
import { eventually } from "@dfa/tools/testing";
import { inPlayground, SMALL, THREE_REGEX } from "./playground.mjs";

const test = inPlayground();

test("colours, a hover, a mistake, completion and an action", async (tab, page) => {
  await page.locator("#state-2").waitFor();
  await page.locator(".token-type", { hasText: "r1" }).first().hover();
  await page.locator(".cm-tooltip", { hasText: "Words that reach it" }).waitFor();
  await screenshot(page, "playground");
  await page.locator(".cm-tooltip a", { hasText: "insert" }).nth(1).click();
  await tab.line("R[1,2,1]: 0*1✓").waitFor();
  await tab.append("regex: 0*");
  await tab.problem('"11" is missing');
  await page.keyboard.press("Control+.");
  await page.locator("#menu button:focus", { hasText: "Update regex" }).waitFor();
  await screenshot(page, "playground-actions");
  await page.keyboard.press("Enter");
  await tab.line(`regex: ${THREE_REGEX}✓`).waitFor();
  await tab.append("\n");
  await page.keyboard.type("ye");
  await page.locator(".cm-tooltip-autocomplete", { hasText: "yes" }).waitFor();
  await tab.press("Tab");
  await tab.click("Type ε, the empty word");
  await tab.line(/^yes: ε✓$/).waitFor();
  await page.keyboard.type(", eps");
  await tab.press("Tab");
  await tab.line(/^yes: ε, ε✓$/).waitFor();
  await tab.hasFocus();
});

test("it can be used by keyboard alone", async (tab, page) => {
  const reached = new Set();
  await page.locator("#table-tab").press("Enter");
  for (let presses = 0; presses < 70; presses++) {
    await page.keyboard.press("Tab");
    reached.add(await page.evaluate(() => document.activeElement.id));
  }
  for (const id of [
    "files",
    "actions",
    "editor",
    "syntax",
    "diagram",
    "word",
    "table-tab",
    "level",
    "split",
    "divider",
    "tidy",
  ]) {
    assert.ok(reached.has(id), id);
  }
  await page.locator(".cm-content").press("Control+End");
  for (let lines = 0; lines < 4; lines++) await page.keyboard.press("ArrowUp");
  await page.keyboard.press("Control+i");
  await page.locator(".cm-tooltip", { hasText: "state 3 of 3" }).waitFor();
  await page.keyboard.press("Escape");
  await page.locator(".cm-tooltip").waitFor({ state: "detached" });
});

test("leaving a menu by Escape, by Cancel or by a click outside does nothing", async (tab, page) => {
  const text = `${SMALL}regex: ?`;
  await page.goto(tab.linkTo(text));
  await page.locator(".regex", { hasText: "left for you to work out" }).waitFor();
  await page.evaluate(() => navigator.clipboard.writeText("mine"));
  const downloads = [];
  page.on("download", (download) => downloads.push(download));
  const copyRegex = async () => {
    await tab.content.press("Control+Home");
    await tab.press("End", "Control+i");
    await page.getByText("Copy the machine's regex").click();
  };
  const openers = [
    () => tab.content.press("Control+End").then(() => tab.click("Actions…")),
    () => tab.click("Export…"),
    copyRegex,
  ];
  for (const open of openers) {
    for (const leave of [() => tab.press("Escape"), () => tab.click("Cancel"), () => page.mouse.click(5, 700)]) {
      await open();
      await page.locator("#menu[open]").waitFor();
      await leave();
      await page.locator("#menu").waitFor({ state: "hidden" });
    }
  }
  assert.equal(await tab.clipboard(), "mine");
  // The server answers in order, so whatever had been set off is over when this is.
  await copyRegex();
  await page.locator("#menu button", { hasText: "latex" }).click();
  await eventually(async () => assert.equal(await tab.clipboard(), "a^*b"));
  assert.deepEqual([await tab.text(), await tab.saved(), downloads], [text, {}, []]);
});

test("a menu is cancelled when another machine takes the editor", async (tab, page) => {
  await tab.click("Export…");
  await page.locator("#menu[open]").waitFor();
  await page.goto(tab.linkTo(SMALL));
  await tab.shows(SMALL);
  assert.equal(await page.locator("#menu[open]").count(), 0);
});

test("an insertion keeps the person's claim, is revealed, takes the focus and is one Ctrl+Z", async (tab, page) => {
  const text = `${SMALL}regex: ab\n${"# a long note\n".repeat(200)}`;
  await tab.create(text);
  await tab.content.press("Control+Home");
  await tab.click("Insert");
  await tab.notice("the claim on line 5 is unchanged");
  await tab.hasFocus();
  // CodeMirror scrolls in the next frame.
  await eventually(async () => {
    const [line, editor] = [await tab.line("regex: a*b").boundingBox(), await page.locator("#editor").boundingBox()];
    assert.ok(line.y > editor.y && line.y + line.height <= editor.y + editor.height);
  });
  await page.keyboard.type(" ");
  assert.deepEqual(await tab.saved(), { machine: `${text}regex: a*b \n` });
  await tab.press("Control+z");
  assert.deepEqual(await tab.saved(), { machine: `${text}regex: a*b\n` });
  await tab.press("Control+z");
  assert.deepEqual(await tab.saved(), { machine: text });

  await tab.content.press("Control+End");
  await page.goto(tab.linkTo(`# top\n${text}`));
  await tab.line("# top").waitFor();
  await eventually(async () => assert.equal(await page.locator(".cm-scroller").evaluate((all) => all.scrollTop), 0));
});

test("rename and format give the focus back, and a refusal goes with the next edit or its file", async (tab, page) => {
  await tab.create(SMALL.replace("start: p", "start:p"));
  const rename = async (name, key) => {
    await tab.content.press("Control+Home");
    await tab.press("End", "F2");
    await page.locator(".cm-panel input:focus").fill(name);
    await tab.press(key);
    await tab.hasFocus();
  };
  await rename("z", "Escape");
  await tab.press("Shift+Alt+F");
  await tab.shows(SMALL);
  await rename("before b", "Enter");
  await tab.line('"before b" -> q: b').waitFor();
  await tab.press("Control+z");
  await tab.shows(SMALL);
  await rename("q", "Enter");
  await tab.notice("There is already a state q");
  await tab.append("# more");
  assert.equal(await page.locator("#notice > *").count(), 0);
  await rename("q", "Enter");
  await tab.notice("There is already a state q");
  await tab.press("F2");
  await page.locator(".cm-panel").waitFor();
  await screenshot(page, "playground-rename");
  await tab.list.selectOption("example/turnstile");
  assert.equal(await page.locator(".cm-panel, #notice > *").count(), 0);
});

test("From a regex shows how it reads the regex, and starts afresh each time", async (tab, page) => {
  const [input, note] = [page.locator("#regex"), (hasText) => page.locator("#regex-note", { hasText }).waitFor()];
  for (const leave of [() => tab.press("Escape"), () => tab.click("Cancel")]) {
    await tab.click("From a regex…");
    assert.equal(await input.inputValue(), "");
    await input.fill("a#b");
    await note("Taken for a pattern");
    await page.getByLabel("Textbook").check();
    await note("start a comment");
    await tab.click("Draw its machine");
    await leave();
    await page.locator("#regex-dialog").waitFor({ state: "hidden" });
  }
  await tab.click("From a regex…");
  await input.fill("[a-z]+[0-9]");
  await page.locator("#as-pattern:checked").waitFor();
  await screenshot(page, "playground-regex");
  assert.deepEqual(await tab.saved(), {});
  await tab.press("Enter");
  await tab.shows("regex: /[a-z]+[0-9]/\n");
  await tab.hasFocus();

  await tab.click("From a regex…");
  await input.fill("(a+b)*abb");
  await tab.press("Enter");
  await page.locator("#state-3").waitFor();
  await page.locator("#lenses button", { hasText: "Build the machine" }).click();
  await tab.line("start: ").waitFor();
  await tab.press("Control+z");
  await tab.shows("regex: (a+b)*abb\n");
});

test("New saves nothing until there is something to save", async (tab, page) => {
  for (let presses = 0; presses < 3; presses++) await tab.click("New");
  await tab.reload();
  await tab.isOn("machine (new)");
  await page.locator("#diagram", { hasText: "Double-click or double-tap here" }).waitFor();
  await screenshot(page, "playground-new");
  assert.deepEqual(await tab.saved(), {});
  await tab.append("# mine\n");
  await tab.click("Start from a DFA");
  await tab.regexIs("(a+b)*b");
  await tab.line("# mine").waitFor();
  assert.deepEqual(Object.keys(await tab.saved()), ["machine"]);
});

test("what is older than the text fades until the server answers", async (tab, page) => {
  await page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    // Requests can be held back, as a long job would hold them.
    Worker.prototype.postMessage = function (message) {
      if (window.held) window.held.push(() => post.call(this, message));
      else post.call(this, message);
    };
  });
  await tab.reload();
  await page.locator("#table-tab").click();
  await tab.append("R[1,1,0]: ε+0\n");
  await page.locator("td .claim.good").waitFor();
  await tab.line("ε+0✓").waitFor();
  await page.evaluate(() => (window.held = []));
  await tab.press("ArrowLeft", "1");
  await page.locator("#updating").waitFor();
  assert.equal(await page.locator(".tick:visible").count(), 0);
  assert.equal(await page.locator("#table").evaluate((table) => getComputedStyle(table).opacity), "0.35");
  await screenshot(page, "playground-outdated");
  await page.evaluate(() => {
    window.held.forEach((send) => send());
    window.held = undefined;
  });
  await page.locator("td .claim.bad").waitFor();
  await page.locator("#updating").waitFor({ state: "hidden" });
});

test("a long job leaves the page alive, and can be cancelled", async (tab, page) => {
  const states = Array.from({ length: 25 }, (_, q) => q);
  const arrows = states.map((q) => `q${q} -> q${(q + 1) % 25}: a\nq${q} -> q${(7 * q * q) % 25}: b`);
  const accepting = states.filter((q) => q % 2 === 0).map((q) => `q${q}`);
  await page.goto(tab.linkTo(`start: q0\naccept: ${accepting}\n${arrows.join("\n")}`));
  await page.locator("#state-24").waitFor();
  await page.locator("#busy").waitFor({ state: "hidden" });
  await tab.click("Actions…");
  await tab.click("Search for a shorter regex");
  await page.locator("#cancel").click();
  await page.locator("#busy").waitFor({ state: "hidden" });
  assert.deepEqual(await tab.saved(), {});
  await tab.append("\nno: ε");
  await tab.problem("false claim");
});

test("a method is worked by hand, with the preview at the cursor's step", async (tab, page) => {
  const machine = "kind: nfa\nstart: p\naccept: q\np -> p: a\np -> q: ε\nq -> q: b\n";
  const openMethods = async () => {
    await page.keyboard.press("Control+.");
    await page.locator("#menu button", { hasText: "Work it by hand…" }).click();
    await page.locator("#menu button", { hasText: "Subset construction: filled in" }).waitFor();
  };
  await tab.create(machine);
  await openMethods();
  await screenshot(page, "playground-by-hand-menu");
  await page.keyboard.press("Escape");
  await tab.shows(machine);
  await tab.hasFocus();
  await openMethods();
  await page.locator("#menu button", { hasText: "Subset construction: filled in" }).click();
  await tab.line("{p, q} -> {q}: b✓").click();
  await page.getByText("The subsets so far").waitFor();
  await page.locator("#state-0.changed", { hasText: "{p,q}" }).waitFor();
  await screenshot(page, "playground-by-hand");
  await page.locator("#word").fill("ab");
  await page.locator("#summary", { hasText: "nfa · 2 states" }).waitFor();
  await page.locator(".cm-content").press("Control+z");
  await tab.shows(machine);
  await page.locator("#hand-step").waitFor({ state: "hidden" });
});
