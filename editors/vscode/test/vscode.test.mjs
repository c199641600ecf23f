// The packaged extension in real VS Code, in a workspace that is not trusted.
import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { buildPackage } from "../scripts/build.mjs";
import { eventually, example, fixture, screenshot, Workbench } from "./workbench.mjs";

const files = {
  "three.dfa": example("multiples-of-three.dfa").replace("r1 -> r2: 0", "r1 -> r9: 0"),
  "names.dfa": "states: a, b\nstart: a\naccept: b\na -> b: b\nb -> b: a\nR[a,b,0]: b\n",
  "no-101.dfa": "states: a, b, c\nstart: a\naccept: a, b, c\na -> a: 0\na -> b: 1\nb -> b: 1\nb -> c: 0\nc -> a: 0\n",
  "worksheet.dfa": "start: q1\naccept: q2\nq1 -> q1: a\nq1 -> q2: b\n\n# Working\n",
  "course.dfa": fixture("table.dfa"),
  "homework.jff": fixture("seven.jff"),
  "homework.dfa": "# mine\n",
  "digits.jff": `<structure><type>fa</type><state id="0" name="p"><initial/><final/></state>
    <transition><from>0</from><to>0</to><read>0-9</read></transition></structure>`,
  "empty.dfa": "",
};
let code, page;
const notification = (text) => code.notification(text);

before(async () => {
  const settings = {
    "security.workspace.trust.enabled": true,
    "security.workspace.trust.startupPrompt": "never",
    "files.simpleDialog.enable": true,
  };
  code = await Workbench.start({ vsix: await buildPackage(), files, settings, asksForTrust: true });
  page = code.page;
});
after(() => code?.stop());

test("the package is marked with its platform, and works in restricted mode", async () => {
  const manifest = join(code.extensionFolder(), ".vsixmanifest");
  assert.match(readFileSync(manifest, "utf8"), new RegExp(`TargetPlatform="${process.platform}-${process.arch}"`));
  await page.locator(".statusbar-item", { hasText: "Restricted Mode" }).waitFor();
  await code.squiggles("error", 1);
});

test("see a mistake, hover, insert the regex, break a transition, see the counterexample, update", async () => {
  await code.hover("r9", "r9", /unknown state `r9`/);
  await code.replace("r9", "r9", "r2");
  await code.squiggles("error", 0);
  await code.hover("r0 -> r1: 1", "r1", /state 2 of 3.*\s+Words that reach it.*\s+Words accepted[^]*R\[1,2,1\]: 0\*1/);
  await screenshot(page, "hover");

  await code.click("accept");
  await code.act("Insert regex");
  await code.shows(/^regex: \(0\+1\(01\*0\)\*1\)\*$/m);
  await page.keyboard.press("Control+z");
  await eventually(async () => assert.doesNotMatch(await code.text(), /^regex/m));
  await page.locator(".codelens-decoration a", { hasText: "regex: (0+1(01*0)*1)*" }).click();
  await code.shows(/^regex: \(0\+1\(01\*0\)\*1\)\*$/m);

  await code.replace("r2 -> r2: 1", "r2: 1", "r0: 1");
  await code.squiggles("error", 1);
  await code.hover("regex: (0", "(0", /"101" is missing/);
  await code.click("regex: (0", "(0");
  await code.act("Update regex");
  await code.shows(/^regex: \(0\+10\*1\)\*$/m);
  await code.squiggles("error", 0);
});

test("on a state, Enter takes the main job, and conversions have a menu of their own", async () => {
  await code.open("no-101.dfa");
  await code.click("b -> c", "b");
  await eventually(async () => {
    await page.keyboard.press("Control+.");
    await page
      .locator(".action-widget .monaco-list-row.focused", { hasText: "Insert regex" })
      .waitFor({ timeout: 2000 });
  });
  await screenshot(page, "menu");
  // The second menu is a popup too, which VS Code may close before it is seen.
  await eventually(async () => {
    await code.act("Convert the machine…");
    const row = page.locator(".action-widget .monaco-list-row", { hasText: "Convert to the complement" });
    await row.waitFor({ timeout: 5000 });
  });
  await page.keyboard.press("Escape");
  const hover = await code.hover("b -> c", "b", /insert/);
  await hover.getByText("insert").nth(1).click();
  await code.shows(/^R\[1,2,1\]: 0\*1$/m);
  await code.command("File: Revert File");
});

test("an empty file offers somewhere to start", async () => {
  await code.open("empty.dfa");
  const lens = (title) => code.editor.locator(".codelens-decoration a", { hasText: title });
  await lens("Start from a regex").waitFor();
  await code.squiggles("error", 0);
  await screenshot(page, "empty");
  await lens("Start from a regex").click();
  await lens("Build the machine").click();
  await code.shows(/^q\d -> q\d: a$/m);
  await code.open("three.dfa");
});

test("the hover's link copies the regex in another syntax", async () => {
  const hover = await code.hover("accept", "accept", /The words that the machine accepts/);
  await hover.locator('a[data-href^="command:"]').click();
  await code.pick("pcre");
  await eventually(async () => assert.equal(await page.evaluate(() => navigator.clipboard.readText()), "(?:0|10*1)*"));
});

test("Copy Regex As… offers a safe pattern", async () => {
  await code.open("no-101.dfa");
  for (const [syntax, pattern] of [
    ["pcre", "0*(?:1|00+)*0*"],
    ["pcre-safe", "(?:0|1+00)*1*0*"],
  ]) {
    await code.command("DFA: Copy Regex As");
    await code.pick(syntax);
    await eventually(async () => assert.equal(await page.evaluate(() => navigator.clipboard.readText()), pattern));
  }
  await code.open("three.dfa");
});

