// Builds the playground into dist/, as plain files that any web server can serve from any folder.
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { rootDir } from "@dfa/tools/common";
import { buildWasm } from "@dfa/wasm-host/build";
import { build } from "esbuild";
import { buildManual } from "./manual.mjs";

const webDir = join(rootDir, "editors/web");
const resolved = (/** @type {string} */ name) => fileURLToPath(import.meta.resolve(name));

/** @returns {Promise<string>} the folder */
export async function buildPage() {
  const dist = join(webDir, "dist");
  const wasm = await buildWasm();
  rmSync(dist, { recursive: true, force: true });
  cpSync(wasm, dist, { recursive: true });
  cpSync(resolved("@dfa/tools/icon.svg"), join(dist, "icon.svg"));
  cpSync(join(rootDir, "LICENSE"), join(dist, "LICENSE"));

  const read = (/** @type {string[]} */ ...path) => readFileSync(join(...path), "utf8");
  const names = readdirSync(join(rootDir, "examples")).filter((name) => name.endsWith(".dfa"));
  const examples = Object.fromEntries(names.map((name) => [name.slice(0, -4), read(rootDir, "examples", name)]));
  // A number at the start of a file's name gives its place in the list.
  const files = readdirSync(join(webDir, "practice")).sort();
  const practice = Object.fromEntries(files.map((name) => [name.slice(3, -4), read(webDir, "practice", name)]));
  await build({
    absWorkingDir: webDir,
    entryPoints: ["src/main.ts", "src/page.css", "src/manual.css"],
    outdir: dist,
    bundle: true,
    minify: true,
    splitting: true,
    format: "esm",
    target: "es2022",
    define: { EXAMPLES: JSON.stringify(examples), PRACTICE: JSON.stringify(practice) },
    loader: { ".woff2": "file", ".woff": "empty", ".ttf": "empty" },
    assetNames: "fonts/[name]",
  });
  const preview = read(resolved("@dfa/preview/preview.html"));
  writeFileSync(join(dist, "index.html"), read(webDir, "src/index.html").replace("<!-- preview -->", preview));
  buildManual(join(dist, "manual"));
  return dist;
}
