// Files in other extensions' languages, such as DOT and Markdown. The client syncs only our own language, so the
// server is told of these by hand, and only once something is asked about them.
import * as vscode from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";
import { isSame, openDocument } from "./documents";

export function isSerious({ source, severity }: vscode.Diagnostic): boolean {
  return source === "dfa" && severity <= vscode.DiagnosticSeverity.Warning;
}

export class Guests implements vscode.Disposable {
  /** By URI, the version that the server has. */
  private readonly known = new Map<string, { client: BaseLanguageClient; version: number }>();
  /** The only one that the server follows as it is edited, and so the only one that may have our underlines. */
  private previewed?: vscode.Uri;
  private readonly listeners = [
    vscode.workspace.onDidCloseTextDocument(({ uri }) => void this.close(uri)),
    vscode.workspace.onDidChangeTextDocument(({ document }) => {
      const client = this.known.get(document.uri.toString())?.client;
      if (client && isSame(document.uri, this.previewed)) {
        void this.introduce(client, document);
      }
    }),
  ];

  setPreviewed(uri: vscode.Uri | undefined): void {
    if (uri?.toString() !== this.previewed?.toString()) {
      // Closing clears the old one's diagnostics, and has the new one's sent afresh when it is next asked about.
      void this.close(this.previewed);
      void this.close(uri);
      this.previewed = uri;
    }
  }

  /** Of a file's diagnostics, those to show. In a guest that has a machine, they are what could make our answers wrong. */
  diagnosticsToShow(uri: vscode.Uri, found: vscode.Diagnostic[]): vscode.Diagnostic[] {
    if (openDocument(uri)?.languageId === "dfa") {
      return found;
    }
    const hasMachine = found.some(({ code }) => code === "foreign-format");
    return hasMachine && isSame(uri, this.previewed) ? found.filter(isSerious) : [];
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

  private async close(uri: vscode.Uri | undefined): Promise<void> {
    const client = uri && this.known.get(uri.toString())?.client;
    if (client) {
      this.known.delete(uri.toString());
      const textDocument = { uri: client.code2ProtocolConverter.asUri(uri) };
      await client.sendNotification("textDocument/didClose", { textDocument });
    }
  }

  forget(): void {
    this.known.clear();
  }

  dispose(): void {
    this.listeners.forEach((listener) => void listener.dispose());
  }
}
