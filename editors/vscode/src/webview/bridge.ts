// Messages to and from the extension, and what is remembered across a reload.
import type { FromPreview, PreviewRequests, ToPreview } from "../protocol";
import { byId } from "./dom";

export interface View {
  uri: string;
  k: number;
  row: number;
  column: number;
  selected: { i: number; j: number } | null;
  word: string;
}

const vscode = acquireVsCodeApi<View>();
const waiting = new Map<number, (result: unknown) => void>();
const latest = new Map<string, number>();
let lastId = 0;

export function freshView(uri: string): View {
  return { uri, k: 0, row: 0, column: 0, selected: null, word: "" };
}

export const view: View = vscode.getState() ?? freshView("");

export function remember(change: Partial<View>): void {
  vscode.setState(Object.assign(view, change));
}

export function send(message: FromPreview): void {
  vscode.postMessage(message);
}

/** Gives null if there is no answer, or if the same kind of question has been asked again meanwhile. */
export async function ask<M extends keyof PreviewRequests>(
  method: M,
  params: PreviewRequests[M]["params"],
): Promise<PreviewRequests[M]["result"] | null> {
  const id = ++lastId;
  latest.set(method, id);
  send({ type: "request", id, method, params });
  const result = await new Promise((resolve) => waiting.set(id, resolve));
  return latest.get(method) === id ? (result as PreviewRequests[M]["result"] | null) : null;
}

export function listen(handle: (message: Exclude<ToPreview, { type: "reply" }>) => void): void {
  window.addEventListener("message", ({ data }: MessageEvent<ToPreview>) => {
    if (data.type !== "reply") {
      handle(data);
      return;
    }
    if (data.error !== undefined) {
      byId("status", HTMLElement).textContent = data.error;
    }
    waiting.get(data.id)?.(data.result);
    waiting.delete(data.id);
  });
}
