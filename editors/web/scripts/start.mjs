// npm start [-- --port N]: builds the playground and serves it. With --build-only it stops after the build.
import { parseArgs } from "node:util";
import { main } from "@dfa/tools/common";
import { buildPage } from "./build.mjs";
import { serve } from "./serve.mjs";

await main(async () => {
  // A browser keeps saved work for each port apart, so the port is always the same.
  const { values } = parseArgs({
    options: { port: { type: "string", default: "8137" }, "build-only": { type: "boolean" } },
  });
  const folder = await buildPage();
  if (values["build-only"]) {
    console.log(folder);
    return;
  }
  const { url } = await serve(folder, { port: Number(values.port) });
  console.log(`The playground is at ${url}\nCtrl+C stops it.`);
});
