// Chromium, for the tests, the benchmarks and the manual's pictures.
import { join } from "node:path";
import { chromium } from "playwright-core";
import { onPath } from "./common.mjs";

export const chromiumPath = ["chromium", "chromium-browser", "google-chrome"].map(onPath).find(Boolean);

/** With these it reaches for nothing but this computer. */
export const CHROMIUM_FLAGS = [
  ...["gpu", "quic", "background-networking", "component-update", "sync"].map((name) => `--disable-${name}`),
  "--no-first-run",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

/** @returns {Promise<import("playwright-core").Browser>} */
export function launchChromium() {
  return chromium.launch({ executablePath: chromiumPath, args: CHROMIUM_FLAGS });
}

/**
 * @param {import("playwright-core").Browser} browser
 * @param {import("playwright-core").BrowserContextOptions} [options]
 * @returns {Promise<import("playwright-core").BrowserContext>} a profile with nothing saved in it
 */
export function newProfile(browser, options = {}) {
  const permissions = ["clipboard-read", "clipboard-write"];
  return browser.newContext({ viewport: { width: 1366, height: 768 }, permissions, ...options });
}

/**
 * With DFA_SCREENSHOTS set to a folder, this saves how things look.
 * @param {import("playwright-core").Page} page
 * @param {string} name
 * @returns {Promise<void>}
 */
export async function screenshot(page, name) {
  if (process.env.DFA_SCREENSHOTS) {
    await page.waitForTimeout(400);
    await page.screenshot({ path: join(process.env.DFA_SCREENSHOTS, `${name}.png`) });
  }
}
