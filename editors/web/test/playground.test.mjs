// The playground in Chromium, served from a subfolder.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { after, afterEach, before, beforeEach, test } from "node:test";
import { deflateSync } from "node:zlib";
import { rootDir } from "../../vscode/scripts/common.mjs";
import { eventually, example, fixture, openBrowser, screenshot } from "../../vscode/test/workbench.mjs";
import { buildPage } from "../scripts/build.mjs";
import { serve } from "../scripts/serve.mjs";

const THREE = "(0+1(01*0)*1)*";
let site, browser, page, faults;

const linkTo = (text) => `${site.url}#v1:${deflateSync(text).toString("base64url")}`;
const click = (name) => page.getByRole("button", { name, exact: true }).click();
const regexIs = (regex) => eventually(async () => assert.equal(await page.locator(".regex code").textContent(), regex));
const notice = (hasText) => page.locator("#notice", { hasText }).waitFor();
const problem = (hasText) => page.locator("#problems li", { hasText }).waitFor();
const line = (hasText) => page.locator(".cm-line", { hasText });
const saved = () => page.evaluate(() => Object.entries(localStorage).filter(([key]) => key.includes("/file/")));

async function append(text) {
  await page.locator(".cm-content").press("Control+End");
  await page.keyboard.insertText(text);
}

async function downloaded(act) {
  const [download] = await Promise.all([page.waitForEvent("download"), act()]);
  return [download.suggestedFilename(), readFileSync(await download.path(), "utf8")];
}

function drop(name, bytes) {
  return page.locator(".cm-content").evaluate(
    (target, [name, bytes]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
      target.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, composed: true, cancelable: true }));
    },
    [name, [...Buffer.from(bytes)]],
  );
}

before(async () => {
  site = await serve(await buildPage(), { port: 0, base: "/course/week-3/" });
  ({ browser } = await openBrowser());
});
after(() => browser?.close().then(site.stop));

beforeEach(async () => {
  const permissions = ["clipboard-read", "clipboard-write"];
  page = await (await browser.newContext({ viewport: { width: 1366, height: 768 }, permissions })).newPage();
  faults = [];
  // The policy reports a violation on the console.
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("pageerror", (error) => faults.push(error.message));
  page.context().on("request", (request) => {
    if (!request.url().startsWith(site.url) && !/^(data|blob):/.test(request.url())) faults.push(request.url());
  });
  await page.goto(site.url);
  await regexIs(THREE);
});
afterEach(async () => {
  await page.context().close();
  assert.deepEqual(faults, []);
});

test("colours, a hover, a mistake, completion and an action", async () => {
  await page.locator("#state-2").waitFor();
  await page.locator(".token-type", { hasText: "r1" }).first().hover();
  await page.locator(".cm-tooltip", { hasText: "Words that reach it" }).waitFor();
  await screenshot(page, "playground");
  await page.locator(".cm-tooltip a", { hasText: "insert" }).nth(1).click();
  await line("R[1,2,1]: 0*1✓").waitFor();
  await append("regex: 0*");
  await problem('"11" is missing');
  await page.keyboard.press("Control+.");
  await page.locator("#menu button:focus", { hasText: "Update regex" }).waitFor();
  await screenshot(page, "playground-actions");
  await page.keyboard.press("Enter");
  await line(`regex: ${THREE}✓`).waitFor();
  await append("\n");
  await page.keyboard.type("ye", { delay: 50 });
  await page.locator(".cm-tooltip-autocomplete", { hasText: "yes" }).waitFor();
  await page.waitForTimeout(150);
  await page.keyboard.press("Tab");
  await click("Type ε, the empty word");
  await line(/^yes: ε✓$/).waitFor();
});

test("it can be used by keyboard alone", async () => {
  const reached = new Set();
  for (let presses = 0; presses < 70; presses++) {
    await page.keyboard.press("Tab");
    reached.add(await page.evaluate(() => document.activeElement.id));
  }
  for (const id of ["files", "actions", "editor", "syntax", "diagram", "word", "table-tab", "level"]) {
    assert.ok(reached.has(id), id);
  }
  await page.locator(".cm-content").press("Control+Home");
  for (let lines = 0; lines < 11; lines++) await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Control+i");
  await page.locator(".cm-tooltip", { hasText: "state 3 of 3" }).waitFor();
  await page.keyboard.press("Escape");
  await page.locator(".cm-tooltip").waitFor({ state: "detached" });
});

test("work survives a reload, and a link never overwrites it", async () => {
  await append("# mine é😀");
  await click("Copy link");
  await notice("Copied the link");
  const [link, mine] = [await page.evaluate(() => navigator.clipboard.readText()), await saved()];
  await page.reload();
  await line("# mine é😀").waitFor();
  await page.goto(linkTo("start: p\naccept: p\np -> p: z\n"));
  await regexIs("z*");
  assert.deepEqual(await saved(), mine);
  await page.locator(".cm-content").press("Control+z");
  await append("p -> p: y");
  await regexIs("(y+z)*");
  await page.reload();
  await regexIs("(y+z)*");
  await page.locator("#files").selectOption("saved/my-multiples-of-three");
  page.once("dialog", (dialog) => dialog.accept("shared"));
  await click("Rename…");
  await eventually(async () => assert.equal(await page.locator("#files").inputValue(), "saved/shared-2"));
  await line("# mine é😀").waitFor();
  await click("Delete…");
  await click("Delete it");
  await line("# mine").waitFor({ state: "detached" });
  assert.equal((await saved()).length, 1);
  await page.goto(link);
  await line("# mine é😀").waitFor();
});

