// What can be done to the selected part, from the bar under the picture and from the keyboard.
import type { Gesture, GestureEdit } from "@dfa/protocol";
import { ARROW_KEYS, byId, onClick } from "../dom";
import { inDrawing, type Point } from "../viewport";
import { editing, groupOf, labelOf, type Named, ovalOf, placeOf } from "./canvas";
import { isTyping, openField } from "./field";
import { focusOn, selected } from "./selection";
import { isSending, perform, sayWhyNot, stepThroughHistory } from "./sending";
import { nudged, placeBeside } from "./snapping";

const [frame, bar] = [byId("diagram", HTMLElement), byId("drawing", HTMLElement)];

export const LABEL_PLACEHOLDER = "a, b or eps";

function announce(words: string): void {
  byId("announcement", HTMLElement).textContent = words;
}

function middleOfText(part: Named): Point {
  const box = groupOf(part)?.querySelector("text")?.getBoundingClientRect() ?? frame.getBoundingClientRect();
  return inDrawing({ x: box.x + box.width / 2, y: box.y + box.height / 2 });
}

function stateIn(edit: GestureEdit | null): Named | null {
  return edit?.state ? { state: edit.state, to: null } : null;
}

export function rename(part: Named): void {
  const { state, to } = part;
  openField({
    title: to === null ? `New name for ${state}` : `Label from ${state} to ${to}`,
    text: to === null ? state : labelOf(part),
    placeholder: to === null ? "" : LABEL_PLACEHOLDER,
    at: middleOfText(part),
    gesture: (text) =>
      to === null ? { renameState: { state, name: text } } : { relabel: { from: state, to, label: text } },
    onClose: (edit) => focusOn(stateIn(edit) ?? part),
  });
}

function drawArrow(part: Named): void {
  const from = part.state;
  openField({
    title: `Label of the arrow from ${from}`,
    text: "",
    placeholder: LABEL_PLACEHOLDER,
    at: middleOfText(part),
    targets: editing()?.states,
    gesture: (label, to) =>
      to === null
        ? { addArrowToNewState: { from, place: placeOf(placeBeside(ovalOf(from))), label } }
        : { addArrow: { from, to, label } },
    onClose: (edit) => focusOn(stateIn(edit) ?? part),
  });
}

async function remove({ state, to }: Named): Promise<void> {
  focusOn(null);
  if (await perform(() => (to === null ? { deleteState: { state } } : { deleteArrow: { from: state, to } }))) {
    announce(to === null ? `Deleted ${state}.` : `Deleted the arrow from ${state} to ${to}.`);
  }
}

function nudge(state: string, direction: [number, number]): void {
  void perform(() => {
    const oval = ovalOf(state);
    return oval && { moveState: { state, place: placeOf(nudged(oval, direction)) } };
  });
}

function change(part: Named, gesture: Gesture): void {
  focusOn(part);
  void perform(() => gesture);
}

async function addState(): Promise<void> {
  focusOn(stateIn(await perform(() => ({ addState: { place: placeOf(placeBeside()) } }))));
}

const BUTTONS: Record<string, (part: Named) => unknown> = {
  "rename-state": rename,
  relabel: rename,
  "toggle-accepting": (part) => change(part, { toggleAccepting: { state: part.state } }),
  "make-start": (part) => change(part, { makeStart: { state: part.state } }),
  "draw-arrow": drawArrow,
  "delete-part": remove,
};
for (const [id, act] of Object.entries(BUTTONS)) {
  onClick(id, () => {
    const part = selected();
    if (part) {
      act(part);
    }
  });
}
onClick("add-state", () => void addState());
onClick("undo", () => void stepThroughHistory("undo"));

function historyStep({ key, ctrlKey, metaKey, shiftKey }: KeyboardEvent): "undo" | "redo" | undefined {
  if ((ctrlKey || metaKey) && key.toLowerCase() === "z") {
    return shiftKey ? "redo" : "undo";
  }
  return ctrlKey && key.toLowerCase() === "y" ? "redo" : undefined;
}

/** What the key does, if it is ours. */
function commandFor(event: KeyboardEvent): (() => unknown) | undefined {
  const [{ key }, part, step] = [event, selected(), historyStep(event)];
  const [isDeleting, direction] = [key === "Backspace" || key === "Delete", ARROW_KEYS[key]];
  const isOnPart = event.target instanceof SVGGElement;
  if (step) {
    return () => stepThroughHistory(step);
  } else if (event.target instanceof HTMLInputElement || event.target instanceof HTMLSelectElement) {
    return undefined;
  } else if (editing() === null) {
    return isDeleting || key === "F2" ? sayWhyNot : undefined;
  } else if (part === null || event.ctrlKey || event.metaKey || event.altKey) {
    return undefined;
  } else if (isDeleting) {
    return () => remove(part);
  } else if (key === "F2") {
    return () => rename(part);
  } else if (key === "Escape") {
    return () => focusOn(isOnPart ? null : part);
  } else if (isOnPart && (key === "Enter" || key === " ")) {
    return () => bar.querySelector<HTMLElement>(part.to === null ? ".for-state" : ".for-arrow")?.focus();
  } else if (isOnPart && part.to === null && direction) {
    // A key that is held down must not run ahead of the picture.
    return () => (event.repeat && isSending()) || nudge(part.state, direction);
  }
  return undefined;
}

// Before the diagram's own keys, which pan it, and before VS Code, which has its own undo for a webview.
byId("stage", HTMLElement).addEventListener(
  "keydown",
  (event) => {
    const command = !isTyping() && commandFor(event);
    if (command) {
      event.preventDefault();
      event.stopPropagation();
      command();
    }
  },
  { capture: true },
);
