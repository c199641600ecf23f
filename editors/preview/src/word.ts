// Stepping through a word on the diagram.
import type { Trace, Word } from "@dfa/protocol";
import { ask, remember, view } from "./bridge";
import { isAmong, mark, markStates } from "./diagram";
import { byId, clamp, element, keepInView, onClick } from "./dom";
import { leaveWorking } from "./tabs";

const PACE_MS = 700;
const input = byId("word", HTMLInputElement);
let trace: Trace | null = null;
/** How many symbols have been read. */
let read = 0;
let player: number | undefined;

export async function refreshWord(): Promise<void> {
  const { run } = view;
  const text = run === null ? "" : run.text || "ε";
  if (input.value !== text) {
    input.value = text;
  }
  const answer = run && (await ask("trace", { ...run }));
  trace = view.run && answer;
  show(read);
}

function load(run: Word | null): void {
  remember({ run });
  trace = null;
  stepTo(0);
  void refreshWord();
}

/** Steps through the word by itself, until the user takes over. */
export function play(word: Word): void {
  leaveWorking();
  load(word);
  player = window.setInterval(() => {
    if (trace !== null && read + 1 >= trace.steps.length) {
      clearInterval(player);
    }
    show(read + 1);
  }, PACE_MS);
}

function stepTo(wanted: number): void {
  clearInterval(player);
  show(wanted);
}

function show(wanted: number): void {
  const last = (trace?.steps.length ?? 1) - 1;
  read = clamp(wanted, 0, last);
  const step = trace?.steps[read];
  mark("active", (part) => step !== undefined && isAmong(part, step));
  markStates("forbidden", (state) => state === trace?.forbidden);
  byId("back", HTMLButtonElement).disabled = read === 0;
  byId("forward", HTMLButtonElement).disabled = read === last;
  const verdict = byId("verdict", HTMLElement);
  verdict.textContent = trace?.verdict ?? "";
  verdict.className = trace?.isFine ? "good" : "bad";
  const symbols = (trace?.symbols ?? []).map((symbol, at) =>
    element("code", at < read ? "read" : at === read ? "next" : "", symbol),
  );
  byId("tape", HTMLElement).replaceChildren(...symbols);
  keepInView(byId("tape", HTMLElement), symbols[Math.min(read, symbols.length - 1)] ?? null);
  byId("moment", HTMLElement).textContent = step ? `after ${read} of ${symbols.length}: ${step.description}` : "";
}

input.addEventListener("input", () => load(input.value === "" ? null : { text: input.value, entry: null }));
input.addEventListener("keydown", (event) => {
  if (event.key === "Enter") {
    stepTo(read + (event.shiftKey ? -1 : 1));
  }
});
onClick("back", () => stepTo(read - 1));
onClick("forward", () => stepTo(read + 1));
