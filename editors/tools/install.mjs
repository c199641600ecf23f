// Installs the workspace's packages if they are missing or out of date. Until then no script can import another's.
import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import { main, npm, rootDir } from "./common.mjs";

const workspace = join(rootDir, "editors");
const installed = join(workspace, "node_modules/.package-lock.json");

await main(() => {
  if (!existsSync(installed) || statSync(installed).mtimeMs < statSync(join(workspace, "package-lock.json")).mtimeMs) {
    npm(workspace, ["ci", "--ignore-scripts", "--include=dev"]);
  }
});
