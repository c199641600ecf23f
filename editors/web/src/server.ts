// The language client, joined to the server in its worker.
import { LSPClient, type LSPClientExtension } from "@codemirror/lsp-client";
import DOMPurify from "dompurify";
import type * as lsp from "vscode-languageserver-protocol";
import type { Requests } from "@dfa/protocol";
import { browserThread } from "@dfa/wasm-host/browser";
import { type Message, Supervisor } from "@dfa/wasm-host/supervisor";
import { byId, onClick } from "@dfa/preview/dom";
import { notify } from "./dialogs";

/** The server has one file at a time. */
export const URI = "file:///playground.dfa";
const SLOW_MS = 700;
const OVERTAKEN = [-32800, -32801];

const clientCapabilities: lsp.ClientCapabilities = {
  textDocument: {
    codeAction: {
      codeActionLiteralSupport: { codeActionKind: { valueSet: [] } },
      dataSupport: true,
      resolveSupport: { properties: ["edit"] },
    },
  },
  workspace: { applyEdit: true, workspaceEdit: { documentChanges: true } },
};

/** The server escapes the user's text. This holds even if it failed to. */
function sanitizeHTML(html: string): string {
  return DOMPurify.sanitize(html, {
    ALLOWED_TAGS: ["p", "br", "strong", "code", "pre", "a"],
    ALLOWED_ATTR: ["href", "title"],
    ALLOWED_URI_REGEXP: /^command:/,
  });
}

/** The client's rename reads only the form of edit that names no version. */
function withPlainChanges(message: Message): Message {
  const [change] = ((message.result as lsp.WorkspaceEdit | null)?.documentChanges ?? []) as lsp.TextDocumentEdit[];
  return change ? { ...message, result: { changes: { [URI]: change.edits } } } : message;
}

export class Server {
  readonly client: LSPClient;
  /** The parameters of requests that have no answer yet, which is how the client knows them. */
  private readonly pending = new Set<object>();

  constructor(notificationHandlers: LSPClientExtension["notificationHandlers"]) {
    const showMessage = (_: LSPClient, params: lsp.ShowMessageParams): boolean => {
      notify(params.message);
      return true;
    };
    this.client = new LSPClient({
      initializationOptions: { dfaExtension: true },
      // The person cancels a long job, not the clock.
      timeout: 2 ** 30,
      sanitizeHTML,
      notificationHandlers: { "window/showMessage": showMessage, "window/logMessage": showMessage },
      extensions: [{ clientCapabilities, notificationHandlers }],
    });
    onClick("cancel", () => this.pending.forEach((params) => this.client.cancelRequest(params)));
  }

  /** The client refuses all requests from the server, so edits are taken out before they reach it. */
  async connect(applyEdit: (edit: lsp.WorkspaceEdit) => boolean): Promise<void> {
    const response = await fetch("dfa.wasm");
    // Compiling as it arrives would be refused by a host that gives the file another type.
    const module = await WebAssembly.compile(await response.arrayBuffer());
    let subscriber: ((message: string) => void) | undefined;
    const supervisor: Supervisor = new Supervisor(module, browserThread("worker.js"), (message) => {
      if (message.method === "workspace/applyEdit") {
        const applied = applyEdit((message.params as lsp.ApplyWorkspaceEditParams).edit);
        supervisor.send({ id: message.id, result: { applied } });
      } else {
        subscriber?.(JSON.stringify(withPlainChanges(message)));
      }
    });
    this.client.workspace.syncFiles();
    this.client.connect({
      send: (message) => supervisor.send(JSON.parse(message) as Message),
      subscribe: (handler) => (subscriber = handler),
      unsubscribe: () => (subscriber = undefined),
    });
  }

  /** While a text is broken the server shows its last whole machine, which must not be another file's. */
  reopen(): void {
    const file = this.client.workspace.getFile(URI);
    if (file && this.client.connected) {
      this.client.workspace.syncFiles();
      this.client.didClose(URI);
      this.client.didOpen(file);
    }
  }

  /** Gives null if the request was cancelled, or overtaken by an edit. */
  async request<Result>(method: string, params: object): Promise<Result | null> {
    await this.client.initializing;
    const busy = byId("busy", HTMLElement);
    const timer = setTimeout(() => (busy.hidden = false), SLOW_MS);
    this.pending.add(params);
    this.client.sync();
    try {
      return await this.client.request<object, Result>(method, params);
    } catch (error) {
      const { code, message } = error as lsp.ResponseError;
      if (OVERTAKEN.includes(code)) {
        return null;
      }
      throw new Error(message, { cause: error });
    } finally {
      clearTimeout(timer);
      this.pending.delete(params);
      busy.hidden ||= this.pending.size === 0;
    }
  }

  aboutFile<Result>(method: string, params: object = {}): Promise<Result | null> {
    return this.request(`textDocument/${method}`, { textDocument: { uri: URI }, ...params });
  }

  ask<M extends keyof Requests>(method: M, params: Requests[M]["params"]): Promise<Requests[M]["result"] | null> {
    return this.request(`dfa/${method}`, { ...params, uri: URI });
  }
}
