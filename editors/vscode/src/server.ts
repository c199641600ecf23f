// The language client: starting it, restarting it, and asking it things.
import { homedir } from "node:os";
import * as vscode from "vscode";
import { LanguageClient, LSPErrorCodes, type MessageSignature, ResponseError } from "vscode-languageclient/node";
import { findServer } from "./binary";
import type { Requests } from "./protocol";
import type { Working } from "./working";

export function isStale(error: unknown): boolean {
  return error instanceof ResponseError && error.code === LSPErrorCodes.ContentModified;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A notification would make a link of `[text](target)`, and messages quote the user's names. */
export function asText(message: string): string {
  return message.replaceAll("](", "]\u200b(");
}

class Client extends LanguageClient {
  /** When the server turns down something that the user chose, its reason is the whole message. */
  override handleFailedRequest<T>(
    type: MessageSignature,
    token: vscode.CancellationToken | undefined,
    error: unknown,
    fallback: T,
    notifies?: boolean,
  ): T {
    const wasChosen = ["codeAction/resolve", "workspace/executeCommand"].includes(type.method);
    if (wasChosen && error instanceof ResponseError && !token?.isCancellationRequested) {
      void vscode.window.showWarningMessage(asText(error.message));
      return fallback;
    }
    return super.handleFailedRequest(type, token, error, fallback, notifies);
  }
}

export class Server {
  private client: Promise<Client | undefined> = Promise.resolve(undefined);
  private readonly log = vscode.window.createOutputChannel("DFA", { log: true });
  private readonly restarted = new vscode.EventEmitter<void>();
  readonly onDidRestart = this.restarted.event;

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly working: Working,
  ) {
    context.subscriptions.push(this.log, this.restarted);
  }

  async restart(): Promise<void> {
    this.client = this.stop().then(() => this.start());
    await this.client;
    this.restarted.fire();
  }

  async stop(): Promise<void> {
    await (await this.client)?.dispose().catch((error: unknown) => this.log.warn(messageOf(error)));
  }

  async ask<M extends keyof Requests>(
    method: M,
    uri: vscode.Uri,
    params: Requests[M]["params"],
    token?: vscode.CancellationToken,
  ): Promise<Requests[M]["result"] | null> {
    const client = await this.client;
    if (client === undefined) {
      throw new Error("The DFA server is not running. Run “DFA: Restart Server” to see why.");
    }
    const all = { ...params, uri: client.code2ProtocolConverter.asUri(uri) };
    return token ? client.sendRequest(`dfa/${method}`, all, token) : client.sendRequest(`dfa/${method}`, all);
  }

  private async start(): Promise<Client | undefined> {
    const { found, failures } = await findServer(this.context);
    if (found === undefined) {
      void this.complain(`The DFA server could not start. Tried ${failures.join("; ")}.`);
      return undefined;
    }
    if (failures.length > 0 && vscode.workspace.getConfiguration("dfa").get<string>("server.path", "") !== "") {
      void this.complain(`The DFA server could not start from ${failures.join("; ")}. Using ${found} instead.`);
    }
    const client = new Client(
      "dfa",
      "DFA",
      // Not in the workspace, where Windows would look for a bare name first.
      { command: found, args: ["lsp"], options: { cwd: homedir() } },
      {
        documentSelector: [{ language: "dfa" }],
        outputChannel: this.log,
        initializationOptions: { ...vscode.workspace.getConfiguration().get<object>("dfa"), dfaExtension: true },
        markdown: { isTrusted: { enabledCommands: ["dfa.copyRegexAs"] } },
        middleware: {
          executeCommand: async (command, args, next) => {
            const result: unknown = await next(command, args);
            if (command === "dfa.showSteps" && typeof result === "string") {
              await this.working.show(result);
            }
            return result;
          },
        },
      },
    );
    try {
      await client.start();
      return client;
    } catch (error) {
      void this.complain(`The DFA server (${found}) could not start: ${messageOf(error)}`);
      return undefined;
    }
  }

  /** Without settings in the notification, the server asks for them. */
  async announceSettings(): Promise<void> {
    await (await this.client)?.sendNotification("workspace/didChangeConfiguration", { settings: null });
  }

  private async complain(message: string): Promise<void> {
    this.log.error(message);
    if (await vscode.window.showErrorMessage(asText(message), "Open Settings")) {
      await vscode.commands.executeCommand("workbench.action.openSettings", "dfa.server.path");
    }
  }
}
