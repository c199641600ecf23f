// Zooming and panning. Until the user moves the camera, it moves only to keep the whole diagram in view.
import type { Drawn } from "@dfa/protocol";
import { ARROW_KEYS, byId, clamp, onClick } from "./dom";

const frame = byId("diagram", HTMLElement);
const LARGEST_FIT = 1.6;
const PADDING = 6;
/** The legend, or the bar that edits the diagram, lies over its foot. */
const LEGEND_LINE = 20;
const BAR = 26;
/** A narrower frame has two lines of legend. */
const ONE_LEGEND_LINE = 400;
const ZOOM_STEP = 1.25;
const PAN_STEP = 40;
export const DRAG_THRESHOLD = 4;
/** `layout:` has its places only to a tenth of a unit. */
const ROUNDING = 4;

export interface Point {
  x: number;
  y: number;
}

/** Its point is the one of the drawing that is in the middle of the frame. */
interface Camera extends Point {
  scale: number;
}

type Bounds = Drawn["frame"];

let drawing: { svg: SVGSVGElement; bounds: Bounds; centres: Map<string, Point> } | undefined;
let current: Camera = { x: 0, y: 0, scale: 1 };
let isMovedByUser = false;
/** Whether the next picture is the result of a gesture. */
let isHeld = false;
/** While someone is drawing: where the middle of the frame was on the page, which the picture must not move with. */
let anchor: Point | null = null;

