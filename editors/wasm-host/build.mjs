// Builds the server for WebAssembly, and the worker that runs it.
import { copyFileSync, existsSync, mkdirSync } from "node:fs";
import { delimiter, join } from "node:path";
import { onPath, rootDir, run } from "@dfa/tools/common";
import { build } from "esbuild";

const TARGET = "wasm32-unknown-unknown";
/** conda-forge has no standard library for this target in 1.95. */
const CONDA_RUST = "1.96.0";
const cache = join(rootDir, ".cache");
export const wasmFolder = join(cache, "wasm/out");
const conda = join(cache, "rust-wasm");
const built = join(cache, "wasm");
/** The same for Clippy and for the build, so that they share the compiled macros. */
const LIBRARY = [
  "--locked",
  "--lib",
  "--no-default-features",
  "--target",
  TARGET,
  "--profile",
  "wasm",
  "--target-dir",
  built,
];

/** @returns {NodeJS.ProcessEnv | undefined} an environment whose Rust has the target, if one is installed */
export function wasmToolchain() {
  const environments = [process.env, { ...process.env, PATH: join(conda, "bin") + delimiter + process.env.PATH }];
  return environments.find((env) => {
    try {
      return existsSync(run("rustc", ["--print", "target-libdir", "--target", TARGET], { env, stdio: "pipe" }).trim());
    } catch {
      return false;
    }
  });
}

/** @returns {NodeJS.ProcessEnv} */
export function installWasmToolchain() {
  const packages = [`rust=${CONDA_RUST}`, `rust-std-${TARGET}=${CONDA_RUST}`];
  const installers = {
    rustup: ["target", "add", TARGET],
    micromamba: ["create", "--yes", "--quiet", "--prefix", conda, "--channel", "conda-forge", ...packages],
  };
  for (const [program, args] of Object.entries(installers)) {
    if (!wasmToolchain() && onPath(program)) {
      try {
        run(program, args, { timeout: 600_000 });
      } catch {
        console.error(`${program} could not install the ${TARGET} target.`);
      }
    }
  }
  const env = wasmToolchain();
  if (!env) {
    throw new Error(`this needs Rust's WebAssembly target; run \`rustup target add ${TARGET}\`, and try again`);
  }
  return env;
}

/**
 * Clippy on the code that only this target compiles.
 * @returns {void}
 */
export function lintWasm() {
  run("cargo", ["clippy", ...LIBRARY, "--", "-D", "warnings"], { cwd: rootDir, env: installWasmToolchain() });
}

/** @returns {Promise<string>} the folder that has dfa.wasm and worker.js */
export async function buildWasm() {
  const [glue, folder] = [join(built, "glue"), wasmFolder];
  mkdirSync(folder, { recursive: true });
  // As much stack as a native thread has, since the limits on nesting count on that.
  const stack = "-Clink-arg=-zstack-size=2097152";
  // The smallest build inlines almost nothing, and the search then takes twice as long.
  const inlining = "-Cllvm-args=-inline-threshold=15";
  run("cargo", ["rustc", ...LIBRARY, "--crate-type", "cdylib", "--", stack, inlining], {
    cwd: rootDir,
    env: installWasmToolchain(),
  });
  const bindgen = ["run", "--quiet", "--locked", "--target-dir", join(cache, "bindgen")];
  run("cargo", [...bindgen, join(built, TARGET, "wasm/dfa_lsp.wasm"), glue], {
    cwd: join(import.meta.dirname, "bindgen"),
  });
  copyFileSync(join(glue, "dfa_lsp_bg.wasm"), join(folder, "dfa.wasm"));
  await build({
    entryPoints: [join(import.meta.dirname, "src/worker.ts")],
    alias: { "dfa-wasm": join(glue, "dfa_lsp.js") },
    outdir: folder,
    bundle: true,
    minify: true,
    target: "es2022",
  });
  return folder;
}