test("a link of version 1 opens, and a bad one gets a message", async () => {
  await page.goto(`${site.url}#v1:eJwrLkksKrFSKOBKTE5OLQCyCrkKFHTtFAqsFBIhrEIrhSQuAPPWCuo`);
  await regexIs("a*b");
  for (const [link, message] of [
    [linkTo(example("turnstile.dfa")).slice(0, -9), "damaged"],
    [`${site.url}#v1:%%%`, "damaged"],
    [linkTo(Buffer.from([0xff, 0xfe])), "damaged"],
    [linkTo("#".repeat(20_000_000)), "too large"],
    [`${site.url}#v9:abc`, "later release"],
  ]) {
    await page.goto(link);
    await notice(message);
    await regexIs(THREE);
    await click("Close");
  }
});

test("a link's text stays text, and every construction is typeset", async () => {
  const name = JSON.stringify("<img src=x> [a](javascript:1) \\href{x}{y} $%_ é😀α");
  const machine = `kind: nfa\nstart: ${name}\naccept: q1\n${name} -> q1: "<", "\\\\", "{", " ", "😀", "α", [0-9], ε\nq1 -> q1: "&"`;
  for (const text of [machine, example("turnstile.dfa"), "regex: /(a|[^b])*c{2}/"]) {
    await page.goto(linkTo(text));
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
  await page.goto(linkTo(machine));
  await page.locator(".token-type", { hasText: "img" }).first().hover();
  await page.locator(".cm-tooltip", { hasText: "<img src=x> [a](javascript:1)" }).waitFor();
  assert.equal(await page.locator("img[src], a:not([href^='command:'])").count(), 0);
});

test("every format opens, by dropping or by choosing", async () => {
  const folder = join(rootDir, "tests/fixtures/foreign");
  for (const [at, name] of readdirSync(folder).entries()) {
    await drop(`${at}.txt`, readFileSync(join(folder, name)));
    await eventually(async () => assert.equal(await page.locator("#files").inputValue(), `saved/${at}`));
    await line(/ -> /).first().waitFor();
  }
  const buffer = Buffer.from(fixture("seven.jff").replaceAll("<read>b<", "<read>0-9<"), "utf16le");
  await page.locator("#chooser").setInputFiles({ name: "a.jff", mimeType: "text/xml", buffer });
  await click("Read the labels as they were meant");
  await line("[0-9]").first().waitFor();
  await drop("picture.png", [0x89, 0x50, 0, 0, 0, 1]);
  await notice("not a text file");
});

test("start from a regex or from nothing, and export", async () => {
  await click("From a regex…");
  await page.locator("#regex").fill("(a+b)*abb");
  await page.keyboard.press("Enter");
  await page.locator("#state-3").waitFor();
  await page.locator("#lenses button", { hasText: "Build the machine" }).click();
  await line("start: ").waitFor();
  await click("Export…");
  const [name, text] = await downloaded(() => click("JFLAP, for JFLAP 7"));
  assert.deepEqual([name, text.match(/<state /g).length], ["regex.jff", 4]);
  assert.match((await downloaded(() => click("Save as PNG")))[1], /^.PNG/);
  await click("New");
  await page.locator("#diagram", { hasText: "no machine to draw" }).waitFor();
  await screenshot(page, "playground-new");
  await page.keyboard.type("# mine\n");
  await click("Start from a DFA");
  await regexIs("(a+b)*b");
  await line("# mine").waitFor();
  await page.locator(".token-type", { hasText: "q2" }).first().click();
  await page.keyboard.press("F2");
  await page.locator(".cm-panel input").fill("after b");
  await page.keyboard.press("Enter");
  await line('"after b" -> q1: a').waitFor();
});

test("a long job leaves the page alive, and can be cancelled", async () => {
  const states = Array.from({ length: 25 }, (_, q) => q);
  const arrows = states.map((q) => `q${q} -> q${(q + 1) % 25}: a\nq${q} -> q${(7 * q * q) % 25}: b`);
  const accepting = states.filter((q) => q % 2 === 0).map((q) => `q${q}`);
  await page.goto(linkTo(`start: q0\naccept: ${accepting}\n${arrows.join("\n")}`));
  await page.locator("#state-24").waitFor();
  await page.locator("#busy").waitFor({ state: "hidden" });
  await click("Actions…");
  await click("Search for a shorter regex");
  await page.locator("#cancel").click();
  await page.locator("#busy").waitFor({ state: "hidden" });
  assert.deepEqual(await saved(), []);
  await append("\nno: ε");
  await problem("false claim");
});

test("it fits a phone, in the dark", async () => {
  await page.setViewportSize({ width: 360, height: 740 });
  await page.emulateMedia({ colorScheme: "dark" });
  await page.locator("td").first().click();
  await page.getByText("Shortest words").waitFor();
  await screenshot(page, "playground-phone");
  const look = () => [document.documentElement.scrollWidth, getComputedStyle(document.body).backgroundColor];
  assert.deepEqual(await page.evaluate(look), [360, "rgb(21, 25, 31)"]);
});
