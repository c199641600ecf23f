// Real VS Code behind a local web server, for a computer that has no other and for the tests.
import { spawn } from "node:child_process";
import { existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import { npm, onPath, rootDir, run } from "@dfa/tools/common";

const VERSION = "4.100.3";
const home = join(rootDir, ".cache/code-server");
const entry = join(home, "node_modules/code-server/out/node/entry.js");

export const SETTINGS = {
  "workbench.startupEditor": "none",
  // The address names a file, and without this a reload would open only that.
  "window.restoreWindows": "preserve",
  "workbench.enableExperiments": false,
  "workbench.welcomePage.walkthroughs.openOnInstall": false,
  "telemetry.telemetryLevel": "off",
  "update.mode": "none",
  "extensions.autoUpdate": false,
  "extensions.autoCheckUpdates": false,
  "extensions.ignoreRecommendations": true,
  "git.enabled": false,
};

/**
 * Its own install script downloads from outside the registry, so the steps that matter are done here.
 * @returns {void}
 */
export function install() {
  const done = join(home, `installed-${VERSION}-${process.versions.modules}`);
  if (existsSync(done)) {
    return;
  }
  console.log(`Installing code-server ${VERSION} into .cache; this takes a minute or two.`);
  rmSync(home, { recursive: true, force: true });
  mkdirSync(home, { recursive: true });
  writeFileSync(join(home, "package.json"), "{}");
  const vscode = join(home, "node_modules/code-server/lib/vscode");
  const prefix = resolve(process.execPath, "../..");
  /** @type {Record<string, string>} */
  const headers = existsSync(join(prefix, "include/node/node.h")) ? { npm_config_nodedir: prefix } : {};
  npm(home, ["install", "--ignore-scripts", "--save-exact", `code-server@${VERSION}`]);
  npm(home, ["rebuild", "argon2"], { ...headers, npm_config_build_from_source: "true" });
  npm(vscode, ["install", "--ignore-scripts", "--omit=dev"]);
  npm(join(vscode, "extensions"), ["install", "--ignore-scripts", "--omit=dev"]);
  npm(vscode, ["rebuild", "@vscode/spdlog", "native-watchdog"], headers);
  link("node_modules", join(vscode, "node_modules.asar"));
  const ripgrep = onPath("rg");
  if (ripgrep) {
    link(ripgrep, join(vscode, "node_modules/@vscode/ripgrep/bin/rg"));
  }
  writeFileSync(done, "");
}

/**
 * @param {string} target
 * @param {string} path
 * @returns {void}
 */
function link(target, path) {
  mkdirSync(resolve(path, ".."), { recursive: true });
  rmSync(path, { force: true });
  symlinkSync(target, path);
}

/**
 * Starts it on 127.0.0.1 with the extension installed. With no password anyone on this computer can use it.
 * @param {{ profile: string, vsix: string, password?: string, asksForTrust?: boolean }} options
 * @returns {Promise<{ urlFor: (folder: string, file: string) => string, stop: () => void }>}
 */
export async function serve({ profile, vsix, password, asksForTrust = false }) {
  install();
  const settingsFile = join(profile, "data/User/settings.json");
  if (!existsSync(settingsFile)) {
    mkdirSync(resolve(settingsFile, ".."), { recursive: true });
    writeFileSync(settingsFile, JSON.stringify(SETTINGS, null, 2));
  }
  // These would override the port and the password, or hand the window to another VS Code.
  const overriding = {
    PORT: undefined,
    HASHED_PASSWORD: undefined,
    CODE_SERVER_HOST: undefined,
    VSCODE_IPC_HOOK_CLI: undefined,
  };
  const folders = { XDG_CONFIG_HOME: join(profile, "config"), XDG_DATA_HOME: join(profile, "share") };
  const env = { ...process.env, ...overriding, ...folders, EXTENSIONS_GALLERY: "{}", PASSWORD: password };
  const common = [entry, "--user-data-dir", join(profile, "data"), "--extensions-dir", join(profile, "extensions")];
  run(process.execPath, [...common, "--install-extension", vsix, "--force"], {
    env,
    stdio: ["ignore", "ignore", "inherit"],
  });

  const off = [
    "telemetry",
    "update-check",
    "getting-started-override",
    "proxy",
    ...(asksForTrust ? [] : ["workspace-trust"]),
  ];
  const args = [
    ...common,
    "--bind-addr",
    "127.0.0.1:0",
    "--auth",
    password ? "password" : "none",
    ...off.map((name) => `--disable-${name}`),
  ];
  const child = spawn(process.execPath, args, { env, detached: true, stdio: ["ignore", "pipe", "ignore"] });
  const stop = () => {
    if (child.pid !== undefined && child.exitCode === null && !child.killed) {
      process.kill(-child.pid, "SIGKILL");
      child.kill("SIGKILL");
    }
  };
  process.once("exit", stop);
  for await (const line of createInterface({ input: child.stdout })) {
    const host = /listening on http:\/\/(127\.0\.0\.1:\d+)/.exec(line)?.[1];
    if (host) {
      setImmediate(() => child.stdout.resume());
      const remote = (/** @type {string} */ path) => `vscode-remote://${host}${pathToFileURL(path).pathname}`;
      const payload = (/** @type {string} */ file) => JSON.stringify([["openFile", remote(file)]]);
      return {
        stop,
        urlFor: (folder, file) =>
          `http://${host}/?${new URLSearchParams({ folder: remote(folder), payload: payload(file) })}`,
      };
    }
  }
  throw new Error("code-server stopped before it was ready; delete .cache/code-server and try again");
}
