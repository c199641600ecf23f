// While the cursor is in hand working, the diagram is of the machine at that step.
import type { HandStep } from "@dfa/protocol";
import { report } from "./bridge";
import { showFigure } from "./diagram";
import { byId, onClick } from "./dom";

/** The step that the cursor is in, as text. Once it is put away it stays so, until the cursor comes to another. */
let current = JSON.stringify(null);

function show(step: HandStep | null): void {
  byId("hand-step", HTMLElement).hidden = step === null;
  byId("hand-caption", HTMLElement).textContent = step?.caption ?? "";
  showFigure(step?.figure ?? null, "cursor").catch(report);
}

export function followCursor(step: HandStep | null): void {
  const next = JSON.stringify(step);
  if (next !== current) {
    current = next;
    show(step);
  }
}

export function putStepAway(): void {
  show(null);
}

onClick("whole-machine", () => {
  byId("diagram", HTMLElement).focus({ preventScroll: true });
  putStepAway();
});
// Words and entries are marked on the machine itself.
for (const id of ["samples", "runner", "table-panel"]) {
  for (const type of ["focusin", "click"]) {
    byId(id, HTMLElement).addEventListener(type, putStepAway);
  }
}
