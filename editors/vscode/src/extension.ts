// Wires the commands, the settings and the preview to the server.
import * as vscode from "vscode";
import snippets from "../snippets.json";
import { copyRegex } from "./clipboard";
import { exportMachine, importMachine } from "./files";
import { Previews } from "./preview/panel";
import { hasMachine } from "./readable";
import { asText, type Launcher, messageOf, Server } from "./server";
import type { Sight } from "@dfa/preview/host";

let running: Server | undefined;

/** A hover's link gives a string, a menu gives a Uri, and the palette gives nothing. */
function target(given: unknown): vscode.Uri {
  const active = vscode.window.activeTextEditor?.document;
  if (typeof given === "string" || given instanceof vscode.Uri) {
    return typeof given === "string" ? vscode.Uri.parse(given) : given;
  }
  if (active === undefined) {
    throw new Error("Open a file with a machine in it first.");
  }
  return active.uri;
}

async function newMachine(): Promise<void> {
  const kinds = Object.entries(snippets).map(([label, { description, body }]) => ({ label, description, body }));
  const kind = await vscode.window.showQuickPick(kinds, { title: "New machine" });
  if (kind) {
    const editor = await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ language: "dfa" }));
    await editor.insertSnippet(new vscode.SnippetString(kind.body.join("\n")));
  }
}

export async function start(context: vscode.ExtensionContext, launchers: () => Launcher[]): Promise<void> {
  const server = new Server(context, launchers);
  running = server;
  const started = server.restart();
  const previews = new Previews(context, server);
  const onServer = (command: string, given: unknown, rest: object = {}): Thenable<unknown> =>
    vscode.commands.executeCommand(command, { uri: target(given).toString(), ...rest });
  const commands: Record<string, (given: unknown) => unknown> = {
    restart: () => server.restart(),
    newMachine,
    openPreview: (given) => previews.open(target(given)),
    showInPreview: (given) => previews.open(target((given as { uri: string }).uri), given as Sight),
    insertRegex: (given) => onServer("dfa.apply", given, { job: "regex" }),
    searchShorter: (given) => onServer("dfa.searchDeeply", given),
    copyRegexAs: (given) => copyRegex(server, target(given)),
    export: (given) => exportMachine(server, target(given)),
    import: (given) => importMachine(server, given instanceof vscode.Uri ? given : undefined),
  };
  for (const [name, run] of Object.entries(commands)) {
    const guarded = async (given: unknown): Promise<void> => {
      try {
        await run(given);
      } catch (error) {
        void vscode.window.showErrorMessage(asText(messageOf(error)));
      }
    };
    context.subscriptions.push(vscode.commands.registerCommand(`dfa.${name}`, guarded));
  }
  const follow = async (editor: vscode.TextEditor | undefined): Promise<void> => {
    if (editor && (await hasMachine(server, editor.document)) && editor === vscode.window.activeTextEditor) {
      previews.follow(editor.document.uri);
    }
  };
  context.subscriptions.push(
    vscode.window.onDidChangeActiveTextEditor(follow),
    vscode.workspace.onDidChangeConfiguration(async (event) => {
      if (event.affectsConfiguration("dfa.server.path")) {
        await server.restart();
      } else if (event.affectsConfiguration("dfa")) {
        await server.announceSettings();
        previews.refreshSoon();
      }
    }),
  );
  await started;
  await follow(vscode.window.activeTextEditor);
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
