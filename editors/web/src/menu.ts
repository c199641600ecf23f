// A menu in a dialog.
import { button, byId, element, prose } from "@dfa/preview/dom";

const menu = byId("menu", HTMLDialogElement);
/** Ends the menu that is open. */
let finish: (() => void) | undefined;

export function cancelMenu(): void {
  finish?.();
}

/** Gives undefined unless a choice is pressed. With `isRisky`, a hasty Enter cancels too. */
export function choose<T>(
  title: string,
  choices: T[],
  labelOf: (choice: T) => string,
  { isRisky = false } = {},
): Promise<T | undefined> {
  cancelMenu();
  return new Promise((resolve) => {
    const end = (choice?: T): void => {
      finish = undefined;
      menu.close();
      resolve(choice);
    };
    finish = end;
    const items = choices.map((choice) => {
      const item = button("", "", () => end(choice));
      item.append(...prose(labelOf(choice)));
      return item;
    });
    const cancel = Object.assign(
      button("Cancel", "cancel", () => end()),
      { autofocus: isRisky },
    );
    menu.replaceChildren(Object.assign(element("h2", "", title), { id: "menu-title" }), ...items, cancel);
    menu.showModal();
  });
}

// The event comes late, perhaps when the next menu is open already.
menu.addEventListener("close", () => {
  if (!menu.open) {
    cancelMenu();
  }
});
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
    cancelMenu();
  }
});
