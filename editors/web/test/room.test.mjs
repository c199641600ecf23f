// How the room is shared out, on a laptop and on a phone.
import assert from "node:assert/strict";
import { screenshot } from "@dfa/tools/browser";
import { eventually } from "@dfa/tools/testing";
import { FAMILIES } from "../../../benches/pictures/machines.mjs";
import { inPlayground } from "./playground.mjs";

const test = inPlayground();
const [FIVE, ELEVEN] = [FAMILIES.Multiples[1], FAMILIES.Multiples[4]];
const box = (page, selector) => page.locator(selector).first().boundingBox();

async function isInView(page, selector, within = "body") {
  const [inner, outer] = [await box(page, selector), await box(page, within)];
  const bottom = Math.min(outer.y + outer.height, page.viewportSize().height);
  const isAcross = inner.x >= outer.x - 1 && inner.x + inner.width <= outer.x + outer.width + 1;
  assert.ok(isAcross && inner.y >= outer.y - 1 && inner.y + inner.height <= bottom + 1, selector);
}

async function drag(page, selector, right, down) {
  const { x, y, width, height } = await box(page, selector);
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 2 + right, y + height / 2 + down, { steps: 3 });
  await page.mouse.up();
}

test("the diagram has most of the room, beside a regex that folds", async (tab, page) => {
  await page.goto(tab.linkTo(ELEVEN));
  await page.getByRole("button", { name: "Show all" }).waitFor();
  assert.ok((await box(page, "#diagram")).height > 0.6 * (await box(page, "#preview")).height);
  assert.ok((await box(page, "#arrow-0-1 text")).height > 14);
  await isInView(page, "#working-tab");
  const folded = (await box(page, ".regex code")).height;
  assert.equal(folded, 52);
  await tab.click("Show all");
  assert.ok((await box(page, ".regex code")).height > folded);
  await tab.click("Fold");
  assert.equal((await box(page, ".regex code")).height, folded);
});

test("each divider can be dragged, moved by a key and put back", async (tab, page) => {
  await page.locator("#working-tab").click();
  await page.locator(".state.doomed").waitFor();
  for (const [divider, side, [right, down], key] of [
    ["#divider", "height", [0, 100], "ArrowDown"],
    ["#split", "width", [-100, 0], "ArrowLeft"],
  ]) {
    const size = async () => (await box(page, "#diagram"))[side];
    const usual = await size();
    await drag(page, divider, right, down);
    const dragged = await size();
    assert.ok(Math.abs(dragged - usual - 100) < 15, `${usual} to ${dragged}`);
    await page.locator(divider).press(key);
    assert.ok((await size()) > dragged);
    await page.locator(divider).dblclick();
    assert.equal(await size(), usual);
  }
});

test("a table of five states fits, with the selected cell's explanation in view", async (tab, page) => {
  await page.goto(tab.linkTo(FIVE));
  await page.locator("#state-4").waitFor();
  await page.locator("#table-tab").click();
  await page.locator("#level").fill("4");
  await page.locator("td[aria-label^='R[5,5,4]']").click();
  await page.locator("#detail .filled", { hasText: " · " }).waitFor();
  for (const [selector, within] of [
    ["td.selected", "#entries"],
    ["tr:last-child th", "#entries"],
    ["#detail .filled", "#detail"],
  ]) {
    await isInView(page, selector, within);
  }
  await screenshot(page, "playground-table");
  await page.locator("#detail li button").nth(1).click();
  await page.locator("td.selected[aria-label^='R[5,4,3]']").waitFor();
});

test("the tape follows a long word, Insert says why it cannot, and no notice moves the page", async (tab, page) => {
  await page.locator("#word").fill(`"${"01".repeat(40)}"`);
  await page.locator("#moment", { hasText: "after 0 of 80" }).waitFor();
  for (let read = 0; read < 60; read++) await page.locator("#word").press("Enter");
  await isInView(page, "#tape .next", "#tape");
  const before = [await box(page, "#diagram"), await box(page, "#editor")];
  await page.locator("#syntax").selectOption("posix");
  await page.locator(".regex [aria-disabled]").dispatchEvent("click");
  await page.locator("#status", { hasText: "cannot check a regex in posix syntax" }).waitFor();
  await tab.click("Copy link");
  await tab.notice("Copied the link");
  assert.deepEqual([await box(page, "#diagram"), await box(page, "#editor")], before);
  assert.deepEqual(await tab.saved(), {});
});

test("a first visit is told what to do, and the File menu closes with Escape", async (tab, page) => {
  await screenshot(page, "playground-first");
  await tab.click("File");
  await page.locator("#export").waitFor();
  await tab.press("Escape");
  await page.locator("#export").waitFor({ state: "hidden" });
  await tab.click("Close this welcome");
  await page.locator("#welcome").waitFor({ state: "hidden" });
  await tab.reload();
  await tab.click("Make your own");
  await tab.hasFocus();
  await page.locator("#welcome").waitFor({ state: "hidden" });
});

test("on a phone the diagram comes first, and stays in view beside the working", async (tab, page) => {
  await page.setViewportSize({ width: 360, height: 640 });
  await eventually(() => isInView(page, "#diagram"));
  await tab.list.selectOption({ label: "turnstile" });
  await page.locator(".regex", { hasText: "regex[lock]" }).waitFor();
  await isInView(page, "#files");
  await isInView(page, ".regex:last-child", "#regexes");
  assert.ok((await box(page, ".regex code")).width > 120);
  await screenshot(page, "playground-phone-outputs");
  await page.locator("#working-tab").click();
  await eventually(() => isInView(page, "#blocks h3"));
  await page.locator("#next").click();
  await page.locator("#step", { hasText: "page 2" }).waitFor();
  await page.locator("#blocks li").last().scrollIntoViewIfNeeded();
  const { y, height } = await box(page, "#diagram");
  assert.ok(y >= 0 && y + height < 400 && height > 180, `${y} ${height}`);
  await screenshot(page, "playground-phone-working");
});
