// The universal package, which has no native server, in each of VS Code's extension hosts.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { buildPackage } from "../scripts/build.mjs";
import { eventually, example, screenshot, Workbench } from "./workbench.mjs";

const vsix = await buildPackage({ target: "universal" });
const files = { "three.dfa": example("multiples-of-three.dfa").replace("r1 -> r2: 0", "r1 -> r9: 0") };

for (const kind of ["workspace", "web"]) {
  test(`diagnostic, hover, insert and preview in the ${kind} host`, async (t) => {
    const code = await Workbench.start({
      vsix,
      files,
      settings: { "remote.extensionKind": { "dfa-lsp.dfa-lsp": [kind] } },
    });
    t.after(() => code.stop());
    const { page } = code;
    assert.ok(!existsSync(join(code.extensionFolder(), "server")));
    assert.doesNotMatch(readFileSync(join(code.extensionFolder(), ".vsixmanifest"), "utf8"), /TargetPlatform/);

    await code.squiggles("error", 1);
    await page.locator(".codelens-decoration", { hasText: "regex" }).waitFor();
    await code.replace("r9", "r9", "r2");
    await code.shows(/^r1 -> r2: 0$/m);
    await code.squiggles("error", 0);
    await code.hover("r0 -> r1: 1", "r1", /state 2 of 3[^]*R\[1,2,1\]: 0\*1/);
    await code.click("accept");
    await code.act("Insert regex");
    await code.shows(/^regex: \(0\+1\(01\*0\)\*1\)\*/m);
    await code.command("DFA: Open Preview to the Side");
    await code.preview.locator("#arrow-1-2").waitFor({ state: "attached" });
    await eventually(async () =>
      assert.equal(await code.preview.locator(".regex code").textContent(), "(0+1(01*0)*1)*"),
    );
    await screenshot(page, `${kind}-host`);

    const hasOurServer = (worker) => worker.evaluate(() => "dfaAfterMessages" in globalThis).catch(() => false);
    const inBrowser = (await Promise.all(page.workers().map(hasOurServer))).includes(true);
    assert.equal(inBrowser, kind === "web");
  });
}