export function distance(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

function middle(): Point {
  const box = frame.getBoundingClientRect();
  return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}

/** The same, however the page is scrolled. */
function middleOfPage(): Point {
  const { x, y } = middle();
  return { x: x + window.scrollX, y: y + window.scrollY };
}

export function inDrawing(point: Point): Point {
  const [{ x, y, scale }, centre] = [current, middle()];
  return { x: x + (point.x - centre.x) / scale, y: y + (point.y - centre.y) / scale };
}

export function onPage(point: Point): Point {
  const [{ x, y, scale }, centre] = [current, middle()];
  return { x: centre.x + (point.x - x) * scale, y: centre.y + (point.y - y) * scale };
}

/** So that the first state comes up under the pointer. */
export function putOriginAt(point: Point): void {
  const [centre, scale] = [middle(), LARGEST_FIT];
  current = { x: (centre.x - point.x) / scale, y: (centre.y - point.y) / scale, scale };
  [isMovedByUser, anchor] = [false, middleOfPage()];
}

export function holdCamera(value: boolean): void {
  isHeld = value;
  if (value && frame.querySelector("svg")) {
    anchor = middleOfPage();
  }
}

/** The camera nearest to `from` that has the whole drawing in view, and is no closer. */
function holding(from: Camera): Camera {
  const [left, top, right, bottom] = drawing?.bounds ?? [0, 0, 1, 1];
  const legend = frame.clientWidth < ONE_LEGEND_LINE ? 2 * LEGEND_LINE : BAR;
  const [width, height] = [frame.clientWidth - 2 * PADDING, frame.clientHeight - legend];
  const scale = Math.max(Math.min(width / (right - left), height / (bottom - top), from.scale), 0.01);
  const [across, down, lift] = [width / scale / 2, height / scale / 2, legend / scale / 2];
  return {
    x: clamp(from.x, right - across, left + across),
    y: clamp(from.y, bottom - down + lift, top + down + lift),
    scale,
  };
}

function look(camera: Camera): void {
  current = camera;
  const { x, y, scale } = camera;
  const [width, height] = [frame.clientWidth / scale, frame.clientHeight / scale];
  drawing?.svg.setAttribute("viewBox", `${x - width / 2} ${y - height / 2} ${width} ${height}`);
}

function move(to: Camera): void {
  isMovedByUser = true;
  look(to);
}

function pan(right: number, down: number): void {
  const { x, y, scale } = current;
  move({ x: x + right / scale, y: y + down / scale, scale });
}

/** The point at this distance from the middle of the frame stays where it is. */
function zoom(factor: number, right = 0, down = 0): void {
  const { x, y, scale: old } = current;
  const scale = clamp(old * factor, 0.02, 8);
  move({ x: x + right / old - right / scale, y: y + down / old - down / scale, scale });
}

function fit(): void {
  const [left, top, right, bottom] = drawing?.bounds ?? [0, 0, 1, 1];
  [isMovedByUser, anchor] = [false, null];
  look(holding({ x: (left + right) / 2, y: (top + bottom) / 2, scale: LARGEST_FIT }));
}

/** A new regex may take room from the frame just as the next gesture begins, so the picture stays where it is on the page. */
function stay(): void {
  let camera = current;
  if (anchor !== null) {
    const [now, { x, y, scale }] = [middleOfPage(), current];
    camera = { x: x + (now.x - anchor.x) / scale, y: y + (now.y - anchor.y) / scale, scale };
    anchor = now;
  }
  look(isMovedByUser ? camera : holding(camera));
}

/** For a picture that is about to be drawn afresh. It may turn out the same, so this one is fitted too. */
export function fitNextPicture(): void {
  fit();
  drawing?.centres.clear();
}

/** Where each state is, by its name. */
function centresIn(svg: SVGSVGElement): Map<string, Point> {
  const entries = [...svg.querySelectorAll(".state")].map((state): [string, Point] => {
    const ring = state.querySelector("ellipse");
    const centre = { x: ring?.cx.baseVal.value ?? 0, y: ring?.cy.baseVal.value ?? 0 };
    return [state.querySelector("text")?.textContent ?? "", centre];
  });
  return new Map(entries);
}

/** Swaps the picture in one step, so that nothing flickers. States that have kept their places keep them on the screen. */
export function show(svg: SVGSVGElement, bounds: Bounds): void {
  const [before, centres] = [drawing?.centres, centresIn(svg)];
  const shifts = [...centres].flatMap(([name, centre]) => {
    const old = before?.get(name);
    return old ? [distance(centre, old)] : [];
  });
  // One state that has moved alone is an edit of its place, or the undoing of one.
  const haveStayed = shifts.filter((shift) => shift > ROUNDING).length <= (anchor === null ? 0 : 1);
  drawing = { svg, bounds, centres };
  if ((isHeld && anchor !== null) || (shifts.length > 0 && (haveStayed || isMovedByUser))) {
    stay();
  } else {
    fit();
  }
  frame.replaceChildren(svg);
}

new ResizeObserver(() => (isMovedByUser || anchor !== null ? stay() : fit())).observe(frame);
onClick("zoom-in", () => zoom(ZOOM_STEP));
onClick("zoom-out", () => zoom(1 / ZOOM_STEP));
onClick("fit", fit);

frame.addEventListener("wheel", (event) => {
  event.preventDefault();
  zoom(Math.exp(-event.deltaY / 400), event.x - middle().x, event.y - middle().y);
});

frame.addEventListener("keydown", (event) => {
  const [right, down] = ARROW_KEYS[event.key] ?? [];
  if (event.ctrlKey || event.metaKey) {
    return;
  } else if (right !== undefined && down !== undefined) {
    event.preventDefault();
    pan(right * PAN_STEP, down * PAN_STEP);
  } else if (["+", "=", "-"].includes(event.key)) {
    zoom(event.key === "-" ? 1 / ZOOM_STEP : ZOOM_STEP);
  } else if (event.key === "0") {
    fit();
  }
});

let last = { x: 0, y: 0 };
frame.addEventListener("pointerdown", ({ x, y }) => (last = { x, y }));
frame.addEventListener("pointermove", ({ x, y, buttons, pointerId }) => {
  // Capturing the pointer only once it has moved leaves a plain click to the state under it.
  const isDragging = frame.hasPointerCapture(pointerId) || Math.hypot(x - last.x, y - last.y) > DRAG_THRESHOLD;
  if (buttons === 1 && isDragging) {
    frame.setPointerCapture(pointerId);
    pan(last.x - x, last.y - y);
    last = { x, y };
  }
});
