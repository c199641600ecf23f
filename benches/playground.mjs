// node benches/playground.mjs, after `npm --prefix editors/web run build`: what a first visit downloads, how soon it
// shows a regex, and whether a drag keeps up.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { brotliCompressSync, deflateSync, gzipSync } from "node:zlib";
import { launchChromium } from "../editors/tools/browser.mjs";
import { Hand } from "../editors/tools/drawing.mjs";
import { serve } from "../editors/web/scripts/serve.mjs";

/**
 * Drags a state of a 30-state DFA round and round, by one step in each frame.
 * @param {Hand["page"]} page
 * @returns {Promise<{ still: number, dragging: number }>} the mean length of a frame, in milliseconds
 */
async function framesOfDrag(page) {
  const moves = Array.from({ length: 60 }, (_, at) => `q${at >> 1} -> q${at % 30}: ${at % 2}\n`);
  await page.goto(`${site.url}#v1:${deflateSync(`start: q0\naccept: q0\n${moves.join("")}`).toString("base64url")}`);
  const hand = new Hand(page);
  const from = await hand.middle("q7");
  await hand.hold(from, { x: from.x + 40, y: from.y });
  const meanFrame = (/** @type {boolean} */ isMoving) =>
    page.evaluate(
      async ({ x, y, isMoving }) => {
        const { document, PointerEvent, requestAnimationFrame } = globalThis;
        const [start, count] = [performance.now(), 240];
        for (let frame = 0; frame < count; frame++) {
          const place = { clientX: x + 90 * Math.cos(frame / 9), clientY: y + 90 * Math.sin(frame / 9) };
          const move = new PointerEvent("pointermove", { ...place, pointerId: 1, buttons: 1, bubbles: true });
          if (isMoving) document.getElementById("diagram")?.dispatchEvent(move);
          await new Promise(requestAnimationFrame);
        }
        return (performance.now() - start) / count;
      },
      { ...from, isMoving },
    );
  const frames = { still: await meanFrame(false), dragging: await meanFrame(true) };
  const to = await hand.middle("q7");
  if (Math.hypot(to.x - from.x, to.y - from.y) < 70) {
    throw new Error("the state did not follow the pointer");
  }
  return frames;
}

const folder = join(import.meta.dirname, "../editors/web/dist");
const site = await serve(folder, { port: 0 });
const browser = await launchChromium();
const [fetched, times] = [new Set(), /** @type {number[]} */ ([])];
for (let visit = 0; visit < 7; visit++) {
  const context = await browser.newContext();
  context.on("request", (request) => fetched.add(request.url().slice(site.url.length) || "index.html"));
  const page = await context.newPage();
  // The page notes the moment itself, since waiting from outside only polls.
  await page.addInitScript(`new MutationObserver(() => document.querySelector(".regex code") && performance.mark("regex"))
    .observe(document, { childList: true, subtree: true })`);
  await page.goto(site.url, { waitUntil: "commit" });
  await page.locator(".regex code").waitFor();
  times.push(await page.evaluate(() => performance.getEntriesByName("regex")[0]?.startTime ?? NaN));
  await page.waitForLoadState("networkidle");
  await context.close();
}
const frames = await framesOfDrag(await browser.newPage({ viewport: { width: 1366, height: 768 } }));
await browser.close().then(site.stop);

const files = [...fetched].map((name) => readFileSync(join(folder, name)));
for (const [name, compress] of Object.entries({ gzip: gzipSync, brotli: brotliCompressSync })) {
  console.log(`${name}: ${(files.reduce((sum, file) => sum + compress(file).length, 0) / 1e6).toFixed(2)} MB`);
}
console.log(`First regex: ${times.sort((a, b) => a - b)[3]?.toFixed(0)} ms`);
console.log(
  `A frame of a drag: ${frames.dragging.toFixed(1)} ms, ${(frames.dragging / frames.still).toFixed(2)} times a still one`,
);
