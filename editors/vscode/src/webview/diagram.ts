// The diagram: Graphviz draws the server's DOT, and classes mark what the other parts are about.
import { instance } from "@viz-js/viz";
import type { Part, Picture } from "../protocol";
import { send } from "./bridge";
import { byId, element, onClick } from "./dom";
import * as viewport from "./viewport";

const frame = byId("diagram", HTMLElement);
const graphviz = instance();
let drawn: string | null = null;

/** For each class, which parts have it. They are kept, to mark each new picture in the same way. */
const marks = new Map<string, (part: Part) => boolean>();

function partOf(group: Element): Part | undefined {
  const [, state, to] = /^(?:state|arrow)-(\d+)(?:-(\d+))?$/.exec(group.id) ?? [];
  return state === undefined ? undefined : { state: Number(state), to: to === undefined ? undefined : Number(to) };
}

function parts(): [SVGGElement, Part][] {
  return [...frame.querySelectorAll("g")].flatMap((group) => {
    const part = partOf(group);
    return part ? [[group, part] as [SVGGElement, Part]] : [];
  });
}

export function mark(className: string, has: (part: Part) => boolean): void {
  marks.set(className, has);
  for (const [group, part] of parts()) {
    group.classList.toggle(className, has(part));
  }
}

export function markStates(className: string, has: (state: number) => boolean): void {
  mark(className, (part) => part.to === undefined && has(part.state));
}

export async function draw({ dot, instead }: Picture): Promise<void> {
  const renderer = await graphviz;
  byId("save", HTMLButtonElement).disabled = dot === null;
  frame.classList.toggle("empty", dot === null);
  if (dot === null) {
    frame.replaceChildren(element("p", "quiet", instead ?? ""));
  } else if (dot !== drawn) {
    const svg = renderer.renderSVGElement(dot);
    // Graphviz would show its own names for things as tooltips.
    svg.querySelectorAll("title").forEach((title) => title.remove());
    viewport.show(svg);
    for (const [group, part] of parts()) {
      prepare(group, part);
    }
    marks.forEach((has, className) => mark(className, has));
  }
  drawn = dot;
}

function prepare(group: SVGGElement, part: Part): void {
  const label = group.querySelector("text")?.textContent ?? "";
  const name = part.to === undefined ? `State ${label}` : `From state ${part.state + 1} to ${part.to + 1} on ${label}`;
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
  const target = part.to === undefined ? undefined : group.querySelector("path")?.cloneNode();
  if (target instanceof SVGPathElement) {
    target.classList.add("target");
    group.append(target);
  }
  group.addEventListener("click", () => send({ type: "reveal", part }));
  group.addEventListener("keydown", (event) => {
    if (event.key === "Enter" || event.key === " ") {
      send({ type: "reveal", part });
    }
  });
}

onClick("save", () => {
  void graphviz.then((renderer) => {
    const dot = drawn?.replace("bgcolor=transparent", "bgcolor=white") ?? "";
    send({ type: "save", svg: renderer.renderString(dot, { format: "svg" }) });
  });
});
