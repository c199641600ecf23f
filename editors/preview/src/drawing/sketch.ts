// What is drawn while a gesture is under way. It asks the server nothing, and the next picture replaces it.
import { parts } from "../diagram";
import { byId } from "../dom";
import type { Point } from "../viewport";
import { type Oval, ovals, reach, RIM } from "./canvas";
import type { Snapped } from "./snapping";

const frame = byId("diagram", HTMLElement);
const HEAD_LENGTH = 9;
const LOOP_HEIGHT = 46;

type Shape = Pick<Oval, "centre" | "radii">;

function shape(tag: string, className: string, attributes: Record<string, number | string>): SVGElement {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  made.setAttribute("class", className);
  Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, String(value)));
  return made;
}

/** A rectangle with round enough corners, so that the styles for a state's own rings leave it alone. */
function outline({ centre, radii }: Shape, className: string): SVGElement {
  const [x, y, width, height] = [centre.x - radii.x, centre.y - radii.y, 2 * radii.x, 2 * radii.y];
  return shape("rect", className, { x, y, width, height, rx: radii.x, ry: radii.y });
}

/** Gives the state a band that shows where an arrow can be drawn from. */
export function addRim({ group, centre, radii }: Oval): void {
  const outset = (RIM.outside - RIM.inside) / 2;
  const rim = outline({ centre, radii: { x: radii.x + outset, y: radii.y + outset } }, "rim");
  rim.setAttribute("stroke-width", String(RIM.inside + RIM.outside));
  group.append(rim);
}

/** Where the line from the centre to a point crosses the outline. */
function onOutline(oval: Shape, towards: Point): Point {
  const [{ x, y }, size] = [oval.centre, reach(oval, towards) || 1];
  return { x: x + (towards.x - x) / size, y: y + (towards.y - y) / size };
}

/** The head at the end of a path that comes from the direction of `from`. */
function head(from: Point, tip: Point): string {
  const angle = Math.atan2(from.y - tip.y, from.x - tip.x);
  const barb = (turn: number): string =>
    `${tip.x + HEAD_LENGTH * Math.cos(angle + turn)},${tip.y + HEAD_LENGTH * Math.sin(angle + turn)}`;
  return `M${barb(0.4)} L${tip.x},${tip.y} L${barb(-0.4)}`;
}

function straight(from: Shape, to: Shape | Point): SVGElement {
  const tip = "centre" in to ? onOutline(to, from.centre) : to;
  const tail = onOutline(from, tip);
  return shape("path", "stroke", { d: `M${tail.x},${tail.y} L${tip.x},${tip.y} ${head(from.centre, tip)}` });
}

export function topOfLoop({ centre, radii }: Shape): Point {
  return { x: centre.x, y: centre.y - radii.y - LOOP_HEIGHT };
}

function loop(oval: Shape): SVGElement {
  const { x, y } = topOfLoop(oval);
  const [left, right] = [
    { x: x - LOOP_HEIGHT / 2, y },
    { x: x + LOOP_HEIGHT / 2, y },
  ];
  const [tail, tip] = [onOutline(oval, left), onOutline(oval, right)];
  const curve = `M${tail.x},${tail.y} C${left.x},${y} ${right.x},${y} ${tip.x},${tip.y}`;
  return shape("path", "stroke", { d: `${curve} ${head(right, tip)}` });
}

function guides({ x, y, guides }: Snapped): SVGElement[] {
  return Object.values(guides).map((other) => shape("path", "guide", { d: `M${x},${y} L${other.x},${other.y}` }));
}

function show(shapes: SVGElement[]): void {
  const layer = shape("g", "sketch", {});
  layer.append(...shapes);
  frame.querySelector("svg")?.append(layer);
}

function shift(part: Element | null, x: number, y: number): void {
  part?.classList.add("shifted");
  part?.setAttribute("transform", `translate(${x} ${y})`);
}

export function clearSketch(): void {
  frame.querySelector(".sketch")?.remove();
  for (const part of frame.querySelectorAll(".shifted")) {
    part.classList.remove("shifted");
    part.removeAttribute("transform");
  }
}

/** An arrow to a state, or to the place of a new one. */
export function sketchArrow(from: Oval, to: Oval | Snapped): void {
  clearSketch();
  if ("group" in to) {
    show([to.index === from.index ? loop(from) : straight(from, to), outline(to, "aim")]);
    return;
  }
  const fresh = { centre: to, radii: { x: from.radii.y, y: from.radii.y } };
  const isClear = reach(from, to, from.radii.y) > 1;
  show([...guides(to), ...(isClear ? [straight(from, fresh), outline(fresh, "fresh")] : [straight(from, to)])]);
}

/** The state in another place. Its arrows are straight until the server has routed them again. */
export function sketchMove(moved: Oval, to: Snapped): void {
  clearSketch();
  const [x, y] = [to.x - moved.centre.x, to.y - moved.centre.y];
  const shapes = ovals().map((oval) => (oval.index === moved.index ? { ...oval, centre: to } : oval));
  const lines: SVGElement[] = [];
  shift(frame.querySelector(`#entry-${moved.index}`), x, y);
  for (const [group, { state, to: target }] of parts()) {
    const [from, end] = [shapes[state], shapes[target ?? state]];
    if (from === undefined || end === undefined || ![from.index, end.index].includes(moved.index)) {
      continue;
    }
    if (from === end) {
      shift(group, x, y);
    } else {
      shift(group.querySelector("text"), x / 2, y / 2);
      lines.push(straight(from, end));
    }
  }
  show([...guides(to), ...lines]);
}
