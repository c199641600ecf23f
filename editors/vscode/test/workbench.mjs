// Real VS Code with the packaged extension, driven through Chromium.
import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { serve } from "../scripts/code-server.mjs";
import { onPath, rootDir } from "../scripts/common.mjs";

export const chromiumPath = ["chromium", "chromium-browser", "google-chrome"].map(onPath).find(Boolean);
export const example = (name) => readFileSync(join(rootDir, "examples", name), "utf8");

export const fixture = (name) => readFileSync(join(rootDir, "tests/fixtures/foreign", name), "utf8");

export async function openBrowser(viewport = { width: 1366, height: 768 }, deviceScaleFactor = 1) {
  const quiet = ["gpu", "quic", "background-networking", "component-update", "sync"].map((name) => `--disable-${name}`);
  const args = [...quiet, "--no-first-run", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"];
  const browser = await chromium.launch({ executablePath: chromiumPath, args });
  const context = await browser.newContext({
    viewport,
    deviceScaleFactor,
    permissions: ["clipboard-read", "clipboard-write"],
  });
  context.setDefaultTimeout(30_000);
  return { browser, page: await context.newPage() };
}

/** Retries an assertion until it holds. */
export async function eventually(check, seconds = 30) {
  for (const deadline = Date.now() + seconds * 1000; ;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await new Promise((resolve) => setTimeout(resolve, 150));
    }
  }
}

/** With DFA_SCREENSHOTS set to a folder, this saves how things look. */
export async function screenshot(page, name) {
  if (process.env.DFA_SCREENSHOTS) {
    await page.waitForTimeout(400);
    await page.screenshot({ path: join(process.env.DFA_SCREENSHOTS, `${name}.png`) });
  }
}

export const plain = (text) => text.replaceAll("\u00a0", " ");

export class Workbench {
  static async start({ vsix, files, settings, asksForTrust, viewport, scale }) {
    const workbench = new Workbench();
    workbench.home = mkdtempSync(join(tmpdir(), "dfa-vscode-"));
    workbench.folder = join(workbench.home, "machines");
    mkdirSync(workbench.folder);
    Object.entries(files).forEach(([name, text]) => writeFileSync(workbench.path(name), text));
    const steady = {
      "files.autoSave": "off",
      "editor.minimap.enabled": false,
      "workbench.colorTheme": "Default Light Modern",
    };
    workbench.server = await serve({
      profile: workbench.home,
      vsix,
      asksForTrust,
      settings: { ...steady, ...settings },
    });
    Object.assign(workbench, await openBrowser(viewport, scale));
    const first = Object.keys(files)[0];
    await workbench.page.goto(workbench.server.urlFor(workbench.folder, workbench.path(first)));
    await workbench.page.locator(".monaco-editor .view-line").first().waitFor({ timeout: 90_000 });
    return workbench;
  }

  async stop() {
    await this.browser?.close();
    this.server?.stop();
    rmSync(this.home, { recursive: true, force: true, maxRetries: 5 });
  }

  path(name) {
    return join(this.folder, name);
  }

  extensionFolder() {
    const all = join(this.home, "extensions");
    return join(
      all,
      readdirSync(all).find((name) => name.startsWith("dfa-lsp.")),
    );
  }

  read(name) {
    return readFileSync(this.path(name), "utf8");
  }

