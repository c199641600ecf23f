// The language client, joined to the server in its worker.
import { LSPClient, type LSPClientExtension } from "@codemirror/lsp-client";
import DOMPurify from "dompurify";
import type * as lsp from "vscode-languageserver-protocol";
import { byId, onClick } from "@dfa/preview/dom";
import type { FileRequests, StandaloneRequests } from "@dfa/protocol";
import { browserThread } from "@dfa/wasm-host/browser";
import { Servers } from "@dfa/wasm-host/servers";
import type { Message } from "@dfa/wasm-host/supervisor";
import { messageOf, notify } from "./notices";

/** The server has one file at a time. */
export const URI = "file:///playground.dfa";
const SLOW_MS = 700;
const OVERTAKEN = [-32800, -32801];

const clientCapabilities: lsp.ClientCapabilities = {
  textDocument: {
    rename: { prepareSupport: true },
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

async function download(): Promise<WebAssembly.Module> {
  const response = await fetch("dfa.wasm").catch((cause: unknown) => {
    throw new Error("dfa.wasm could not be downloaded", { cause });
  });
  if (!response.ok) {
    throw new Error(`dfa.wasm could not be downloaded (status ${response.status})`);
  }
  // Compiling as it arrives would be refused by a host that gives the file another type.
  return WebAssembly.compile(await response.arrayBuffer());
}

/** Hovers and completion ask the client directly, even before the server has started. Then they find nothing. */
class Client extends LSPClient {
  override request<Result>(method: string, params: unknown): Promise<Result> {
    return this.serverCapabilities ? super.request(method, params) : Promise.resolve(null as Result);
  }
}

export class Server {
  readonly client: LSPClient;
  isRunning = false;
  /** It fails if the server cannot start. */
  private starting?: Promise<void>;
  /** The parameters of requests that have no answer yet, which is how the client knows them. */
  private readonly pending = new Set<object>();

  constructor(notificationHandlers: LSPClientExtension["notificationHandlers"]) {
    const showMessage = (_: LSPClient, params: lsp.ShowMessageParams): boolean => {
      if (this.isRunning) {
        notify(params.message);
      }
      return true;
    };
    this.client = new Client({
      initializationOptions: { dfaExtension: true },
      // The person cancels a long job, not the clock.
      timeout: 2 ** 30,
      sanitizeHTML,
      notificationHandlers: { "window/showMessage": showMessage, "window/logMessage": showMessage },
      extensions: [{ clientCapabilities, notificationHandlers }],
    });
    onClick("cancel", () => this.pending.forEach((params) => this.client.cancelRequest(params)));
  }

  /** The page says that the server is loading until this succeeds, or else says why it did not. */
  async start(applyEdit: (edit: lsp.WorkspaceEdit) => boolean): Promise<void> {
    this.starting = this.connect(applyEdit).catch((cause: unknown) => {
      throw new Error(`Machines cannot be checked or drawn, because the server did not start: ${messageOf(cause)}.`, {
        cause,
      });
    });
    try {
      await this.starting;
      this.isRunning = true;
      byId("loading", HTMLElement).hidden = true;
    } catch (error) {
      byId("loading-note", HTMLElement).textContent = `${messageOf(error)} You can still edit, and export as .dfa.`;
      byId("reload", HTMLElement).hidden = false;
    }
  }

  /** The client refuses all requests from the server, so edits are taken out before they reach it. */
  private async connect(applyEdit: (edit: lsp.WorkspaceEdit) => boolean): Promise<void> {
    let subscriber: ((message: string) => void) | undefined;
    const servers: Servers = new Servers(await download(), browserThread("worker.js"), (message) => {
      if (message.method === "workspace/applyEdit") {
        const applied = applyEdit((message.params as lsp.ApplyWorkspaceEditParams).edit);
        servers.send({ id: message.id, result: { applied } });
      } else {
        subscriber?.(JSON.stringify(message));
      }
    });
    this.client.workspace.syncFiles();
    this.client.connect({
      send: (message) => servers.send(JSON.parse(message) as Message),
      subscribe: (handler) => (subscriber = handler),
      unsubscribe: () => (subscriber = undefined),
    });
    await this.client.initializing.catch((cause: unknown) => {
      throw new Error("worker.js could not be downloaded or run", { cause });
    });
  }

  /** Gives null if the request was cancelled, or overtaken by an edit. */
  async send<Result>(method: string, params: object): Promise<Result | null> {
    await this.starting;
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
    return this.send(`textDocument/${method}`, { textDocument: { uri: URI }, ...params });
  }

  ask<M extends keyof FileRequests>(
    method: M,
    params: FileRequests[M]["params"],
  ): Promise<FileRequests[M]["result"] | null> {
    return this.send(`dfa/${method}`, { ...params, uri: URI });
  }

  request<M extends keyof StandaloneRequests>(
    method: M,
    params: StandaloneRequests[M]["params"],
  ): Promise<StandaloneRequests[M]["result"] | null> {
    return this.send(`dfa/${method}`, params);
  }
}
