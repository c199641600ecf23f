// The selected state or arrow, which is the one that last had the focus, and what is said about each part.
import type { Part, Problem } from "@dfa/protocol";
import { view } from "../bridge";
import { mark, onDrawn, onShow, parts, spokenName } from "../diagram";
import { button, byId, element, prose } from "../dom";
import { editing, find, groupOf, isSame, type Named, named, ovals } from "./canvas";
import { perform } from "./sending";
import { addRim } from "./sketch";

const [frame, stage] = [byId("diagram", HTMLElement), byId("stage", HTMLElement)];
let selection: { part: Named; uri: string } | null = null;
/** The problem that is written under the picture, as text, so that it is not read out again after every edit. */
let told = "";
let wasOnDiagram = false;

export function selected(): Named | null {
  return selection?.uri === view.uri && groupOf(selection.part) ? selection.part : null;
}

function select(part: Named | null): void {
  selection = part && { part, uri: view.uri };
  showSelection();
}

/** Selects it, unless the person has gone on to something else. With null, only the diagram has the focus. */
export function focusOn(part: Named | null): void {
  const active = document.activeElement;
  const isOurs = active === document.body || (stage.contains(active) && !active?.closest("#field"));
  if (document.hasFocus() && isOurs) {
    (groupOf(part) ?? frame).focus({ preventScroll: true });
  }
}

function problemsOf(part: Part): Problem[] {
  const isIt = (other: Part): boolean => other.state === part.state && other.to === part.to;
  return onShow().machine?.problems.filter((problem) => problem.parts.some(isIt)) ?? [];
}

function nextThingToLearn(): string {
  const { arrows = [], accepting = [] } = editing() ?? {};
  if (arrows.length === 0) {
    return "Drag from a state's rim to draw an arrow.";
  }
  return accepting.length === 0
    ? "Double-click a state to make it accepting."
    : "Drag a state to move it, or its rim for an arrow.";
}

function tell(problem: Problem | undefined): void {
  if (JSON.stringify(problem ?? null) === told) {
    return;
  }
  told = JSON.stringify(problem ?? null);
  const remedies = (problem?.remedies ?? []).map(({ title, gesture }) => {
    const made = button("", "", () => {
      focusOn(selected());
      void perform(() => gesture);
    });
    made.append(...prose(title));
    return made;
  });
  const note = byId("problem", HTMLElement);
  note.replaceChildren(...(problem ? [element("span", "", ...prose(problem.message)), ...remedies] : []));
  note.className = problem?.severity ?? "";
}

function showSelection(): void {
  const [{ machine, isStep }, now] = [onShow(), selected()];
  const part = find(now)?.[1];
  mark("selected", (other) => now !== null && isSame(named(other), now));

  const bar = byId("drawing", HTMLElement);
  bar.hidden = editing() === null;
  bar.dataset.selected = part ? (part.to === null ? "state" : "arrow") : "nothing";
  byId("teaching", HTMLElement).textContent = machine?.states === 0 ? "" : nextThingToLearn();
  byId("toggle-accepting", HTMLButtonElement).ariaPressed = String(editing()?.accepting.includes(part?.state ?? -1));
  byId("make-start", HTMLButtonElement).ariaDisabled = String(editing()?.starts.join() === String(part?.state));

  const firstError = machine?.problems.find((problem) => problem.severity === "error" && !machine.isForeign);
  tell(isStep ? undefined : ((part && problemsOf(part)[0]) ?? firstError));
}

/** The part's name says that it has a problem, and its tooltip says what. A screen reader reads both. */
function describe(group: SVGGElement, part: Part): void {
  const problems = problemsOf(part).map(({ message }) => message.replaceAll("`", ""));
  const severity = problemsOf(part)[0]?.severity;
  const mention = severity === "error" || severity === "warning" ? `, ${severity}` : "";
  group.setAttribute("aria-label", spokenName(group, part) + mention);
  group.querySelector("title")?.remove();
  if (problems.length > 0) {
    const tooltip = document.createElementNS("http://www.w3.org/2000/svg", "title");
    tooltip.textContent = problems.join("\n");
    group.append(tooltip);
  }
}

onDrawn((lostFocus) => {
  const isEditable = editing() !== null;
  frame.classList.toggle("editable", isEditable);
  if (isEditable && !frame.querySelector(".rim")) {
    ovals().forEach(addRim);
  }
  if (!onShow().isStep) {
    parts().forEach(([group, part]) => describe(group, part));
  }
  for (const severity of ["error", "warning"] as const) {
    mark(severity, (part) => problemsOf(part)[0]?.severity === severity);
  }
  showSelection();
  if (lostFocus) {
    focusOn(selected());
  }
});

// In an undo VS Code's editor takes the focus, and gives it back to the page but to nothing on it.
window.addEventListener("focus", () => {
  if (wasOnDiagram && document.activeElement === document.body) {
    focusOn(selected());
  }
});

document.addEventListener("focusin", ({ target }) => {
  wasOnDiagram = target instanceof Node && stage.contains(target);
  const part = parts().find(([group]) => group === target)?.[1];
  if (part) {
    select(named(part));
  } else if (selection && !(target instanceof Element && target.closest("#notes, #field"))) {
    select(null);
  }
});
