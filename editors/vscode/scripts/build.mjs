// Builds the server and the extension, and packs both into a .vsix for one platform.
import { copyFileSync, existsSync, mkdirSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { extensionDir, isWindows, npm, onPath, rootDir, run } from "./common.mjs";

/** @returns {void} */
export function installDependencies() {
  const installed = join(extensionDir, "node_modules/.package-lock.json");
  if (
    !existsSync(installed) ||
    statSync(installed).mtimeMs < statSync(join(extensionDir, "package-lock.json")).mtimeMs
  ) {
    npm(extensionDir, ["ci", "--ignore-scripts", "--include=dev"]);
  }
}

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
 * @param {{ server?: string, target?: string, imagesUrl?: string }} [options]
 * @returns {Promise<string>} the package's path
 */
export async function buildPackage({ server, target = `${process.platform}-${process.arch}`, imagesUrl } = {}) {
  installDependencies();
  const program = server ?? buildServer();
  const here = (/** @type {string} */ path) => join(extensionDir, path);
  for (const dir of ["dist", "server"]) {
    rmSync(here(dir), { recursive: true, force: true });
    mkdirSync(here(dir));
  }
  copyFileSync(program, here(target.startsWith("win32") ? "server/dfa.exe" : "server/dfa"));
  copyFileSync(join(rootDir, "grammar/dfa.tmLanguage.json"), here("dist/dfa.tmLanguage.json"));
  copyFileSync(join(rootDir, "LICENSE"), here("LICENSE"));

  const { build } = await import("esbuild");
  const shared = { absWorkingDir: extensionDir, bundle: true, minify: true, outdir: "dist", target: "es2022" };
  await build({ ...shared, entryPoints: ["src/extension.ts"], platform: "node", external: ["vscode"] });
  const preview = ["main.ts", "preview.css"].map((file) => ({ in: `src/webview/${file}`, out: "preview" }));
  await build({ ...shared, entryPoints: preview, target: "chrome120" });

  const packagePath = here(`dfa-lsp-${target}.vsix`);
  const links = imagesUrl
    ? ["--baseImagesUrl", imagesUrl, "--baseContentUrl", imagesUrl]
    : ["--no-rewrite-relative-links"];
  const options = [
    "--no-dependencies",
    "--allow-missing-repository",
    ...links,
    "--target",
    target,
    "--out",
    packagePath,
  ];
  run(process.execPath, [here("node_modules/@vscode/vsce/vsce"), "package", ...options], {
    cwd: extensionDir,
    stdio: ["ignore", "ignore", "inherit"],
  });
  return packagePath;
}
