// Gestures by mouse and by touch. Where a drag begins says what it is: a state's middle moves, and its rim draws.
import { onDrawn, parts } from "../diagram";
import { byId } from "../dom";
import { distance, DRAG_THRESHOLD, inDrawing, type Point, putOriginAt } from "../viewport";
import { editing, type Named, named, nameOf, type Oval, ovalAt, ovalOf, ovals, placeOf, reach, RIM } from "./canvas";
import { LABEL_PLACEHOLDER, rename } from "./commands";
import { openField } from "./field";
import { focusOn } from "./selection";
import { type Basis, basis, isSending, perform, say, sayWhyNot } from "./sending";
import { clearSketch, sketchArrow, sketchMove, topOfLoop } from "./sketch";
import { inLine, restingPlace } from "./snapping";

const [frame, stage] = [byId("diagram", HTMLElement), byId("stage", HTMLElement)];
const DOUBLE_TAP_MS = 400;
/** How far a finger may stray in a tap, or between two. */
const FINGER = 12;

/** A press of the pointer on the diagram. */
interface Press {
  pointerId: number;
  isTouch: boolean;
  /** On the page. */
  start: Point;
  latest: Point;
  /** Whether it has moved too far to be a click. */
  hasMoved: boolean;
  /** Whether it has been a drag, and so must not pan the diagram even after Escape. */
  hasDragged: boolean;
  /** Null if it is on no state, and once the drag is over. */
  drag: Drag | null;
}

interface Drag {
  state: string;
  isMove: boolean;
  /** From the pointer to the state's centre. */
  grip: Point;
  madeOn: Basis;
}

let press: Press | null = null;
let lastTap: { at: Point; time: number } | null = null;

function heldAt({ grip }: Drag, pointer: Point): Point {
  const { x, y } = inDrawing(pointer);
  return { x: x + grip.x, y: y + grip.y };
}

function sketch(): void {
  const oval = press?.hasMoved && press.drag ? ovalOf(press.drag.state) : undefined;
  if (!press?.drag || !oval) {
    return;
  }
  const point = inDrawing(press.latest);
  if (press.drag.isMove) {
    sketchMove(oval, inLine(heldAt(press.drag, press.latest), oval));
  } else {
    sketchArrow(oval, ovalAt(point) ?? inLine(point));
  }
}

/** The next drag may have begun by the time that a gesture is done. */
function clearOldSketch(): void {
  clearSketch();
  sketch();
}

async function dropState({ state, madeOn }: Drag, oval: Oval, point: Point): Promise<void> {
  const centre = restingPlace(point, oval);
  // A state that has only wobbled is not worth a `layout:`.
  if (distance(centre, oval.centre) > 1 && distance(point, oval.centre) > oval.radii.y / 3) {
    sketchMove(oval, { ...centre, guides: {} });
    await perform(() => ({ moveState: { state, place: placeOf(centre) } }), madeOn);
  }
  clearOldSketch();
}

function dropArrow({ state: from, madeOn }: Drag, oval: Oval, point: Point): void {
  const target = ovalAt(point);
  const [to, end] = target ? [nameOf(target), target.centre] : [null, restingPlace(point)];
  const halfway = { x: (oval.centre.x + end.x) / 2, y: (oval.centre.y + end.y) / 2 - oval.radii.y * 0.8 };
  openField(
    {
      title: `Label from ${from} to ${to ?? "a new state"}`,
      text: "",
      placeholder: LABEL_PLACEHOLDER,
      at: to === from ? topOfLoop(oval) : halfway,
      gesture: (label) =>
        to === null ? { addArrowToNewState: { from, place: placeOf(end), label } } : { addArrow: { from, to, label } },
      onClose: clearOldSketch,
    },
    madeOn,
  );
  sketchArrow(oval, target ?? { ...end, guides: {} });
}

function isOverDiagram({ x, y }: Point): boolean {
  const box = frame.getBoundingClientRect();
  return box.left <= x && x <= box.right && box.top <= y && y <= box.bottom;
}

function abandonDrag(): void {
  if (press?.drag && press.hasMoved) {
    clearSketch();
  }
  if (press) {
    press.drag = null;
  }
}

