// The diagram: Graphviz draws the server's DOT, and classes mark what the other parts are about.
import type { Viz } from "@viz-js/viz";
import type { Figure, Part, Picture } from "@dfa/protocol";
import { tellHost } from "./bridge";
import { byId, element, prose } from "./dom";
import * as viewport from "./viewport";

const frame = byId("diagram", HTMLElement);
/** Loaded apart, so that the regex need not wait for it. */
let graphviz: Promise<Viz> | undefined;
let machine: Picture | null = null;
type Step = Figure & { remove?: (name: string) => void };
/** The step that the Working tab is at, and the one that the cursor is in. */
const steps: Record<"tab" | "cursor", Step | null> = { tab: null, cursor: null };
/** The first of those that there is, which stands in the machine's place. */
let figure: Step | null = null;
let drawn: string | null = null;

/** For each class, which parts of the machine have it. They are kept, to mark each new picture in the same way. */
const marks = new Map<string, (part: Part) => boolean>();

function renderer(): Promise<Viz> {
  return (graphviz ??= import("@viz-js/viz").then((viz) => viz.instance()));
}

function partOf(group: Element): Part | undefined {
  const [, state, to] = /^(?:state|arrow)-(\d+)(?:-(\d+))?$/.exec(group.id) ?? [];
  return state === undefined ? undefined : { state: Number(state), to: to === undefined ? null : Number(to) };
}

function parts(): [SVGGElement, Part][] {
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
}

function removable({ state, to }: Part): string | null {
  return to === null ? (figure?.removable[state] ?? null) : null;
}

function choose(part: Part): void {
  const name = removable(part);
  if (figure === null) {
    tellHost({ type: "reveal", part });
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

export function showMachine(picture: Picture | null): Promise<void> {
  machine = picture;
  return draw();
}

export function showFigure(step: Step | null, source: keyof typeof steps = "tab"): Promise<void> {
  steps[source] = step;
  const shown = steps.tab ?? steps.cursor;
  if (shown?.dot !== figure?.dot) {
    viewport.fit();
  }
  figure = shown;
  return draw();
}

async function draw(): Promise<void> {
  const viz = await renderer();
  const dot = figure?.dot ?? machine?.dot ?? null;
  byId("tools", HTMLElement).hidden = dot === null;
  frame.classList.toggle("empty", dot === null);
  if (dot === null) {
    frame.replaceChildren(element("p", "quiet", ...prose(machine?.instead ?? "There is nothing to show.")));
  } else if (dot !== drawn) {
    const svg = viz.renderSVGElement(dot);
    // Graphviz would show its own names for things as tooltips.
    svg.querySelectorAll("title").forEach((title) => title.remove());
    viewport.show(svg);
    for (const [group, part] of parts()) {
      prepare(group, part);
    }
  }
  drawn = dot;
  paint();
}

/** What is on show, with no theme and no marks. */
export async function plainSvg(): Promise<string> {
  const dot = drawn?.replace("bgcolor=transparent", "bgcolor=white") ?? "";
  return (await renderer()).renderString(dot, { format: "svg" });
}

function prepare(group: SVGGElement, part: Part): void {
  const label = group.querySelector("text")?.textContent ?? "";
  const name = part.to === null ? `State ${label}` : `From state ${part.state + 1} to ${part.to + 1} on ${label}`;
  group.setAttribute("role", "button");
  group.setAttribute("aria-label", name);
  group.tabIndex = 0;
  // Graphviz places a name by the width it has in Helvetica, which this computer may lack.
  const centre = group.querySelector("ellipse")?.getAttribute("cx");
  for (const text of centre ? group.querySelectorAll("text") : []) {
    text.setAttribute("x", centre ?? "0");
    text.setAttribute("text-anchor", "middle");
  }
  // A thin line is hard to hit, so a wide invisible one lies over it.
  const target = part.to === null ? undefined : group.querySelector("path")?.cloneNode();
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
