// Builds the playground into dist/, as plain files that any web server can serve from any folder.
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { installDependencies } from "../../vscode/scripts/build.mjs";
import { extensionDir, rootDir } from "../../vscode/scripts/common.mjs";
import { buildWasm } from "../../vscode/scripts/wasm.mjs";

const webDir = join(rootDir, "editors/web");

/** @returns {Promise<string>} the folder */
export async function buildPage() {
  installDependencies();
  installDependencies(webDir);
  const dist = join(webDir, "dist");
  const wasm = await buildWasm();
  rmSync(dist, { recursive: true, force: true });
  cpSync(wasm, dist, { recursive: true });
  cpSync(join(extensionDir, "images/icon.svg"), join(dist, "icon.svg"));
  cpSync(join(rootDir, "LICENSE"), join(dist, "LICENSE"));

  const read = (/** @type {string[]} */ ...path) => readFileSync(join(...path), "utf8");
  const names = readdirSync(join(rootDir, "examples")).filter((name) => name.endsWith(".dfa"));
  const examples = Object.fromEntries(names.map((name) => [name.slice(0, -4), read(rootDir, "examples", name)]));
  /** @type {typeof import("../../vscode/node_modules/esbuild/lib/main.js")} */
  const esbuild = createRequire(join(extensionDir, "package.json"))("esbuild");
  await esbuild.build({
    absWorkingDir: webDir,
    entryPoints: ["src/main.ts", "src/page.css"],
    outdir: dist,
    bundle: true,
    minify: true,
    splitting: true,
    format: "esm",
    target: "es2022",
    define: { EXAMPLES: JSON.stringify(examples) },
    loader: { ".woff2": "file", ".woff": "empty", ".ttf": "empty" },
    assetNames: "fonts/[name]",
  });
  const preview = read(extensionDir, "src/webview/preview.html");
  writeFileSync(join(dist, "index.html"), read(webDir, "src/index.html").replace("<!-- preview -->", preview));
  return dist;
}
