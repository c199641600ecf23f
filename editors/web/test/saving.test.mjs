// Saved work and links: through reloads, other tabs, full storage and later releases.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { screenshot } from "@dfa/tools/browser";
import { eventually, example, fixture } from "@dfa/tools/testing";
import { inPlayground, SMALL, THREE, THREE_REGEX } from "./playground.mjs";

const test = inPlayground();
const released = JSON.parse(readFileSync(join(import.meta.dirname, "released/ebdc4e9.json"), "utf8"));

test("what the release ebdc4e9 saved, and the links that it made, open whole", async (tab, page) => {
  await page.evaluate((storage) => Object.assign(localStorage, storage), released.storage);
  const other = await tab.openAnother();
  await other.isOn(released.lastShown);
  for (const { name, text, link } of released.machines) {
    await other.list.selectOption({ label: name });
    await other.shows(text);
    await page.goto(tab.url + link);
    await tab.shows(text);
    await tab.isOn("shared (link)");
  }
  assert.deepEqual(await tab.saved(), Object.fromEntries(released.machines.map(({ name, text }) => [name, text])));
});

test("a link carries its name, never overwrites anything, and offers the copy that was worked on", async (tab, page) => {
  await tab.create(`# é😀\n${SMALL}`);
  await tab.renameTo("week 3/ü");
  await tab.click("Copy link");
  await tab.notice("Copied the link");
  const link = await tab.clipboard();
  await page.goto(link);
  await tab.isOn("week 3/ü (link)");
  await tab.content.press("Control+z");
  await tab.append("q -> q: b");
  await tab.isOn("week 3/ü-2");
  await tab.renameTo("my answer");
  await tab.reload();
  await tab.regexIs("a*bb*");

  const other = await tab.openAnother(link);
  await other.shows(`# é😀\n${SMALL}`);
  await screenshot(other.page, "playground-link");
  await other.click("Open your copy, “my answer”");
  await other.regexIs("a*bb*");
  assert.deepEqual(await tab.saved(), { "week 3/ü": `# é😀\n${SMALL}`, "my answer": `# é😀\n${SMALL}q -> q: b` });
});

test("a link of version 1 opens, and a bad one gets a message", async (tab, page) => {
  await page.goto(`${tab.url}#v1:eJwrLkksKrFSKOBKTE5OLQCyCrkKFHTtFAqsFBIhrEIrhSQuAPPWCuo`);
  await tab.regexIs("a*b");
  for (const [link, message] of [
    [tab.linkTo(example("turnstile.dfa")).slice(0, -9), "damaged"],
    [`${tab.url}#v1:%%%`, "damaged"],
    [tab.linkTo(Buffer.from([0xff, 0xfe])), "damaged"],
    [tab.linkTo("#".repeat(20_000_000)), "too large"],
    [tab.linkTo("no name").replace("#v1", "#v2"), "damaged"],
    [`${tab.url}#v9:abc`, "later release"],
  ]) {
    await page.goto(link);
    await tab.notice(message);
    await tab.regexIs(THREE_REGEX);
    await tab.click("Close");
  }
});

test("typing in one tab leaves another's text, cursor and history alone", async (a) => {
  await a.append("yes: 0");
  const b = await a.openAnother();
  await b.list.selectOption("example/turnstile");
  await b.append("# theirs");
  await a.list.locator("option", { hasText: "my-turnstile" }).waitFor({ state: "attached" });
  await a.page.keyboard.insertText(", 11");
  await a.shows(`${THREE}yes: 0, 11`);
  await a.press("Control+z", "Control+z");
  await a.shows(THREE);
  await a.reload();
  await a.isOn("my-multiples-of-three");
});

test("two tabs on one machine follow each other, and keep their own cursors", async (a) => {
  await a.create(SMALL);
  await a.append("yes: b");
  const b = await a.openAnother();
  await b.content.press("Control+Home");
  await b.page.keyboard.insertText("# theirs\n");
  await a.shows(`# theirs\n${SMALL}yes: b`);
  await a.page.keyboard.insertText(", ab");
  await b.shows(`# theirs\n${SMALL}yes: b, ab`);
});

test("undo goes back through the other tab's edits too, and gives only texts that were written", async (a) => {
  await a.append("# ours");
  await a.click("Actions…");
  await a.click("Convert to the complement");
  await a.line(/^accept: r1, r2/).waitFor();
  const complement = await a.text();
  // It hears of one edit while it looks at another machine, and of the next while it shows this one.
  await a.list.selectOption("example/turnstile");
  const b = await a.openAnother();
  await b.list.selectOption("saved/my-multiples-of-three");
  const texts = [`# top\n${complement}# end`, `# top\n${complement.replaceAll("r1", "one")}# end`];
  await b.pasteOver(texts[0]);
  await eventually(async () => assert.deepEqual(Object.values(await a.saved()), [texts[0]]));
  await a.list.selectOption("saved/my-multiples-of-three");
  await a.content.press("Control+Home");
  await b.pasteOver(texts[1]);
  await a.shows(texts[1]);
  for (const text of [texts[0], complement, `${THREE}# ours`, THREE]) {
    await a.press("Control+z");
    await a.shows(text);
    await b.shows(text);
  }
});

