// "Copy Regex As…"
import * as vscode from "vscode";
import { SYNTAXES } from "@dfa/protocol/choices";
import { nameOf } from "./documents";
import { showNotes } from "./messages";
import type { Server } from "./server";

export async function copy(regex: string): Promise<void> {
  await vscode.env.clipboard.writeText(regex);
  vscode.window.setStatusBarMessage("Copied the regex", 5000);
}

export async function copyRegex(server: Server, uri: vscode.Uri): Promise<void> {
  const syntax = (await vscode.window.showQuickPick(SYNTAXES, { title: "Copy the regex as" }))?.label;
  if (syntax === undefined) {
    return;
  }
  const regexes = await vscode.window.withProgress(
    { location: vscode.ProgressLocation.Window, title: "Finding the regex" },
    () => server.ask("regex", uri, { syntax }),
  );
  if (regexes?.length === 0) {
    throw new Error("This machine has no accepting states and no outputs, so it has no regex.");
  }
  // A machine with outputs has one regex for each.
  const choices = (regexes ?? []).map(({ name, text }) => ({ label: name, text }));
  const choice = choices.length > 1 ? await vscode.window.showQuickPick(choices, { title: "Which one" }) : choices[0];
  if (choice) {
    await copy(choice.text);
    showNotes(nameOf(uri), (await server.ask("warnings", uri, {})) ?? []);
  }
}
