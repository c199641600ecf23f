// The page itself: how it loads, what it shows, and what goes in and out.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { screenshot } from "@dfa/tools/browser";
import { rootDir } from "@dfa/tools/common";
import { example, fixture } from "@dfa/tools/testing";
import { inPlayground, SMALL, THREE } from "./playground.mjs";

const test = inPlayground();

test(
  "it says that the server is loading, or why it did not, and work can still be exported",
  async (tab, page) => {
    const loading = (hasText) => page.locator("#loading", { hasText }).waitFor();
    const requested = new Promise((resolve) => page.route("**/dfa.wasm", resolve));
    await page.reload({ waitUntil: "commit" });
    await tab.line("multiple").first().waitFor();
    await loading("Loading the server");
    await (await requested).fulfill({ status: 404 });
    await loading("dfa.wasm could not be downloaded (status 404)");
    await tab.click("New");
    await page.keyboard.insertText(SMALL);
    await loading("could not be downloaded");
    await screenshot(page, "playground-failed");
    await tab.click("Export…");
    assert.deepEqual(await tab.downloaded(() => page.locator("#menu button").first().click()), ["machine.dfa", SMALL]);

    await page.unrouteAll();
    await page.context().route("**/worker.js", (route) => route.abort());
    await tab.click("Reload the page");
    await loading("worker.js could not be downloaded");
    await page.context().unrouteAll();
    await tab.click("Reload the page");
    await tab.regexIs("a*b");
  },
  { expectedFault: /Failed to load resource|^Object$/ },
);

test("a file that waits for the server says so, and does not take the editor from someone who is typing", async (tab, page) => {
  const requested = new Promise((resolve) => page.route("**/dfa.wasm", resolve));
  await page.reload({ waitUntil: "commit" });
  await tab.shows(THREE);
  await tab.drop({ "late.dfa": SMALL });
  await tab.notice("once the server has loaded");
  await tab.append("# one");
  await tab.press("Control+i", "Control+Space");
  await (await requested).continue();
  await tab.notice("“late” is now in the list");
  await screenshot(page, "playground-late");
  await page.keyboard.insertText(", two");
  assert.deepEqual(await tab.saved(), { late: SMALL, "my-multiples-of-three": `${THREE}# one, two` });
  await tab.click("Show it");
  await tab.shows(SMALL);
  assert.equal(await page.locator("#notice > *").count(), 0);
});

test("Help links to the tutorial and the language, and their own links work", async (tab, page) => {
  await tab.click("Help");
  for (const [name, title] of [
    ["tutorial", /tutorial/i],
    ["the language", /language/i],
  ]) {
    const [manual] = await Promise.all([page.context().waitForEvent("page"), page.getByRole("link", { name }).click()]);
    assert.match(await manual.locator("h1").textContent(), title);
    await screenshot(manual, `manual ${name}`);
    for (const link of await manual
      .locator("a")
      .evaluateAll((all) => all.map(({ href }) => new URL(href)).map(String))) {
      const html = await (await page.request.get(link)).text();
      assert.ok(html.includes(link.includes("#") ? `id="${link.split("#")[1]}"` : "<h1"), link);
    }
  }
  await tab.press("Escape");
  await page.locator("#help").waitFor({ state: "hidden" });
});

test("every format opens, by dropping or by choosing, and each file's warnings are shown", async (tab, page) => {
  const folder = join(rootDir, "tests/fixtures/foreign");
  for (const [at, name] of readdirSync(folder).entries()) {
    await tab.drop({ [`${at}.txt`]: readFileSync(join(folder, name)) });
    await tab.isOn(String(at));
    await tab.line(/ -> /).first().waitFor();
  }
  await tab.reload();
  const doubtful = (label) => fixture("seven.jff").replaceAll("<read>b<", `<read>${label}<`);
  await tab.drop({
    "a.jff": doubtful("0,1"),
    "picture.png": [0x89, 0x50, 0, 0, 0, 1],
    "old.dfa": Buffer.from(`# é\n${SMALL}`, "latin1"),
    "last.dfa": SMALL,
  });
  await tab.isOn("last");
  for (const text of [
    /a\.jff has labels.*0,1/,
    /picture\.png was not opened.*not a text file/,
    /old\.dfa.*Windows-1252/,
  ]) {
    await tab.notice(text);
  }
  await screenshot(page, "playground-warnings");
  await tab.reload();
  const buffer = Buffer.from(doubtful("0-9"), "utf16le");
  await page.locator("#chooser").setInputFiles({ name: "b.jff", mimeType: "text/xml", buffer });
  await tab.click("Read the labels as they were meant");
  await tab.line("[0-9]").first().waitFor();
});

