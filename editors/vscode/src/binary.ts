// Which program to run as the server.
import { execFile } from "node:child_process";
import { homedir } from "node:os";
import { promisify } from "node:util";
import * as vscode from "vscode";

export interface Search {
  found?: string;
  /** Each place that was tried first, and what was wrong with it. */
  failures: string[];
}

/** The configured program, else the bundled one, else the one on PATH. */
export async function findServer(context: vscode.ExtensionContext): Promise<Search> {
  const name = process.platform === "win32" ? "dfa.exe" : "dfa";
  const configured = vscode.workspace.getConfiguration("dfa").get<string>("server.path", "");
  const candidates = [
    { origin: "dfa.server.path", path: configured.replace(/^~(?=[/\\])/, homedir()) },
    { origin: "the bundled server", path: context.asAbsolutePath(`server/${name}`) },
    { origin: "PATH", path: name },
  ];
  const failures: string[] = [];
  for (const { origin, path } of candidates.filter((candidate) => candidate.path !== "")) {
    const problem = await whyNot(path);
    if (problem === undefined) {
      return { found: path, failures };
    }
    failures.push(`${origin} (${path}): ${problem}`);
  }
  return { failures };
}

async function whyNot(path: string): Promise<string | undefined> {
  try {
    const { stdout } = await promisify(execFile)(path, ["--version"], { timeout: 10_000, cwd: homedir() });
    return stdout.startsWith("dfa ") ? undefined : "this is some other program";
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    return code === "ENOENT" ? "not found" : code === "EACCES" ? "not allowed to run" : message.trim();
  }
}
