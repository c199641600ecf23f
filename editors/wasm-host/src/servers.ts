// The WebAssembly server runs twice, since each has one thread. One answers the `dfa/…` requests, which are mostly the
// preview's, so that drawing never delays the other's diagnostics and hovers. To the editor they are one server.
import { type Message, type Spawn, Supervisor } from "./supervisor";

/** Marks the id of a request that the preview's server makes, so that the editor's answer finds its way back. */
const FROM_PREVIEW = "preview:";

export class Servers {
  private readonly main: Supervisor;
  private readonly preview: Supervisor;
  /** While `initialize` is under way: its id, and the answer of whichever server has given one. */
  private starting?: { id: Message["id"]; main?: Message; preview?: Message };

  constructor(
    module: WebAssembly.Module,
    spawn: Spawn,
    private readonly deliver: (message: Message) => void,
  ) {
    this.main = new Supervisor(module, spawn, (message) => this.hear("main", message));
    this.preview = new Supervisor(module, spawn, (message) => this.hear("preview", message));
  }

  /** Takes a message from the editor. */
  send(message: Message): void {
    const { id, method } = message;
    if (method === "initialize") {
      this.starting = { id };
    }
    if (method === undefined && String(id).startsWith(FROM_PREVIEW)) {
      this.preview.send({ ...message, id: String(id).slice(FROM_PREVIEW.length) });
    } else if (method?.startsWith("dfa/")) {
      this.preview.send(message);
    } else {
      this.main.send(message);
      if (id === undefined || method === "initialize") {
        this.preview.send(message);
      }
    }
  }

  stop(): void {
    this.main.stop();
    this.preview.stop();
  }

  private hear(from: "main" | "preview", message: Message): void {
    const { id, method } = message;
    if (method === undefined && this.starting && id === this.starting.id) {
      this.starting[from] = message;
      const { main, preview } = this.starting;
      if (main && preview) {
        this.starting = undefined;
        this.deliver(preview.error ? preview : main);
      }
    } else if (from === "main" || method === undefined) {
      this.deliver(message);
    } else if (id !== undefined) {
      // It asks for the settings. Its notifications are left out, since they only repeat the main server's.
      this.deliver({ ...message, id: FROM_PREVIEW + String(id) });
    }
  }
}
