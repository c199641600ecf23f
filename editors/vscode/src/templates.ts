// The machines to start from: in "New Machine", and as completions in an empty file.
import * as vscode from "vscode";
import snippets from "../snippets.json";
import { showText } from "./documents";

const TEMPLATES = Object.entries(snippets).map(([label, { description, body }]) => ({
  label,
  description,
  snippet: new vscode.SnippetString(body.join("\n")),
}));

const CANVAS = { label: "Draw it", description: "An empty file, beside a canvas", snippet: undefined };

export async function newMachine(openPreview: (uri: vscode.Uri) => void): Promise<void> {
  const template = await vscode.window.showQuickPick([...TEMPLATES, CANVAS], { title: "New machine" });
  if (template === undefined) {
    return;
  }
  const editor = await showText(await vscode.workspace.openTextDocument({ language: "dfa" }));
  if (template.snippet) {
    await editor.insertSnippet(template.snippet);
  } else {
    openPreview(editor.document.uri);
  }
}

/** The snippets have no prefixes of their own, since VS Code would offer those anywhere, even after `kind:`. */
export const templateCompletions: vscode.CompletionItemProvider = {
  provideCompletionItems(document) {
    const isEmptyButForOneWord = /^[a-z]*$/i.test(
      document
        .getText()
        .replace(/^\s*#.*$/gm, "")
        .trim(),
    );
    return (isEmptyButForOneWord ? TEMPLATES : []).map(({ label, description, snippet }) => {
      const item = new vscode.CompletionItem(label.toLowerCase(), vscode.CompletionItemKind.Snippet);
      item.detail = description;
      item.insertText = snippet;
      return item;
    });
  },
};
