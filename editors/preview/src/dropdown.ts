// A few commands under a button. The browser closes a popover on Escape, and on a click elsewhere.
import { byId, clamp } from "./dom";

const MARGIN = 8;

export function makeDropdown(buttonId: string, menuId: string): void {
  const [opener, menu] = [byId(buttonId, HTMLButtonElement), byId(menuId, HTMLElement)];
  menu.addEventListener("beforetoggle", () => {
    const { left, bottom } = opener.getBoundingClientRect();
    const width = parseFloat(getComputedStyle(menu).width);
    menu.style.left = `${clamp(left, MARGIN, document.documentElement.clientWidth - width - MARGIN)}px`;
    menu.style.top = `${bottom + 4}px`;
  });
  // Before the command runs, since closing gives the focus back, and the command may want it.
  menu.addEventListener(
    "click",
    ({ target }) => {
      if (target instanceof HTMLButtonElement) {
        menu.hidePopover();
      }
    },
    { capture: true },
  );
}
