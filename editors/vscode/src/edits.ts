// The server's edits. Each is revealed and takes the focus, so that it is seen and Ctrl+Z reaches it.
import type { Menu, PendingEdit } from "@dfa/protocol";
import { whereToLook } from "@dfa/protocol/edits";
import * as vscode from "vscode";
import {
  type CodeAction,
  LSPErrorCodes,
  type Middleware,
  ResponseError,
  TextDocumentEdit,
  TextEdit,
  type WorkspaceEdit,
} from "vscode-languageclient";
import { documentOf, editorOf, openDocument, showText, toRange } from "./documents";
import { asText, showError } from "./messages";

export const REVEAL_EDIT = "dfa.revealEdit";

/** The server only ever changes one file. */
function changeIn(edit: WorkspaceEdit | undefined): TextDocumentEdit | undefined {
  return edit?.documentChanges?.find((change) => TextDocumentEdit.is(change));
}

/** After this long, someone who is in another editor has gone there on purpose. */
const LONG_COMMAND_MS = 1000;
let lastCommand = { startedAt: 0, editor: vscode.window.activeTextEditor };

/** Whether the person went elsewhere during a long search. To take the focus would put their next keys in our claim. */
function hasMovedOn(): boolean {
  return Date.now() - lastCommand.startedAt > LONG_COMMAND_MS && vscode.window.activeTextEditor !== lastCommand.editor;
}

export async function revealEdit(edit: WorkspaceEdit, takesFocus = true): Promise<void> {
  const change = changeIn(edit);
  const place = whereToLook(change?.edits.filter((each) => TextEdit.is(each)) ?? []);
  if (change && place) {
    const uri = vscode.Uri.parse(change.textDocument.uri);
    const editor = takesFocus ? await showText(await documentOf(uri), toRange(place.selection)) : editorOf(uri);
    editor?.revealRange(toRange(place.range), vscode.TextEditorRevealType.InCenterIfOutsideViewport);
  }
}

export async function apply(pending: PendingEdit): Promise<void> {
  await vscode.commands.executeCommand("dfa.apply", pending);
}

export async function showMenu({ title, items }: Menu): Promise<void> {
  const item = await vscode.window.showQuickPick(items, { title });
  if (item) {
    await apply(item.edit);
  }
}

/** VS Code applies a code action's edit without looking at its version, and then runs the action's command. */
function checkedAndRevealing(action: CodeAction): CodeAction {
  const target = changeIn(action.edit)?.textDocument;
  if (target === undefined) {
    return action;
  }
  if (openDocument(vscode.Uri.parse(target.uri))?.version !== target.version) {
    throw new ResponseError(LSPErrorCodes.ContentModified, "The file has changed, so choose the action again.");
  }
  return { ...action, command: { title: action.title, command: REVEAL_EDIT, arguments: [action.edit] } };
}

export const editMiddleware: Middleware = {
  async sendRequest(type, params, token, next) {
    const method = typeof type === "string" ? type : type.method;
    const isResolving = method === "codeAction/resolve";
    if (method === "workspace/executeCommand") {
      lastCommand = { startedAt: Date.now(), editor: vscode.window.activeTextEditor };
    }
    try {
      const result = await next(type, params, token);
      return isResolving ? (checkedAndRevealing(result as CodeAction) as never) : result;
    } catch (error) {
      if (!(error instanceof ResponseError) || !(isResolving || method === "workspace/executeCommand")) {
        throw error;
      }
      // When the server turns down something that the user chose, its reason is the whole message.
      if (error.code !== LSPErrorCodes.RequestCancelled) {
        void vscode.window.showWarningMessage(asText(error.message));
      }
      return (isResolving ? params : null) as never;
    }
  },
  workspace: {
    async handleApplyEdit(params, next) {
      const result = await next(params, new vscode.CancellationTokenSource().token);
      if (!(result instanceof ResponseError) && result.applied) {
        await revealEdit(params.edit, !hasMovedOn()).catch(showError);
      }
      return result;
    },
  },
};
