// The text editor. It lives in a shadow root, where CodeMirror's styles need no exception in the security policy.
import { defaultKeymap, history, historyField, historyKeymap, isolateHistory, redo, undo } from "@codemirror/commands";
import { hoverTooltips, LSPPlugin } from "@codemirror/lsp-client";
import { type ChangeSpec, EditorState, type Extension, Prec, Transaction } from "@codemirror/state";
import { activateHover, closeHoverTooltips, EditorView, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { byId } from "@dfa/preview/dom";
import { firstHole, whereToLook } from "@dfa/protocol/edits";
import type { Range, TextDocumentEdit, TextEdit, WorkspaceEdit } from "vscode-languageserver-protocol";
import { annotations } from "./annotations";
import { completion } from "./completion";
import { namePanel } from "./name-panel";
import { toSpan } from "./positions";
import { type Server, URI } from "./server";
import { theme } from "./theme";

/** A text with its cursor and its history, as CodeMirror writes them in JSON. */
export type Snapshot = object;

const SNAPSHOT_FIELDS = { history: historyField };

/** One change that leaves alone what the two texts begin and end with, so that the cursor stays where it is. */
function difference(old: string, text: string): ChangeSpec {
  const most = Math.min(old.length, text.length);
  let [from, kept] = [0, 0];
  while (from < most && old[from] === text[from]) {
    from++;
  }
  while (kept < most - from && old[old.length - 1 - kept] === text[text.length - 1 - kept]) {
    kept++;
  }
  // Half of a surrogate pair would reach the server as a replacement character.
  const isLowSurrogate = (at: number): boolean => /[\udc00-\udfff]/.test(old[at] ?? "");
  if (from > 0 && isLowSurrogate(from)) {
    from--;
  }
  if (kept > 0 && isLowSurrogate(old.length - kept)) {
    kept--;
  }
  return { from, to: old.length - kept, insert: text.slice(from, text.length - kept) };
}

/** Notices and problems take room from the editor, often just after an edit. A cursor that was in view stays in view. */
function keepCursorInView(view: EditorView): void {
  let oldHeight = 0;
  const onResize = (): void => {
    const { top, height } = view.scrollDOM.getBoundingClientRect();
    const cursor = view.coordsAtPos(view.state.selection.main.head);
    if (cursor && cursor.bottom > top + height && cursor.top < top + oldHeight) {
      view.dispatch({ scrollIntoView: true });
    }
    oldHeight = height;
  };
  new ResizeObserver(onResize).observe(view.scrollDOM);
}

/** While the diagram has the focus, only the editor scrolls. CodeMirror would scroll a phone's page too. */
const scrollAside = EditorView.scrollHandler.of((view, { head }) => {
  const [{ top, bottom }, scroller] = [view.lineBlockAt(head), view.scrollDOM];
  if (!view.hasFocus && (top < scroller.scrollTop || bottom > scroller.scrollTop + scroller.clientHeight)) {
    scroller.scrollTop = (top + bottom - scroller.clientHeight) / 2;
  }
  return !view.hasFocus;
});

export class Editor {
  readonly view: EditorView;
  private readonly extensions: Extension;

  constructor(
    private readonly server: Server,
    extra: Extension,
  ) {
    const root = byId("editor", HTMLElement).attachShadow({ mode: "open" });
    this.extensions = [
      lineNumbers(),
      history(),
      scrollAside,
      placeholder(
        "Draw a machine in the diagram, or write it here, one line for each thing:\n\nstart: p\naccept: q\np -> q: a\nq -> q: a, b",
      ),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "The machine as text" }),
      EditorState.languageData.of(() => [{ commentTokens: { line: "#" } }]),
      // Enter ends a line, even while a longer name is on offer.
      Prec.highest(keymap.of([{ key: "Enter", run: () => this.type("\n") }])),
      extra,
      keymap.of([
        { key: "Mod-i", run: () => this.explain() },
        { key: "Escape", run: () => this.closeHover() },
        ...defaultKeymap,
        ...historyKeymap,
      ]),
      completion,
      namePanel,
      hoverTooltips(),
      annotations,
      theme,
      server.client.plugin(URI, "dfa"),
    ];
    this.view = new EditorView({ parent: root, root, extensions: this.extensions });
    keepCursorInView(this.view);
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  snapshot(): Snapshot {
    return this.view.state.toJSON(SNAPSHOT_FIELDS) as Snapshot;
  }

  /**
   * Shows another machine. Nothing of the last one stays, and the server is told that its file was closed, so that it
   * forgets the last machine too.
   */
  show(text: string, snapshot?: Snapshot): void {
    const { extensions } = this;
    this.view.setState(
      snapshot
        ? EditorState.fromJSON(snapshot, { extensions }, SNAPSHOT_FIELDS)
        : EditorState.create({ doc: text, extensions }),
    );
    this.follow(text);
    // In a new exercise, the first key must not land in the question.
    if (snapshot === undefined && /^exercise:/m.test(text)) {
      const hole = firstHole({ line: 0, character: 0 }, this.text);
      const { from, to } = hole ? toSpan(this.view.state.doc, hole) : { from: this.text.length, to: this.text.length };
      this.view.dispatch({ selection: { anchor: from, head: to } });
    }
    const { head } = this.view.state.selection.main;
    if (head === 0) {
      // Scrolling the cursor into view would scroll a phone's page too, away from the diagram.
      this.view.scrollDOM.scrollTop = 0;
    } else {
      this.view.dispatch({ effects: EditorView.scrollIntoView(head, { y: "center" }) });
    }
  }

  /**
   * Takes the text that another tab has given this machine. The cursor stays. The change joins the history, since undoing
   * around it would give a text that nobody wrote.
   */
  follow(text: string): void {
    const changes = difference(this.text, this.view.state.toText(text).toString());
    this.view.dispatch({ changes, annotations: Transaction.remote.of(true) });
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

  reveal(range: Range, takesFocus = true): void {
    const { from, to } = toSpan(this.view.state.doc, range);
    this.view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    if (takesFocus) {
      this.view.focus();
    }
  }

  /** Makes a gesture's edits as one step of undo, and brings them into view. The focus stays on the diagram. */
  applyAside(edits: TextEdit[]): void {
    this.view.dispatch({ changes: this.changesOf(edits), annotations: isolateHistory.of("full") });
    const place = whereToLook(edits);
    if (place) {
      this.view.dispatch({ effects: EditorView.scrollIntoView(toSpan(this.view.state.doc, place.range).from) });
    }
  }

  stepThroughHistory(step: "undo" | "redo"): void {
    (step === "undo" ? undo : redo)(this.view);
  }

  /** Whether what the server says of this version still fits the text. */
  isCurrent(version: number | null | undefined): boolean {
    const isSynced = LSPPlugin.get(this.view)?.unsyncedChanges.empty === true;
    return isSynced && this.server.client.workspace.getFile(URI)?.version === version;
  }

  /** Makes the server's edit, unless it is for older text. The cursor goes to it, unless it is there already. */
  apply({ documentChanges }: WorkspaceEdit, { isAtCursor = false } = {}): boolean {
    const [change] = (documentChanges ?? []) as TextDocumentEdit[];
    if (change === undefined || !this.isCurrent(change.textDocument.version)) {
      return false;
    }
    const edits = change.edits as TextEdit[];
    this.change(this.changesOf(edits));
    const place = isAtCursor ? undefined : whereToLook(edits);
    if (place) {
      const { from: anchor, to: head } = toSpan(this.view.state.doc, place.selection);
      // The margin brings the first lines of a long insertion into view too.
      const effects = EditorView.scrollIntoView(anchor, { yMargin: this.view.scrollDOM.clientHeight / 3 });
      this.view.dispatch({ selection: { anchor, head }, effects });
    }
    return true;
  }

  /** Gives the machine this text, as an edit of the person's. */
  rewrite(text: string): void {
    this.change(difference(this.text, text));
  }

  private changesOf(edits: TextEdit[]): ChangeSpec {
    return edits.map(({ range, newText }) => ({ ...toSpan(this.view.state.doc, range), insert: newText }));
  }

  /** Each is one step of undo, and takes the focus so that Ctrl+Z reaches it. */
  private change(changes: ChangeSpec): void {
    this.view.dispatch({ changes, annotations: isolateHistory.of("full") });
    // A long search may end while a word or a name is being typed.
    if (!(document.activeElement instanceof HTMLInputElement)) {
      this.view.focus();
    }
  }
}
