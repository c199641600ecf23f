// Chromium, Firefox and WebKit behind one small interface. Playwright drives only its own builds of the last two.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { CHROMIUM_FLAGS, chromiumPath } from "@dfa/tools/browser";
import { onPath } from "@dfa/tools/common";
import { eventually } from "@dfa/tools/testing";
import puppeteer from "puppeteer-core";

const SIZE = { width: 1366, height: 768 };

async function withPuppeteer(options) {
  const browser = await puppeteer.launch({ defaultViewport: SIZE, ...options });
  const page = await browser.newPage();
  return {
    open: (url) => page.goto(url),
    reload: () => page.reload(),
    evaluate: (work, ...args) => page.evaluate(work, ...args),
    move: (x, y) => page.mouse.move(x, y),
    click: (x, y) => page.mouse.click(x, y),
    doubleClick: (x, y) => page.mouse.click(x, y, { count: 2 }),
    async drag(from, to) {
      await page.mouse.move(...from);
      await page.mouse.down();
      await page.mouse.move(...to, { steps: 3 });
      await page.mouse.up();
    },
    type: (text) => page.keyboard.type(text),
    async press(...keys) {
      for (const key of keys) await page.keyboard.down(key);
      for (const key of keys.toReversed()) await page.keyboard.up(key);
    },
    close: () => browser.close(),
  };
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** WebKitGTK, by the WebDriver protocol. It needs a display. */
async function webKit() {
  const port = await freePort();
  const child = spawn("WebKitWebDriver", [`--port=${port}`], { stdio: "ignore" });
  process.once("exit", () => child.kill());
  const call = async (method, path, body) => {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${value.error}: ${value.message}`);
    return value;
  };
  await eventually(() => call("GET", "/status"));
  const { sessionId } = await call("POST", "/session", { capabilities: {} });
  const post = (path, body = {}) => call("POST", `/session/${sessionId}/${path}`, body);
  await post("window/rect", SIZE);
  const moveTo = (x, y) => ({ type: "pointerMove", x: Math.round(x), y: Math.round(y) });
  const [down, up] = ["pointerDown", "pointerUp"].map((type) => ({ type, button: 0 }));
  const pointer = (x, y, ...more) => {
    const actions = [moveTo(x, y), ...more];
    return post("actions", { actions: [{ type: "pointer", id: "mouse", actions }] });
  };
  const CODES = { Control: "\ue009", End: "\ue010", Enter: "\ue007", Escape: "\ue00c" };
  const press = (...keys) => {
    const events = (type, list) => list.map((key) => ({ type, value: CODES[key] ?? key }));
    const actions = [...events("keyDown", keys), ...events("keyUp", keys.toReversed())];
    return post("actions", { actions: [{ type: "key", id: "keyboard", actions }] });
  };
  return {
    open: (url) => post("url", { url }),
    reload: () => post("refresh"),
    evaluate: (work, ...args) => post("execute/sync", { script: `return (${work})(...arguments)`, args }),
    move: pointer,
    click: (x, y) => pointer(x, y, down, up),
    doubleClick: (x, y) => pointer(x, y, down, up, down, up),
    drag: (from, to) => pointer(...from, down, moveTo(...to), up),
    async type(text) {
      for (const key of text) await press(key);
    },
    press,
    close: () => call("DELETE", `/session/${sessionId}`).finally(() => child.kill()),
  };
}

export const DRIVERS = {
  chromium: () => {
    const asRoot = process.getuid?.() === 0 ? ["--no-sandbox"] : [];
    return withPuppeteer({ executablePath: chromiumPath, args: [...CHROMIUM_FLAGS, ...asRoot] });
  },
  firefox: () => withPuppeteer({ browser: "firefox", executablePath: onPath("firefox-esr") ?? onPath("firefox") }),
  webkit: webKit,
};
