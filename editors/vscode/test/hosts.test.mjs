// The universal package, which has no native server, in each of VS Code's extension hosts.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { screenshot } from "@dfa/tools/browser";
import { inVsCode } from "./installation.mjs";
import { MISTAKEN, THREE, THREE_REGEX } from "./machines.mjs";
import { UNIVERSAL } from "./packages.mjs";

const test = inVsCode({ vsix: UNIVERSAL });

for (const kind of ["workspace", "web"]) {
  const window = {
    files: { "three.dfa": MISTAKEN },
    settings: { "remote.extensionKind": { "dfa-lsp.dfa-lsp": [kind] } },
  };
  test(`diagnostic, hover, insert and preview in the ${kind} host`, window, async (code, page) => {
    const { extensionFolder } = code.installation;
    assert.ok(!existsSync(join(extensionFolder, "server")));
    assert.doesNotMatch(readFileSync(join(extensionFolder, ".vsixmanifest"), "utf8"), /TargetPlatform/);

    await code.squiggles("error", 1);
    await code.replace("r9", "r9", "r2");
    await code.lens(THREE_REGEX).waitFor();
    const hover = await code.hover("r0 -> r1: 1", "r1", /state 2 of 3[^]*R\[1,2,1\]: 0\*1/);
    await hover.getByText("insert").nth(1).click();
    await code.hints("(1)(2)(3)✓✓✓");
    await code.goTo("accept");
    await code.act("Insert regex");
    await code.shows(`${THREE}R[1,2,1]: 0*1\nregex: ${THREE_REGEX}\n`);
    await code.openPreview();
    await code.preview.locator("#arrow-1-2").waitFor({ state: "attached" });
    await code.preview.locator(".regex code", { hasText: THREE_REGEX }).waitFor();
    await screenshot(page, `${kind}-host`);

    const hasOurServer = (worker) => worker.evaluate(() => "dfaAfterMessages" in globalThis).catch(() => false);
    const inBrowser = (await Promise.all(page.workers().map(hasOurServer))).includes(true);
    assert.equal(inBrowser, kind === "web");
  });
}
