// npm start: builds everything, installs it in VS Code, and opens an example.
import { randomBytes } from "node:crypto";
import { join } from "node:path";
import { isWindows, main, onPath, rootDir, run } from "@dfa/tools/common";
import { buildPackage } from "./build.mjs";
import { serve } from "./code-server.mjs";
import { EDITORS } from "./editors.mjs";

const folder = join(rootDir, "examples");
const example = join(folder, "multiples-of-three.dfa");

await main(async () => {
  // The native server has just been built for this computer, so it needs nothing to fall back on.
  const vsix = await buildPackage({ wasm: false });
  const editor = EDITORS.find(onPath);
  if (editor) {
    run(editor, ["--install-extension", vsix, "--force"]);
    run(editor, ["--new-window", folder, example]);
    return;
  }
  if (isWindows) {
    throw new Error(`there is no VS Code on PATH; in VS Code, run "Install from VSIX" and choose ${vsix}`);
  }
  const password = randomBytes(9).toString("hex");
  const { urlFor } = await serve({ profile: join(rootDir, ".cache/profile"), vsix, password });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
    process.once(signal, () => process.exit());
  }
  console.log(`
There is no VS Code on PATH, so it is being served to this computer only. Open this in a browser:

  ${urlFor(folder, example)}

Password: ${password}
Ctrl+C stops it.`);
});
