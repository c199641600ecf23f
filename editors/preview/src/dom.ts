// Elements are built from text, never from HTML, so a state's name cannot become markup.

export function byId<T extends HTMLElement>(id: string, type: new () => T): T {
  const found = document.getElementById(id);
  if (!(found instanceof type)) {
    throw new Error(`The page has no #${id}`);
  }
  return found;
}

export function element<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[K] {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

export function button(label: string, className: string, act: () => void): HTMLButtonElement {
  const made = element("button", className, label);
  made.addEventListener("click", act);
  return made;
}

export function onClick(id: string, act: () => void): void {
  byId(id, HTMLButtonElement).addEventListener("click", act);
}

/** Scrolls one box, and not the page round it, until a part of it is in view and clear of the box's scroll padding. */
export function keepInView(box: HTMLElement, part: Element | null): void {
  const [outer, inner, style] = [box.getBoundingClientRect(), part?.getBoundingClientRect(), getComputedStyle(box)];
  if (inner) {
    const left = outer.left + (parseFloat(style.scrollPaddingLeft) || 0);
    const top = outer.top + (parseFloat(style.scrollPaddingTop) || 0);
    const [right, bottom] = [outer.left + box.clientWidth, outer.top + box.clientHeight];
    box.scrollBy(
      Math.min(Math.max(inner.right - right, 0), inner.left - left),
      Math.min(Math.max(inner.bottom - bottom, 0), inner.top - top),
    );
  }
}

export function clamp(value: number, low: number, high: number): number {
  return Math.max(low, Math.min(value, high));
}

export const ARROW_KEYS: Partial<Record<string, [number, number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** A message from the server, which puts names between backticks. */
export function prose(message: string): (Node | string)[] {
  return message.split(/`([^`]+)`/).map((piece, at) => (at % 2 === 1 ? element("code", "", piece) : piece));
}
