// Where a state that is let go comes to rest: in line with the others if it nearly is, and never on top of one.
import { distance, type Point } from "../viewport";
import { type Oval, ovals, reach, unit } from "./canvas";

/** In units of `layout:`. A place that is in line with no state is a whole number of steps. */
const PULL = 0.3;
const STEP = 0.5;
/** The least room between two rims, which is enough for an arrow. */
const GAP = 22;
const MOST_STEPS = 40;

export interface Snapped extends Point {
  /** For each axis, a state that it is in line with. */
  guides: Partial<Record<keyof Point, Point>>;
}

function others(moved?: Oval): Oval[] {
  return ovals().filter((oval) => oval.index !== moved?.index);
}

/** The point, pulled into line with any state that is nearly level with it, or nearly above or below it. */
export function inLine(point: Point, moved?: Oval): Snapped {
  const snapped: Snapped = { x: point.x, y: point.y, guides: {} };
  const centres = others(moved).map((oval) => oval.centre);
  for (const axis of ["x", "y"] as const) {
    const offset = (centre: Point): number => Math.abs(centre[axis] - point[axis]);
    const [nearest] = centres.toSorted((a, b) => offset(a) - offset(b));
    if (nearest && offset(nearest) <= PULL * unit()[axis]) {
      snapped[axis] = nearest[axis];
      snapped.guides[axis] = nearest;
    }
  }
  return snapped;
}

/** Whether the state, or a new one, has room at a point. */
function roomFor(moved?: Oval): (point: Point) => boolean {
  const around = others(moved);
  const round = Math.min(...around.map((oval) => oval.radii.y));
  const own = moved?.radii ?? { x: round, y: round };
  return (point) =>
    around.every(
      ({ centre, radii }) => reach({ centre, radii: { x: radii.x + own.x, y: radii.y + own.y } }, point, GAP) >= 1,
    );
}

function onGrid(point: Point, moved?: Oval): Point {
  const snapped = inLine(point, moved);
  const coordinate = (axis: keyof Point): number => {
    const step = STEP * unit()[axis];
    return snapped.guides[axis] ? snapped[axis] : Math.round(point[axis] / step) * step;
  };
  return { x: coordinate("x"), y: coordinate("y") };
}

/** The nearest place that has room. */
export function restingPlace(point: Point, moved?: Oval): Point {
  const [hasRoom, wanted, { x: across, y: down }] = [roomFor(moved), onGrid(point, moved), unit()];
  for (let most = 0; most <= MOST_STEPS; most++) {
    const steps = Array.from({ length: 2 * most + 1 }, (_, at) => (at - most) * STEP);
    const square = steps.flatMap((x) => steps.map((y) => ({ x: wanted.x + x * across, y: wanted.y + y * down })));
    const [nearest] = square.filter(hasRoom).sort((a, b) => distance(a, point) - distance(b, point));
    if (nearest) {
      return nearest;
    }
  }
  return wanted;
}

/** One unit on from where the state is, or further if others are in the way. */
export function nudged(moved: Oval, [right, down]: [number, number]): Point {
  const hasRoom = roomFor(moved);
  for (let units = 1; ; units++) {
    const { x, y } = moved.centre;
    const next = onGrid({ x: x + units * right * unit().x, y: y + units * down * unit().y }, moved);
    const point = right === 0 ? { x, y: next.y } : { x: next.x, y };
    if (hasRoom(point)) {
      return point;
    }
  }
}

/** For a new state that no pointer has placed: beside this one, or else beside the last. */
export function placeBeside(neighbour = ovals().at(-1)): Point {
  if (neighbour === undefined) {
    return { x: 0, y: 0 };
  }
  const at = (x: number, y: number): Point => ({
    x: neighbour.centre.x + x * unit().x,
    y: neighbour.centre.y + y * unit().y,
  });
  return [at(2, 0), at(0, 2), at(2, 2), at(0, -2)].find(roomFor()) ?? restingPlace(at(2, 0));
}
