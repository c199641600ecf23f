// The diagram: the server draws it, and classes mark what the other parts are about.
import type { Drawn, Figure, Part, Picture } from "@dfa/protocol";
import { remember, tellHost, view } from "./bridge";
import { byId, element, onClick, prose } from "./dom";
import * as viewport from "./viewport";

const frame = byId("diagram", HTMLElement);
let machine: Picture | null = null;

interface Step extends Figure {
  remove?: (name: string) => void;
  /** Whether its text speaks of states by number. */
  needsNumbers?: boolean;
}

/** The step that the Working tab is at, and the one that the cursor is in. */
const steps: Record<"tab" | "cursor", Step | null> = { tab: null, cursor: null };
/** The first of those that there is, which stands in the machine's place. */
let figure: Step | null = null;
let drawn: Drawn | null = null;

/** For each class, which parts of the machine have it. They are kept, to mark each new picture in the same way. */
const marks = new Map<string, (part: Part) => boolean>();

/** Marks that are about the editing, and so are no part of a saved picture. */
const UNSAVED_MARKS = ["cursor", "selected", "error", "warning"];

/** Each is told whether the focus was in the picture that has been replaced. */
const listeners: ((lostFocus: boolean) => void)[] = [];

export function onDrawn(listener: (lostFocus: boolean) => void): void {
  listeners.push(listener);
}

/** The file's machine, and whether a step of working stands in its place. */
export function onShow(): { machine: Picture | null; isStep: boolean } {
  return { machine, isStep: figure !== null };
}

function partOf(group: Element): Part | undefined {
  const [, state, to] = /^(?:state|arrow)-(\d+)(?:-(\d+))?$/.exec(group.id) ?? [];
  return state === undefined ? undefined : { state: Number(state), to: to === undefined ? null : Number(to) };
}

export function parts(): [SVGGElement, Part][] {
  return [...frame.querySelectorAll("g")].flatMap((group) => {
    const part = partOf(group);
    return part ? [[group, part] as [SVGGElement, Part]] : [];
  });
}

export function isAmong({ state, to }: Part, among: { states: number[]; arrows: [number, number][] }): boolean {
  return to === null ? among.states.includes(state) : among.arrows.some((ends) => ends[0] === state && ends[1] === to);
}

function paint(): void {
  for (const [group, part] of parts()) {
    marks.forEach((has, className) => group.classList.toggle(className, figure === null && has(part)));
    group.classList.toggle("changed", figure !== null && isAmong(part, figure));
    group.classList.toggle("doomed", part.to === null && figure?.doomed === part.state);
    group.classList.toggle("inert", figure !== null && removable(part) === null);
  }
  frame.classList.toggle("numbered", view.hasNumbers || figure?.needsNumbers === true);
  byId("numbers", HTMLButtonElement).ariaPressed = String(view.hasNumbers);
}

function legend(step: Step): HTMLElement[] {
  const isInTab = step === steps.tab;
  const keys: [boolean, string, string][] = [
    [step.doomed !== null, "doomed", step.remove ? "goes next, or click another" : "goes next"],
    [step.states.length > 0, "marked", step.statesAre],
    [step.arrows.length > 0, "thick", isInTab ? "new at this step" : "what this line is about"],
  ];
  return keys.filter(([applies]) => applies).map(([, look, meaning]) => element("span", `key ${look}`, meaning));
}

function removable({ state, to }: Part): string | null {
  return to === null ? (figure?.removable[state] ?? null) : null;
}

function choose(part: Part): void {
  const name = removable(part);
  if (figure === null) {
    tellHost({ type: "reveal", part, takesFocus: !machine?.editing });
  } else if (name !== null) {
    frame.focus({ preventScroll: true });
    figure.remove?.(name);
  }
}

export function mark(className: string, has: (part: Part) => boolean): void {
  marks.set(className, has);
  paint();
}

export function markStates(className: string, has: (state: number) => boolean): void {
  mark(className, (part) => part.to === null && has(part.state));
}

export function showMachine(picture: Picture | null): void {
  machine = picture;
  draw();
}

export function showFigure(step: Step | null, source: keyof typeof steps = "tab"): void {
  steps[source] = step;
  figure = steps.tab ?? steps.cursor;
  draw();
}

function parsed({ svg }: Drawn): SVGSVGElement {
  const root = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
  if (!(root instanceof SVGSVGElement)) {
    throw new Error("The picture could not be read, which is a bug in dfa-lsp.");
  }
  return root;
}

function draw(): void {
  const next = figure?.drawn ?? machine?.drawn ?? null;
  const focused = frame.contains(document.activeElement) ? document.activeElement : null;
  byId("tools", HTMLElement).hidden = next === null;
  byId("legend", HTMLElement).replaceChildren(...(figure ? legend(figure) : []));
  frame.classList.toggle("empty", next === null);
  if (next === null) {
    frame.replaceChildren(element("p", "quiet", ...prose(machine?.instead ?? "There is nothing to show.")));
  } else if (next.svg !== drawn?.svg) {
    viewport.show(parsed(next), next.frame);
    parts().forEach(([group, part]) => prepare(group, part));
  }
  drawn = next;
  paint();
  listeners.forEach((listener) => listener(focused?.isConnected === false));
}

/** The picture on show, with its marks, and with its own bounds in place of the camera's. */
export function copyOfPicture(): SVGSVGElement {
  if (drawn === null) {
    throw new Error("There is no picture to save.");
  }
  const copy = parsed(drawn);
  for (const [group] of parts()) {
    const kept = [...group.classList].filter((className) => !UNSAVED_MARKS.includes(className));
    copy.querySelector(`#${group.id}`)?.setAttribute("class", kept.join(" "));
  }
  return copy;
}

/** All that the picture shows of a part, for a screen reader. */
export function spokenName(group: SVGGElement, { state, to }: Part): string {
  const nameOf = (state: number): string => frame.querySelector(`#state-${state} text`)?.textContent ?? "";
  if (to !== null) {
    return `From ${nameOf(state)} to ${nameOf(to)} on ${group.querySelector("text")?.textContent ?? ""}`;
  }
  const start = frame.querySelector(`#entry-${state}`) ? ", start" : "";
  return `State ${nameOf(state)}${start}${group.querySelector("ellipse + ellipse") ? ", accepting" : ""}`;
}

function prepare(group: SVGGElement, part: Part): void {
  group.setAttribute("role", "button");
  group.setAttribute("aria-label", spokenName(group, part));
  group.tabIndex = 0;
  // A thin line is hard to hit, so a wide invisible one lies over it.
  const target = group.querySelector("path")?.cloneNode();
  if (target instanceof SVGPathElement) {
    target.classList.add("target");
    group.append(target);
  }
  group.addEventListener("click", () => choose(part));
  group.addEventListener("keydown", (event) => {
    if (event.key === "Enter" || event.key === " ") {
      event.preventDefault();
      choose(part);
    }
  });
}

onClick("numbers", () => {
  remember({ hasNumbers: !view.hasNumbers });
  paint();
});