test("following another tab never splits a character", async (a) => {
  // The server is sent only the change once a text is this long.
  const text = (face) => `# ${face}\n${SMALL}${"# a long note\n".repeat(100)}`;
  await a.create(text("😀"));
  await a.content.press("Control+Home");
  const b = await a.openAnother();
  await b.content.press("Control+Home");
  await b.press("End", "Shift+ArrowLeft");
  await b.page.keyboard.insertText("😁");
  await a.line("# 😁").waitFor({ state: "attached" });
  await a.click("Export…");
  assert.equal((await a.downloaded(() => a.page.locator("#menu button").first().click()))[1], text("😁"));
});

test("a change that a tab has not heard of is never overwritten", async (tab, page) => {
  await tab.create(SMALL);
  // A tab gets no event for its own writes, so this is as if it had missed one.
  await page.evaluate(() => localStorage.setItem("dfa-playground/v1/file/machine", "# theirs"));
  await tab.append("# ours");
  await tab.press("!");
  await tab.notice("changed in another tab too");
  assert.deepEqual(await tab.saved(), { machine: "# theirs", "machine-2": `${SMALL}# ours!` });
});

test("a tab follows a rename, and keeps its text when its machine is deleted and the name is used again", async (a) => {
  await a.create(SMALL);
  const b = await a.openAnother();
  await b.renameTo(undefined);
  await b.renameTo("renamed");
  await a.isOn("renamed");
  await a.append("# one");
  await b.shows(`${SMALL}# one`);
  assert.deepEqual(await a.saved(), { renamed: `${SMALL}# one` });

  await b.click("Delete…");
  await b.click("Delete it");
  await a.notice("deleted in another tab");
  await b.create("# another");
  await b.renameTo("renamed");
  await a.list.locator("option", { hasText: /^renamed$/ }).waitFor({ state: "attached" });
  await a.append(", two");
  assert.deepEqual(await a.saved(), { renamed: "# another", "renamed-2": `${SMALL}# one, two` });

  await b.list.selectOption("saved/renamed-2");
  await b.click("Delete…");
  await b.click("Delete it for good");
  await a.isOn("renamed-2 (not saved)");
  await a.click("Try to save");
  assert.equal((await a.saved())["renamed-2"], `${SMALL}# one, two`);
});

test("each machine keeps its history, through a look at another, a reload and being deleted", async (tab, page) => {
  await tab.click("Actions…");
  await tab.click("Convert to the complement");
  await tab.line(/^accept: r1, r2/).waitFor();
  const complement = await tab.text();
  await tab.list.selectOption("example/turnstile");
  await tab.content.press("Control+z");
  await tab.shows(example("turnstile.dfa"));
  await tab.reload();
  await tab.list.selectOption("saved/my-multiples-of-three");
  await tab.content.press("Control+z");
  await tab.shows(THREE);

  for (const key of ["Escape", "Enter"]) {
    await tab.click("Delete…");
    await tab.press(key);
    await page.locator("#menu").waitFor({ state: "hidden" });
  }
  await tab.click("Delete…");
  await tab.click("Delete it");
  await tab.notice("under Deleted");
  assert.deepEqual(await tab.saved(), {});
  await tab.reload();
  await tab.list.selectOption({ label: "my-multiples-of-three (deleted)" });
  await tab.click("Bring it back");
  await tab.content.press("Control+y");
  assert.deepEqual(await tab.saved(), { "my-multiples-of-three": complement });
  assert.equal(await tab.list.locator("option", { hasText: "deleted" }).count(), 0);
});

test("work that cannot be saved is kept and marked until it is safe", async (tab, page) => {
  await tab.create("# ".repeat(2000));
  await page.evaluate(() => {
    for (let size = 1 << 22, number = 0; size >= 1; number++) {
      try {
        localStorage.setItem(`filler ${number}`, "x".repeat(size));
      } catch {
        size >>= 1;
      }
    }
  });
  await tab.drop({ "new.jff": fixture("seven.jff").replace("<read>b<", "<read>0,1<") });
  await tab.notice("new.jff has labels");
  await tab.isOn("new (not saved)");
  await screenshot(page, "playground-unsaved");
  const text = await tab.text();
  await tab.list.selectOption("saved/machine");
  await page.locator("#unsaved", { hasText: "“new”" }).waitFor();
  await tab.renameTo("other");
  await tab.notice("no room to rename");

  const [dialog, reloading] = [page.waitForEvent("dialog"), tab.reload()];
  assert.equal((await dialog).type(), "beforeunload");
  await (await dialog).accept();
  await reloading;
  await tab.click("Delete…");
  await tab.click("Delete it for good");
  await page.locator("#unsaved").waitFor({ state: "hidden" });
  assert.deepEqual(await tab.saved(), { new: text });
});
