// Files in other extensions' languages, such as DOT and Markdown. The client syncs only our own language, so the
// server is told of these by hand, and only once something is asked about them.
import * as vscode from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";

export class Guests implements vscode.Disposable {
  /** By URI, the version that the server has. */
  private readonly known = new Map<string, { client: BaseLanguageClient; version: number }>();
  private readonly listener = vscode.workspace.onDidCloseTextDocument((document) => void this.close(document));

  has(uri: vscode.Uri): boolean {
    return this.known.has(uri.toString());
  }

  /** Brings the server's copy up to date. */
  async introduce(client: BaseLanguageClient, document: vscode.TextDocument): Promise<void> {
    const [key, { version }] = [document.uri.toString(), document];
    const before = this.known.get(key);
    if (document.languageId === "dfa" || before?.version === version) {
      return;
    }
    this.known.set(key, { client, version });
    const convert = client.code2ProtocolConverter;
    await (before
      ? client.sendNotification("textDocument/didChange", convert.asChangeTextDocumentParams(document))
      : client.sendNotification("textDocument/didOpen", convert.asOpenTextDocumentParams(document)));
  }

  private async close(document: vscode.TextDocument): Promise<void> {
    const client = this.known.get(document.uri.toString())?.client;
    this.known.delete(document.uri.toString());
    await client?.sendNotification(
      "textDocument/didClose",
      client.code2ProtocolConverter.asCloseTextDocumentParams(document),
    );
  }

  forget(): void {
    this.known.clear();
  }

  dispose(): void {
    this.listener.dispose();
  }
}
