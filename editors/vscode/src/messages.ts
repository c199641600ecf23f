// Notifications.
import * as vscode from "vscode";

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A notification would make a link of `[text](target)`, and messages quote the user's names. */
export function asText(message: string): string {
  return message.replaceAll("](", "]\u200b(");
}

export function showError(error: unknown): void {
  void vscode.window.showErrorMessage(asText(messageOf(error)));
}

/** Says what was guessed or left out when a file was read or written. */
export function showNotes(name: string, notes: string[]): void {
  const [first, ...others] = notes;
  if (first !== undefined) {
    const more = others.length > 0 ? ` (and ${others.length} more; \`dfa convert\` lists them all)` : "";
    void vscode.window.showWarningMessage(asText(`${name}: ${first}${more}`));
  }
}
