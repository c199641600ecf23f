// node benches/pictures/main.mjs, after `cargo build --release`: our pictures and their cost, beside those of Graphviz's dot.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { launchChromium } from "../../editors/tools/browser.mjs";
import { FAMILIES } from "./machines.mjs";
import { measure } from "./measure.mjs";

const dfa = join(import.meta.dirname, "../../target/release/dfa");
/** Larger text reads no better. */
const AMPLE_PIXELS = 18;
const browser = await launchChromium();
const page = await browser.newPage();

/** @type {(program: string, args: string[], input: string) => Promise<import("./measure.mjs").Measure & { time: number }>} */
async function judged(program, args, input) {
  const runs = Array.from({ length: 5 }, () => {
    const start = performance.now();
    return { svg: execFileSync(program, args, { input, encoding: "utf8" }), time: performance.now() - start };
  });
  const { svg = "", time = NaN } = runs.sort((a, b) => a.time - b.time)[2] ?? {};
  await page.setContent(svg.slice(svg.indexOf("<svg")));
  return { ...(await page.locator("svg").evaluate(measure)), time };
}

console.log(
  "| Family | Machines | Clean | Crossings | Label, pixels | Worst time, × dot's |\n|---|--:|--:|--:|--:|--:|",
);
for (const [family, machines] of Object.entries(FAMILIES)) {
  const ours = [];
  const dots = [];
  for (const input of machines) {
    ours.push(await judged(dfa, ["convert", "-", "--format", "svg"], input));
    const graph = execFileSync(dfa, ["convert", "-", "--format", "dot"], { input, encoding: "utf8" });
    dots.push(await judged("dot", ["-Tsvg"], graph));
  }
  const sides = [ours, dots];
  const clean = sides.map((side) => side.filter(({ collisions }) => collisions.length === 0).length);
  const crossings = sides.map((side) => side.reduce((sum, picture) => sum + picture.crossings, 0));
  const pixels = sides.map((side) => {
    const logs = side.reduce((sum, { labelPixels }) => sum + Math.log(Math.min(labelPixels, AMPLE_PIXELS)), 0);
    return Math.exp(logs / side.length).toFixed(1);
  });
  const worst = Math.max(...ours.map(({ time }, at) => time / (sides[1]?.[at]?.time ?? NaN)));
  const figures = [clean, crossings, pixels].map((pair) => pair.join(" / "));
  console.log(`| ${[family, machines.length, ...figures, worst.toFixed(1)].join(" | ")} |`);
}
await browser.close();
