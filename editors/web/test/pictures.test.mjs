// The diagram in a real browser: nothing collides, states stay put, and what is saved is what is on show.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { screenshot } from "@dfa/tools/browser";
import { rootDir } from "@dfa/tools/common";
import { eventually, example } from "@dfa/tools/testing";
import { measure } from "../../../benches/pictures/measure.mjs";
import { inPlayground, THREE } from "./playground.mjs";

const test = inPlayground();
const EXAMPLES = readdirSync(join(rootDir, "examples")).map(example);

/** Where each state is on the screen, by its name. */
const places = (page) =>
  page.locator("#diagram").evaluate(async (diagram) => {
    // The camera follows a change in the panel's size just before the next frame is painted.
    await new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)));
    const place = (state) => {
      const { x, y, width } = state.querySelector("ellipse").getBoundingClientRect();
      return [state.querySelector("text").textContent, [x, y, width].map(Math.round).join(" ")];
    };
    return Object.fromEntries([...diagram.querySelectorAll(".state")].map(place));
  });

async function nextStep(tab, page, number) {
  await page.locator("#next").click();
  await page.locator("#step", { hasText: new RegExp(`^page ${number} of`) }).waitFor();
  await tab.isReady();
}

async function saved(tab, format = "SVG") {
  await tab.click("Save…");
  return (await tab.downloaded(() => tab.click(`Save as ${format}`)))[1];
}

test("the measure sees a label on a line, on a state and on another, and a line through a state", async (_, page) => {
  const collisions = () =>
    page
      .locator("#diagram svg")
      .evaluate(measure)
      .then((found) => found.collisions.join("; "));
  const move = (selector, x, y) =>
    page.locator(`${selector} text > tspan`).evaluate(
      (line, [x, y]) => {
        line.setAttribute("x", x);
        line.setAttribute("y", y);
      },
      [x, y],
    );
  assert.equal(await collisions(), "");
  await move("#arrow-0-1", 45, -4);
  await move("#arrow-1-0", 47, -4);
  await move("#arrow-1-2", 115, 5);
  await page
    .locator("#arrow-2-1 path")
    .first()
    .evaluate((path) => path.setAttribute("d", "M160,0 L20,0"));
  for (const found of [/1 touches 1/, /1 touches an arrow/, /0 touches a state/, /through a state/]) {
    assert.match(await collisions(), found);
  }
});

test("nothing collides in the examples or in their working, in our font or in the computer's", async (tab, page) => {
  let pictures = 0;
  const check = async (what) => {
    const svg = page.locator("#diagram svg");
    for (const font of ["KaTeX_Main", "serif"]) {
      await svg.evaluate((svg, font) => svg.setAttribute("font-family", font), font);
      await page.evaluate(() => document.fonts.ready);
      assert.deepEqual((await svg.evaluate(measure)).collisions, [], `${what} in ${font}`);
    }
    pictures++;
  };
  for (const text of [...EXAMPLES, "regex: (a+b)*abb"]) {
    await page.goto(tab.linkTo(text));
    await tab.reload();
    await check(text);
    await page.locator("#working-tab").click();
    await page.locator("#blocks > *").first().waitFor();
    for (const method of await page.locator("#method option").evaluateAll((all) => all.map((one) => one.value))) {
      await page.locator("#method").selectOption(method);
      await tab.isReady();
      const steps = Number((await page.locator("#step").textContent()).split(" of ")[1]);
      for (let step = 1; step <= steps; step++) {
        await check(`step ${step} of ${method} for ${text}`);
        if (step < steps) await nextStep(tab, page, step + 1);
      }
    }
  }
  assert.ok(pictures > 150, String(pictures));
});

