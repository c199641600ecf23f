// The cursor in the text: its state is marked, and in hand working the diagram is of the machine at that step.
import type { Arrangement, HandStep, Position } from "@dfa/protocol";
import { ask, showing } from "./bridge";
import { markStates, showFigure } from "./diagram";
import { byId, onClick } from "./dom";

let position: Position | null = null;
/** The step that the cursor is in, as text. Once it is put away it stays so, until the cursor comes to another. */
let current = JSON.stringify(null);
let lastStep: Arrangement | null = null;

function show(step: HandStep | null): void {
  byId("hand-step", HTMLElement).hidden = step === null;
  byId("hand-caption", HTMLElement).textContent = step?.caption ?? "";
  showFigure(step?.figure ?? null, "cursor");
}

function follow(step: HandStep | null): void {
  lastStep = step?.figure.drawn.arrangement ?? lastStep;
  const next = JSON.stringify(step && { ...step, figure: { ...step.figure, drawn: step.figure.drawn.svg } });
  // An edit of the machine changes the step too, which must not then cover the machine.
  const isDrawing = document.hasFocus() && byId("stage", HTMLElement).contains(document.activeElement);
  if (next !== current && !(isDrawing && byId("hand-step", HTMLElement).hidden)) {
    show(step);
  }
  current = next;
}

export async function followCursor(to = position): Promise<void> {
  position = to;
  if (to === null) {
    return;
  }
  const [marked, step] = await Promise.all([
    ask("stateAt", { position: to }),
    ask("stepAt", { position: to, showing: showing(), lastStep }),
  ]);
  // The file may have changed meanwhile.
  if (position === to) {
    markStates("cursor", (state) => state === marked);
    follow(step);
  }
}

export function forgetCursor(): void {
  position = lastStep = null;
  follow(null);
}

export function forgetLastStep(): void {
  lastStep = null;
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
