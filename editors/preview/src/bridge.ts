// The preview's one way out to its host.
import type { GestureEdit, Showing, Syntax, WhichGesture } from "@dfa/protocol";
import { byId, prose } from "./dom";
import type { Answer, Host, HostRequest, Params, Question, View } from "./host";

let host: Host | undefined;
/** The parameters of each question that awaits its answer. */
const unanswered = new Map<Question, object>();
let isEdited = false;
let configured: Syntax = "textbook";

/** The view of another file. The other choices carry over. */
export function freshView(uri: string): Omit<View, "syntax" | "tab" | "share" | "hasNumbers" | "isWhole" | "jumped"> {
  const table = { k: 0, row: 0, column: 0, selected: null };
  return {
    uri,
    ...table,
    arrangement: null,
    run: null,
    otherRegex: null,
    method: null,
    subject: 0,
    order: [],
    step: 0,
  };
}

export const view: View = {
  ...freshView(""),
  syntax: null,
  tab: null,
  share: null,
  hasNumbers: false,
  isWhole: false,
  jumped: null,
};

export function configure(syntax: Syntax): void {
  configured = syntax;
}

export function chosenSyntax(): Syntax {
  return view.syntax ?? configured;
}

/** Tables and working are algebra, so beside an engine's syntax they follow the setting. */
export function showing(): Showing {
  const isSipser = view.syntax === "sipser" || (view.syntax !== "textbook" && configured === "sipser");
  return { arrangement: view.arrangement, isSipser };
}

export function connect(to: Host, remembered: Partial<View> = {}): void {
  host = to;
  Object.assign(view, remembered);
}

export function remember(change: Partial<View>): void {
  host?.remember(Object.assign(view, change));
}

export function tellHost(request: HostRequest): void {
  host?.handle(request);
}

/** Fails with the reason if the text is not changed as asked. */
export async function sendGesture(params: WhichGesture): Promise<GestureEdit> {
  const edit = await host?.ask("gesture", params);
  if (!edit) {
    throw new Error("The work was stopped, so nothing has changed.");
  }
  return edit;
}

export function report(problem: unknown): void {
  byId("status", HTMLElement).replaceChildren(...prose(problem instanceof Error ? problem.message : String(problem)));
}

/** The styles fade what is on show, and say so, if this lasts long enough to be noticed. */
function showWhetherBusy(): void {
  byId("preview", HTMLElement).ariaBusy = String(isEdited || unanswered.size > 0);
}

/** Whether the text has changed since the questions about it were asked. */
export function setEdited(value: boolean): void {
  isEdited = value;
  showWhetherBusy();
}

/**
 * Gives null if there is no answer, and the caller must then take down what it shows, which would be out of date.
 * If the same question is asked again meanwhile this never settles, so that only the newer caller goes on.
 */
export async function ask<Q extends Question>(question: Q, params: Params<Q>): Promise<Answer<Q>> {
  const isLatest = (): boolean => unanswered.get(question) === params;
  unanswered.set(question, params);
  showWhetherBusy();
  const answer = await host?.ask(question, params).catch((error: unknown) => {
    if (isLatest()) {
      report(error);
    }
    return null;
  });
  if (!isLatest()) {
    return new Promise(() => undefined);
  }
  unanswered.delete(question);
  showWhetherBusy();
  return answer ?? null;
}
