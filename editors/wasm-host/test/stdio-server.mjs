// The WebAssembly server on standard input and output, so that the Rust tests and benchmarks can talk to it.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { StreamMessageReader, StreamMessageWriter } from "vscode-jsonrpc/node";
import { wasmFolder } from "../build.mjs";

const { outputFiles } = await build({
  stdin: {
    contents: 'export * from "./node"; export * from "./servers";',
    resolveDir: join(import.meta.dirname, "../src"),
  },
  bundle: true,
  format: "esm",
  platform: "node",
  write: false,
});
const { nodeThread, Servers } = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);

const module = await WebAssembly.compile(readFileSync(join(wasmFolder, "dfa.wasm")));
const spawn = nodeThread(readFileSync(join(wasmFolder, "worker.js"), "utf8"));
const writer = new StreamMessageWriter(process.stdout);
const server = new Servers(module, spawn, (message) => writer.write(message));
new StreamMessageReader(process.stdin).listen((message) => server.send(message));
process.stdin.on("end", () => process.exit());
