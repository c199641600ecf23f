// Real VS Code with the packaged extension. Each test gets a folder, settings and a browser profile of its own.
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { launchChromium, newProfile, screenshot } from "@dfa/tools/browser";
import { serve, SETTINGS } from "../scripts/code-server.mjs";
import { NATIVE } from "./packages.mjs";
import { Workbench } from "./workbench.mjs";

/** Every test runs here, since each of these characters is escaped in a URI. */
const FOLDER = "My Course (übung) #1";

const STEADY = {
  "files.autoSave": "off",
  "files.simpleDialog.enable": true,
  "editor.minimap.enabled": false,
  "editor.cursorBlinking": "solid",
  // This provider of lenses starts late, and VS Code then clears every lens and asks for them again.
  "merge-conflict.codeLens.enabled": false,
  "workbench.colorTheme": "Default Light Modern",
  "workbench.reduceMotion": "on",
  "security.workspace.trust.startupPrompt": "never",
};

export class Installation {
  async start({ vsix = NATIVE, asksForTrust = false } = {}) {
    this.home = mkdtempSync(join(tmpdir(), "dfa-vscode-"));
    [this.browser, this.server] = await Promise.all([
      launchChromium(),
      serve({ profile: this.home, vsix, asksForTrust }),
    ]);
    const extensions = join(this.home, "extensions");
    this.extensionFolder = join(
      extensions,
      readdirSync(extensions).find((name) => name.startsWith("dfa-lsp.")),
    );
  }

  async stop() {
    await this.browser?.close();
    this.server?.stop();
    rmSync(this.home, { recursive: true, force: true, maxRetries: 5 });
  }

  /** A window on a new folder that has these files, with the first of them open. */
  async openWindow({ files, settings, machineSettings = {}, profile }) {
    const folder = join(mkdtempSync(join(this.home, "test-")), FOLDER);
    mkdirSync(folder);
    Object.entries(files).forEach(([name, text]) => writeFileSync(join(folder, name), text));
    for (const [scope, values] of Object.entries({
      User: { ...SETTINGS, ...STEADY, ...settings },
      Machine: machineSettings,
    })) {
      mkdirSync(join(this.home, "data", scope), { recursive: true });
      writeFileSync(join(this.home, "data", scope, "settings.json"), JSON.stringify(values));
    }
    const page = await (await newProfile(this.browser, profile)).newPage();
    await page.goto(this.server.urlFor(folder, join(folder, Object.keys(files)[0])));
    return new Workbench(this, page, folder);
  }
}

/** Gives the function that declares this file's tests, which takes a name, the options of a window, and a body. */
export function inVsCode(options) {
  const installation = new Installation();
  before(() => installation.start(options));
  after(() => installation.stop());
  return (name, window, body) =>
    test(name, async () => {
      const code = await installation.openWindow(window);
      try {
        await code.started();
        await body(code, code.page);
      } catch (error) {
        await screenshot(code.page, `failed ${name.replace(/\W+/g, " ")}`);
        throw error;
      } finally {
        await code.page.context().close();
      }
    });
}
