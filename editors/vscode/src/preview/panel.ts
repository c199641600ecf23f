// The preview's side in the extension: one panel that follows the active .dfa file and relays to the server.
import { posix } from "node:path";
import * as vscode from "vscode";
import { saveBeside } from "../files";
import type { FromPreview, Part, ToPreview } from "../protocol";
import { asText, isStale, messageOf, type Server } from "../server";
import { page } from "./page";

const VIEW_TYPE = "dfa.preview";
const TYPING_PAUSE_MS = 60;

export class Previews {
  private shown?: { panel: vscode.WebviewPanel; uri: vscode.Uri };
  private timer?: NodeJS.Timeout;
  /** By method, so that a newer question stops the work on an older one. */
  private readonly pending = new Map<string, vscode.CancellationTokenSource>();

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly server: Server,
  ) {
    context.subscriptions.push(
      vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
        deserializeWebviewPanel: (panel, state?: { uri?: string }) => {
          if (state?.uri) {
            this.adopt(panel, vscode.Uri.parse(state.uri));
          } else {
            panel.dispose();
          }
          return Promise.resolve();
        },
      }),
      vscode.window.onDidChangeActiveTextEditor((editor) => {
        if (editor?.document.languageId === "dfa") {
          this.follow(editor.document.uri);
        }
      }),
      vscode.workspace.onDidChangeTextDocument(({ document }) => {
        if (this.isShown(document)) {
          this.refreshSoon();
        }
      }),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => this.markCursor(textEditor)),
      server.onDidRestart(() => this.refreshSoon()),
    );
  }

  open(uri: vscode.Uri): void {
    const place = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
    if (this.shown) {
      this.shown.panel.reveal(undefined, true);
      this.follow(uri);
    } else {
      this.adopt(vscode.window.createWebviewPanel(VIEW_TYPE, "Preview", place), uri);
    }
  }

  refreshSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      if (this.shown) {
        this.shown.panel.title = `Preview ${posix.basename(this.shown.uri.path)}`;
        this.post({ type: "refresh", uri: this.shown.uri.toString() });
        void this.markCursor(this.editor());
      }
    }, TYPING_PAUSE_MS);
  }

  private follow(uri: vscode.Uri): void {
    if (this.shown) {
      this.shown.uri = uri;
      this.refreshSoon();
    }
  }

  private adopt(panel: vscode.WebviewPanel, uri: vscode.Uri): void {
    this.shown?.panel.dispose();
    this.shown = { panel, uri };
    const dist = vscode.Uri.joinPath(this.context.extensionUri, "dist");
    panel.webview.options = { enableScripts: true, localResourceRoots: [dist] };
    panel.webview.html = page(panel.webview, dist);
    panel.onDidDispose(() => (this.shown = undefined));
    panel.webview.onDidReceiveMessage((message: FromPreview) =>
      this.receive(message, this.shown?.uri ?? uri).catch((error: unknown) =>
        vscode.window.showErrorMessage(asText(messageOf(error))),
      ),
    );
  }

  private isShown(document: vscode.TextDocument): boolean {
    return document.uri.toString() === this.shown?.uri.toString();
  }

  private editor(): vscode.TextEditor | undefined {
    return vscode.window.visibleTextEditors.find((editor) => this.isShown(editor.document));
  }

  private post(message: ToPreview): void {
    void this.shown?.panel.webview.postMessage(message);
  }

  private async markCursor(editor: vscode.TextEditor | undefined): Promise<void> {
    if (editor && this.isShown(editor.document)) {
      const { line, character } = editor.selection.active;
      const asked = this.server.ask("stateAt", editor.document.uri, { position: { line, character } });
      this.post({ type: "cursor", state: await asked.catch(() => null) });
    }
  }

  private async receive(message: FromPreview, uri: vscode.Uri): Promise<void> {
    switch (message.type) {
      case "ready":
        this.refreshSoon();
        return;
      case "request":
        return this.relay(message, uri);
      case "reveal":
        return this.reveal(message.part, uri);
      case "save":
        return saveBeside(uri, "svg", message.svg);
      case "insert": {
        const job = { claim: { subject: { entry: message.cell } } };
        await vscode.commands.executeCommand("dfa.apply", { uri: uri.toString(), job });
      }
    }
  }

  private async relay({ id, method, params }: FromPreview & { type: "request" }, uri: vscode.Uri): Promise<void> {
    const cancellation = new vscode.CancellationTokenSource();
    this.pending.get(method)?.cancel();
    this.pending.set(method, cancellation);
    try {
      // The server knows only open files, and after a reload this one may not be.
      await vscode.workspace.openTextDocument(uri);
      this.post({ type: "reply", id, result: await this.server.ask(method, uri, params, cancellation.token) });
    } catch (error) {
      const isOvertaken = isStale(error) || cancellation.token.isCancellationRequested;
      this.post({ type: "reply", id, result: null, error: isOvertaken ? undefined : messageOf(error) });
    }
  }

  private async reveal(part: Part, uri: vscode.Uri): Promise<void> {
    const range = await this.server.ask("locate", uri, part);
    if (range) {
      const selection = new vscode.Range(range.start.line, range.start.character, range.end.line, range.end.character);
      await vscode.window.showTextDocument(uri, {
        selection,
        viewColumn: this.editor()?.viewColumn ?? vscode.ViewColumn.One,
      });
    }
  }
}
