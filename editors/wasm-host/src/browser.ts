// A worker in a browser.
import type { Spawn } from "./supervisor";

export function browserThread(script: string): Spawn {
  return (hear, fail) => {
    const worker = new Worker(script);
    worker.addEventListener("message", ({ data }: MessageEvent<string | null>) => hear(data));
    worker.addEventListener("error", (event) => {
      event.preventDefault();
      fail();
    });
    return worker;
  };
}
