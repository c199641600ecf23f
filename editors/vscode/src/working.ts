// Shown working, as read-only Markdown documents that never ask to be saved.
import * as vscode from "vscode";

const SCHEME = "dfa-working";

export class Working implements vscode.TextDocumentContentProvider {
  private readonly pages: string[] = [];

  constructor(context: vscode.ExtensionContext) {
    context.subscriptions.push(vscode.workspace.registerTextDocumentContentProvider(SCHEME, this));
  }

  provideTextDocumentContent(uri: vscode.Uri): string {
    return this.pages[Number(uri.query)] ?? "Ask for this working again to see it.";
  }

  async show(markdown: string): Promise<void> {
    const title = /^# (.+)/.exec(markdown)?.[1] ?? "Working";
    const uri = vscode.Uri.from({ scheme: SCHEME, path: `/${title}.md`, query: String(this.pages.length) });
    this.pages.push(markdown);
    await vscode.window.showTextDocument(uri, { viewColumn: vscode.ViewColumn.Beside });
  }
}