test("states stay where they are on the screen through edits and an undo, until Tidy", async (tab, page) => {
  await tab.create("kind: nfa\nstart: a\naccept: b\na -> b: 0\n");
  await page.locator("#state-1").waitFor();
  const first = await places(page);
  await tab.append("b -> c: 1\n");
  await page.locator("#state-2").waitFor();
  const second = await places(page);
  assert.deepEqual([second.a, second.b], [first.a, first.b]);
  await tab.append("c -> a: 1\n");
  await page.locator("#arrow-2-0").waitFor({ state: "attached" });
  assert.deepEqual(await places(page), second);
  await tab.click("Tidy");
  await eventually(async () => assert.notDeepEqual(await places(page), second));
  await tab.isReady();
  const tidied = await places(page);
  await tab.content.press("Control+z");
  await page.locator("#arrow-2-0").waitFor({ state: "detached" });
  for (const [name, place] of Object.entries(await places(page))) assert.equal(place, tidied[name]);
});

test("from step to step the states and the zoom stay, and the text starts at its top", async (tab, page) => {
  await page.goto(tab.linkTo(example("contains-aba.dfa")));
  await page.locator("#state-3").waitFor();
  await page.locator("#working-tab").click();
  await page.locator("#legend", { hasText: "goes next, or click another" }).waitFor();
  for (const step of [2, 3, 4]) {
    if (step === 4) await tab.click("Zoom in");
    await page.locator("#blocks").evaluate((blocks) => blocks.scrollTo(0, 1000));
    const before = await places(page);
    await nextStep(tab, page, step);
    const after = Object.entries(await places(page));
    assert.equal(after.length, 7 - step);
    after.forEach(([name, place]) => assert.equal(place, before[name], name));
    assert.equal(await page.locator("#blocks").evaluate((blocks) => blocks.scrollTop), 0);
  }
  await page.locator("#syntax").selectOption("sipser");
  await page.locator("#diagram text", { hasText: "a∪b" }).waitFor();
  await screenshot(page, "playground-working");
  await tab.click("Hide");
  await page.locator("#summary", { hasText: "4 states" }).waitFor();
  assert.equal(Object.keys(await places(page)).length, 4);
});

test("a saved picture has its marks and whole labels, and numbers or dark colours if they are asked for", async (tab, page) => {
  const label = "(ab+c)*".repeat(12);
  await tab.create(`kind: gnfa\nstart: p\naccept: q\np -> q: ${label}\n`);
  await page.locator("#arrow-0-1").waitFor({ state: "attached" });
  const plain = await saved(tab);
  assert.ok(plain.replace(/<.*?>/g, "").includes(label) && !plain.includes("number") && !/var\(|color\(/.test(plain));
  assert.match(plain, /class="paper"[^>]* fill="rgb\(255, 255, 255\)"/);
  await tab.click("Number the states");
  await page.locator("#state-1 .number", { hasText: "2" }).waitFor();
  await page.locator("#working-tab").click();
  await page.locator(".state.doomed").waitFor();
  await tab.click("Save…");
  await page.getByLabel("For a dark background").check();
  await tab.press("Escape");
  await page.locator("#save-menu").waitFor({ state: "hidden" });
  const step = await saved(tab);
  assert.match(
    step,
    /class="paper"[^>]* fill="rgb\(22, 25, 29\)"[^]*doomed[^>]*><ellipse[^>]* stroke-dasharray="5, 3"[^]*class="number"/,
  );
  await tab.click("Save…");
  const [download] = await Promise.all([page.waitForEvent("download"), tab.click("Save as PNG")]);
  const png = Buffer.concat(await (await download.createReadStream()).toArray());
  assert.ok(png.readUInt32BE(16) === 1920 || png.readUInt32BE(20) === 1080);
});

test("an export has the states where the preview has them", async (tab, page) => {
  await tab.pasteOver(`kind: nfa\n${THREE}r2 -> r0: 0\n`);
  await page.locator("#arrow-2-0").waitFor({ state: "attached" });
  const centres = (svg) => svg.match(/cx="[^"]*" cy="[^"]*"/g);
  await tab.click("Export…");
  const [, exported] = await tab.downloaded(() => page.locator("#menu button", { hasText: "SVG" }).click());
  assert.deepEqual(centres(exported), centres(await page.locator("#diagram").innerHTML()));
});
