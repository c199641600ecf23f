// `npm start`, with an editor on PATH and with none. It needs a release build, so `tests/platforms start` runs it.
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { test } from "node:test";
import { launchChromium } from "@dfa/tools/browser";
import { onPath, rootDir } from "@dfa/tools/common";
import { eventually } from "@dfa/tools/testing";
import { EDITORS } from "../scripts/editors.mjs";

const start = ["--prefix", "editors/vscode", "start"];

test("it installs the package in the editor on PATH, and opens an example", (t) => {
  const bin = mkdtempSync(join(tmpdir(), "dfa-editor-"));
  t.after(() => rmSync(bin, { recursive: true }));
  writeFileSync(join(bin, "code"), `#!/bin/sh\necho "$@" >> "${bin}/calls"\n`, { mode: 0o755 });
  const env = { ...process.env, PATH: bin + delimiter + process.env.PATH };
  assert.equal(spawnSync("npm", start, { cwd: rootDir, env }).status, 0);
  assert.match(
    readFileSync(join(bin, "calls"), "utf8"),
    /^--install-extension .*\.vsix --force\n--new-window .*three\.dfa\n$/,
  );
});

const skip = EDITORS.some(onPath) && "this computer has an editor on PATH";

test("with none it serves VS Code behind a password", { skip }, async (t) => {
  const child = spawn("npm", start, { cwd: rootDir, detached: true, stdio: ["ignore", "pipe", "inherit"] });
  const browser = await launchChromium();
  const page = await browser.newPage();
  t.after(() => browser.close().then(() => process.kill(-child.pid, "SIGINT")));
  let printed = "";
  child.stdout.on("data", (data) => (printed += data));
  const [, url, password] = await eventually(
    () => [.../(http:\/\/127\.0\.0\.1:\S+)\s+Password: (\S+)/.exec(printed)],
    600,
  );
  await page.goto(url);
  await page.locator("input[type=password]").fill(password);
  await page.keyboard.press("Enter");
  await page.locator(".codelens-decoration", { hasText: "regex: (0+1(01*0)*1)*" }).waitFor({ timeout: 90_000 });
});
