// The picture on show as shapes with names, since an edit may renumber its states.
import type { Editing, Part } from "@dfa/protocol";
import { onShow, parts } from "../diagram";
import type { Point } from "../viewport";

/** A state, or the arrow from it to another. */
export interface Named {
  state: string;
  to: string | null;
}

export interface Oval {
  /** Its place in the machine's order, from 0. */
  index: number;
  group: SVGGElement;
  centre: Point;
  radii: Point;
}

/** How far a state's rim reaches inside its outline, and outside. Further in is its middle. */
export const RIM = { inside: 7, outside: 8 };

/** Null if the diagram takes no gestures. */
export function editing(): Editing | null {
  const { machine, isStep } = onShow();
  return isStep ? null : (machine?.editing ?? null);
}

export function named({ state, to }: Part): Named | null {
  const names = editing()?.states ?? [];
  const [from, target] = [names[state], to === null ? null : names[to]];
  return from === undefined || target === undefined ? null : { state: from, to: target };
}

export function isSame(a: Named | null, b: Named | null): boolean {
  return a?.state === b?.state && a?.to === b?.to;
}

/** The part with this name, and its shapes, if it is on show. */
export function find(name: Named | null): [SVGGElement, Part] | undefined {
  return name === null ? undefined : parts().find(([, part]) => isSame(named(part), name));
}

export function groupOf(name: Named | null): SVGGElement | undefined {
  return find(name)?.[0];
}

export function labelOf(arrow: Named): string {
  return editing()?.arrows.find(({ from, to }) => isSame(named({ state: from, to }), arrow))?.label ?? "";
}

export function ovals(): Oval[] {
  return parts().flatMap(([group, { state }]) => {
    const ring = group.querySelector("ellipse");
    if (ring === null) {
      return [];
    }
    const centre = { x: ring.cx.baseVal.value, y: ring.cy.baseVal.value };
    return [{ index: state, group, centre, radii: { x: ring.rx.baseVal.value, y: ring.ry.baseVal.value } }];
  });
}

export function nameOf(oval: Oval): string {
  return editing()?.states[oval.index] ?? "";
}

export function ovalOf(state: string): Oval | undefined {
  return ovals().find((oval) => nameOf(oval) === state);
}

/** How far a point is from an oval's centre, where 1 is on an outline that is `margin` outside the oval's own. */
export function reach({ centre, radii }: Pick<Oval, "centre" | "radii">, point: Point, margin = 0): number {
  return Math.hypot((point.x - centre.x) / (radii.x + margin), (point.y - centre.y) / (radii.y + margin));
}

export function ovalAt(point: Point): Oval | undefined {
  return ovals().find((oval) => reach(oval, point, RIM.outside) <= 1);
}

/** The size of a unit of `layout:`. */
export function unit(): Point {
  const [x, y] = onShow().machine?.drawn?.unit ?? [1, 1];
  return { x, y };
}

/** In units of `layout:`. */
export function placeOf({ x, y }: Point): [number, number] {
  return [x / unit().x, y / unit().y];
}
