// Paths and processes. This uses only what Node has, because it runs before anything is installed.
import { spawnSync } from "node:child_process";
import { accessSync, constants } from "node:fs";
import { delimiter, join, resolve } from "node:path";

export const rootDir = resolve(import.meta.dirname, "../..");
export const isWindows = process.platform === "win32";

/**
 * @param {string} name
 * @returns {string | undefined}
 */
export function onPath(name) {
  const files = isWindows ? [`${name}.exe`, `${name}.cmd`] : [name];
  const paths = (process.env.PATH ?? "").split(delimiter).flatMap((dir) => files.map((file) => join(dir, file)));
  return paths.find((path) => {
    try {
      accessSync(path, constants.X_OK);
      return true;
    } catch {
      return false;
    }
  });
}

/**
 * Runs a program to its end, and throws if it fails.
 * @param {string} program
 * @param {string[]} args
 * @param {import("node:child_process").SpawnSyncOptions} [options]
 * @returns {string} what it printed, if `options` asked for that
 */
export function run(program, args, options = {}) {
  // Windows runs .cmd files only through its shell.
  const shell = isWindows && !!onPath(program)?.endsWith(".cmd");
  const quoted = shell ? args.map((arg) => `"${arg}"`) : args;
  const result = spawnSync(program, quoted, { stdio: ["ignore", "inherit", "inherit"], shell, ...options });
  if (result.status !== 0) {
    throw new Error(`\`${program} ${args.join(" ")}\` failed${result.error ? `: ${result.error.message}` : ""}`);
  }
  return String(result.stdout ?? "");
}

/**
 * npm hands its own options down to scripts, where `--prefix` would send a nested npm to the wrong folder.
 * @param {string} cwd
 * @param {string[]} args
 * @param {Record<string, string>} [extra]
 * @returns {void}
 */
export function npm(cwd, args, extra = {}) {
  const inherited = Object.entries(process.env).filter(([name]) => !/^npm_config_(local_|global_)?prefix$/i.test(name));
  run("npm", [...args, "--no-audit", "--no-fund", "--loglevel=error"], {
    cwd,
    env: { ...Object.fromEntries(inherited), ...extra },
  });
}

/**
 * Runs a script's work, and reports a failure in one line.
 * @param {() => unknown} work
 * @returns {Promise<void>}
 */
export async function main(work) {
  try {
    await work();
  } catch (error) {
    console.error(`error: ${error instanceof Error ? error.message : String(error)}`);
    process.exitCode = 1;
  }
}
