// The settings and the choice of server, in real VS Code.
import assert from "node:assert/strict";
import { readdirSync, readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { eventually } from "@dfa/tools/testing";
import { inVsCode } from "./installation.mjs";
import { SMALL, THREE, THREE_REGEX } from "./machines.mjs";

const test = inVsCode();

test(
  "settings apply without a restart",
  { files: { "three.dfa": `${THREE}regex: ${THREE_REGEX}\n` } },
  async (code) => {
    await code.hints("(1)(2)(3)✓✓✓");
    await code.configure({ "dfa.syntax": "sipser", "dfa.inlayHints": false, "dfa.trace.server": "messages" });
    await code.lens("(0∪1(01*0)*1)*").waitFor();
    await code.hints("");
    await code.command("DFA: Search for a Shorter Regex");
    await code.notification("No regex shorter than the 6 symbols");
    const logs = join(code.installation.home, "data/logs");
    await eventually(() => {
      const ours = readdirSync(logs, { recursive: true }).filter((path) => path.endsWith("DFA.log"));
      const logged = ours.map((path) => readFileSync(join(logs, path), "utf8")).join();
      assert.match(logged, /Sending request 'workspace\/executeCommand/);
    });
  },
);

test(
  "a server that cannot start names each place tried, and a restart recovers",
  { files: { "a.dfa": SMALL }, machineSettings: { "dfa.server.path": "/no/such/dfa" } },
  async (code) => {
    await code.notification(/Using .*server\/dfa\) instead/);
    const bundled = ["server/dfa", "dist/dfa.wasm"].map((name) => join(code.installation.extensionFolder, name));
    bundled.forEach((path) => renameSync(path, `${path}.away`));
    try {
      await code.command("DFA: Restart Server");
      await code.notification(/could not start.*\/no\/such\/dfa\): not found.*bundled server.*not found.*WebAssembly/);
    } finally {
      bundled.forEach((path) => renameSync(`${path}.away`, path));
    }
    await code.command("DFA: Restart Server");
    await code.notification(/Using .*server\/dfa\) instead/);
    await code.hover("accept", "accept", /a\*b/);
  },
);
