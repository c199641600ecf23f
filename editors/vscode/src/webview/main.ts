// The preview inside a VS Code webview, whose host is at the other end of some messages.
import { connect } from "@dfa/preview/bridge";
import type { Answer, Params, Question, View } from "@dfa/preview/host";
import { hear } from "@dfa/preview/main";
import type { FromWebview, ToWebview } from "../preview/messages";

const vscode = acquireVsCodeApi<View>();
const waiting = new Map<number, { resolve: (answer: Answer<Question>) => void; reject: (error: Error) => void }>();
// A page that is loaded again must not take the replies to the last one for its own.
let lastId = Date.now() * 1000;

function post(message: FromWebview): void {
  vscode.postMessage(message);
}

function ask<Q extends Question>(question: Q, params: Params<Q>): Promise<Answer<Q>> {
  return new Promise((resolve, reject) => {
    waiting.set(++lastId, { resolve, reject });
    post({ type: "ask", id: lastId, question, params });
  });
}

const remembered = vscode.getState();
connect(
  { ask, handle: post, remember: (view) => vscode.setState(view) },
  // An earlier release left numbers in the order, which the server would refuse.
  remembered && { ...remembered, order: remembered.order.filter((name) => typeof name === "string") },
);

window.addEventListener("message", ({ data }: MessageEvent<ToWebview>) => {
  if (data.type !== "reply") {
    hear(data);
    return;
  }
  if (data.error === undefined) {
    waiting.get(data.id)?.resolve(data.answer);
  } else {
    waiting.get(data.id)?.reject(new Error(data.error));
  }
  waiting.delete(data.id);
});
window.addEventListener("focus", () => post({ type: "focused" }));
post({ type: "ready" });
