// Talking to the person: a notice under the top bar, and a menu.
import { button, byId, element, prose } from "@dfa/preview/dom";

const notice = byId("notice", HTMLElement);
const menu = byId("menu", HTMLDialogElement);

export function dismiss(): void {
  notice.hidden = true;
}

export function notify(message: unknown, ...extras: HTMLElement[]): void {
  const text = typeof message === "object" && message !== null && "message" in message ? message.message : message;
  notice.replaceChildren(element("span", "grows", ...prose(String(text))), ...extras, button("Close", "", dismiss));
  notice.hidden = false;
}

/** Runs what a click or a key asks for, and shows what goes wrong. */
export function attempt(work: () => unknown): void {
  Promise.resolve().then(work).catch(notify);
}

export function choose<T>(title: string, choices: T[], labelOf: (choice: T) => string): Promise<T | undefined> {
  const heading = Object.assign(element("h2", "", title), { id: "menu-title" });
  menu.replaceChildren(heading, ...choices.map((choice, at) => button(labelOf(choice), "", () => menu.close(`${at}`))));
  menu.returnValue = "none";
  menu.showModal();
  return new Promise((resolve) =>
    menu.addEventListener("close", () => resolve(choices[Number(menu.returnValue)]), { once: true }),
  );
}

/** If the browser keeps the clipboard to itself, the text is shown to be copied by hand. */
export async function copy(text: string, what: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    notify(`Copied ${what}.`);
  } catch {
    const field = Object.assign(element("input", "grows"), { value: text, readOnly: true, ariaLabel: what });
    notify(`Copy ${what} from here:`, field);
    field.select();
  }
}

menu.addEventListener("keydown", (event) => {
  const focused = document.activeElement;
  const next = { ArrowDown: focused?.nextElementSibling, ArrowUp: focused?.previousElementSibling }[event.key];
  if (next instanceof HTMLButtonElement) {
    event.preventDefault();
    next.focus();
  }
});
menu.addEventListener("click", (event) => {
  if (event.target === menu) {
    menu.close();
  }
});
