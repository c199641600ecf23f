// Rename and format. The editor's library has both, but its edits ignore the text's version and it drops the focus.
import type { TextEdit, WorkspaceEdit } from "vscode-languageserver-protocol";
import type { Editor } from "./editor";
import { askForName } from "./name-panel";
import { notify } from "./notices";
import { toPosition } from "./positions";
import type { Server } from "./server";

export async function rename(server: Server, editor: Editor): Promise<void> {
  const { view } = editor;
  const { doc, selection } = view.state;
  const position = toPosition(doc, selection.main.head);
  const found = await server.aboutFile<{ placeholder: string }>("prepareRename", { position });
  if (view.state.doc !== doc) {
    return;
  }
  if (found === null) {
    notify("Put the cursor on a state or a symbol to rename it.");
    return;
  }
  const newName = await askForName(view, found.placeholder);
  if (newName === undefined) {
    return;
  }
  const edit = await server.aboutFile<WorkspaceEdit>("rename", { position, newName });
  if (edit === null || !editor.apply(edit, { isAtCursor: true })) {
    notify("The text has changed meanwhile, so nothing was renamed.");
  }
}

export async function format(server: Server, editor: Editor): Promise<void> {
  const { doc } = editor.view.state;
  const edits = await server.aboutFile<TextEdit[]>("formatting", { options: { tabSize: 2, insertSpaces: true } });
  if (editor.view.state.doc !== doc) {
    return;
  }
  if (edits === null) {
    notify("Only native text with no syntax errors can be formatted.");
  } else if (edits[0]) {
    // The server's one edit is the whole text.
    editor.rewrite(edits[0].newText);
  }
}
