// What is done on the diagram, in the text's own editor and its own history. The focus stays with the diagram.
import { TEXT_HAS_CHANGED } from "@dfa/preview/host";
import type { GestureEdit } from "@dfa/protocol";
import { whereToLook } from "@dfa/protocol/edits";
import * as vscode from "vscode";
import { documentOf, editorOf, showText, toRange } from "../documents";

/** The text is put on show, so that nothing is changed out of sight. */
export async function applyGesture({ version, edits }: GestureEdit, uri: vscode.Uri): Promise<void> {
  const place = whereToLook(edits);
  if (place === undefined) {
    return;
  }
  const editor = editorOf(uri) ?? (await showText(await documentOf(uri), undefined, false));
  if (editor.document.version !== version) {
    throw new Error(TEXT_HAS_CHANGED);
  }
  const isMade = await editor.edit((text) =>
    edits.forEach(({ range, newText }) => text.replace(toRange(range), newText)),
  );
  if (!isMade) {
    throw new Error(editor.document.version === version ? "This file is read-only." : TEXT_HAS_CHANGED);
  }
  editor.revealRange(toRange(place.range), vscode.TextEditorRevealType.InCenterIfOutsideViewport);
}

let lastStep: Promise<unknown> = Promise.resolve();

/** VS Code undoes only in the editor that has the focus, so the text has it for a moment. Steps must not overlap. */
export function stepThroughHistory(step: "undo" | "redo", uri: vscode.Uri, panel: vscode.WebviewPanel): Promise<void> {
  const done = lastStep.then(async () => {
    await showText(await documentOf(uri));
    await vscode.commands.executeCommand(step);
    panel.reveal();
  });
  lastStep = done.catch(() => undefined);
  return done;
}