function partUnder({ target }: MouseEvent): Named | null {
  const part = parts().find(([group]) => target instanceof Node && group.contains(target))?.[1];
  return part ? named(part) : null;
}

function doubleClick(event: MouseEvent): void {
  const [oval, arrow] = [ovalAt(inDrawing(event)), partUnder(event)];
  if (editing() === null) {
    sayWhyNot();
  } else if (oval) {
    const state = nameOf(oval);
    void perform(() => ({ toggleAccepting: { state } }));
  } else if (arrow) {
    rename(arrow);
  } else {
    if (ovals().length === 0 && !isSending()) {
      putOriginAt(event);
    }
    const point = inDrawing(event);
    void perform(() => ({ addState: { place: ovals().length === 0 ? [0, 0] : placeOf(restingPlace(point)) } }));
  }
}

frame.addEventListener("pointerdown", (event) => {
  const { pointerId, pointerType, x, y } = event;
  abandonDrag();
  if (!event.isPrimary || event.button !== 0) {
    return;
  }
  say("");
  const point = inDrawing(event);
  const oval = ovalAt(point);
  const drag = oval && {
    state: nameOf(oval),
    isMove: reach(oval, point, -RIM.inside) <= 1,
    grip: { x: oval.centre.x - point.x, y: oval.centre.y - point.y },
    madeOn: basis(),
  };
  press = {
    pointerId,
    isTouch: pointerType !== "mouse",
    start: { x, y },
    latest: { x, y },
    hasMoved: false,
    hasDragged: false,
    drag: drag ?? null,
  };
});

// Before the diagram's own listener, which pans.
stage.addEventListener(
  "pointermove",
  (event) => {
    if (press?.pointerId !== event.pointerId || event.buttons !== 1) {
      return;
    }
    press.latest = { x: event.x, y: event.y };
    const begins = !press.hasMoved && distance(press.start, press.latest) > (press.isTouch ? FINGER : DRAG_THRESHOLD);
    press.hasMoved ||= begins;
    if (press.drag && editing() === null) {
      if (press.hasMoved) {
        abandonDrag();
        sayWhyNot();
      }
    } else if (press.drag || press.hasDragged) {
      event.stopPropagation();
      if (begins && press.drag) {
        press.hasDragged = true;
        frame.setPointerCapture(event.pointerId);
        // The press may have ended the typing of a label, which is then on its way.
        press.drag.madeOn = isSending() ? basis() : press.drag.madeOn;
      }
      sketch();
    }
  },
  { capture: true },
);

frame.addEventListener("pointerup", (event) => {
  const drag = press?.pointerId === event.pointerId && press.hasMoved ? press.drag : null;
  const oval = drag && ovalOf(drag.state);
  abandonDrag();
  if (drag && oval && drag.isMove) {
    void dropState(drag, oval, heldAt(drag, event));
  } else if (drag && oval && isOverDiagram(event)) {
    dropArrow(drag, oval, inDrawing(event));
  }
});
frame.addEventListener("pointercancel", abandonDrag);

// A phone would scroll the page under a finger that is dragging a state.
frame.addEventListener("touchmove", (event) => press?.drag && editing() && event.preventDefault(), { passive: false });

// Not every browser counts taps, as all of them count clicks.
frame.addEventListener("click", (event) => {
  if (press?.hasMoved && event.detail > 0) {
    return;
  }
  const isSecondTap =
    lastTap !== null && event.timeStamp - lastTap.time < DOUBLE_TAP_MS && distance(lastTap.at, event) < 2 * FINGER;
  lastTap = press?.isTouch && !isSecondTap ? { at: { x: event.x, y: event.y }, time: event.timeStamp } : null;
  if (press?.isTouch ? isSecondTap : event.detail === 2) {
    doubleClick(event);
  } else if (editing()) {
    focusOn(partUnder(event));
  }
});

// The first click of two may bring up a button under the pointer.
byId("problem", HTMLElement).addEventListener("click", (event) => event.detail > 1 && event.stopPropagation(), {
  capture: true,
});

document.addEventListener("keydown", ({ key }) => key === "Escape" && abandonDrag(), { capture: true });
onDrawn(sketch);
