// Drawing a machine in a real browser: by mouse, by keyboard and by touch.
import assert from "node:assert/strict";
import { screenshot } from "@dfa/tools/browser";
import { Hand, THREE_STATES } from "@dfa/tools/drawing";
import { eventually } from "@dfa/tools/testing";
import { inPlayground, SMALL, THREE } from "./playground.mjs";

const test = inPlayground();
const PLACED = `${SMALL}layout: p (0,0), q (2,0)\n`;

const isNear = (a, b, pixels = 2) => assert.ok(Math.hypot(a.x - b.x, a.y - b.y) <= pixels, JSON.stringify([a, b]));
const says = (page, hasText) => page.locator("#said", { hasText }).waitFor();

test("a machine is drawn from nothing, has its regex, and is undone to nothing", async (tab, page) => {
  const hand = new Hand(page);
  await tab.click("New");
  await page.locator("#diagram", { hasText: "Double-click or double-tap here to add a state" }).waitFor();
  await screenshot(page, "drawing-empty");
  const first = await hand.onCanvas(0.22, 0.45);
  const gestures = await hand.drawThreeStates();
  await tab.shows(THREE_STATES);
  await tab.regexIs("a*bb(a+b)*");
  isNear(await hand.middle("q0"), first);
  await screenshot(page, "drawing-done");

  await tab.press(...Array(gestures - 1).fill("Control+z"));
  await tab.shows("start: q0\nlayout: q0 (0,0)\n");
  await tab.press("Control+z");
  await tab.shows("");
  await page.locator("#diagram.empty:focus").waitFor();
  await tab.press(...Array(gestures).fill("Control+Shift+z"));
  await tab.shows(THREE_STATES);
  await hand.state("q2").waitFor();
  const picture = () => page.locator("#diagram .arrow").evaluateAll((arrows) => arrows.map((arrow) => arrow.innerHTML));
  const today = await picture();
  await tab.reload();
  assert.deepEqual(await picture(), today);
});

test("a moved state snaps into line, stays where it is let go, and goes back on undo or Tidy", async (tab, page) => {
  const hand = new Hand(page);
  const [r0, r1, r2] = [await hand.middle("r0"), await hand.middle("r1"), await hand.middle("r2")];
  await hand.hold(r2, { x: r1.x + 9, y: r1.y - 108 });
  await screenshot(page, "drawing-moving");
  assert.equal(await tab.text(), THREE);
  await page.mouse.up();
  await tab.line("layout: r0 (0,0), r1 (2,0), r2 (2,-1.5)").waitFor();
  isNear(await hand.middle("r0"), r0);
  isNear(await hand.middle("r2"), { x: r1.x, y: r1.y - 108 });

  await tab.press("Control+z");
  await tab.shows(THREE);
  await eventually(async () => isNear(await hand.middle("r2"), r2));
  await hand.drag(r2, { x: r0.x + 5, y: r0.y + 20 });
  await tab.line("layout: r0 (0,0), r1 (2,0), r2 (0,1.5)").waitFor();
  await tab.click("Tidy");
  await tab.shows(THREE);
  await eventually(async () => isNear(await hand.middle("r2"), r2));
});

test("every gesture can be backed out of, and a refused label is not lost", async (tab, page) => {
  const hand = new Hand(page);
  await tab.create(SMALL);
  const [p, q, free] = [await hand.middle("p"), await hand.middle("q"), await hand.onCanvas(0.5, 0.8)];
  await hand.hold(p, free);
  await tab.press("Escape");
  await page.mouse.move(free.x + 30, free.y);
  await page.mouse.up();
  await hand.drag(p, { x: p.x + 8, y: p.y });
  await hand.drag(await hand.rim("p"), { x: 20, y: 300 });
  await hand.drag(await hand.rim("q"), free);
  await screenshot(page, "drawing-label");
  await tab.press("a", "Escape");
  await hand.drag(await hand.rim("q"), p);
  await page.mouse.click(free.x, free.y);
  await hand.field.waitFor({ state: "hidden" });
  assert.equal(await page.locator(".sketch").count(), 0);
  isNear(await hand.middle("p"), p);
  isNear(await hand.middle("q"), q);
  assert.equal(await tab.text(), SMALL);

  await hand.drag(await hand.rim("q"), p);
  await hand.enter("a+b");
  await says(page, "a list is set apart by commas");
  assert.equal(await hand.field.inputValue(), "a+b");
  await tab.press("Backspace", "Backspace");
  await page.mouse.click(free.x, free.y);
  await tab.shows(`${SMALL}q -> p: a\n`);
});

