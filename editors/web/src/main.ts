// The playground: wires the editor, the preview, the saved files and the top bar together.
import { Transaction } from "@codemirror/state";
import { EditorView, type KeyBinding, keymap, type ViewUpdate } from "@codemirror/view";
import type { PublishDiagnosticsParams } from "vscode-languageserver-protocol";
import { button, byId, onClick } from "@dfa/preview/dom";
import { isTyping, typeInField } from "@dfa/preview/drawing/field";
import { Actions } from "./actions";
import { annotate } from "./annotations";
import { copy } from "./clipboard";
import { Editor } from "./editor";
import { ExerciseDialog } from "./exercise-dialog";
import { exportFile, openFiles } from "./files";
import { Library } from "./library";
import { toFragment } from "./link";
import { originOf } from "./machine";
import { cancelMenu } from "./menu";
import { attempt, notify } from "./notices";
import "./panes";
import { choosePractice, recordSolved } from "./practice";
import { Preview } from "./preview";
import { markProblemsOutdated, showProblems } from "./problems";
import { format, rename } from "./refactor";
import { RegexDialog } from "./regex-dialog";
import { Server } from "./server";

const TYPING_PAUSE_MS = 60;
let timer: number | undefined;

const server: Server = new Server({
  "textDocument/publishDiagnostics": (_, { version, diagnostics }: PublishDiagnosticsParams) => {
    if (editor.isCurrent(version)) {
      showProblems(editor.view, diagnostics);
      if (library.source !== undefined && diagnostics.some(({ code }) => code === "solved")) {
        recordSolved(library.source, editor.text, practise);
      }
      // Everything else about this text is asked for now, and again when its slow claims have been checked.
      preview.refresh();
      attempt(() => Promise.all([annotate(editor.view, server), actions.refreshLenses()]));
    }
    return true;
  },
});
const editor: Editor = new Editor(server, [
  EditorView.updateListener.of(onUpdate),
  keymap.of([
    onKey("Mod-.", () => actions.offer()),
    onKey("F2", () => rename(server, editor)),
    onKey("Shift-Alt-f", () => format(server, editor)),
  ]),
]);
const preview: Preview = new Preview(server, editor, () => library.name);
const actions: Actions = new Actions(
  server,
  editor,
  (target) => preview.refresh(target),
  () => exerciseDialog.open(),
);
const library: Library = new Library(editor, (id) => {
  cancelMenu();
  preview.turnToNewFile();
  byId("welcome", HTMLElement).hidden = originOf(id) !== "example";
  showProblems(editor.view, []);
  byId("lenses", HTMLElement).replaceChildren();
  markOutdated();
});
const regexDialog = new RegexDialog(server, (file) => {
  library.add("regex", file);
  editor.view.focus();
});
const exerciseDialog: ExerciseDialog = new ExerciseDialog(server, ({ text, notes }) => {
  library.add(`${library.name}-exercise`, text);
  editor.view.focus();
  const share = button("Copy its link", "primary", () => attempt(() => copy(link(), "the link")));
  const remarks = notes.map((note) => ` Note that ${note}.`).join("");
  notify(`This is the exercise as a student will see it. Your model is unchanged.${remarks}`, share);
});

function practise(id: string | undefined): void {
  if (id !== undefined) {
    library.open(id);
    editor.view.focus();
  }
}

function startNew(): void {
  library.openNew();
  editor.view.focus();
}

function typeSign(sign: string): void {
  if (isTyping()) {
    typeInField(sign);
  } else {
    editor.type(sign);
  }
}

function onKey(key: string, act: () => Promise<void>): KeyBinding {
  const run = (): boolean => {
    attempt(act);
    return true;
  };
  return { key, run };
}

/** Until the server's diagnostics for this text arrive. */
function markOutdated(): void {
  if (server.isRunning) {
    preview.markEdited();
    markProblemsOutdated();
  }
}

function onUpdate({ docChanged, selectionSet, viewportMoved, transactions }: ViewUpdate): void {
  if (docChanged) {
    markOutdated();
    if (!transactions.some((change) => change.annotation(Transaction.remote))) {
      library.edited(editor.text);
    }
  }
  if (server.isRunning && (docChanged || selectionSet || viewportMoved)) {
    clearTimeout(timer);
    timer = setTimeout(() => {
      preview.markCursor();
      attempt(() => annotate(editor.view, server));
    }, TYPING_PAUSE_MS);
  }
}

function open(files: FileList | null): void {
  void openFiles(server, library, [...(files ?? [])]);
}

async function link(): Promise<string> {
  return new URL(await toFragment({ name: library.name, text: editor.text }), location.href).href;
}

const chooser = byId("chooser", HTMLInputElement);
const clicks: Record<string, () => unknown> = {
  new: startNew,
  "welcome-new": startNew,
  practice: async () => practise(await choosePractice()),
  "from-regex": () => regexDialog.open(),
  "welcome-regex": () => regexDialog.open(),
  "welcome-close": () => {
    byId("welcome", HTMLElement).hidden = true;
    editor.view.focus();
  },
  open: () => chooser.click(),
  export: () => exportFile(server, library.name, editor.text),
  share: () => copy(link(), "the link"),
  rename: () => library.rename(),
  delete: () => library.delete(),
  "save-again": () => library.saveAgain(),
  reload: () => location.reload(),
  "show-help": () => byId("help", HTMLDialogElement).showModal(),
  actions: () => actions.offer(),
  explain: () => editor.explain(),
  epsilon: () => typeSign("ε"),
  "empty-set": () => typeSign("∅"),
};
Object.entries(clicks).forEach(([id, act]) => onClick(id, () => attempt(act)));

// These leave the focus where it is, since that is where the sign is wanted.
for (const id of ["epsilon", "empty-set"]) {
  byId(id, HTMLButtonElement).addEventListener("mousedown", (event) => event.preventDefault());
}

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

await Promise.all([library.start(), server.start((edit) => editor.apply(edit))]);