  /** Through the editor, since this build does not watch files. */
  async configure(settings, scope = "User") {
    const kept = scope === "User" ? JSON.parse(readFileSync(join(this.home, "data/User/settings.json"), "utf8")) : {};
    const text = JSON.stringify({ ...kept, ...settings });
    await this.editor.locator(".tab.active").click();
    await this.command(`Preferences: Open ${scope} Settings (JSON)`);
    await this.shows(/^\{/);
    await this.page.keyboard.press("Control+a");
    await this.page.evaluate((text) => navigator.clipboard.writeText(text), text);
    await this.page.keyboard.press("Control+v");
    await this.editor.locator(".tab.active.dirty").waitFor();
    await this.page.keyboard.press("Control+s");
    await this.editor.locator(".tab.active:not(.dirty)").waitFor();
    await this.command("View: Close Editor");
  }

  get editor() {
    return this.page.locator(".editor-group-container").first();
  }

  get preview() {
    return this.page.frameLocator("iframe.webview.ready").frameLocator("#active-frame");
  }

  get quickInput() {
    return this.page.locator(".quick-input-box input");
  }

  quickRow(label) {
    return this.page.locator(".quick-input-list .monaco-list-row", { hasText: label }).first();
  }

  async pick(label) {
    await this.quickInput.fill(label);
    await this.quickRow(label).click();
  }

  /** The palette closes if an editor takes the focus late, so it is opened until the command shows. */
  async command(title) {
    const row = this.quickRow(title);
    await eventually(async () => {
      await this.page.keyboard.press("F1");
      await this.quickInput.fill(`>${title}`, { timeout: 3000 });
      await row.waitFor({ timeout: 5000 });
    });
    await row.click();
  }

  /** A dialog that has just closed may hand the focus to the preview, and the file would then open beside that. */
  async open(name) {
    await eventually(async () => {
      await this.editor.locator(".tab.active").click();
      await this.page.locator(".explorer-folders-view .monaco-list-row", { hasText: name }).first().dblclick();
      await this.editor.locator(".tab.active", { hasText: name }).waitFor({ timeout: 3000 });
    });
  }

  /** The lines in view, in order. */
  async text(group = this.editor) {
    const lines = await group
      .locator(".view-lines .view-line")
      .evaluateAll((lines) => lines.sort((a, b) => a.offsetTop - b.offsetTop).map((line) => line.textContent));
    return plain(lines.join("\n"));
  }

  async shows(pattern) {
    // A tick at the end of a line comes a moment after the text.
    await eventually(async () => {
      const text = await this.text();
      assert.ok(pattern.test(text) || pattern.test(text.replace(/[^\S\n]?✓/g, "")), `${pattern} is not in\n${text}`);
    });
  }

  /** The pixels just inside `word`, in the line that has `context`. */
  locate(context, word = context) {
    return eventually(async () => {
      const point = await this.editor.evaluate(
        (group, [context, word]) => {
          const textOf = (node) => node.textContent.replaceAll("\u00a0", " ");
          const line = [...group.querySelectorAll(".view-line")].find((line) => textOf(line).includes(context));
          if (!line) return null;
          let offset = textOf(line).indexOf(context) + context.indexOf(word);
          const walker = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
          while (walker.nextNode() && offset >= walker.currentNode.length) offset -= walker.currentNode.length;
          const range = new Range();
          range.setStart(walker.currentNode, offset);
          range.setEnd(walker.currentNode, offset + 1);
          const box = range.getBoundingClientRect();
          return [box.x + box.width / 4, box.y + box.height / 2];
        },
        [context, word],
      );
      assert.ok(point, `no line has ${context}`);
      return point;
    });
  }

  async click(context, word) {
    // A lens or a hint that arrives meanwhile moves the text from under the mouse.
    await eventually(async () => {
      const point = await this.locate(context, word);
      await this.page.mouse.click(...point);
      assert.deepEqual(await this.locate(context, word), point);
    });
  }

  async replace(context, word, typed) {
    await this.click(context, word);
    for (let left = word.length; left > 0; left--) await this.page.keyboard.press("Shift+ArrowRight");
    await this.page.keyboard.insertText(typed);
  }

  async hover(context, word, pattern) {
    const hover = this.page.locator(".monaco-hover:visible").first();
    await eventually(async () => {
      await this.page.keyboard.press("Escape");
      await this.page.mouse.move(5, 400);
      await this.page.mouse.move(...(await this.locate(context, word)), { steps: 3 });
      await eventually(async () => assert.match(plain(await hover.innerText({ timeout: 1000 })), pattern), 3);
    });
    return hover;
  }

  async act(title) {
    const row = this.page.locator(".action-widget .monaco-list-row.action", { hasText: title }).first();
    await eventually(async () => {
      await this.page.keyboard.press("Escape");
      await this.page.keyboard.press("Control+.");
      await row.waitFor({ timeout: 2000 });
    });
    // The menu ignores the mouse until it has moved.
    const box = await row.boundingBox();
    await this.page.mouse.move(box.x + 40, box.y + box.height / 2, { steps: 3 });
    await row.click();
  }

  notification(text) {
    return this.page.locator(".notification-list-item-message", { hasText: text }).first().waitFor();
  }

  /** Accepts the name that the dialog offers, and gives the file's bytes. */
  async saved(name) {
    await eventually(async () => assert.ok((await this.quickInput.inputValue()).endsWith(`/${name}`)));
    await this.page.keyboard.press("Enter");
    return eventually(() => {
      const bytes = readFileSync(this.path(name));
      assert.ok(bytes.length > 0);
      return bytes;
    });
  }

  async squiggles(kind, count) {
    await eventually(async () => assert.equal(await this.editor.locator(`.squiggly-${kind}`).count(), count));
  }
}
