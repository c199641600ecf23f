// Export and import.
import * as vscode from "vscode";
import { FORMATS } from "@dfa/protocol/choices";
import { asText, type Server } from "./server";

const READINGS = [
  { label: "As they were meant", detail: "0-9 is a range, a,b is a choice, and letter is one symbol", asMeant: true },
  { label: "As JFLAP reads them", detail: "0-9 is three characters, one after another", asMeant: false },
];

export function nameOf(uri: vscode.Uri): string {
  return uri.path.slice(uri.path.lastIndexOf("/") + 1);
}

function sibling(uri: vscode.Uri, ending: string): vscode.Uri {
  return vscode.Uri.joinPath(uri, "..", nameOf(uri).replace(/(?<=.)\.[^.]*$/, "") + ending);
}

/** Asks where to save something that was made from `source`. */
export async function saveBeside(source: vscode.Uri, extension: string, contents: string | Uint8Array): Promise<void> {
  const beside = sibling(source, `.${extension}`);
  const proposed = beside.path === source.path ? sibling(source, `-2.${extension}`) : beside;
  const defaultUri = source.scheme === "untitled" ? undefined : proposed;
  const target = await vscode.window.showSaveDialog({ defaultUri, filters: { [extension]: [extension] } });
  if (target) {
    const bytes = typeof contents === "string" ? new TextEncoder().encode(contents) : contents;
    await vscode.workspace.fs.writeFile(target, bytes);
    vscode.window.setStatusBarMessage(`Saved ${nameOf(target)}`, 5000);
  }
}

export async function exportMachine(server: Server, uri: vscode.Uri): Promise<void> {
  const choice = await vscode.window.showQuickPick(FORMATS, { title: "Export the machine" });
  const text = choice && (await server.ask("export", uri, { format: choice.format }));
  if (choice && text) {
    await saveBeside(uri, choice.extension, text);
  }
}

export async function importMachine(server: Server, given?: vscode.Uri): Promise<void> {
  const source = given ?? (await vscode.window.showOpenDialog({ title: "Import as .dfa" }))?.[0];
  if (source === undefined) {
    return;
  }
  const text = (await vscode.workspace.openTextDocument(source)).getText();
  let imported = await server.request("import", { text, asMeant: false });
  if (imported?.hasOtherReading) {
    const reading = await vscode.window.showQuickPick(READINGS, { title: "How should the labels be read?" });
    imported = reading ? await server.request("import", { text, asMeant: reading.asMeant }) : null;
  }
  if (imported === null) {
    return;
  }
  const target = await freeName(source);
  // Unlike a plain write, this fails if the file has appeared meanwhile.
  const edit = new vscode.WorkspaceEdit();
  edit.createFile(target, { overwrite: false, contents: new TextEncoder().encode(imported.text) });
  if (!(await vscode.workspace.applyEdit(edit))) {
    throw new Error(`Could not create ${nameOf(target)}.`);
  }
  await vscode.window.showTextDocument(target);
  const [first, ...others] = imported.warnings;
  if (first !== undefined) {
    const more = others.length > 0 ? ` (and ${others.length} more; \`dfa check\` lists them all)` : "";
    void vscode.window.showWarningMessage(asText(`${nameOf(source)}, ${first}${more}`));
  }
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
