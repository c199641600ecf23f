// Named parts, and a long regex in parts.
import assert from "node:assert/strict";
import { screenshot } from "@dfa/tools/browser";
import { eventually, example, multiples } from "@dfa/tools/testing";
import { inPlayground } from "./playground.mjs";

const test = inPlayground();

test("a long regex is shown in parts, with a switch that outlasts an edit", async (tab, page) => {
  const machine = multiples(13);
  await tab.create(machine);
  const [parts, toggle] = [page.locator(".regex .part"), page.getByRole("button", { name: "In parts" })];
  await parts.first().waitFor({ state: "attached" });
  await tab.click("Show all");
  await screenshot(page, "parts");
  await tab.click("Copy");
  await eventually(async () => assert.match(await tab.clipboard(), /^let A = .*\nregex: [^\n]+$/s));
  await page.locator(".regex").getByRole("button", { name: "Insert" }).click();
  await tab.line(/✓/).waitFor();
  await page.locator("#preview[aria-busy=false]").waitFor();
  assert.match(await parts.first().textContent(), /^let A = /);
  await screenshot(page, "parts inserted");
  await tab.press("Control+z");
  await tab.shows(machine);

  await toggle.press("Enter");
  await parts.first().waitFor({ state: "detached" });
  assert.ok(await toggle.evaluate((button) => button === document.activeElement && button.ariaPressed === "false"));
  const whole = await page.locator(".regex code").textContent();
  await tab.pasteOver(machine.replace("accept: r0", "accept: r1"));
  await eventually(async () => assert.notEqual(await page.locator(".regex code").textContent(), whole));
  assert.equal(await parts.count(), 0);
  await toggle.click();
  await parts.first().waitFor({ state: "attached" });
});

test("a hover links to all of a regex that it clips", async (tab, page) => {
  await tab.create(multiples(13));
  await page.locator(".regex .part").first().waitFor({ state: "attached" });
  await page.locator(".token-type", { hasText: /^r1$/ }).first().hover();
  const link = page.locator(".cm-tooltip a", { hasText: "show all" }).first();
  await link.waitFor();
  await screenshot(page, "clipped hover");
  await link.click();
  const other = page.locator(".regex.unfolded", { hasText: "to(r1)" });
  await other.waitFor();
  await screenshot(page, "all of a hover");
  await page.setViewportSize({ width: 390, height: 780 });
  await screenshot(page, "all of a hover on a phone");
  await other.getByRole("button", { name: "Close" }).click();
  await other.waitFor({ state: "detached" });
  await screenshot(page, "parts on a phone");
});

test("a part has a hover, and labels an arrow", async (tab, page) => {
  await tab.create(example("identifier.dfa"));
  await tab.regexIs("[a-z][0-9a-z]*");
  await page.locator(".token-variable", { hasText: "letter" }).nth(1).hover();
  await page.locator(".cm-tooltip", { hasText: "let letter = [a-z]" }).waitFor();
  await screenshot(page, "part hover");
});
