// A line between two panes that can be dragged, moved with the arrow keys, and put back with a double click.
import { ARROW_KEYS, clamp } from "./dom";

const KEY_STEP = 24;
const SHARES = { least: 0.15, most: 0.85 };

/**
 * `shareAt` says how far through the room a point is, from 0 to 1. `resize` gets the new share, or null for the usual one.
 */
export function makeDivider(
  divider: HTMLElement,
  shareAt: (x: number, y: number) => number,
  resize: (share: number | null) => void,
): void {
  const moveTo = (x: number, y: number): void => {
    const share = clamp(shareAt(x, y), SHARES.least, SHARES.most);
    divider.ariaValueNow = String(Math.round(100 * share));
    resize(share);
  };
  divider.ariaValueNow = "50";
  divider.addEventListener("pointerdown", ({ pointerId }) => divider.setPointerCapture(pointerId));
  divider.addEventListener("pointermove", ({ x, y, pointerId }) => {
    if (divider.hasPointerCapture(pointerId)) {
      moveTo(x, y);
    }
  });
  divider.addEventListener("dblclick", () => resize(null));
  divider.addEventListener("keydown", (event) => {
    const [right, down] = ARROW_KEYS[event.key] ?? [];
    if (right !== undefined && down !== undefined) {
      event.preventDefault();
      const { x, y, width, height } = divider.getBoundingClientRect();
      moveTo(x + width / 2 + right * KEY_STEP, y + height / 2 + down * KEY_STEP);
    }
  });
}
