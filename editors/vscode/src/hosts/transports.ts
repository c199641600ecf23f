// The WebAssembly server, in the shape that VS Code's language client talks to.
import * as vscode from "vscode";
import {
  AbstractMessageReader,
  AbstractMessageWriter,
  type DataCallback,
  type Disposable,
  type Message,
  type MessageTransports,
} from "vscode-languageclient";
import { Servers } from "@dfa/wasm-host/servers";
import type { Spawn } from "@dfa/wasm-host/supervisor";

class Reader extends AbstractMessageReader {
  deliver?: DataCallback;

  listen(callback: DataCallback): Disposable {
    this.deliver = callback;
    return { dispose: () => (this.deliver = undefined) };
  }
}

class Writer extends AbstractMessageWriter {
  constructor(private readonly server: Servers) {
    super();
  }

  write(message: Message): Promise<void> {
    this.server.send(message);
    return Promise.resolve();
  }

  end(): void {
    this.server.stop();
  }
}

export async function transportsFor(
  context: vscode.ExtensionContext,
  threadOf: (source: string) => Spawn,
): Promise<() => Promise<MessageTransports>> {
  const read = async (name: string): Promise<Uint8Array<ArrayBuffer>> => {
    try {
      return new Uint8Array(
        await vscode.workspace.fs.readFile(vscode.Uri.joinPath(context.extensionUri, "dist", name)),
      );
    } catch {
      throw new Error("not in this package");
    }
  };
  const [bytes, source] = await Promise.all([read("dfa.wasm"), read("worker.js")]);
  const [module, spawn] = [await WebAssembly.compile(bytes), threadOf(new TextDecoder().decode(source))];
  return () => {
    const reader = new Reader();
    const server = new Servers(module, spawn, (message) => reader.deliver?.(message as Message));
    return Promise.resolve({ reader, writer: new Writer(server) });
  };
}
