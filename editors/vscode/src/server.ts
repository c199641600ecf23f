// The language client: starting it, restarting it, and asking it things.
import type { FileRequests, StandaloneRequests } from "@dfa/protocol";
import * as vscode from "vscode";
import {
  type BaseLanguageClient,
  CodeLensRequest,
  type LanguageClientOptions,
  LSPErrorCodes,
  ResponseError,
} from "vscode-languageclient";
import { documentOf, openDocument } from "./documents";
import { editMiddleware } from "./edits";
import { Guests } from "./guests";
import { asText, messageOf } from "./messages";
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

export class Server {
  /** Absent until the server is needed, since the extension also runs in windows that have no machine in them. */
  private client?: Promise<BaseLanguageClient | undefined>;
  private readonly log = vscode.window.createOutputChannel("DFA", { log: true });
  readonly guests = new Guests();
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
        ...editMiddleware,
        handleDiagnostics: (uri, found, next) => next(uri, this.guests.diagnosticsToShow(uri, found)),
      },
    };
  }

  async startIfNeeded(): Promise<void> {
    await (this.client ??= this.start());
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
  async ask<M extends keyof FileRequests>(
    method: M,
    uri: vscode.Uri,
    params: FileRequests[M]["params"],
    token?: vscode.CancellationToken,
  ): Promise<FileRequests[M]["result"] | null> {
    const client = await this.running();
    await this.guests.introduce(client, await documentOf(uri));
    const about = { ...params, uri: client.code2ProtocolConverter.asUri(uri) };
    return token ? client.sendRequest(`dfa/${method}`, about, token) : client.sendRequest(`dfa/${method}`, about);
  }

  async request<M extends keyof StandaloneRequests>(
    method: M,
    params: StandaloneRequests[M]["params"],
  ): Promise<StandaloneRequests[M]["result"]> {
    return (await this.running()).sendRequest(`dfa/${method}`, params);
  }

  /** VS Code gives up asking for a lens when the text loses the focus, and would leave an old regex there. */
  async refreshLenses(uri: vscode.Uri): Promise<void> {
    const [lenses, document] = [(await this.client)?.getFeature(CodeLensRequest.method), openDocument(uri)];
    if (document) {
      lenses?.getProvider(document)?.onDidChangeCodeLensEmitter.fire();
    }
  }

  async running(): Promise<BaseLanguageClient> {
    await this.startIfNeeded();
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
