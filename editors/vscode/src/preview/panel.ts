// The preview's side in the extension: one panel that follows the active machine and relays to the server.
import * as vscode from "vscode";
import { copy } from "../clipboard";
import { nameOf, saveBeside } from "../files";
import type { Part } from "@dfa/protocol";
import { asText, isSerious, isStale, messageOf, type Server } from "../server";
import type { FromWebview, Sight, ToWebview } from "@dfa/preview/host";
import { page } from "./page";

const VIEW_TYPE = "dfa.preview";
const TYPING_PAUSE_MS = 60;

export class Previews {
  private shown?: { panel: vscode.WebviewPanel; uri: vscode.Uri };
  private timer?: ReturnType<typeof setTimeout>;
  /** A page that is still loading would miss what it is told. */
  private isReady = false;
  private sight?: Sight;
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
      vscode.workspace.onDidChangeTextDocument(({ document }) => {
        if (this.isShown(document)) {
          this.refreshSoon();
        }
      }),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => this.markCursor(textEditor)),
      vscode.languages.onDidChangeDiagnostics(({ uris }) => {
        if (uris.some((uri) => uri.toString() === this.shown?.uri.toString())) {
          this.refreshSoon();
        }
      }),
      server.onDidRestart(() => this.refreshSoon()),
    );
  }

  open(uri: vscode.Uri, sight?: Sight): void {
    this.sight = sight;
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
      if (this.shown && this.isReady) {
        const syntax = vscode.workspace.getConfiguration("dfa").get("syntax", "textbook");
        this.shown.panel.title = `Preview ${nameOf(this.shown.uri)}`;
        const problems = vscode.languages
          .getDiagnostics(this.shown.uri)
          .filter(isSerious)
          .map(({ message }) => message);
        this.post({ type: "refresh", uri: this.shown.uri.toString(), syntax, problems, sight: this.sight });
        this.sight = undefined;
        void this.markCursor(this.editor());
      }
    }, TYPING_PAUSE_MS);
  }

  follow(uri: vscode.Uri): void {
    if (this.shown) {
      this.shown.uri = uri;
      this.refreshSoon();
    }
  }

  private adopt(panel: vscode.WebviewPanel, uri: vscode.Uri): void {
    this.shown?.panel.dispose();
    this.shown = { panel, uri };
    this.isReady = false;
    const dist = vscode.Uri.joinPath(this.context.extensionUri, "dist");
    panel.webview.options = { enableScripts: true, localResourceRoots: [dist] };
    panel.webview.html = page(panel.webview, dist);
    // VS Code drops the page of a hidden panel, and loads it again later.
    panel.onDidChangeViewState(() => (this.isReady &&= panel.visible));
    panel.onDidDispose(() => (this.shown = undefined));
    panel.webview.onDidReceiveMessage((message: FromWebview) =>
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

  private post(message: ToWebview): void {
    void this.shown?.panel.webview.postMessage(message);
  }

  private async markCursor(editor: vscode.TextEditor | undefined): Promise<void> {
    if (editor && this.isShown(editor.document)) {
      const { line, character } = editor.selection.active;
      const asked = this.server.ask("stateAt", editor.document.uri, { position: { line, character } });
      this.post({ type: "cursor", state: await asked.catch(() => null) });
    }
  }

  private async receive(message: FromWebview, uri: vscode.Uri): Promise<void> {
    switch (message.type) {
      case "ready":
        this.isReady = true;
        this.refreshSoon();
        return;
      case "ask":
        return this.relay(message, uri);
      case "reveal":
        return this.reveal(message.part, uri);
      case "copy":
        return copy(message.text);
      case "save":
        return saveBeside(uri, message.extension, message.contents);
      case "apply":
        await vscode.commands.executeCommand("dfa.apply", { uri: uri.toString(), job: message.job });
    }
  }

  private async relay({ id, method, params }: FromWebview & { type: "ask" }, uri: vscode.Uri): Promise<void> {
    const cancellation = new vscode.CancellationTokenSource();
    this.pending.get(method)?.cancel();
    this.pending.set(method, cancellation);
    try {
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
