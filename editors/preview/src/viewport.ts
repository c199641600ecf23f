// Zooming and panning. The diagram fits its frame until the user moves it.
import { ARROW_KEYS, byId, clamp, onClick } from "./dom";

const frame = byId("diagram", HTMLElement);
const LARGEST_FIT = 1.4;
const ZOOM_STEP = 1.25;
const PAN_STEP = 40;
const DRAG_THRESHOLD = 4;

interface Camera {
  /** The point of the drawing that is in the middle of the frame. */
  x: number;
  y: number;
  scale: number;
}

let drawing: { svg: SVGSVGElement; width: number; height: number } | undefined;
let moved: Camera | undefined;

function camera(): Camera {
  const { width, height } = drawing ?? { width: 1, height: 1 };
  const scale = Math.min(frame.clientWidth / (width + 10), frame.clientHeight / (height + 10), LARGEST_FIT);
  return moved ?? { x: width / 2, y: height / 2, scale: Math.max(scale, 0.01) };
}

function move(to: Camera | undefined): void {
  moved = to;
  const { x, y, scale } = camera();
  const [width, height] = [frame.clientWidth / scale, frame.clientHeight / scale];
  drawing?.svg.setAttribute("viewBox", `${x - width / 2} ${y - height / 2} ${width} ${height}`);
}

function pan(right: number, down: number): void {
  const { x, y, scale } = camera();
  move({ x: x + right / scale, y: y + down / scale, scale });
}

/** The point at this distance from the middle of the frame stays where it is. */
function zoom(factor: number, right = 0, down = 0): void {
  const { x, y, scale: old } = camera();
  const scale = clamp(old * factor, 0.02, 8);
  move({ x: x + right / old - right / scale, y: y + down / old - down / scale, scale });
}

export function fit(): void {
  move(undefined);
}

/** Swaps the picture in one step, so that nothing flickers. */
export function show(svg: SVGSVGElement): void {
  const { width, height } = svg.viewBox.baseVal;
  drawing = { svg, width, height };
  move(moved);
  frame.replaceChildren(svg);
}

new ResizeObserver(() => move(moved)).observe(frame);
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
