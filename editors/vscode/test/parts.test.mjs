// Named parts in real VS Code.
import assert from "node:assert/strict";
import { screenshot } from "@dfa/tools/browser";
import { example, multiples } from "@dfa/tools/testing";
import { inVsCode } from "./installation.mjs";

const test = inVsCode();
const NAME = example("identifier.dfa");

test("a part has a hover, and is renamed everywhere", { files: { "name.dfa": NAME } }, async (code, page) => {
  await code.hover("inside: letter, digit", "digit", /let digit = \[0-9\]/);
  await screenshot(page, "part in vscode");
  await code.press("Escape", "F2");
  await page.locator(".rename-input:focus").fill("figure");
  await code.press("Enter");
  await code.shows(NAME.replaceAll(/digit\b/g, "figure"));
  await code.press("Control+z");
  await code.shows(NAME);
});

test("a hover's link opens a long regex in parts", { files: { "long.dfa": multiples(13) } }, async (code, page) => {
  await (await code.hover("r1 -> r2: 0", "r1", /show all/)).getByText("show all").first().click();
  const other = code.preview.locator(".regex.unfolded", { hasText: "to(r1)" });
  await other.locator(".part").first().waitFor();
  const [regex, row] = await Promise.all([other.locator("code").boundingBox(), other.boundingBox()]);
  assert.ok(regex.width > 0.9 * row.width);
  await screenshot(page, "parts in vscode");
  await other.getByRole("button", { name: "Insert" }).click();
  await code.shows(/^let A = /m);
  await code.shows(/^to\(r1\) = /m);
});
