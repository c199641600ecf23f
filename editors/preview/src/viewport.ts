// Zooming and panning. Until the user moves the camera, it moves only to keep the whole diagram in view.
import type { Drawn } from "@dfa/protocol";
import { ARROW_KEYS, byId, clamp, onClick } from "./dom";

const frame = byId("diagram", HTMLElement);
const LARGEST_FIT = 1.6;
const PADDING = 6;
const LEGEND_LINE = 20;
/** A narrower frame has two lines of legend. */
const ONE_LEGEND_LINE = 400;
const ZOOM_STEP = 1.25;
const PAN_STEP = 40;
const DRAG_THRESHOLD = 4;

interface Camera {
  /** The point of the drawing that is in the middle of the frame. */
  x: number;
  y: number;
  scale: number;
}

type Bounds = Drawn["frame"];

let drawing: { svg: SVGSVGElement; bounds: Bounds; centres: Map<string, string> } | undefined;
let current: Camera = { x: 0, y: 0, scale: 1 };
let isMovedByUser = false;

/** The camera nearest to `from` that has the whole drawing in view, and is no closer. */
function holding(from: Camera): Camera {
  const [left, top, right, bottom] = drawing?.bounds ?? [0, 0, 1, 1];
  const legend = frame.clientWidth < ONE_LEGEND_LINE ? 2 * LEGEND_LINE : LEGEND_LINE;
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
  isMovedByUser = false;
  look(holding({ x: (left + right) / 2, y: (top + bottom) / 2, scale: LARGEST_FIT }));
}

/** For a picture that is about to be drawn afresh. It may turn out the same, so this one is fitted too. */
export function fitNextPicture(): void {
  fit();
  drawing?.centres.clear();
}

/** Where each state is, by its name. */
function centresIn(svg: SVGSVGElement): Map<string, string> {
  const entries = [...svg.querySelectorAll(".state")].map((state): [string, string] => {
    const ring = state.querySelector("ellipse");
    return [state.querySelector("text")?.textContent ?? "", `${ring?.cx.baseVal.value} ${ring?.cy.baseVal.value}`];
  });
  return new Map(entries);
}

/** Swaps the picture in one step, so that nothing flickers. States that have kept their places keep them on the screen. */
export function show(svg: SVGSVGElement, bounds: Bounds): void {
  const [before, centres] = [drawing?.centres, centresIn(svg)];
  const shared = [...centres.keys()].filter((name) => before?.has(name));
  const haveStayed = shared.every((name) => before?.get(name) === centres.get(name));
  drawing = { svg, bounds, centres };
  if (shared.length === 0 || !(haveStayed || isMovedByUser)) {
    fit();
  } else {
    look(isMovedByUser ? current : holding(current));
  }
  frame.replaceChildren(svg);
}

new ResizeObserver(() => (isMovedByUser ? look(current) : fit())).observe(frame);
onClick("zoom-in", () => zoom(ZOOM_STEP));
onClick("zoom-out", () => zoom(1 / ZOOM_STEP));
onClick("fit", fit);

frame.addEventListener("wheel", (event) => {
  event.preventDefault();
  const box = frame.getBoundingClientRect();
  zoom(Math.exp(-event.deltaY / 400), event.clientX - box.x - box.width / 2, event.clientY - box.y - box.height / 2);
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
