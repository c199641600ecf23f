// Export and import.
import { posix } from "node:path";
import * as vscode from "vscode";
import { asText, type Server } from "./server";

const FORMATS = [
  { label: "JFLAP", description: "for JFLAP 7", format: "jflap", extension: "jff" },
  { label: "DOT", description: "for Graphviz", format: "dot", extension: "dot" },
  { label: "TikZ", description: "for LaTeX, with the automata library", format: "tikz", extension: "tex" },
];

function sibling(uri: vscode.Uri, ending: string): vscode.Uri {
  const { dir, name } = posix.parse(uri.path);
  return uri.with({ path: posix.join(dir, name + ending) });
}

/** Asks where to save something that was made from `source`. */
export async function saveBeside(source: vscode.Uri, extension: string, text: string): Promise<void> {
  const defaultUri = source.scheme === "untitled" ? undefined : sibling(source, `.${extension}`);
  const target = await vscode.window.showSaveDialog({ defaultUri, filters: { [extension]: [extension] } });
  if (target) {
    await vscode.workspace.fs.writeFile(target, new TextEncoder().encode(text));
    vscode.window.setStatusBarMessage(`Saved ${posix.basename(target.path)}`, 5000);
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
  const imported = await server.ask("import", source, { text });
  if (imported === null) {
    return;
  }
  const target = await freeName(source);
  // Unlike a plain write, this fails if the file has appeared meanwhile.
  const edit = new vscode.WorkspaceEdit();
  edit.createFile(target, { overwrite: false, contents: new TextEncoder().encode(imported.text) });
  if (!(await vscode.workspace.applyEdit(edit))) {
    throw new Error(`Could not create ${posix.basename(target.path)}.`);
  }
  await vscode.window.showTextDocument(target);
  const [first, ...others] = imported.warnings;
  if (first !== undefined) {
    const more = others.length > 0 ? ` (and ${others.length} more; \`dfa check\` lists them all)` : "";
    void vscode.window.showWarningMessage(asText(`${posix.basename(source.path)}, ${first}${more}`));
  }
}

async function freeName(source: vscode.Uri): Promise<vscode.Uri> {
  const entries = await vscode.workspace.fs.readDirectory(vscode.Uri.joinPath(source, ".."));
  const taken = new Set(entries.map(([name]) => name.toLowerCase()));
  for (let number = 1; ; number++) {
    const target = sibling(source, number === 1 ? ".dfa" : `-${number}.dfa`);
    if (!taken.has(posix.basename(target.path).toLowerCase())) {
      return target;
    }
  }
}
