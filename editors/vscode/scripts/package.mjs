// npm run package [-- --server PATH --target PLATFORM|universal --wasm FOLDER --images-url URL]
import { parseArgs } from "node:util";
import { main } from "@dfa/tools/common";
import { wasmToolchain } from "@dfa/wasm-host/build";
import { buildPackage } from "./build.mjs";

await main(async () => {
  const text = /** @type {const} */ ({ type: "string" });
  const { values } = parseArgs({ options: { server: text, target: text, wasm: text, "images-url": text } });
  const canDoWithout = values.target !== "universal" && !wasmToolchain();
  const wasm = values.wasm ?? (canDoWithout ? false : undefined);
  console.log(await buildPackage({ ...values, wasm, imagesUrl: values["images-url"] }));
});
