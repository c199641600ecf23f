// The preview's one way out to its host.
import type { Requests } from "@dfa/protocol";
import { byId } from "./dom";
import type { Host, Question, View, Wish } from "./host";

let host: Host | undefined;
const latest = new Map<Question, object>();

/** The view of another file. The choices of syntax and of tab carry over. */
export function freshView(uri: string): Omit<View, "syntax" | "tab"> {
  return { uri, k: 0, row: 0, column: 0, selected: null, run: null, method: "eliminate", order: [], step: 0 };
}

export const view: View = { ...freshView(""), syntax: null, tab: "table" };

export function connect(to: Host, remembered: Partial<View> = {}): void {
  host = to;
  Object.assign(view, remembered);
}

export function remember(change: Partial<View>): void {
  host?.remember(Object.assign(view, change));
}

export function wish(what: Wish): void {
  host?.grant(what);
}

export function report(problem: unknown): void {
  byId("status", HTMLElement).textContent = problem instanceof Error ? problem.message : String(problem);
}

/** Gives null if there is no answer, or if the same kind of question has been asked again meanwhile. */
export async function ask<M extends Question>(
  method: M,
  params: Requests[M]["params"],
): Promise<Requests[M]["result"] | null> {
  latest.set(method, params);
  const result = await host?.ask(method, params).catch(report);
  return latest.get(method) === params ? (result ?? null) : null;
}
