// Finding a file's text, and showing it without covering the preview.
import type { Range } from "@dfa/protocol";
import * as vscode from "vscode";

export const PREVIEW_VIEW_TYPE = "dfa.preview";

export function nameOf(uri: vscode.Uri): string {
  return uri.path.slice(uri.path.lastIndexOf("/") + 1);
}

export function isSame(a: vscode.Uri, b: vscode.Uri | undefined): boolean {
  return a.toString() === b?.toString();
}

export function openDocument(uri: vscode.Uri): vscode.TextDocument | undefined {
  return vscode.workspace.textDocuments.find((document) => isSame(document.uri, uri));
}

/** The file's text, whether or not it is open. */
export async function documentOf(uri: vscode.Uri): Promise<vscode.TextDocument> {
  const open = openDocument(uri);
  if (open) {
    return open;
  }
  // To open an untitled file that has been closed would make a new, empty one.
  if (uri.scheme === "untitled") {
    throw new Error(`${nameOf(uri)} has been closed.`);
  }
  try {
    return await vscode.workspace.openTextDocument(uri);
  } catch (cause) {
    throw new Error(`${nameOf(uri)} cannot be read. It may have been moved or deleted, or may not be text.`, { cause });
  }
}

/** The active editor if it shows this file, or else any that does. */
export function editorOf(uri: vscode.Uri): vscode.TextEditor | undefined {
  const editors = [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors];
  return editors.find((editor) => isSame(uri, editor?.document.uri));
}

function showsPreview({ activeTab }: vscode.TabGroup): boolean {
  return activeTab?.input instanceof vscode.TabInputWebview && activeTab.input.viewType.endsWith(PREVIEW_VIEW_TYPE);
}

/** Shows the text where it is on show already, or else beside the preview. */
export function showText(
  document: vscode.TextDocument,
  selection?: vscode.Range,
  takesFocus = true,
): Thenable<vscode.TextEditor> {
  const { activeTabGroup, all } = vscode.window.tabGroups;
  const free = [activeTabGroup, ...all].find((group) => !showsPreview(group));
  const viewColumn = editorOf(document.uri)?.viewColumn ?? free?.viewColumn ?? vscode.ViewColumn.Beside;
  return vscode.window.showTextDocument(document, { viewColumn, selection, preserveFocus: !takesFocus });
}

export function toRange({ start, end }: Range): vscode.Range {
  return new vscode.Range(start.line, start.character, end.line, end.character);
}
