// The preview's side in the extension: one panel that follows the active machine and relays to the server.
import type { Answer, Jump, Question } from "@dfa/preview/host";
import type { Arrangement, GestureEdit, PreviewTarget, Syntax } from "@dfa/protocol";
import * as vscode from "vscode";
import { copy } from "../clipboard";
import { documentOf, editorOf, isSame, nameOf, PREVIEW_VIEW_TYPE, showText, toRange } from "../documents";
import { apply } from "../edits";
import { saveBeside } from "../files";
import { isSerious } from "../guests";
import { messageOf, showError } from "../messages";
import { isStale, type Server } from "../server";
import { applyGesture, stepThroughHistory } from "./gestures";
import type { FromWebview, ToWebview } from "./messages";
import { page } from "./page";

const TYPING_PAUSE_MS = 60;

export class Previews {
  private shown?: { panel: vscode.WebviewPanel; uri: vscode.Uri; jump?: Jump; arrangement?: Arrangement };
  private timer?: ReturnType<typeof setTimeout>;
  /** So that a newer question stops the work on an older one. */
  private readonly pending = new Map<Question, vscode.CancellationTokenSource>();

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly server: Server,
  ) {
    const refreshIfShown = (uri: vscode.Uri): void => {
      if (isSame(uri, this.shown?.uri)) {
        this.refreshSoon();
      }
    };
    context.subscriptions.push(
      vscode.window.registerWebviewPanelSerializer(PREVIEW_VIEW_TYPE, {
        deserializeWebviewPanel: (panel, state?: { uri?: string }) => {
          // A restored panel arrives only once it is looked at, and another may have been opened by then.
          if (state?.uri && this.shown === undefined) {
            this.adopt(panel, vscode.Uri.parse(state.uri));
          } else {
            panel.dispose();
          }
          return Promise.resolve();
        },
      }),
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (isSame(document.uri, this.shown?.uri) && contentChanges.length > 0) {
          this.post({ type: "edited" });
          this.refreshSoon();
        }
      }),
      vscode.workspace.onDidOpenTextDocument(({ uri }) => refreshIfShown(uri)),
      vscode.workspace.onDidCloseTextDocument(({ uri }) => refreshIfShown(uri)),
      vscode.languages.onDidChangeDiagnostics(({ uris }) => uris.forEach(refreshIfShown)),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => this.markCursor(textEditor)),
      server.onDidRestart(() => this.refreshSoon()),
    );
  }

  open(uri: vscode.Uri, target?: PreviewTarget): void {
    const { Beside } = vscode.ViewColumn;
    if (this.shown) {
      // A file that was opened while the preview had the focus shares its column.
      const { panel } = this.shown;
      panel.reveal(editorOf(uri)?.viewColumn === panel.viewColumn ? Beside : undefined, true);
      this.follow(uri);
    } else {
      const place = { viewColumn: Beside, preserveFocus: true };
      this.adopt(vscode.window.createWebviewPanel(PREVIEW_VIEW_TYPE, "Preview", place), uri);
    }
    if (this.shown && target) {
      this.shown.jump = { id: Date.now(), target };
    }
  }

  /** A page that is loading may miss this. It asks for another when it is ready. */
  refreshSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      if (this.shown) {
        const { panel, uri, jump } = this.shown;
        const syntax = vscode.workspace.getConfiguration("dfa").get<Syntax>("syntax", "textbook");
        const problems = vscode.languages
          .getDiagnostics(uri)
          .filter(isSerious)
          .map(({ message }) => message);
        panel.title = `Preview ${nameOf(uri)}`;
        this.post({ type: "refresh", uri: uri.toString(), syntax, problems, jump });
        this.markCursor(editorOf(uri));
      }
    }, TYPING_PAUSE_MS);
  }

  follow(uri: vscode.Uri): void {
    if (this.shown && !isSame(uri, this.shown.uri)) {
      this.show({ panel: this.shown.panel, uri });
    }
    this.refreshSoon();
  }

  /** Where the preview has this file's states, so that an export can have them in the same places. */
  arrangementOf(uri: vscode.Uri): Arrangement | null {
    return isSame(uri, this.shown?.uri) ? (this.shown?.arrangement ?? null) : null;
  }

  private show(shown: Previews["shown"]): void {
    this.shown = shown;
    this.server.guests.setPreviewed(shown?.uri);
  }

  private adopt(panel: vscode.WebviewPanel, uri: vscode.Uri): void {
    this.show({ panel, uri });
    const dist = vscode.Uri.joinPath(this.context.extensionUri, "dist");
    panel.webview.options = { enableScripts: true, localResourceRoots: [dist] };
    panel.webview.html = page(panel.webview, dist);
    panel.onDidDispose(() => this.show(undefined));
    panel.webview.onDidReceiveMessage((message: FromWebview) =>
      this.receive(message, this.shown?.uri ?? uri).catch(showError),
    );
  }

  private post(message: ToWebview): void {
    void this.shown?.panel.webview.postMessage(message);
  }

  private markCursor(editor: vscode.TextEditor | undefined): void {
    if (editor && isSame(editor.document.uri, this.shown?.uri)) {
      const { line, character } = editor.selection.active;
      this.post({ type: "cursor", position: { line, character } });
    }
  }

  private async receive(message: FromWebview, uri: vscode.Uri): Promise<void> {
    switch (message.type) {
      case "ready":
        this.refreshSoon();
        return;
      case "focused":
        return this.server.refreshLenses(uri);
      case "ask":
        return this.relay(message, uri);
      case "reveal":
        return this.reveal(message, uri);
      case "undo":
      case "redo":
        return this.shown && stepThroughHistory(message.type, uri, this.shown.panel);
      case "copy":
        return copy(message.text);
      case "save":
        await saveBeside(uri, message.extension, message.contents);
        return;
      case "apply":
        return apply({ uri: uri.toString(), revision: null, job: message.job });
    }
  }

  private async relay({ id, question, params }: FromWebview & { type: "ask" }, uri: vscode.Uri): Promise<void> {
    const cancellation = new vscode.CancellationTokenSource();
    this.pending.get(question)?.cancel();
    this.pending.set(question, cancellation);
    try {
      const answer = await this.server.ask(question, uri, params, cancellation.token);
      if (question === "diagram" && this.shown && isSame(uri, this.shown.uri)) {
        this.shown.arrangement = (answer as Answer<"diagram">)?.drawn?.arrangement;
      }
      if (question === "gesture" && answer !== null) {
        await applyGesture(answer as GestureEdit, uri);
      }
      this.post({ type: "reply", id, answer });
    } catch (error) {
      const isOvertaken = isStale(error) || cancellation.token.isCancellationRequested;
      this.post({ type: "reply", id, answer: null, error: isOvertaken ? undefined : messageOf(error) });
    }
  }

  private async reveal({ part, takesFocus }: FromWebview & { type: "reveal" }, uri: vscode.Uri): Promise<void> {
    const range = await this.server.ask("locate", uri, part);
    if (range) {
      await showText(await documentOf(uri), toRange(range), takesFocus);
    }
  }
}
