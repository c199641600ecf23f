// npm run screenshots: regenerates the manual's picture of the playground.
import { join } from "node:path";
import { launchChromium, newProfile } from "@dfa/tools/browser";
import { rootDir } from "@dfa/tools/common";
import { serveSite } from "./site.mjs";

const [site, browser] = await Promise.all([serveSite(), launchChromium()]);
const page = await (await newProfile(browser, { viewport: { width: 1366, height: 660 } })).newPage();
await page.goto(site.url);
await page.locator("#state-2").waitFor();
await page.locator("#welcome-close").click();
await page.locator(".token-type", { hasText: "r0" }).nth(3).hover();
await page.locator(".cm-tooltip").waitFor();
await page.screenshot({ path: join(rootDir, "docs/images/playground.png") });
await browser.close().then(site.stop);
