// The preview inside a VS Code webview, whose host is at the other end of some messages.
import { connect } from "@dfa/preview/bridge";
import type { FromWebview, ToWebview, View } from "@dfa/preview/host";
import { hear } from "@dfa/preview/main";

const vscode = acquireVsCodeApi<View>();
const waiting = new Map<number, { resolve: (result: never) => void; reject: (error: Error) => void }>();
let lastId = 0;

function post(message: FromWebview): void {
  vscode.postMessage(message);
}

connect(
  {
    ask: (method, params) =>
      new Promise((resolve, reject) => {
        waiting.set(++lastId, { resolve, reject });
        post({ type: "ask", id: lastId, method, params });
      }),
    grant: post,
    remember: (view) => vscode.setState(view),
  },
  vscode.getState(),
);

window.addEventListener("message", ({ data }: MessageEvent<ToWebview>) => {
  if (data.type !== "reply") {
    hear(data);
    return;
  }
  if (data.error === undefined) {
    waiting.get(data.id)?.resolve(data.result as never);
  } else {
    waiting.get(data.id)?.reject(new Error(data.error));
  }
  waiting.delete(data.id);
});
post({ type: "ready" });
