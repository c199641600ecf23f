// Judges a picture by what a browser makes of it. It knows nothing of how the picture was laid out.
/// <reference lib="dom" />
/// <reference lib="dom.iterable" />
/* global getComputedStyle */

/** @typedef {{ collisions: string[], crossings: number, labelPixels: number }} Measure */

/**
 * This runs in the page, so it has all that it needs inside it.
 * A state is an ellipse, an arrow an unfilled path, and a label any text that is not in a state.
 * @param {SVGSVGElement} svg
 * @returns {Measure} what touches what, how many arrows cross, and the labels' size when fitted to 720 × 440
 */
export function measure(svg) {
  /** @typedef {{ x: number, y: number }} Point */
  /** @template T @param {T[]} list @returns {[T, T][]} */
  function pairs(list) {
    return list.flatMap((a, at) => list.slice(0, at).map((b) => /** @type {[T, T]} */ ([a, b])));
  }
  /** In the picture's own units. @type {(shape: SVGGraphicsElement) => DOMRect} */
  const boxOf = (shape) => shape.getBBox();
  /** Under 1 inside the ellipse. @type {(point: Point, state: DOMRect) => number} */
  const reach = ({ x, y }, { x: left, y: top, width, height }) =>
    Math.hypot((2 * (x - left)) / width - 1, (2 * (y - top)) / height - 1);
  /** @type {(box: DOMRect) => Point} */
  const middle = ({ x, y, width, height }) => ({ x: x + width / 2, y: y + height / 2 });

  const states = [...svg.querySelectorAll("ellipse")].map(boxOf);
  const paths = [...svg.querySelectorAll("path")].filter((path) => !path.classList.contains("target"));
  const arrows = paths.map((path) => {
    const length = path.getTotalLength();
    const steps = Math.ceil(length / 2);
    return Array.from({ length: steps + 1 }, (_, step) => path.getPointAtLength((length * step) / steps));
  });
  const labels = [...svg.querySelectorAll("text")]
    .filter((text) => states.every((state) => reach(middle(boxOf(text)), state) > 1))
    .map((text) => {
      const [{ x, y, width, height }, size] = [boxOf(text), parseFloat(getComputedStyle(text).fontSize)];
      // A font's box has room above and below its ink.
      const [top, bottom] = [y + 0.25 * size, y + height - 0.25 * size];
      return { name: text.textContent, size, left: x, right: x + width, top, bottom };
    });

  const collisions = [];
  for (const [a, b] of pairs(labels)) {
    if (a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom) {
      collisions.push(`${a.name} touches ${b.name}`);
    }
  }
  for (const { name, left, right, top, bottom } of labels) {
    /** @type {(point: Point) => Point} */
    const nearest = ({ x, y }) => ({ x: Math.min(Math.max(x, left), right), y: Math.min(Math.max(y, top), bottom) });
    if (states.some((state) => reach(nearest(middle(state)), state) < 1)) {
      collisions.push(`${name} touches a state`);
    }
    if (arrows.flat().some(({ x, y }) => x > left && x < right && y > top && y < bottom)) {
      collisions.push(`${name} touches an arrow`);
    }
  }
  if (arrows.flat().some((point) => states.some((state) => reach(point, state) < 0.9))) {
    collisions.push("an arrow goes through a state");
  }

  /** @type {(points: Point[]) => [Point, Point][]} */
  const pieces = (points) => {
    const corners = points.filter((_, at) => at % 4 === 0 || at === points.length - 1);
    return corners.slice(1).map((end, at) => [corners[at] ?? end, end]);
  };
  /** @type {(line: [Point, Point], ends: [Point, Point]) => boolean} */
  const parts = ([p, q], ends) => {
    const [first, second] = ends.map((end) => (q.x - p.x) * (end.y - p.y) > (q.y - p.y) * (end.x - p.x));
    return first !== second;
  };
  let crossings = 0;
  for (const [a, b] of pairs(arrows.map(pieces))) {
    crossings += a.flatMap((piece) => b.filter((other) => parts(piece, other) && parts(other, piece))).length;
  }

  const { width, height } = svg.viewBox.baseVal;
  const size = Math.min(...labels.map((label) => label.size));
  return { collisions, crossings, labelPixels: size * Math.min(720 / width, 440 / height) };
}
