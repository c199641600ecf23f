// The language client: starting it, restarting it, and asking it things.
import * as vscode from "vscode";
import {
  type BaseLanguageClient,
  type LanguageClientOptions,
  LSPErrorCodes,
  type Middleware,
  ResponseError,
} from "vscode-languageclient";
import { Guests } from "./guests";
import type { Requests } from "@dfa/protocol";
import { traceChannel } from "./trace";

/** One way to run the server. `connect` throws if it cannot be used. */
export interface Launcher {
  name: string;
  /** Whether the user asked for it, and so must hear if it fails. */
  isChosen?: boolean;
  connect: (options: LanguageClientOptions) => Promise<BaseLanguageClient>;
}

export function isStale(error: unknown): boolean {
  return error instanceof ResponseError && error.code === LSPErrorCodes.ContentModified;
}

export function isSerious({ source, severity }: vscode.Diagnostic): boolean {
  return source === "dfa" && severity <= vscode.DiagnosticSeverity.Warning;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A notification would make a link of `[text](target)`, and messages quote the user's names. */
export function asText(message: string): string {
  return message.replaceAll("](", "]\u200b(");
}

/** When the server turns down something that the user chose, its reason is the whole message. */
const sendRequest: Middleware["sendRequest"] = async (type, params, token, next) => {
  const method = typeof type === "string" ? type : type.method;
  try {
    return await next(type, params, token);
  } catch (error) {
    if (!(error instanceof ResponseError) || !["codeAction/resolve", "workspace/executeCommand"].includes(method)) {
      throw error;
    }
    if (error.code !== LSPErrorCodes.RequestCancelled) {
      void vscode.window.showWarningMessage(asText(error.message));
    }
    return (method === "codeAction/resolve" ? params : null) as never;
  }
};

export class Server {
  private client: Promise<BaseLanguageClient | undefined> = Promise.resolve(undefined);
  private readonly log = vscode.window.createOutputChannel("DFA", { log: true });
  private readonly guests = new Guests();
  private readonly options: LanguageClientOptions;
  private readonly restarted = new vscode.EventEmitter<void>();
  readonly onDidRestart = this.restarted.event;

  /** The launchers are tried in order. */
  constructor(
    context: vscode.ExtensionContext,
    private readonly launchers: () => Launcher[],
  ) {
    context.subscriptions.push(this.log, this.restarted, this.guests);
    this.options = {
      documentSelector: [{ language: "dfa" }],
      outputChannel: this.log,
      traceOutputChannel: traceChannel(this.log, context),
      initializationOptions: () => ({
        ...vscode.workspace.getConfiguration().get<object>("dfa"),
        dfaExtension: true,
        dfaSubmenus: true,
      }),
      markdown: { isTrusted: { enabledCommands: ["dfa.copyRegexAs", "dfa.showInPreview", "dfa.apply"] } },
      middleware: {
        sendRequest,
        // In another language's file, only what could make our answers wrong is worth an underline.
        handleDiagnostics: (uri, found, next) => next(uri, this.guests.has(uri) ? found.filter(isSerious) : found),
      },
    };
  }

  async restart(): Promise<void> {
    this.client = this.stop().then(() => this.start());
    await this.client;
    this.restarted.fire();
  }

  async stop(): Promise<void> {
    this.guests.forget();
    await (await this.client)?.dispose().catch((error: unknown) => this.log.warn(messageOf(error)));
  }

  /** Asks about a file, which need not be open, nor be in our language. */
  async ask<M extends keyof Requests>(
    method: M,
    uri: vscode.Uri,
    params: Requests[M]["params"],
    token?: vscode.CancellationToken,
  ): Promise<Requests[M]["result"] | null> {
    const client = await this.running();
    await this.guests.introduce(client, await vscode.workspace.openTextDocument(uri));
    return this.request(method, { ...params, uri: client.code2ProtocolConverter.asUri(uri) }, token);
  }

  async request<M extends keyof Requests>(
    method: M,
    params: Requests[M]["params"],
    token?: vscode.CancellationToken,
  ): Promise<Requests[M]["result"] | null> {
    const client = await this.running();
    return token ? client.sendRequest(`dfa/${method}`, params, token) : client.sendRequest(`dfa/${method}`, params);
  }

  private async running(): Promise<BaseLanguageClient> {
    const client = await this.client;
    if (client === undefined) {
      throw new Error("The DFA server is not running. Run “DFA: Restart Server” to see why.");
    }
    return client;
  }

  private async start(): Promise<BaseLanguageClient | undefined> {
    const failures: string[] = [];
    let mustTell = false;
    for (const { name, isChosen = false, connect } of this.launchers()) {
      try {
        const client = await connect(this.options);
        await client.start();
        this.log.info([...failures, `Using ${name}.`].join("\n"));
        if (mustTell) {
          void this.complain(`The DFA server could not start from ${failures.join("; ")}. Using ${name} instead.`);
        }
        return client;
      } catch (error) {
        failures.push(`${name}: ${messageOf(error)}`);
        mustTell ||= isChosen;
      }
    }
    void this.complain(`The DFA server could not start. Tried ${failures.join("; ")}.`);
    return undefined;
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