test("a selected part is renamed, relabelled, made the start and deleted", async (tab, page) => {
  const hand = new Hand(page);
  await tab.create(PLACED);
  const q = await hand.middle("q");
  await hand.state("q").click();
  await screenshot(page, "drawing-selected");
  await tab.click("Rename");
  await hand.enter("end");
  await tab.shows(PLACED.replaceAll("q", "end"));
  isNear(await hand.middle("end"), q, 4);
  await tab.click("Make it the start");
  await hand.part("State end, start, accepting").waitFor();
  await hand.part("From p to end on b").locator("text").click();
  await tab.click("Relabel");
  await hand.enter("b, c");
  await hand.part("From p to end on b, c").waitFor();
  await tab.press("Backspace");
  await tab.shows("states: p, end\nstart: end\naccept: end\np -> p: a\nlayout: p (0,0), end (2,0)\n");
  await hand.state("p").click();
  await tab.click("Delete");
  await tab.shows("states: end\nstart: end\naccept: end\nlayout: end (2,0)\n");
});

test("a second arrow on one symbol is drawn, marked, and mended from the diagram", async (tab, page) => {
  const hand = new Hand(page);
  await tab.create(PLACED);
  await hand.arrow("p", "q", "a");
  await page.locator("#problem", { hasText: "p has two targets on a" }).waitFor();
  await hand.part("From p to p on a, error").waitFor();
  assert.equal(await page.locator("#diagram .arrow.error").count(), 2);
  await page.locator("#regexes", { hasText: "None, until the errors" }).waitFor();
  await screenshot(page, "drawing-mistake");
  await tab.click("Save…");
  const [, saved] = await tab.downloaded(() => tab.click("Save as SVG"));
  assert.doesNotMatch(saved, /error|rim|dasharray="5/);
  await page.locator("#problem button", { hasText: "Change to kind: nfa" }).click();
  await tab.regexIs("a*(a+b)");
  assert.equal(await page.locator("#diagram .error, #problem *").count(), 0);
});

test("it is all done from the keyboard, and each part has a name", async (tab, page) => {
  const hand = new Hand(page);
  const isOn = (name) => hand.part(name).and(page.locator(":focus")).waitFor();
  await tab.click("New");
  await hand.part("Add a state").press("Enter");
  await isOn("State q0, start");
  await tab.press("Enter", "Tab", "Tab", "Tab");
  await isOn("Arrow…");
  await tab.press("Enter", "Tab", "a", "Enter");
  await isOn("State q1");
  await tab.press("ArrowDown", "ArrowDown", "ArrowLeft", "Enter", "Tab", "Enter");
  await isOn("State q1, accepting");
  await tab.press("F2");
  await hand.enter("yes");
  await isOn("State yes, accepting");
  await tab.press("Enter", "Tab", "Tab", "Tab", "Enter", "ArrowDown", "Tab", "b", "Enter");
  await hand.part("From yes to q0 on b").waitFor();
  await tab.shows("start: q0\naccept: yes\nq0 -> yes: a\nyes -> q0: b\nlayout: q0 (0,0), yes (1,2)\n");
  await isOn("State yes, accepting");
  await tab.press("Tab", "Tab", "Delete");
  await page.locator("#announcement", { hasText: "Deleted the arrow from yes to q0." }).waitFor({ state: "attached" });
  await tab.regexIs("a");
  await tab.press("Shift+Tab", "Shift+Tab");
  await isOn("Add a state");
});

test("it is all done by touch on a phone, and the page stays still", async (tab, page) => {
  await page.setViewportSize({ width: 390, height: 760 });
  const [hand, screen] = [new Hand(page), await page.context().newCDPSession(page)];
  await screen.send("Emulation.setTouchEmulationEnabled", { enabled: true });
  const touch = (type, ...touchPoints) => screen.send("Input.dispatchTouchEvent", { type, touchPoints });
  const swipe = async (from, to = from) => {
    await touch("touchStart", from);
    for (const part of from === to ? [] : [0.25, 0.5, 0.75, 1]) {
      await touch("touchMove", { x: from.x + part * (to.x - from.x), y: from.y + part * (to.y - from.y) });
    }
    await touch("touchEnd");
  };
  const doubleTap = (point) => swipe(point).then(() => swipe(point));
  const tap = async (name) => swipe(await hand.within(hand.part(name), 0.5, 0.5));
  await tab.click("New");
  await page.evaluate(() => scrollTo(0, 0));
  await doubleTap(await hand.onCanvas(0.3, 0.5));
  const q0 = await hand.middle("q0");
  await swipe(await hand.rim("q0"), { x: q0.x + 146, y: q0.y });
  await hand.field.fill("a");
  await screenshot(page, "drawing-phone-label");
  await tap("Done");
  await doubleTap(await hand.middle("q1"));
  await tab.regexIs("a");
  await screenshot(page, "drawing-phone");
  const q1 = await hand.middle("q1");
  await swipe(q1, { x: q1.x, y: q1.y - 72 });
  await tab.line("q1 (2,-1)").waitFor();
  await tap("Delete");
  await tab.shows("start: q0\nlayout: q0 (0,0)\n");
  await tap("Undo");
  await tab.regexIs("a");
  assert.equal(await page.evaluate(() => scrollY), 0);
});

test("a gesture on an older picture is refused, and what cannot be edited says why", async (tab, page) => {
  const hand = new Hand(page);
  await tab.create(SMALL);
  await hand.hold(await hand.middle("p"), await hand.onCanvas(0.5, 0.8));
  await tab.append("q -> q: a\n");
  await hand.part("From q to q on a").waitFor();
  await page.mouse.up();
  await says(page, "The text has changed since this picture was drawn");

  await tab.append("q ->");
  await page.locator("#errors-note", { hasText: "an earlier machine" }).waitFor();
  await hand.doubleClick(await hand.middle("p"));
  await says(page, "mend that first");
  assert.equal(await tab.text(), `${SMALL}q -> q: a\nq ->`);

  for (const [text, reason] of [
    ["digraph { start -> p; start [shape=point]; p -> p [label=a] }", "another tool's format"],
    ["regex: a*", "Build the machine"],
  ]) {
    await tab.pasteOver(text);
    await page.locator("#errors-note:empty").waitFor({ state: "attached" });
    await hand.doubleClick(await hand.onCanvas(0.2, 0.2));
    await says(page, reason);
    assert.equal(await tab.text(), text);
  }
  await tab.pasteOver(SMALL);
  await page.locator("#working-tab").click();
  await page.locator("#drawing").waitFor({ state: "hidden" });
  await hand.drag(await hand.rim("p"), await hand.middle("q"));
  await says(page, "a step of some working");
  assert.deepEqual([await tab.text(), await hand.field.isHidden()], [SMALL, true]);
});

test("a blank diagram has no working over it, and its buttons stay where they are", async (tab, page) => {
  const hand = new Hand(page);
  await page.locator("#working-tab").click();
  await page.locator("#drawing").waitFor({ state: "hidden" });
  await tab.click("New");
  const add = await hand.within(hand.part("Add a state"), 0.5, 0.5);
  for (const name of ["q0", "q1", "q2"]) {
    await page.mouse.click(add.x, add.y);
    await hand.middle(name);
  }
  await hand.part("State q2, warning").waitFor();
  await screenshot(page, "drawing-added");
});

test("the ε button types into a label, and an undo straight after Enter waits for the arrow", async (tab, page) => {
  const hand = new Hand(page);
  await tab.create(`kind: nfa\n${SMALL}`);
  await hand.drag(await hand.rim("q"), await hand.middle("p"));
  await tab.click("Type ε, the empty word");
  await tab.press("Enter");
  await tab.shows(`kind: nfa\n${SMALL}q -> p: ε\n`);
  await hand.drag(await hand.rim("q"), await hand.middle("q"));
  await tab.press("z", "Enter", "Control+z");
  await hand.field.waitFor({ state: "hidden" });
  await tab.shows(`kind: nfa\n${SMALL}q -> p: ε\n`);
});

test("drawing goes on while the cursor is in hand working", async (tab, page) => {
  const hand = new Hand(page);
  await tab.create(`${PLACED}remove: q\np -> f: b`);
  await tab.click("Show the machine");
  const q = await hand.middle("q");
  await hand.drag(q, { x: q.x, y: q.y + 72 });
  await tab.line("q (2,1)").waitFor();
  await hand.arrow("q", "q", "a");
  await hand.middle("q");
  assert.equal(await page.locator("#hand-step").isHidden(), true);
});

test("a drag among 30 states asks the server nothing until the drop", async (tab, page) => {
  const hand = new Hand(page);
  const moves = Array.from({ length: 60 }, (_, at) => `q${at >> 1} -> q${at % 30}: ${at % 2}\n`);
  await tab.create(`start: q0\naccept: q0\n${moves.join("")}`);
  const from = await hand.middle("q7");
  await page.evaluate(() => {
    const send = Worker.prototype.postMessage;
    window.sent = [];
    Worker.prototype.postMessage = function (message) {
      window.sent.push(JSON.stringify(message));
      send.call(this, message);
    };
  });
  const asked = () => page.evaluate(() => window.sent.join().match(/dfa\/\w+/g) ?? []);
  const to = await hand.onCanvas(0.04, 0.06);
  await hand.hold(from, await hand.onCanvas(0.5, 0.9), to);
  isNear(await hand.middle("q7"), to, 12);
  await screenshot(page, "drawing-thirty");
  assert.deepEqual(await asked(), []);
  await page.mouse.up();
  await tab.line("layout:").waitFor();
  assert.equal((await asked())[0], "dfa/gesture");
});
