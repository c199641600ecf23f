// Messages that lie over the foot of the text, so that nothing moves when one comes.
import { button, byId, element, prose } from "@dfa/preview/dom";

const notices = byId("notice", HTMLElement);
let passing: HTMLElement | undefined;

function add(message: string, extras: HTMLElement[]): HTMLElement {
  const notice = element("div", "bar", element("span", "grows", ...prose(message)), ...extras);
  notice.append(button("Close", "plain", () => notice.remove()));
  notices.append(notice);
  return notice;
}

/** The editor's library passes on the server's errors as plain objects. */
export function messageOf(error: unknown): string {
  return String(typeof error === "object" && error !== null && "message" in error ? error.message : error);
}

/** A message that gives way to the next, and goes with the next edit or when another machine is shown. */
export function notify(message: string, ...extras: HTMLElement[]): void {
  dismiss();
  passing = add(message, extras);
}

export function dismiss(): void {
  passing?.remove();
}

/** A message, with details under it, that stays until it is closed. */
export function warn(message: string, details: string[] = [], ...extras: HTMLElement[]): HTMLElement {
  const notice = add(message, extras);
  if (details.length > 0) {
    notice.append(element("ul", "", ...details.map((detail) => element("li", "", ...prose(detail)))));
  }
  return notice;
}

/** Runs what a click or a key asks for, and shows what goes wrong. It starts at once, while the click still counts. */
export function attempt(work: () => unknown): void {
  new Promise((resolve) => resolve(work())).catch((error: unknown) => notify(messageOf(error)));
}
