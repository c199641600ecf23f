// A worker in Node.
import { Worker } from "node:worker_threads";
import type { Spawn } from "./supervisor";

/** The worker's code knows only a browser's `self`, and Node's port has the same methods. */
const PRELUDE = 'globalThis.self = require("node:worker_threads").parentPort;';

export function nodeThread(source: string): Spawn {
  return (hear, fail) => new Worker(PRELUDE + source, { eval: true }).on("message", hear).on("error", fail);
}