test("type a worksheet with one slip, see it marked on that step, and fix it", async () => {
  await code.open("worksheet.dfa");
  await code.click("# Working");
  await page.keyboard.press("Control+End");
  await page.keyboard.type("R[1,2,1] = R[1,2,0] + R[1,1,0] R[1,1,0]* R[1,2,0]\n= b + aab\n= b + a(ab)\n");
  await code.squiggles("error", 1);
  await code.shows(/R\[1,2,0\]\s*✓/);
  await code.hover("= b + aab", "aab", /"ab" is missing/);
  await code.replace("= b + aab", "aab", "aa*b");
  await code.hover("a(ab)", "(ab)", /"ab" is missing/);
  await code.replace("a(ab)", "ab", "a*b");
  await code.squiggles("error", 0);
  await eventually(async () => assert.equal((await code.text()).match(/✓/g).length, 3));
  await code.open("three.dfa");
});

test("the deep search says what it found", async () => {
  await code.command("DFA: Search for a Shorter Regex");
  await notification("No regex shorter than the 4 symbols");
});

test("settings apply without a restart", async () => {
  await code.shows(/r0.*\(1\)/);
  await code.configure({ "dfa.syntax": "sipser", "dfa.inlayHints": false });
  await page.locator(".codelens-decoration", { hasText: "(0∪10*1)*" }).waitFor();
  await code.shows(/^states: r0, r1, r2$/m);
});

test("rename changes the state and not the symbol, and refuses a clash", async () => {
  await code.open("names.dfa");
  const rename = async (name) => {
    await code.click("start: a", " a");
    await page.keyboard.press("End");
    await page.keyboard.press("F2");
    await page.locator(".rename-input:visible").fill(name);
    await page.keyboard.press("Enter");
  };
  await rename("b");
  await notification("There is already a state `b`");
  await rename("my start");
  await code.shows(/"my start" -> b: b\nb -> b: a\nR\["my start",b,0\]: b/);
});

test("completion offers states, the symbols that are lacking, and ε", async () => {
  const accept = async (label) => {
    await eventually(async () => {
      await page.keyboard.press("Escape");
      await page.keyboard.press("Control+Space");
      await page
        .locator(".suggest-widget.visible .monaco-list-row.focused", { hasText: label })
        .waitFor({ timeout: 3000 });
    });
    await page.keyboard.press("Tab");
  };
  await page.keyboard.press("Control+End");
  await page.keyboard.type("b -> my", { delay: 60 });
  await accept('"my start"');
  await page.keyboard.type(": ");
  await accept("no transition on it yet");
  await page.keyboard.type("\nno: eps", { delay: 60 });
  await accept("ε");
  await code.shows(/b -> "my start": b\nno: ε/);
});

test("a foreign file is not red, and can be hovered, exported and converted", async () => {
  await code.open("course.dfa");
  await code.squiggles("info", 1);
  await code.squiggles("error", 0);
  await code.hover("odd  even", "odd", /state 2 of 2/);
  await code.command("DFA: Export…");
  await code.pick("DOT");
  assert.match(String(await code.saved("course.dot")), /^digraph/);
  await code.click("a     b");
  await code.act("Convert to native syntax");
  await code.shows(/^even -> odd: a$/m);
});

test("importing from the explorer overwrites nothing", async () => {
  await page.locator(".explorer-folders-view .monaco-list-row", { hasText: "homework.jff" }).click({ button: "right" });
  await page.getByRole("menuitem", { name: "Import as .dfa" }).click({ delay: 300 });
  await code.shows(/^kind: gnfa$/m);
  assert.ok(existsSync(code.path("homework-2.dfa")), readdirSync(code.folder).join());
  assert.equal(code.read("homework.dfa"), "# mine\n");
});

test("importing asks how doubtful labels are to be read", async () => {
  await page.locator(".explorer-folders-view .monaco-list-row", { hasText: "digits.jff" }).click({ button: "right" });
  await page.getByRole("menuitem", { name: "Import as .dfa" }).click({ delay: 300 });
  await code.pick("As they were meant");
  await code.shows(/^p -> p: \[0-9\]$/m);
});

test("a new machine works while it is untitled", async () => {
  await code.command("DFA: New Machine");
  await code.pick("NFA");
  await code.editor.locator(".codelens-decoration", { hasText: "(a∪b)*ab" }).waitFor();
});

test("a server that cannot start names each place tried, and a restart recovers", async () => {
  const bundled = ["server/dfa", "dist/dfa.wasm"].map((name) => join(code.extensionFolder(), name));
  bundled.forEach((path) => renameSync(path, `${path}.away`));
  await code.configure({ "dfa.server.path": "/no/such/dfa" }, "Remote");
  await notification(/could not start.*\/no\/such\/dfa\): not found.*bundled server.*not found.*WebAssembly/);
  bundled.forEach((path) => renameSync(`${path}.away`, path));
  await code.command("DFA: Restart Server");
  await notification(/Using .*server\/dfa\) instead/);
  await code.hover("accept", "accept", /\(a∪b\)\*ab/);
});

test("dfa.trace.server logs the messages", async () => {
  await code.configure({ "dfa.trace.server": "messages" });
  await code.hover("accept", "accept", /accepts/);
  const logs = join(code.home, "data/logs");
  await eventually(() => {
    const ours = readdirSync(logs, { recursive: true }).filter((path) => path.endsWith("DFA.log"));
    assert.match(
      ours.map((path) => readFileSync(join(logs, path), "utf8")).join(),
      /Sending request 'textDocument\/hover/,
    );
  });
});
