// Builds the server and the extension, and packs both into a .vsix.
import { copyFileSync, cpSync, mkdirSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { isWindows, onPath, rootDir, run } from "@dfa/tools/common";
import { buildWasm } from "@dfa/wasm-host/build";
import { build } from "esbuild";

export const extensionDir = resolve(import.meta.dirname, "..");

/** @returns {string} the program's path */
export function buildServer() {
  if (!onPath("cargo")) {
    throw new Error("building the server needs Rust; install it with rustup, and try again");
  }
  run("cargo", ["build", "--release", "--locked"], { cwd: rootDir });
  const metadata = run("cargo", ["metadata", "--format-version=1", "--no-deps"], { cwd: rootDir, stdio: "pipe" });
  return join(JSON.parse(metadata).target_directory, "release", isWindows ? "dfa.exe" : "dfa");
}

/**
 * The target `universal` has only the WebAssembly server. `wasm` is a folder that has it ready, or false to leave it out.
 * @param {{ server?: string, target?: string, wasm?: string | false, imagesUrl?: string }} [options]
 * @returns {Promise<string>} the package's path
 */
export async function buildPackage({ server, target = `${process.platform}-${process.arch}`, wasm, imagesUrl } = {}) {
  const here = (/** @type {string} */ path) => join(extensionDir, path);
  for (const dir of ["dist", "server"]) {
    rmSync(here(dir), { recursive: true, force: true });
    mkdirSync(here(dir));
  }
  if (target !== "universal") {
    copyFileSync(server ?? buildServer(), here(target.startsWith("win32") ? "server/dfa.exe" : "server/dfa"));
  }
  if (wasm !== false) {
    cpSync(wasm ?? (await buildWasm()), here("dist"), { recursive: true });
  }
  copyFileSync(join(rootDir, "grammar/dfa.tmLanguage.json"), here("dist/dfa.tmLanguage.json"));
  copyFileSync(join(rootDir, "LICENSE"), here("LICENSE"));

  const loader = /** @type {const} */ ({ ".html": "text", ".woff2": "dataurl", ".woff": "empty", ".ttf": "empty" });
  const shared = { absWorkingDir: extensionDir, bundle: true, minify: true, outdir: "dist", target: "es2022", loader };
  const host = { ...shared, external: ["vscode"], format: /** @type {const} */ ("cjs") };
  await build({ ...host, entryPoints: { extension: "src/hosts/node.ts" }, platform: "node" });
  await build({ ...host, entryPoints: { browser: "src/hosts/web.ts" }, platform: "browser" });
  const preview = ["main.ts", "theme.css"].map((file) => ({ in: `src/webview/${file}`, out: "preview" }));
  await build({ ...shared, entryPoints: preview, target: "chrome120" });

  const packagePath = here(`dfa-lsp-${target}.vsix`);
  const links = imagesUrl
    ? ["--baseImagesUrl", imagesUrl, "--baseContentUrl", imagesUrl]
    : ["--no-rewrite-relative-links"];
  const options = [
    "--no-dependencies",
    "--allow-missing-repository",
    ...links,
    ...(target === "universal" ? [] : ["--target", target]),
    "--out",
    packagePath,
  ];
  run(process.execPath, [createRequire(import.meta.url).resolve("@vscode/vsce/vsce"), "package", ...options], {
    cwd: extensionDir,
    stdio: ["ignore", "ignore", "inherit"],
  });
  return packagePath;
}
