// Makes `dfa.trace.server` work by itself.
import * as vscode from "vscode";

function level(): vscode.LogLevel {
  const isOff = vscode.workspace.getConfiguration("dfa").get<string>("trace.server", "off") === "off";
  return isOff ? vscode.LogLevel.Info : vscode.LogLevel.Trace;
}

/** The client traces only while its channel is at the level Trace, so here that level follows the setting. */
export function traceChannel(log: vscode.LogOutputChannel, context: vscode.ExtensionContext): vscode.LogOutputChannel {
  const changed = new vscode.EventEmitter<vscode.LogLevel>();
  context.subscriptions.push(
    changed,
    vscode.workspace.onDidChangeConfiguration((event) => {
      if (event.affectsConfiguration("dfa.trace.server")) {
        changed.fire(level());
      }
    }),
  );
  return Object.create(log, {
    logLevel: { get: level },
    onDidChangeLogLevel: { value: changed.event },
    trace: { value: (message: string) => log.info(message) },
  }) as vscode.LogOutputChannel;
}
