// The playground in Chromium. Each test has a browser profile of its own, and fails on any error or outside request.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, before, test } from "node:test";
import { deflateSync } from "node:zlib";
import { launchChromium, newProfile, screenshot } from "@dfa/tools/browser";
import { eventually, example } from "@dfa/tools/testing";
import { serveSite } from "./site.mjs";

export const THREE = example("multiples-of-three.dfa");
export const THREE_REGEX = "(0+1(01*0)*1)*";
export const SMALL = "start: p\naccept: q\np -> p: a\np -> q: b\n";

const IN_FILE_MENU = ["From a regex…", "Open…", "Export…", "Rename…", "Delete…"];

class Tab {
  constructor(page, url) {
    Object.assign(this, { page, url });
    this.content = page.locator(".cm-content");
    this.list = page.locator("#files");
  }

  /** Another tab of the same browser, once its server has answered. */
  async openAnother(url = this.url) {
    const tab = new Tab(await this.page.context().newPage(), this.url);
    await tab.page.goto(url);
    await tab.isReady();
    return tab;
  }

  isReady() {
    return this.page.locator('#preview[aria-busy="false"]').waitFor();
  }

  async reload() {
    await this.page.reload();
    await this.isReady();
  }

  linkTo(text) {
    return `${this.url}#v1:${deflateSync(text).toString("base64url")}`;
  }

  async click(name) {
    if (IN_FILE_MENU.includes(name)) await this.click("File");
    return this.page.getByRole("button", { name, exact: true }).click();
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  async append(text) {
    await this.content.press("Control+End");
    await this.page.keyboard.insertText(text);
  }

  async pasteOver(text) {
    await this.content.press("Control+a");
    await this.page.evaluate((text) => navigator.clipboard.writeText(text), text);
    await this.press("Control+v");
  }

  /** Makes a saved machine with this text. */
  async create(text) {
    await this.click("New");
    await this.shows("");
    await this.page.keyboard.insertText(text);
    await this.isReady();
  }

  async renameTo(name) {
    this.page.once("dialog", (dialog) => (name === undefined ? dialog.dismiss() : dialog.accept(name)));
    await this.click("Rename…");
  }

  /** The lines in view, without the hints. */
  text() {
    return this.content.evaluate((content) => {
      const copy = content.cloneNode(true);
      copy.querySelectorAll(".hint, .cm-placeholder").forEach((hint) => hint.remove());
      return [...copy.querySelectorAll(".cm-line")].map((line) => line.textContent).join("\n");
    });
  }

  shows(text) {
    return eventually(async () => assert.equal(await this.text(), text));
  }

  hasFocus() {
    return this.page.locator(".cm-content:focus").waitFor();
  }

  isOn(label) {
    return eventually(async () => assert.equal(await this.list.locator("option:checked").textContent(), label));
  }

  regexIs(regex) {
    return eventually(async () => assert.deepEqual(await this.page.locator(".regex code").allTextContents(), [regex]));
  }

  line(hasText) {
    return this.page.locator(".cm-line", { hasText });
  }

  notice(hasText) {
    return this.page.locator("#notice > *", { hasText }).waitFor();
  }

  problem(hasText) {
    return this.page.locator("#problems li", { hasText }).waitFor();
  }

  clipboard() {
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  /** The saved machines' texts, by name. */
  async saved() {
    const entries = await this.page.evaluate(() => Object.entries(localStorage));
    const prefix = "dfa-playground/v1/file/";
    const files = entries.filter(([key]) => key.startsWith(prefix));
    return Object.fromEntries(files.map(([key, text]) => [key.slice(prefix.length), text]));
  }

  async downloaded(act) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), act()]);
    return [download.suggestedFilename(), readFileSync(await download.path(), "utf8")];
  }

  /** `files` has their contents, by name. */
  drop(files) {
    return this.content.evaluate(
      (target, files) => {
        const dataTransfer = new DataTransfer();
        files.forEach(([name, bytes]) => dataTransfer.items.add(new File([new Uint8Array(bytes)], name)));
        target.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, composed: true, cancelable: true }));
      },
      Object.entries(files).map(([name, contents]) => [name, [...Buffer.from(contents)]]),
    );
  }
}

/** Gives the function that declares this file's tests. Each body gets a tab that shows the first example. */
export function inPlayground() {
  let site, browser;
  before(async () => ([site, browser] = await Promise.all([serveSite(), launchChromium()])));
  after(() => browser?.close().then(site.stop));
  return (name, body, { expectedFault } = {}) =>
    test(name, async () => {
      const [profile, faults] = [await newProfile(browser), []];
      // The policy reports a violation on the console.
      profile.on("console", (message) => message.type() === "error" && faults.push(message.text()));
      profile.on("weberror", (failure) => faults.push(failure.error().message));
      profile.on("request", (request) => {
        if (!request.url().startsWith(site.url) && !/^(data|blob):/.test(request.url())) faults.push(request.url());
      });
      const tab = new Tab(await profile.newPage(), site.url);
      try {
        await tab.page.goto(site.url);
        await tab.regexIs(THREE_REGEX);
        await body(tab, tab.page);
        assert.deepEqual(
          faults.filter((fault) => !expectedFault?.test(fault)),
          [],
        );
      } catch (error) {
        await screenshot(tab.page, `failed ${name.replace(/\W+/g, " ")}`);
        throw error;
      } finally {
        await profile.close();
      }
    });
}
