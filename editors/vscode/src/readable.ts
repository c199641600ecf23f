// Which of the files in other languages have a machine in them. Those get our button in the title bar.
import * as vscode from "vscode";
import type { Server } from "./server";

/** Any file that is looked at is sent to the server, so a huge one is left alone until it is asked for. */
const MAX_CHARS = 1 << 20;
const readable = new Set<string>();

export async function hasMachine(server: Server, document: vscode.TextDocument): Promise<boolean> {
  if (document.languageId === "dfa" || /\.(jff|jflap)$/i.test(document.uri.path)) {
    return true;
  }
  const text = document.getText();
  const isCandidate = text.length <= MAX_CHARS && document.uri.scheme !== "output";
  const isReadable = isCandidate && (await server.request("recognise", { text }).catch(() => false)) === true;
  // By path, since a remote file has one URI in the window and another here.
  readable[isReadable ? "add" : "delete"](document.uri.fsPath);
  await vscode.commands.executeCommand("setContext", "dfa.readable", [...readable]);
  return isReadable;
}
