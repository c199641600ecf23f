// Keeps a WebAssembly server answering. It has one thread and no shared memory, so while it works it cannot hear that
// the work is not wanted, and a trap ends it. Either way it is replaced, and the new one is told what the old one knew.

export type ToWorker = { module: WebAssembly.Module; generation: number } | { body: string; wantsReceipt: boolean };

export interface Thread {
  postMessage(message: ToWorker): void;
  terminate(): unknown;
}

/** Starts a worker, which sends the server's messages, and null as a receipt. */
export type Spawn = (hear: (body: string | null) => void, fail: () => void) => Thread;

type Id = number | string;

interface Params {
  id?: Id;
  token?: Id;
  value?: { kind: string };
  textDocument?: { uri: string };
  contentChanges?: { text: string }[];
}

export interface Message {
  jsonrpc?: string;
  id?: Id | null;
  method?: string;
  params?: unknown;
  result?: unknown;
  error?: { code: number; message: string };
}

/** How long the server may stay deaf to an edit or a cancellation. */
const PATIENCE_MS = 400;
const FULL_SYNC = 1;
const CANCELLED = { code: -32800, message: "Cancelled." };
const OUT_OF_DATE = { code: -32801, message: "The work stopped because the file changed." };
const TRAPPED = { code: -32603, message: "dfa-lsp hit a bug or ran out of memory, and has restarted." };

/** Other requests do little work, so if one is late, something else is holding it up. */
function mayBeLong({ method = "" }: Message): boolean {
  return method.startsWith("dfa/") || ["workspace/executeCommand", "codeAction/resolve"].includes(method);
}

export class Supervisor {
  private thread?: Thread;
  private generation = 0;
  private initialize?: Message;
  /** The notifications that would bring a new server up to date, by what each is about. */
  private readonly history = new Map<string, Message>();
  /** Requests without an answer, each with the error that it gets if it should not be tried again. */
  private readonly pending = new Map<Id, { request: Message; excuse?: Message["error"] }>();
  private readonly progress = new Set<Id>();
  private readonly deadlines: ReturnType<typeof setTimeout>[] = [];
  /** Whether the server has had anything but the history. If not, another would only trap in the same way. */
  private hasHadNews = false;

  constructor(
    private readonly module: WebAssembly.Module,
    private readonly spawn: Spawn,
    private readonly deliver: (message: Message) => void,
  ) {}

  /** Takes a message from the editor. */
  send(message: Message): void {
    if (message.method === undefined) {
      const [generation, id] = JSON.parse(String(message.id)) as [number, Id];
      if (generation === this.generation) {
        this.post({ ...message, id });
      }
    } else if (message.method === "exit") {
      this.stop();
    } else {
      const isUrgent = this.record(message);
      if (this.thread) {
        this.hasHadNews = true;
        this.post(message, isUrgent);
      } else {
        this.restart();
      }
    }
  }

  stop(): void {
    this.thread?.terminate();
    this.thread = undefined;
    this.generation++;
    this.deadlines.splice(0).forEach((deadline) => clearTimeout(deadline));
  }

  /** Says whether the message makes work that may be under way useless. */
  private record(message: Message): boolean {
    const { id, textDocument, contentChanges } = (message.params ?? {}) as Params;
    if (message.id !== undefined && message.id !== null) {
      this.pending.set(message.id, { request: message });
      return false;
    }
    switch (message.method) {
      case "initialized":
      case "workspace/didChangeConfiguration":
      case "textDocument/didOpen":
        this.history.set(textDocument?.uri ?? message.method, message);
        return false;
      case "textDocument/didChange": {
        const params = { textDocument: { ...textDocument, languageId: "dfa", text: contentChanges?.at(-1)?.text } };
        this.history.set(textDocument?.uri ?? "", { method: "textDocument/didOpen", params });
        this.excuse(OUT_OF_DATE, () => true);
        return true;
      }
      case "textDocument/didClose":
        return this.history.delete(textDocument?.uri ?? "");
      case "$/cancelRequest":
        return this.excuse(CANCELLED, (request) => request.id === id).some(mayBeLong);
      case "window/workDoneProgress/cancel":
        return this.excuse(CANCELLED, (request) => request.method === "workspace/executeCommand").length > 0;
      default:
        return false;
    }
  }

  private excuse(error: Message["error"], applies: (request: Message) => boolean): Message[] {
    const chosen = [...this.pending.values()].filter(({ request }) => applies(request));
    chosen.forEach((entry) => (entry.excuse ??= error));
    return chosen.map(({ request }) => request);
  }

  private post(message: Message, wantsReceipt = false): void {
    this.thread?.postMessage({ body: JSON.stringify(message), wantsReceipt });
    if (wantsReceipt) {
      this.deadlines.push(setTimeout(() => this.restart(), PATIENCE_MS));
    }
  }

  /** Ends the server, and whatever the editor was waiting for in vain. */
  private abandon(): void {
    this.stop();
    for (const token of this.progress) {
      this.deliver({ jsonrpc: "2.0", method: "$/progress", params: { token, value: { kind: "end" } } });
    }
    this.progress.clear();
    for (const [id, { excuse }] of [...this.pending]) {
      if (excuse) {
        this.pending.delete(id);
        this.deliver({ jsonrpc: "2.0", id, error: excuse });
      }
    }
  }

  private restart(): void {
    this.abandon();
    const { module, generation } = this;
    const ifCurrent = (act: () => void): void => (generation === this.generation ? act() : undefined);
    this.thread = this.spawn(
      (body) => ifCurrent(() => this.hear(body)),
      () => ifCurrent(() => this.recover()),
    );
    this.thread.postMessage({ module, generation });
    const requests = [...this.pending.values()].map(({ request }) => request);
    const past = this.initialize ? [{ ...this.initialize, id: "replay" }, ...this.history.values()] : [];
    [...past, ...requests].forEach((message) => this.post(message));
    this.hasHadNews = false;
  }

  private recover(): void {
    this.excuse(TRAPPED, () => true);
    this.deliver({ jsonrpc: "2.0", method: "window/logMessage", params: { type: 1, message: TRAPPED.message } });
    if (this.hasHadNews) {
      this.restart();
    } else {
      this.abandon();
    }
  }

  private hear(body: string | null): void {
    if (body === null) {
      clearTimeout(this.deadlines.shift());
      return;
    }
    const message = JSON.parse(body) as Message;
    const { token, value } = (message.params ?? {}) as Params;
    if (message.method === "$/progress" && token !== undefined) {
      this.progress[value?.kind === "end" ? "delete" : "add"](token);
    }
    if (message.id === undefined || message.id === null) {
      this.deliver(message);
    } else if (message.method !== undefined) {
      // Each server numbers its requests from the start, and must not get the answers to an earlier one's.
      this.deliver({ ...message, id: JSON.stringify([this.generation, message.id]) });
    } else {
      this.answer(message.id, message);
    }
  }

  private answer(id: Id, response: Message): void {
    const request = this.pending.get(id)?.request;
    if (request?.method === "initialize" && response.error === undefined) {
      this.initialize = request;
      // With whole texts, the history needs no second copy of the code that applies changes.
      const { capabilities } = response.result as { capabilities: { textDocumentSync: { change: number } } };
      capabilities.textDocumentSync.change = FULL_SYNC;
    }
    if (this.pending.delete(id)) {
      this.deliver(response);
    }
  }
}
