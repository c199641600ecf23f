// npm run screenshots: regenerates the icon and the pictures in the manual, from real VS Code.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { example } from "@dfa/tools/testing";
import { extensionDir } from "../scripts/build.mjs";
import { Installation } from "./installation.mjs";

const image = (name) => join(extensionDir, "images", name);
const files = Object.fromEntries(["multiples-of-three.dfa", "contains-aba.dfa"].map((name) => [name, example(name)]));
const OVERVIEW = `# Binary multiples of three.
start: r0
accept: r0
r0 -> r0: 0
r0 -> r1: 1
r1 -> r0: 1
r1 -> r2: 0
r2 -> r1: 0
r2 -> r2: 1

yes: 110, 111
`;
const settings = { "breadcrumbs.enabled": false, "editor.hover.above": false, "editor.lightbulb.enabled": "off" };
const profile = { viewport: { width: 1366, height: 900 }, deviceScaleFactor: 1.25 };

const installation = new Installation();
try {
  await installation.start();
  const icon = await installation.browser.newPage({ viewport: { width: 256, height: 256 } });
  const svg = readFileSync(new URL(import.meta.resolve("@dfa/tools/icon.svg")), "utf8");
  await icon.setContent(`<body style="margin:0">${svg}`);
  await icon.screenshot({ path: image("icon.png"), omitBackground: true });

  const code = await installation.openWindow({ files, settings, profile });
  await code.started();
  const shoot = async (name, size, { page } = code) => {
    await page.waitForTimeout(1000);
    const area = await page.locator(".part.editor").boundingBox();
    await page.screenshot({ path: image(name), clip: { ...area, ...size } });
  };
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
  await code.preview.locator("#table-tab").click();
  await code.preview.locator("#level").fill("2");
  await code.preview.locator("td[aria-label^='R[1,3,2]']").click();
  await code.preview.getByText("Shortest words").waitFor();
  await shoot("preview.png", {});
  await code.preview.locator("#working-tab").click();
  await code.preview.locator("g.doomed").waitFor();
  await code.preview.locator("#next").click();
  await shoot("working.png", {});

  const first = await installation.openWindow({
    files: { "three.dfa": OVERVIEW },
    settings: { ...settings, "editor.occurrencesHighlight": "off" },
    profile,
  });
  await first.started();
  await first.command("View: Toggle Primary Side Bar Visibility");
  await first.command("DFA: Insert Regex");
  await first.shows(/^regex: /m);
  await first.squiggles("error", 1);
  await first.command("View: Split Editor Right");
  await first.command("View: Focus First Editor Group");
  await first.goTo("start: r0", "start");
  await first.press("Alt+F8");
  await first.page.locator(".marker-widget").waitFor();
  await first.groups.nth(1).locator(".view-line", { hasText: "start:" }).getByText("r0").hover();
  await first.hoverShows(/Words that reach it/);
  await shoot("overview.png", { height: 385 }, first);
} finally {
  await installation.stop();
}
