// One window of VS Code, driven through Chromium. Each action is done once, after waiting for what it needs.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { eventually } from "@dfa/tools/testing";

const plain = (text) => text.replaceAll("\u00a0", " ");

export class Workbench {
  constructor(installation, page, folder) {
    Object.assign(this, { installation, page, folder });
    this.groups = page.locator(".editor-group-container");
    this.editor = this.groups.first();
    this.preview = page.frameLocator("iframe.webview.ready").frameLocator("#active-frame");
    this.quickInput = page.locator(".quick-input-box input");
    this.hoverBox = page.locator(".monaco-hover:visible").first();
  }

  /** VS Code gives the editor the focus late in its start, and that closes any popup that is open by then. */
  async started() {
    await this.page.locator(".explorer-folders-view .monaco-list-row").first().waitFor({ timeout: 90_000 });
    await this.hasFocus();
  }

  hasFocus(group = this.editor) {
    return group.locator(".monaco-editor.focused .view-lines").first().waitFor();
  }

  /** The focus is then wherever it was before. */
  async reload() {
    await Promise.all([this.page.waitForEvent("load"), this.command("Developer: Reload Window")]);
  }

  read(name) {
    return readFileSync(join(this.folder, name), "utf8");
  }

  fileNames() {
    return readdirSync(this.folder).sort();
  }