test("an export converts pasted text, and says what it leaves out", async (tab, page) => {
  const exported = async (format) => {
    await tab.click("Export…");
    return tab.downloaded(() => page.locator("#menu button", { hasText: format }).click());
  };
  const [name, jflap] = await exported("JFLAP");
  assert.deepEqual([name, jflap.match(/<state /g).length], ["multiples-of-three.jff", 3]);
  await tab.notice(/without the file's \d+ comments? and \d+ claims/);
  assert.deepEqual(await exported(".dfa"), ["multiples-of-three.dfa", THREE]);
  await tab.create(jflap);
  assert.match((await exported(".dfa"))[1], /^r0 -> r1: 1$/m);
});

test("a menu shows a name as code, and the preview counts what it leaves out", async (tab, page) => {
  await tab.create(`kind: mealy\nstart: p\n${[..."abcdefghij"].map((c) => `p -> p: ${c}/${c}\n`).join("")}`);
  await page.locator("#regexes", { hasText: "and 2 more" }).waitFor();
  await screenshot(page, "playground-outputs");
  await tab.create(`${SMALL}q a q`);
  await tab.click("Actions…");
  assert.equal(await page.locator("#menu button code").first().textContent(), "q -> q: a");
  await screenshot(page, "playground-menu");
});

test("a link's text stays text, and every construction is typeset", async (tab, page) => {
  const name = JSON.stringify("<img src=x> [a](javascript:1) \\href{x}{y} $%_ é😀α");
  const machine = `kind: nfa\nstart: ${name}\naccept: q1\n${name} -> q1: "<", "\\\\", "{", " ", "😀", "α", [0-9], ε\nq1 -> q1: "&"`;
  for (const text of [machine, example("turnstile.dfa"), "regex: /(a|[^b])*c{2}/"]) {
    await page.goto(tab.linkTo(text));
    await page.reload();
    await page.locator("#working-tab").click();
    await page.locator("#blocks > *").first().waitFor();
    for (const method of await page.locator("#method option").evaluateAll((all) => all.map((one) => one.value))) {
      await page.locator("#blocks").evaluate((blocks) => blocks.replaceChildren());
      await page.locator("#method").selectOption(method);
      await page.locator("#blocks > *").first().waitFor();
      const steps = Number((await page.locator("#step").textContent()).split(" of ")[1]);
      for (let step = 1; step <= steps; step++) {
        await page.locator("#step", { hasText: new RegExp(`^page ${step} of`) }).waitFor();
        const errors = page.locator('.katex-error, [mathcolor="#cc0000"]');
        assert.deepEqual(await errors.allTextContents(), [], method);
        await page.locator("#next").dispatchEvent("click");
      }
    }
  }
  await page.goto(tab.linkTo(machine));
  await page.locator(".token-type", { hasText: "img" }).first().hover();
  await page.locator(".cm-tooltip", { hasText: "<img src=x> [a](javascript:1)" }).waitFor();
  assert.equal(await page.locator("img[src]:not(#top > *), main a:not([href^='command:'])").count(), 0);
});

test("it fits a phone, in the dark", async (tab, page) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await page.emulateMedia({ colorScheme: "dark" });
  await page.locator("#table-tab").click();
  await page.locator("#table td").first().click();
  await page.getByText("Shortest words").waitFor();
  await screenshot(page, "playground-phone");
  const look = () => [document.documentElement.scrollWidth, getComputedStyle(document.body).backgroundColor];
  assert.deepEqual(await page.evaluate(look), [360, "rgb(21, 25, 31)"]);
});
