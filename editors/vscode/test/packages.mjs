// The server and the two packages that the tests run. `node test/packages.mjs` builds them, once for all the tests.
import { mkdirSync, renameSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { rootDir, run } from "@dfa/tools/common";
import { buildWasm } from "@dfa/wasm-host/build";
import { buildPackage } from "../scripts/build.mjs";

const folder = join(rootDir, ".cache/test-packages");
export const NATIVE = join(folder, "native.vsix");
export const UNIVERSAL = join(folder, "universal.vsix");

/** The build that `cargo test` makes, so that the crate is not compiled again. */
export function testServer() {
  const args = ["test", "--locked", "--all-features", "--no-run", "--test", "suite", "--message-format=json"];
  const output = run("cargo", args, { cwd: rootDir, stdio: ["ignore", "pipe", "inherit"], maxBuffer: 1 << 26 });
  const artifacts = output
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  return artifacts.find(({ target }) => target?.name === "dfa").executable;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  mkdirSync(folder, { recursive: true });
  const [server, wasm] = [join(folder, "dfa"), await buildWasm()];
  run("strip", ["-o", server, testServer()]);
  renameSync(await buildPackage({ server, wasm }), NATIVE);
  renameSync(await buildPackage({ target: "universal", wasm }), UNIVERSAL);
}
