// Export and import.
import * as vscode from "vscode";
import type { Arrangement } from "@dfa/protocol";
import { FORMATS } from "@dfa/protocol/choices";
import { documentOf, nameOf, showText } from "./documents";
import { showNotes } from "./messages";
import { hasMachine } from "./readable";
import type { Server } from "./server";

const READINGS = [
  { label: "As they were meant", detail: "0-9 is a range, a,b is a choice, and letter is one symbol", asMeant: true },
  { label: "As JFLAP reads them", detail: "0-9 is three characters, one after another", asMeant: false },
];

function sibling(uri: vscode.Uri, ending: string): vscode.Uri {
  return vscode.Uri.joinPath(uri, "..", nameOf(uri).replace(/(?<=.)\.[^.]*$/, "") + ending);
}

/** Asks where to save something that was made from `source`, and says whether it was saved. */
export async function saveBeside(
  source: vscode.Uri,
  extension: string,
  contents: string | Uint8Array,
): Promise<boolean> {
  const beside = sibling(source, `.${extension}`);
  const proposed = beside.path === source.path ? sibling(source, `-2.${extension}`) : beside;
  const defaultUri = source.scheme === "untitled" ? undefined : proposed;
  const target = await vscode.window.showSaveDialog({
    title: `Save as .${extension}`,
    defaultUri,
    filters: { [extension]: [extension] },
  });
  if (target) {
    const bytes = typeof contents === "string" ? new TextEncoder().encode(contents) : contents;
    await vscode.workspace.fs.writeFile(target, bytes);
    vscode.window.setStatusBarMessage(`Saved ${nameOf(target)}`, 5000);
  }
  return target !== undefined;
}

export async function exportMachine(server: Server, uri: vscode.Uri, arrangement: Arrangement | null): Promise<void> {
  const choice = await vscode.window.showQuickPick(FORMATS, { title: "Export the machine" });
  const exported = choice && (await server.ask("export", uri, { format: choice.format, arrangement }));
  if (choice && exported && (await saveBeside(uri, choice.extension, exported.text))) {
    showNotes(nameOf(uri), exported.notes);
  }
}

/** The file that is open, if it has a machine in another format, and otherwise one that the user picks. */
async function chooseSource(server: Server): Promise<vscode.Uri | undefined> {
  const active = vscode.window.activeTextEditor?.document;
  if (active && active.languageId !== "dfa" && (await hasMachine(server, active))) {
    return active.uri;
  }
  return (await vscode.window.showOpenDialog({ title: "Import as .dfa" }))?.[0];
}

export async function importMachine(server: Server, given?: vscode.Uri): Promise<void> {
  const source = given ?? (await chooseSource(server));
  if (source === undefined) {
    return;
  }
  const text = (await documentOf(source)).getText();
  let imported = await server.request("import", { text, asMeant: false });
  if (imported.hasOtherReading) {
    const reading = await vscode.window.showQuickPick(READINGS, { title: "How should the labels be read?" });
    if (reading === undefined) {
      return;
    }
    imported = await server.request("import", { text, asMeant: reading.asMeant });
  }
  await showText(await createBeside(source, imported.text));
  showNotes(nameOf(source), imported.warnings);
}

async function createBeside(source: vscode.Uri, content: string): Promise<vscode.TextDocument> {
  if (source.scheme === "untitled") {
    return vscode.workspace.openTextDocument({ language: "dfa", content });
  }
  const target = await freeName(source);
  // Unlike a plain write, this fails if the file has appeared meanwhile.
  const edit = new vscode.WorkspaceEdit();
  edit.createFile(target, { overwrite: false, contents: new TextEncoder().encode(content) });
  if (!(await vscode.workspace.applyEdit(edit))) {
    throw new Error(`Could not create ${nameOf(target)}.`);
  }
  return documentOf(target);
}

async function freeName(source: vscode.Uri): Promise<vscode.Uri> {
  const entries = await vscode.workspace.fs.readDirectory(vscode.Uri.joinPath(source, ".."));
  const taken = new Set(entries.map(([name]) => name.toLowerCase()));
  for (let number = 1; ; number++) {
    const target = sibling(source, number === 1 ? ".dfa" : `-${number}.dfa`);
    if (!taken.has(nameOf(target).toLowerCase())) {
      return target;
    }
  }
}