  clipboard() {
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  /** Through the editor, since this build does not watch files. */
  async configure(settings) {
    const kept = JSON.parse(readFileSync(join(this.installation.home, "data/User/settings.json"), "utf8"));
    await this.focusText();
    await this.command("Preferences: Open User Settings (JSON)");
    await this.shows(/^\{/);
    await this.hasFocus();
    await this.page.evaluate((text) => navigator.clipboard.writeText(text), JSON.stringify({ ...kept, ...settings }));
    await this.press("Control+a", "Control+v");
    await this.editor.locator(".tab.active.dirty").waitFor();
    await this.save();
    await this.command("View: Close Editor");
    await this.page.locator(".tab", { hasText: "settings.json" }).waitFor({ state: "detached" });
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  async save() {
    await this.press("Control+s");
    await this.editor.locator(".tab.active:not(.dirty)").waitFor();
  }

  quickRow(label) {
    return this.page.locator(".quick-input-list .monaco-list-row:visible", { hasText: label }).first();
  }

  async pick(label) {
    await this.quickRow(label).click();
  }

  async command(title) {
    await this.press("F1");
    await this.quickInput.fill(`>${title}`);
    await this.pick(title);
  }

  /** Backs out of the quick pick or the dialog that has this title. */
  async escapeFrom(title) {
    await this.page.locator(".quick-input-title:visible", { hasText: title }).waitFor();
    await this.quickInput.press("Escape");
    await this.quickInput.waitFor({ state: "hidden" });
  }

  inExplorer(name) {
    return this.page.locator(".explorer-folders-view").getByRole("treeitem", { name, exact: true });
  }

  async chooseInExplorer(name, item) {
    await this.inExplorer(name).click({ button: "right" });
    // A menu ignores a click that comes as soon as it has opened.
    await this.page.getByRole("menuitem", { name: item }).click({ delay: 300 });
  }

  /** VS Code polls the preview for the focus, and a report that came after our click would make it active again. */
  async focusText() {
    if (await this.page.evaluate(() => document.activeElement.matches("iframe.webview"))) {
      await this.page.locator(".editor-group-container.active .tab.active", { hasText: "Preview" }).waitFor();
    }
    await this.editor.locator(".tab.active").click();
    await this.hasFocus();
  }

  async open(name) {
    await this.focusText();
    await this.inExplorer(name).dblclick();
    await this.editor.locator(".tab.active", { hasText: name }).waitFor();
    await this.hasFocus();
  }

  /** Waits until the preview has drawn a machine, since it moves the text aside. */
  async openPreview() {
    await this.editor.locator(".editor-actions .codicon-type-hierarchy").click();
    await this.preview.locator("#summary", { hasText: "state" }).waitFor();
  }

  lens(title, group = this.editor) {
    return group.locator(".codelens-decoration a", { hasText: title });
  }

  /** The lines in view, in order, without the inlay hints. */
  async text(group = this.editor) {
    // They are found and read in one step, since a line that is redrawn in between has no place to be sorted by.
    const lines = await group.evaluate((element) => {
      const lines = [...element.querySelectorAll(".view-lines .view-line")];
      const pieces = (line) => [...line.querySelectorAll('span > span:not([class*="dyn-rule"])')];
      return lines
        .sort((a, b) => a.offsetTop - b.offsetTop)
        .map((line) =>
          pieces(line)
            .map((piece) => piece.textContent)
            .join(""),
        );
    });
    return plain(lines.join("\n"));
  }

  /** `expected` is a pattern, or the whole text. */
  shows(expected, group) {
    return eventually(async () =>
      assert[expected instanceof RegExp ? "match" : "equal"](await this.text(group), expected),
    );
  }

  hints(expected) {
    const all = this.editor.locator('.view-line [class*="dyn-rule"]');
    return eventually(async () => assert.equal((await all.allTextContents()).join("").replace(/\s/g, ""), expected));
  }

  /** The line and column of `word`, in the line that has `context`. The file's first line must be in view. */
  async find(context, word = context) {
    const lines = (await this.text()).split("\n");
    const line = lines.findIndex((each) => each.includes(context));
    assert.ok(line >= 0, `no line has ${context} in\n${lines.join("\n")}`);
    return [line + 1, lines[line].indexOf(context) + context.indexOf(word) + 1];
  }

  /** By the keyboard, since a lens or a hint may arrive and move the text from under the mouse. */
  async goTo(context, word) {
    const [line, column] = await eventually(() => this.find(context, word));
    await this.press("Control+g");
    await this.quickInput.fill(`:${line}:${column}`);
    await this.quickRow(`Go to line ${line} and character ${column}`).waitFor();
    await this.press("Enter");
    await this.hasFocus();
    await this.cursorAt(`Ln ${line}, Col ${column}`);
  }

  cursorAt(place) {
    return this.page.locator(".statusbar-item", { hasText: place }).waitFor();
  }

  async replace(context, word, typed) {
    await this.goTo(context, word);
    await this.press(...Array.from(word, () => "Shift+ArrowRight"));
    await this.page.keyboard.insertText(typed);
  }

  async hoverShows(pattern) {
    await eventually(async () => assert.match(plain(await this.hoverBox.innerText()), pattern));
    return this.hoverBox;
  }

  /** A lens shows that the server knows the file. VS Code asks for it only while the text has the focus. */
  hasLens() {
    return this.editor.locator(".codelens-decoration").first().waitFor();
  }

  /** By the keyboard. The keys would only focus a hover that is still open, so that is closed first. */
  async hover(context, word, pattern) {
    await this.goTo(context, word);
    await this.hasLens();
    await this.press("Escape");
    await this.hoverBox.waitFor({ state: "hidden" });
    await this.press("Control+k", "Control+i");
    return this.hoverShows(pattern);
  }

  /**
   * VS Code looks for the light bulb's actions 250 ms after the cursor or a diagnostic moves, or 500 ms after that if a
   * menu was open, and this cancels a menu that is on its way. Nothing shows that those timers have run out.
   */
  async openActions() {
    await this.hasLens();
    await this.page.waitForTimeout(250 + 500 + 250);
    await this.press("Control+.");
    await this.actionRow("").waitFor();
  }

  actionRow(title) {
    return this.page.locator(".action-widget .monaco-list-row.action", { hasText: title }).first();
  }

  async act(title) {
    await this.openActions();
    // The menu ignores the mouse until it has moved.
    const box = await this.actionRow(title).boundingBox();
    await this.page.mouse.move(box.x + 40, box.y + box.height / 2, { steps: 3 });
    await this.actionRow(title).click();
  }

  /** Waits for it, and clears it away so that it covers nothing. */
  async notification(text) {
    const toast = this.page.locator(".notification-toast", { hasText: text }).first();
    await toast.waitFor();
    await toast.locator(".codicon-notifications-clear").dispatchEvent("click");
    await toast.waitFor({ state: "detached" });
  }

  /** Accepts the name that the dialog offers, and gives the file's bytes. */
  async saved(name) {
    await eventually(async () => assert.ok((await this.quickInput.inputValue()).endsWith(`/${name}`)));
    await this.press("Enter");
    await this.page.locator(".statusbar-item", { hasText: `Saved ${name}` }).waitFor();
    return readFileSync(join(this.folder, name));
  }

  async squiggles(kind, count) {
    await eventually(async () => assert.equal(await this.editor.locator(`.squiggly-${kind}`).count(), count));
  }
}
