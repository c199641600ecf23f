// The main job in each browser that DFA_BROWSERS names.
import assert from "node:assert/strict";
import { test } from "node:test";
import { eventually } from "@dfa/tools/testing";
import { DRIVERS } from "./drivers.mjs";
import { serveSite } from "./site.mjs";

/** In the page: the middle of each element that has this text, looking inside the editor too. */
function findAll(selector, text) {
  const roots = [document, document.getElementById("editor").shadowRoot];
  const elements = roots.flatMap((root) => [...root.querySelectorAll(selector)]);
  const boxes = elements.filter((each) => each.textContent.includes(text)).map((each) => each.getBoundingClientRect());
  // A tooltip waits far above the window until it has been measured.
  return boxes
    .filter(({ y, width }) => y >= 0 && width > 0)
    .map(({ x, y, width, height }) => [x + width / 2, y + height / 2]);
}

for (const name of (process.env.DFA_BROWSERS ?? "chromium firefox").split(" ")) {
  test(`hover, insert, undo, a mistake, a menu, a reload, a link and drawing, in ${name}`, async (t) => {
    const site = await serveSite();
    t.after(site.stop);
    const browser = await DRIVERS[name]();
    t.after(browser.close);
    const find = (selector, text = "", nth = 0) =>
      eventually(async () => {
        const point = (await browser.evaluate(findAll, selector, text))[nth];
        assert.ok(point, `there is no ${selector} with ${text}`);
        return point;
      });
    const gone = (selector, text = "") =>
      eventually(async () => assert.deepEqual(await browser.evaluate(findAll, selector, text), []));
    const click = async (...what) => browser.click(...(await find(...what)));

    await browser.open(site.url);
    await find(".regex code", "(0+1(01*0)*1)*");
    await find("#state-2");
    await browser.move(...(await find(".token-type", "r1")));
    await click(".cm-tooltip a", "insert", 1);
    await find(".cm-line", "R[1,2,1]: 0*1✓");
    await browser.press("Control", "z");
    await gone(".cm-line", "R[1,2,1]");

    await browser.press("Control", "End");
    await browser.type("regex: 0");
    await find("#problems li", "false claim");
    await click("#actions");
    await find("#menu button", "Update regex");
    await browser.press("Escape");
    await gone("#menu");
    await browser.reload();
    await find("#problems li", "false claim");
    await click("#actions");
    await click("#menu button", "Update regex");
    await find(".cm-line", "regex: (0+1(01*0)*1)*✓");

    await click("#share");
    await find("#notice", "Copied the link");
    await click("#new");
    await browser.press("Control", "v");
    await find(".cm-line", "#v2:");
    await browser.open(await browser.evaluate(() => localStorage.getItem("dfa-playground/v1/file/machine")));
    await find(".cm-line", "regex: (0+1(01*0)*1)*✓");

    await click("#new");
    const [x, y] = await find("#diagram", "Double-click or double-tap here");
    await browser.doubleClick(x, y);
    await find(".regex code", "∅");
    await browser.drag([x + 33, y], [x + 144, y]);
    await find("#field");
    await browser.type("a");
    await browser.press("Enter");
    await browser.doubleClick(...(await find("#state-1 ellipse")));
    await find(".regex code", "a");
    await browser.press("Control", "z");
    await find(".regex code", "∅");
  });
}
