// Wires the commands, the settings and the preview to the server.
import type { ShowInPreview } from "@dfa/protocol";
import * as vscode from "vscode";
import { copyRegex } from "./clipboard";
import { apply, REVEAL_EDIT, revealEdit, showMenu } from "./edits";
import { makeExercise } from "./exercises";
import { exportMachine, importMachine } from "./files";
import { showError } from "./messages";
import { Previews } from "./preview/panel";
import { hasMachine } from "./readable";
import { type Launcher, Server } from "./server";
import { newMachine, templateCompletions } from "./templates";

let running: Server | undefined;

/** A hover's link gives a string, a menu gives a Uri, and the palette gives nothing. */
type Given = string | vscode.Uri | undefined;

function target(given: Given): vscode.Uri {
  const active = vscode.window.activeTextEditor?.document;
  if (typeof given === "string" || given instanceof vscode.Uri) {
    return typeof given === "string" ? vscode.Uri.parse(given) : given;
  }
  if (active === undefined) {
    throw new Error("Open a file with a machine in it first.");
  }
  return active.uri;
}

function registerCommands(server: Server, previews: Previews): vscode.Disposable[] {
  const commands: Record<string, (argument: never) => Promise<void> | void> = {
    "dfa.restart": () => server.restart(),
    "dfa.newMachine": () => newMachine((uri) => previews.open(uri)),
    "dfa.openPreview": (given: Given) => previews.open(target(given)),
    "dfa.previewMachine": (given: Given) => previews.open(target(given)),
    "dfa.showInPreview": (show: ShowInPreview) => previews.open(target(show.uri), show.target),
    "dfa.showMenu": showMenu,
    [REVEAL_EDIT]: revealEdit,
    // The server's own commands exist only once it runs.
    "dfa.insertRegex": async (given: Given) => {
      const uri = target(given).toString();
      await server.running();
      await apply({ uri, revision: null, job: "regex" });
    },
    "dfa.searchShorter": async (given: Given) => {
      const uri = target(given).toString();
      await server.running();
      await vscode.commands.executeCommand("dfa.searchDeeply", { uri });
    },
    "dfa.copyRegexAs": (given: Given) => copyRegex(server, target(given)),
    "dfa.makeExercise": (given: Given) => makeExercise(server, target(given)),
    "dfa.export": (given: Given) => exportMachine(server, target(given), previews.arrangementOf(target(given))),
    "dfa.import": (given: Given) => importMachine(server, given instanceof vscode.Uri ? given : undefined),
  };
  return Object.entries(commands).map(([name, run]) =>
    vscode.commands.registerCommand(name, async (argument: never) => {
      try {
        await run(argument);
      } catch (error) {
        showError(error);
      }
    }),
  );
}

export async function start(context: vscode.ExtensionContext, launchers: () => Launcher[]): Promise<void> {
  const server = new Server(context, launchers);
  running = server;
  const previews = new Previews(context, server);
  const startFor = async (document: vscode.TextDocument): Promise<void> => {
    if (document.languageId === "dfa") {
      await server.startIfNeeded();
    }
  };
  const followActiveEditor = async (): Promise<void> => {
    const editor = vscode.window.activeTextEditor;
    if (editor && (await hasMachine(server, editor.document)) && editor === vscode.window.activeTextEditor) {
      previews.follow(editor.document.uri);
    }
  };
  context.subscriptions.push(
    ...registerCommands(server, previews),
    vscode.languages.registerCompletionItemProvider("dfa", templateCompletions),
    vscode.workspace.onDidOpenTextDocument(startFor),
    vscode.window.onDidChangeActiveTextEditor(followActiveEditor),
    // A machine may have been typed into the file since it was opened.
    vscode.workspace.onDidSaveTextDocument(followActiveEditor),
    vscode.workspace.onDidChangeConfiguration(async (event) => {
      if (event.affectsConfiguration("dfa.server.path")) {
        await server.restart();
      } else if (event.affectsConfiguration("dfa")) {
        await server.announceSettings();
        previews.refreshSoon();
      }
    }),
  );
  await Promise.all([...vscode.workspace.textDocuments.map(startFor), followActiveEditor()]);
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
