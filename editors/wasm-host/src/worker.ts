// The thread that the WebAssembly server runs in.
import { initSync, Server } from "dfa-wasm";
import type { ToWorker } from "./supervisor";

let server: Server | undefined;

// A message to ourselves waits its turn like any other, without the least delay that a timer has.
const jobs: (() => void)[] = [];
const { port1, port2 } = new MessageChannel();
port2.onmessage = () => jobs.shift()?.();
Object.assign(globalThis, {
  dfaAfterMessages: (job: () => void) => {
    jobs.push(job);
    port1.postMessage(null);
  },
});

self.addEventListener("message", ({ data }: MessageEvent<ToWorker>) => {
  if ("module" in data) {
    initSync({ module: data.module });
    server = new Server(data.generation, (body) => self.postMessage(body));
    return;
  }
  if (data.wantsReceipt) {
    self.postMessage(null);
  }
  server?.receive(data.body);
});

// A trap inside a promise must reach the supervisor like any other.
self.addEventListener("unhandledrejection", (event) => {
  throw event.reason;
});
