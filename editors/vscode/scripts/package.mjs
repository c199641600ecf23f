// npm run package [-- --server PATH --target PLATFORM --images-url URL]
import { parseArgs } from "node:util";
import { buildPackage } from "./build.mjs";
import { main } from "./common.mjs";

await main(async () => {
  const { values } = parseArgs({
    options: { server: { type: "string" }, target: { type: "string" }, "images-url": { type: "string" } },
  });
  console.log(await buildPackage({ server: values.server, target: values.target, imagesUrl: values["images-url"] }));
});
