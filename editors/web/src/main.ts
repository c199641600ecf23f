// The playground: wires the editor, the preview, the saved files and the top bar together.
import { Transaction } from "@codemirror/state";
import { EditorView, keymap, type ViewUpdate } from "@codemirror/view";
import type { PublishDiagnosticsParams } from "vscode-languageserver-protocol";
import { byId, onClick } from "@dfa/preview/dom";
import { Actions } from "./actions";
import { annotate } from "./annotations";
import { attempt, copy, notify } from "./dialogs";
import { Editor } from "./editor";
import { exportFile, openFile } from "./files";
import { Library } from "./library";
import { toFragment } from "./link";
import { Preview } from "./preview";
import { showProblems } from "./problems";
import { Server } from "./server";

const TYPING_PAUSE_MS = 60;
let timer: number | undefined;

const server: Server = new Server({
  "textDocument/publishDiagnostics": (_, { version, diagnostics }: PublishDiagnosticsParams) => {
    if (editor.isCurrent(version)) {
      showProblems(editor.view, diagnostics);
      // Everything else about this text is asked for now, and again when its slow claims have been checked.
      preview.refresh();
      attempt(() => Promise.all([annotate(editor.view, server), actions.refreshLenses()]));
    }
    return true;
  },
});
const editor: Editor = new Editor(server, [
  EditorView.updateListener.of(onUpdate),
  keymap.of([{ key: "Mod-.", run: offerActions }]),
]);
const preview: Preview = new Preview(server, editor, () => library.name);
const actions: Actions = new Actions(server, editor, (sight) => preview.refresh(sight));
const library: Library = new Library(
  (text) => {
    preview.turnToNewFile();
    editor.load(text);
    server.reopen();
  },
  (text) => editor.load(text),
);

function offerActions(): boolean {
  attempt(() => actions.offer());
  return true;
}

function onUpdate({ docChanged, selectionSet, viewportMoved, transactions }: ViewUpdate): void {
  if (docChanged && !transactions.some((change) => change.annotation(Transaction.remote))) {
    library.keep(editor.text);
  }
  if (docChanged || selectionSet || viewportMoved) {
    clearTimeout(timer);
    timer = setTimeout(() => {
      attempt(() => Promise.all([annotate(editor.view, server), preview.markCursor()]));
    }, TYPING_PAUSE_MS);
  }
}

function begin(name: string, text: string): void {
  library.add(name, text);
  editor.view.focus();
}

function open(files: FileList | null | undefined): void {
  for (const file of files ?? []) {
    attempt(() => openFile(server, library, file));
  }
}

const [chooser, regexDialog] = [byId("chooser", HTMLInputElement), byId("regex-dialog", HTMLDialogElement)];
const clicks: Record<string, () => unknown> = {
  new: () => begin("machine", ""),
  "from-regex": () => Object.assign(regexDialog, { returnValue: "" }).showModal(),
  open: () => chooser.click(),
  export: () => exportFile(server, library.name, editor.text),
  share: async () => copy(new URL(await toFragment(editor.text), location.href).href, "the link"),
  rename: () => library.rename(editor.text),
  delete: () => library.delete(),
  "show-help": () => byId("help", HTMLDialogElement).showModal(),
  actions: offerActions,
  explain: () => editor.explain(),
  epsilon: () => editor.type("ε"),
  "empty-set": () => editor.type("∅"),
};
Object.entries(clicks).forEach(([id, act]) => onClick(id, () => attempt(act)));

regexDialog.addEventListener("close", () => {
  if (regexDialog.returnValue === "draw") {
    begin("regex", `regex: ${byId("regex", HTMLInputElement).value}\n`);
  }
});
chooser.addEventListener("change", () => {
  open(chooser.files);
  chooser.value = "";
});
window.addEventListener("dragover", (event) => event.preventDefault());
// Before the editor, which would paste a dropped file into the open one.
window.addEventListener(
  "drop",
  (event) => {
    if (event.dataTransfer?.files.length) {
      event.preventDefault();
      event.stopPropagation();
      open(event.dataTransfer.files);
    }
  },
  { capture: true },
);

await library.start();
await server
  .connect((edit) => editor.apply(edit))
  .catch(() => notify("The page could not start its WebAssembly. Reload it, or try a newer browser."));
