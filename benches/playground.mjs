// node benches/playground.mjs, after `npm --prefix editors/web run build`: what a first visit downloads, and how soon it shows a regex.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { brotliCompressSync, gzipSync } from "node:zlib";
import { launchChromium } from "../editors/tools/browser.mjs";
import { serve } from "../editors/web/scripts/serve.mjs";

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
await browser.close().then(site.stop);

const files = [...fetched].map((name) => readFileSync(join(folder, name)));
for (const [name, compress] of Object.entries({ gzip: gzipSync, brotli: brotliCompressSync })) {
  console.log(`${name}: ${(files.reduce((sum, file) => sum + compress(file).length, 0) / 1e6).toFixed(2)} MB`);
}
console.log(`First regex: ${times.sort((a, b) => a - b)[3]?.toFixed(0)} ms`);
