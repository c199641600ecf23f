// Which of the files in other languages have a machine in them. Those get our button in the title bar.
import * as vscode from "vscode";
import type { Server } from "./server";

/** The endings that the menus in package.json know, too. */
const ALWAYS = /\.(jff|jflap|ao)$/i;
const PERHAPS =
  /(^|\/)[^./]*$|\.(dot|gv|mmd|mermaid|puml|plantuml|pu|md|markdown|tex|tikz|csv|tsv|txt|json|ya?ml|xml|fa|nfa|aut|mealy|moore)$/i;
/** Such a file is sent to the server when it is looked at, so a huge one is left alone until it is asked for. */
const MAX_CHARS = 1 << 20;
const readable = new Set<string>();

/**
 * What VS Code's `resourcePath` may be: `fsPath` for a local file, and `path` for any other. A remote file seems local
 * from here, so it could be either.
 */
function resourcePaths({ scheme, path, fsPath }: vscode.Uri): string[] {
  return scheme === "file" ? [fsPath, path] : [path];
}

export async function hasMachine(server: Server, document: vscode.TextDocument): Promise<boolean> {
  const { uri } = document;
  if (document.languageId === "dfa" || ALWAYS.test(uri.path)) {
    return true;
  }
  if (!PERHAPS.test(uri.path) || uri.scheme === "output") {
    return false;
  }
  const text = document.getText();
  const isReadable = text.length <= MAX_CHARS && (await server.request("recognise", { text }).catch(() => false));
  for (const path of resourcePaths(uri)) {
    if (isReadable) {
      readable.add(path);
    } else {
      readable.delete(path);
    }
  }
  await vscode.commands.executeCommand("setContext", "dfa.readable", [...readable]);
  return isReadable;
}
