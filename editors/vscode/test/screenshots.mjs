// npm run screenshots: regenerates the icon and the pictures in the manual, from real VS Code and Chromium.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { buildPackage } from "../scripts/build.mjs";
import { buildPage } from "../../web/scripts/build.mjs";
import { serve } from "../../web/scripts/serve.mjs";
import { extensionDir, rootDir } from "../scripts/common.mjs";
import { example, openBrowser, Workbench } from "./workbench.mjs";

const image = (name) => join(extensionDir, "images", name);

const icon = await openBrowser({ width: 256, height: 256 });
await icon.page.setContent(`<body style="margin:0">${readFileSync(image("icon.svg"), "utf8")}`);
await icon.page.screenshot({ path: image("icon.png"), omitBackground: true });
await icon.browser.close();

const site = await serve(await buildPage(), { port: 0 });
const web = await openBrowser({ width: 1366, height: 660 });
await web.page.goto(site.url);
await web.page.locator("#state-2").waitFor();
await web.page.locator(".token-type", { hasText: "r0" }).nth(3).hover();
await web.page.locator(".cm-tooltip").waitFor();
await web.page.screenshot({ path: join(rootDir, "docs/images/playground.png") });
await web.browser.close().then(site.stop);

const files = Object.fromEntries(["multiples-of-three.dfa", "contains-aba.dfa"].map((name) => [name, example(name)]));
const settings = { "breadcrumbs.enabled": false, "editor.hover.above": false, "editor.lightbulb.enabled": "off" };
const code = await Workbench.start({
  vsix: await buildPackage(),
  files,
  settings,
  viewport: { width: 1366, height: 900 },
  scale: 1.25,
});
try {
  const shoot = async (name, size) => {
    await code.page.waitForTimeout(1000);
    const area = await code.page.locator(".part.editor").boundingBox();
    await code.page.screenshot({ path: image(name), clip: { ...area, ...size } });
  };
  await code.page.locator(".codelens-decoration", { hasText: "regex" }).waitFor();
  await code.hover("r0 -> r1: 1", "r1", /Words that reach it/);
  await shoot("hover.png", { width: 860, height: 520 });

  await code.command("DFA: Insert Regex");
  await code.shows(/^regex: /m);
  await code.replace("r2 -> r2: 1", "r2: 1", "r0: 1");
  await code.squiggles("error", 1);
  await code.hover("regex: (0", "(0", /false claim/);
  await shoot("counterexample.png", { width: 930, height: 600 });

  await code.open("contains-aba.dfa");
  await code.command("DFA: Open Preview to the Side");
  await code.command("View: Toggle Primary Side Bar Visibility");
  await code.preview.locator("#state-3").waitFor();
  await code.preview.locator("#level").fill("2");
  await code.preview.locator("td[aria-label^='R[1,3,2]']").click();
  await code.preview.getByText("Shortest words").waitFor();
  await shoot("preview.png", {});
  await code.preview.locator("#working-tab").click();
  await code.preview.locator("g.doomed").waitFor();
  await code.preview.locator("#next").click();
  await shoot("working.png", {});
} finally {
  await code.stop();
}
