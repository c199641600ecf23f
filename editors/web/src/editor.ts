// The text editor. It lives in a shadow root, where CodeMirror's styles need no exception in the security policy.
import { acceptCompletion } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { formatKeymap, hoverTooltips, LSPPlugin, renameKeymap, serverCompletion } from "@codemirror/lsp-client";
import { Compartment, EditorState, type Extension, Prec, Transaction } from "@codemirror/state";
import { activateHover, closeHoverTooltips, EditorView, keymap, lineNumbers, placeholder } from "@codemirror/view";
import type { Range, TextDocumentEdit, TextEdit, WorkspaceEdit } from "vscode-languageserver-protocol";
import { byId } from "@dfa/preview/dom";
import { annotations } from "./annotations";
import { toSpan } from "./positions";
import { type Server, URI } from "./server";
import { theme } from "./theme";

export class Editor {
  readonly view: EditorView;
  private readonly undo = new Compartment();

  constructor(
    private readonly server: Server,
    extra: Extension,
  ) {
    const root = byId("editor", HTMLElement).attachShadow({ mode: "open" });
    const extensions = [
      lineNumbers(),
      this.undo.of(history()),
      placeholder("Write a machine here, or start from one of the buttons above."),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "The machine as text" }),
      EditorState.languageData.of(() => [{ commentTokens: { line: "#" } }]),
      // Enter ends a line, even while a longer name is on offer.
      Prec.highest(
        keymap.of([
          { key: "Tab", run: acceptCompletion },
          { key: "Enter", run: () => this.type("\n") },
        ]),
      ),
      extra,
      keymap.of([
        { key: "Mod-i", run: () => this.explain() },
        { key: "Escape", run: () => this.closeHover() },
        ...defaultKeymap,
        ...historyKeymap,
        ...renameKeymap,
        ...formatKeymap,
      ]),
      serverCompletion({ override: true }),
      hoverTooltips(),
      annotations,
      theme,
    ];
    this.view = new EditorView({ parent: root, root, extensions: [extensions, server.client.plugin(URI, "dfa")] });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Takes text that is not the person's edit. Undo cannot then bring another file's text into this one. */
  load(text: string): void {
    const changes = { from: 0, to: this.view.state.doc.length, insert: text };
    const annotations = Transaction.remote.of(true);
    this.view.dispatch({ changes, annotations, selection: { anchor: 0 }, effects: this.undo.reconfigure([]) });
    this.view.dispatch({ effects: this.undo.reconfigure(history()) });
  }

  type(text: string): boolean {
    this.view.dispatch({ ...this.view.state.replaceSelection(text), scrollIntoView: true, userEvent: "input" });
    this.view.focus();
    return true;
  }

  explain(): boolean {
    const { head } = this.view.state.selection.main;
    const isAtEnd = head === this.view.state.doc.lineAt(head).to;
    activateHover(this.view, head, isAtEnd ? -1 : 1, { until: (change) => change.docChanged || !!change.selection });
    this.view.focus();
    return true;
  }

  closeHover(): boolean {
    this.view.dispatch({ effects: closeHoverTooltips });
    return false;
  }

  reveal(range: Range): void {
    const { from, to } = toSpan(this.view.state.doc, range);
    this.view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    this.view.focus();
  }

  /** Whether what the server says of this version still fits the text. */
  isCurrent(version: number | null | undefined): boolean {
    const isSynced = LSPPlugin.get(this.view)?.unsyncedChanges.empty === true;
    return isSynced && this.server.client.workspace.getFile(URI)?.version === version;
  }

  apply({ documentChanges }: WorkspaceEdit): boolean {
    const [change] = (documentChanges ?? []) as TextDocumentEdit[];
    if (change === undefined || !this.isCurrent(change.textDocument.version)) {
      return false;
    }
    const { doc } = this.view.state;
    const changes = (change.edits as TextEdit[]).map((edit) => ({ ...toSpan(doc, edit.range), insert: edit.newText }));
    const effects = changes.slice(0, 1).map(({ from }) => EditorView.scrollIntoView(from));
    this.view.dispatch({ changes, effects });
    return true;
  }
}
