// The extension in a browser, as on vscode.dev and github.dev.
import type * as vscode from "vscode";
import { LanguageClient } from "vscode-languageclient/browser";
import { start } from "../extension";
import type { Launcher } from "../server";
import { browserThread } from "@dfa/wasm-host/browser";
import type { Spawn } from "@dfa/wasm-host/supervisor";
import { transportsFor } from "./transports";

export { deactivate } from "../extension";

/** The extension's files are on another origin, from which no worker may be started. */
function fromSource(source: string): Spawn {
  return browserThread(URL.createObjectURL(new Blob([source], { type: "text/javascript" })));
}

export function activate(context: vscode.ExtensionContext): Promise<void> {
  const webAssembly: Launcher = {
    name: "WebAssembly",
    connect: async (options) => new LanguageClient("dfa", "DFA", await transportsFor(context, fromSource), options),
  };
  return start(context, () => [webAssembly]);
}
