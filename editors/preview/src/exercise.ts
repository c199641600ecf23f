// The top of the preview in an exercise: its question, how far the answer has got, and a hint for whoever asks.
import type { Exercise, Word } from "@dfa/protocol";
import { wordGroup } from "./answer";
import { ask, report, tellHost } from "./bridge";
import { button, byId, element, onClick, prose } from "./dom";

const hint = byId("hint", HTMLElement);

export function showExercise(exercise: Exercise | null): void {
  byId("preview", HTMLElement).classList.toggle("exercise", exercise !== null);
  byId("exercise", HTMLElement).hidden = exercise === null;
  byId("runner", HTMLElement).hidden = byId("samples", HTMLElement).hidden = exercise?.runsWords === false;
  if (exercise === null) {
    return;
  }
  const { question, task, status, isSolved, missing, extra, offers } = exercise;
  byId("question", HTMLElement).replaceChildren(...prose(question.join("\n")));
  byId("task", HTMLElement).replaceChildren(...prose(task ?? ""));
  byId("standing", HTMLElement).replaceChildren(...prose(`${isSolved ? "✓ " : ""}${status ?? ""}`));
  byId("standing", HTMLElement).className = isSolved ? "good" : "";
  const words = (title: string, word: Word | null): HTMLElement[] => wordGroup(title, word ? [word] : [], "bad");
  const buttons = offers.map(({ title, job }) => button(title, "primary", () => tellHost({ type: "apply", job })));
  byId("moves", HTMLElement).replaceChildren(...buttons, ...words("Missing", missing), ...words("Extra", extra));
  byId("ask-hint", HTMLButtonElement).hidden = isSolved;
  if (isSolved) {
    forgetHint();
  }
}

/** A hint is about the text that it was asked for. */
export function forgetHint(): void {
  hint.replaceChildren();
}

async function showHint(): Promise<void> {
  const text = await ask("hint", {});
  hint.replaceChildren(...(text === null ? [] : [element("strong", "", "Hint: "), ...prose(text)]));
}

onClick("ask-hint", () => void showHint().catch(report));
