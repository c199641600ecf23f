// The extension on a desktop or a remote machine: a native server if one starts, and otherwise WebAssembly.
import { execFile } from "node:child_process";
import { homedir } from "node:os";
import { promisify } from "node:util";
import * as vscode from "vscode";
import { LanguageClient } from "vscode-languageclient/node";
import { start } from "../extension";
import type { Launcher } from "../server";
import { nodeThread } from "@dfa/wasm-host/node";
import { transportsFor } from "./transports";

export { deactivate } from "../extension";

async function checkProgram(path: string): Promise<void> {
  const { stdout } = await promisify(execFile)(path, ["--version"], { timeout: 10_000, cwd: homedir() }).catch(
    (error: unknown) => {
      const { code, message } = error as NodeJS.ErrnoException;
      throw new Error(code === "ENOENT" ? "not found" : code === "EACCES" ? "not allowed to run" : message.trim());
    },
  );
  if (!stdout.startsWith("dfa ")) {
    throw new Error("this is some other program");
  }
}

function native(origin: string, path: string): Launcher {
  return {
    name: `${origin} (${path})`,
    connect: async (options) => {
      await checkProgram(path);
      // Not in the workspace, where Windows would look for a bare name first.
      return new LanguageClient("dfa", "DFA", { command: path, args: ["lsp"], options: { cwd: homedir() } }, options);
    },
  };
}

export function activate(context: vscode.ExtensionContext): Promise<void> {
  const name = process.platform === "win32" ? "dfa.exe" : "dfa";
  const webAssembly: Launcher = {
    name: "WebAssembly",
    connect: async (options) => new LanguageClient("dfa", "DFA", await transportsFor(context, nodeThread), options),
  };
  return start(context, () => {
    const configured = vscode.workspace.getConfiguration("dfa").get<string>("server.path", "");
    const chosen = { ...native("dfa.server.path", configured.replace(/^~(?=[/\\])/, homedir())), isChosen: true };
    // A program on PATH may be of another version, so what came in the package goes first.
    const others = [native("the bundled server", context.asAbsolutePath(`server/${name}`)), webAssembly];
    return [...(configured === "" ? [] : [chosen]), ...others, native("PATH", name)];
  });
}
