// "Make an exercise…". The dialog stays open if the server refuses, so that a rule can be changed.
import { byId, onClick, prose } from "@dfa/preview/dom";
import type { Exported, Rules } from "@dfa/protocol";
import { TASKS } from "@dfa/protocol/choices";
import { messageOf } from "./notices";
import type { Server } from "./server";

const dialog = byId("exercise-dialog", HTMLDialogElement);
const form = byId("exercise-form", HTMLFormElement);
const tasks = byId("exercise-task", HTMLSelectElement);
const note = byId("exercise-note", HTMLElement);
const inputs: Record<keyof Rules, HTMLInputElement> = {
  complete: byId("rule-complete", HTMLInputElement),
  minimal: byId("rule-minimal", HTMLInputElement),
  maxStates: byId("rule-max-states", HTMLInputElement),
};

function offerRules(): void {
  const allowed: string[] = TASKS[tasks.selectedIndex]?.rules ?? [];
  for (const [rule, input] of Object.entries(inputs)) {
    input.disabled = !allowed.includes(rule);
  }
  note.replaceChildren();
}

function chosenRules(): Rules {
  const { complete, minimal, maxStates } = inputs;
  return {
    complete: complete.checked && !complete.disabled,
    minimal: minimal.checked && !minimal.disabled,
    maxStates: maxStates.value === "" || maxStates.disabled ? null : maxStates.valueAsNumber,
  };
}

export class ExerciseDialog {
  constructor(
    private readonly server: Server,
    private readonly begin: (made: Exported) => void,
  ) {
    tasks.append(...TASKS.map(({ label, description }) => new Option(`${label}: ${description}`)));
    tasks.addEventListener("change", offerRules);
    onClick("exercise-cancel", () => dialog.close());
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.make().catch((error: unknown) => note.replaceChildren(...prose(messageOf(error))));
    });
  }

  open(): void {
    form.reset();
    offerRules();
    dialog.showModal();
  }

  private async make(): Promise<void> {
    const task = TASKS[tasks.selectedIndex]?.task ?? "dfa";
    const made = await this.server.ask("makeExercise", { task, rules: chosenRules() });
    if (made !== null && dialog.open) {
      dialog.close();
      this.begin(made);
    }
  }
}
