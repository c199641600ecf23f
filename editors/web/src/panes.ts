// The page's furniture: the File menu, and the divider between the text and the preview.
import { makeDivider } from "@dfa/preview/divider";
import { byId } from "@dfa/preview/dom";
import { makeDropdown } from "@dfa/preview/dropdown";

const [panes, split] = [byId("panes", HTMLElement), byId("split", HTMLElement)];
/** The same width as in the style sheet, below which the diagram is above the text. */
const phone = matchMedia("(max-width: 760px)");

function shareAt(x: number, y: number): number {
  return phone.matches ? (y - byId("stage", HTMLElement).getBoundingClientRect().top) / innerHeight : x / innerWidth;
}

function resize(share: number | null): void {
  panes.style.setProperty("--share", share === null ? "" : String(share));
}

function orient(): void {
  split.ariaOrientation = phone.matches ? "horizontal" : "vertical";
  resize(null);
}

makeDropdown("file", "file-menu");
makeDivider(split, shareAt, resize);
phone.addEventListener("change", orient);
orient();
