// "Copy Regex As…"
import * as vscode from "vscode";
import type { Server } from "./server";

const SYNTAXES = [
  { label: "pcre", description: "[01]*1", detail: "Python, JavaScript (with u), Rust, Java and grep -P" },
  { label: "pcre-safe", description: "[01]*1", detail: "The same, without exponential backtracking" },
  { label: "posix", description: "[01]*1", detail: "grep -E" },
  { label: "textbook", description: "(0+1)*1", detail: "Hopcroft and Ullman" },
  { label: "jflap", description: "(!+0)1*", detail: "JFLAP" },
  { label: "sipser", description: "(0∪1)*1", detail: "Sipser" },
  { label: "latex", description: "(0+1)^*1", detail: "Homework and slides" },
];

export async function copyRegex(server: Server, uri: vscode.Uri): Promise<void> {
  const syntax = (await vscode.window.showQuickPick(SYNTAXES, { title: "Copy the regex as" }))?.label;
  if (syntax === undefined) {
    return;
  }
  const regexes = await vscode.window.withProgress(
    { location: vscode.ProgressLocation.Window, title: "Finding the regex" },
    () => server.ask("regex", uri, { syntax }),
  );
  // A machine with outputs has one regex for each.
  const choices = (regexes ?? []).map(({ name, text }) => ({ label: name, text }));
  const choice = choices.length > 1 ? await vscode.window.showQuickPick(choices, { title: "Which one" }) : choices[0];
  if (choice) {
    await vscode.env.clipboard.writeText(choice.text);
    vscode.window.setStatusBarMessage(`Copied the regex (${syntax})`, 5000);
  }
}
