// The box in which a label or a name is typed, where it will stand. If that is refused, the box stays, with its text.
import type { Gesture, GestureEdit } from "@dfa/protocol";
import { view } from "../bridge";
import { onDrawn } from "../diagram";
import { byId, clamp, onClick } from "../dom";
import { onPage, type Point } from "../viewport";
import { editing } from "./canvas";
import { type Basis, basis, perform, say } from "./sending";

const [field, stage] = [byId("field", HTMLElement), byId("stage", HTMLElement)];
const [input, targets] = [byId("field-text", HTMLInputElement), byId("field-target", HTMLSelectElement)];

export interface Prompt {
  /** What a screen reader calls it. */
  title: string;
  text: string;
  placeholder: string;
  /** In the drawing. */
  at: Point;
  /** The states that an arrow may go to, if that is still to be chosen. */
  targets?: string[];
  /** `target` is null for a new state. */
  gesture(text: string, target: string | null): Gesture;
  /** With null if nothing has changed. */
  onClose(edit: GestureEdit | null): void;
}

let open: { prompt: Prompt; madeOn: Basis; isSent: boolean } | null = null;

export function openField(prompt: Prompt, madeOn = basis()): void {
  close(null);
  open = { prompt, madeOn, isSent: false };
  Object.assign(input, { value: prompt.text, placeholder: prompt.placeholder, ariaLabel: prompt.title });
  const names = prompt.targets ?? [];
  targets.replaceChildren(new Option("to a new state"), ...names.map((name) => new Option(`to ${name}`)));
  targets.hidden = prompt.targets === undefined;
  field.hidden = false;
  const [{ x, y }, box] = [onPage(prompt.at), stage.getBoundingClientRect()];
  field.style.left = `${clamp(x - box.x - field.offsetWidth / 2, 0, box.width - field.offsetWidth)}px`;
  field.style.top = `${clamp(y - box.y - field.offsetHeight / 2, 0, box.height - field.offsetHeight)}px`;
  input.select();
  (targets.hidden ? input : targets).focus({ preventScroll: true });
}

function close(edit: GestureEdit | null): void {
  const prompt = open?.prompt;
  open = null;
  if (field.contains(document.activeElement) && document.hasFocus()) {
    byId("diagram", HTMLElement).focus({ preventScroll: true });
  }
  field.hidden = true;
  prompt?.onClose(edit);
}

/** Whether keys are for the box. Once it is sent they are not, though it has the focus until the picture comes. */
export function isTyping(): boolean {
  return open?.isSent === false && field.contains(document.activeElement);
}

/** For a host's buttons that type a sign. */
export function typeInField(sign: string): void {
  input.setRangeText(sign, input.selectionStart ?? 0, input.selectionEnd ?? 0, "end");
}

function cancel(): void {
  if (open?.isSent === false) {
    say("");
    close(null);
  }
}

async function commit(): Promise<void> {
  const own = open;
  if (own === null || own.isSent) {
    return;
  }
  const { prompt, madeOn } = own;
  if (input.value === prompt.text && prompt.text !== "") {
    close(null);
    return;
  }
  const [text, target] = [input.value, prompt.targets?.[targets.selectedIndex - 1] ?? null];
  own.isSent = true;
  const edit = await perform(() => prompt.gesture(text, target), madeOn);
  if (open === own && edit === null) {
    // The person has now seen the picture as it is.
    open = { prompt, madeOn: basis(), isSent: false };
  } else if (open === own) {
    close(edit);
  }
}

field.addEventListener("keydown", (event) => {
  if (event.key === "Escape") {
    cancel();
  } else if (event.key === "Enter" && event.target === input && !event.isComposing) {
    void commit();
  }
});
// To click elsewhere keeps what has been typed. To go to another window, perhaps to copy a sign, leaves the box open.
field.addEventListener("focusout", ({ relatedTarget }) => {
  if (!document.hasFocus() || (relatedTarget instanceof Node && field.contains(relatedTarget))) {
    return;
  }
  if (input.value === "") {
    cancel();
  } else {
    void commit();
  }
});
// Safari gives a button no focus, so a click on one would count as a click elsewhere.
field
  .querySelectorAll("button")
  .forEach((button) => button.addEventListener("mousedown", (event) => event.preventDefault()));
onClick("field-done", () => void commit());
onClick("field-cancel", cancel);
onDrawn(() => {
  if (open && open.madeOn.uri !== view.uri) {
    close(null);
  } else if (editing() === null) {
    cancel();
  }
});
