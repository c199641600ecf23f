// Stepping through a word on the diagram.
import type { Trace } from "../protocol";
import { ask, remember, view } from "./bridge";
import { mark } from "./diagram";
import { byId, clamp, element, onClick } from "./dom";

const input = byId("word", HTMLInputElement);
let trace: Trace | null = null;
/** How many symbols have been read. */
let read = 0;

export async function refreshWord(): Promise<void> {
  if (input.value !== view.word) {
    input.value = view.word;
  }
  const answer = view.word === "" ? null : await ask("trace", { text: view.word });
  if (answer !== null || view.word === "") {
    trace = view.word === "" ? null : answer;
    stepTo(read);
  }
}

function stepTo(wanted: number): void {
  const last = (trace?.steps.length ?? 1) - 1;
  read = clamp(wanted, 0, last);
  const step = trace?.steps[read];
  mark("active", ({ state, to }) =>
    to === undefined
      ? !!step?.states.includes(state)
      : !!step?.arrows.some((arrow) => arrow[0] === state && arrow[1] === to),
  );
  byId("back", HTMLButtonElement).disabled = read === 0;
  byId("forward", HTMLButtonElement).disabled = read === last;
  const verdict = byId("verdict", HTMLElement);
  verdict.textContent = trace?.verdict ?? "";
  verdict.className = trace?.isFine ? "good" : "bad";
  const symbols = (trace?.symbols ?? []).map((symbol, at) =>
    element("code", at < read ? "read" : at === read ? "next" : "", symbol),
  );
  const where = step ? [element("span", "quiet", ` after ${read} of ${symbols.length}: ${step.description}`)] : [];
  byId("tape", HTMLElement).replaceChildren(...symbols, ...where);
}

input.addEventListener("input", () => {
  remember({ word: input.value });
  read = 0;
  void refreshWord();
});
input.addEventListener("keydown", (event) => {
  if (event.key === "Enter") {
    stepTo(read + (event.shiftKey ? -1 : 1));
  }
});
onClick("back", () => stepTo(read - 1));
onClick("forward", () => stepTo(read + 1));
