// npm run screenshots: regenerates the icon and the pictures in the READMEs, from real VS Code.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { buildPackage } from "../scripts/build.mjs";
import { extensionDir } from "../scripts/common.mjs";
import { example, openBrowser, Workbench } from "./workbench.mjs";

const image = (name) => join(extensionDir, "images", name);

const icon = await openBrowser({ width: 256, height: 256 });
await icon.page.setContent(`<body style="margin:0">${readFileSync(image("icon.svg"), "utf8")}`);
await icon.page.screenshot({ path: image("icon.png"), omitBackground: true });
await icon.browser.close();

const files = Object.fromEntries(["multiples-of-three.dfa", "contains-aba.dfa"].map((name) => [name, example(name)]));
const settings = { "breadcrumbs.enabled": false, "editor.hover.above": false, "editor.lightbulb.enabled": "off" };
const code = await Workbench.start({ vsix: await buildPackage(), files, settings, scale: 1.5 });
try {
  const shoot = async (name, size) => {
    await code.page.waitForTimeout(1000);
    const area = await code.page.locator(".part.editor").boundingBox();
    await code.page.screenshot({ path: image(name), clip: { ...area, ...size } });
  };
  await code.page.locator(".codelens-decoration", { hasText: "regex" }).waitFor();
  await code.hover("r0 -> r1: 1", "r1", /Built up/);
  await shoot("hover.png", { width: 860, height: 560 });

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
} finally {
  await code.stop();
}
