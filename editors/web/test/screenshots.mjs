// npm run screenshots: regenerates the manual's pictures of the playground.
import { join } from "node:path";
import { launchChromium, newProfile } from "@dfa/tools/browser";
import { rootDir } from "@dfa/tools/common";
import { Hand } from "@dfa/tools/drawing";
import { serveSite } from "./site.mjs";

const [site, browser] = await Promise.all([serveSite(), launchChromium()]);
const page = await (await newProfile(browser, { viewport: { width: 1366, height: 660 } })).newPage();
await page.goto(site.url);
await page.locator("#state-2").waitFor();
await page.locator("#welcome-close").click();
await page.locator(".token-type", { hasText: "r0" }).nth(3).hover();
await page.locator(".cm-tooltip").waitFor();
await page.screenshot({ path: join(rootDir, "docs/images/playground.png") });

await page.setViewportSize({ width: 1100, height: 480 });
await page.locator("#new").click();
await page.locator("#diagram.empty").waitFor();
await new Hand(page).drawThreeStates();
await page.locator(".regex code", { hasText: "a*bb(a+b)*" }).waitFor();
await page.locator("#fit").click();
await page.locator("#state-1").click();
await page.locator("#state-1.cursor").waitFor();
await page.screenshot({ path: join(rootDir, "docs/images/drawing.png") });
await browser.close().then(site.stop);
