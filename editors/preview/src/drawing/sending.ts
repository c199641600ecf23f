// Gestures go to the server one at a time. Each names the picture that it was made on, and is refused if that is old.
import type { Gesture, GestureEdit } from "@dfa/protocol";
import { sendGesture, tellHost, view } from "../bridge";
import { onDrawn, onShow } from "../diagram";
import { byId, prose } from "../dom";
import { holdCamera } from "../viewport";
import { editing, nameOf, ovals, placeOf } from "./canvas";

/** The picture that a gesture is made on. One that begins while an earlier one is on its way is made on its result. */
export interface Basis {
  uri: string;
  revision: Promise<number>;
}

/** The revision of the picture that will follow the last gesture. */
let pending: Promise<number> | null = null;
let whenDrawn: (() => void) | null = null;

/** It stays until the text changes, or the next thing is done on the diagram. */
export function say(message: string): void {
  byId("said", HTMLElement).replaceChildren(...prose(message));
}

export function sayWhyNot(): void {
  const { machine, isStep } = onShow();
  const wayBack = view.tab === "working" ? "Hide" : "Show the machine";
  const aboutStep = `This is a step of some working, so it cannot be changed. Press "${wayBack}" first.`;
  say(isStep ? aboutStep : (machine?.readOnly ?? ""));
}

export function isSending(): boolean {
  return pending !== null;
}

function revisionOnShow(): number {
  return onShow().machine?.revision ?? 0;
}

export function basis(): Basis {
  return { uri: view.uri, revision: pending ?? Promise.resolve(revisionOnShow()) };
}

async function pictureAfter(revision: number): Promise<void> {
  while (onShow().machine?.revision === revision) {
    await new Promise<void>((resolve) => (whenDrawn = resolve));
  }
}

async function send(make: () => Gesture | undefined, madeOn: Basis): Promise<GestureEdit | null> {
  const revision = await madeOn.revision;
  const gesture = madeOn.uri === view.uri ? make() : undefined;
  if (gesture === undefined) {
    return null;
  }
  const placed = editing() === null ? [] : ovals();
  const shown = placed.map((oval): [string, number, number] => [nameOf(oval), ...placeOf(oval.centre)]);
  say("");
  holdCamera(gesture !== "tidy");
  try {
    const edit = await sendGesture({ revision, gesture, shown });
    say(edit.notice ?? "");
    if (edit.edits.length > 0) {
      await pictureAfter(revision);
    }
    return edit;
  } catch (error) {
    say(error instanceof Error ? error.message : String(error));
    return null;
  } finally {
    holdCamera(false);
  }
}

/**
 * Settles once its result is on show, or with null once it has said why there is none.
 * `make` is called when the earlier gestures are done, so that it can look at their result.
 */
export function perform(make: () => Gesture | undefined, madeOn = basis()): Promise<GestureEdit | null> {
  const done = Promise.resolve(pending).then(() => send(make, madeOn));
  const next = done.then(() => {
    if (pending === next) {
      pending = null;
    }
    return revisionOnShow();
  });
  pending = next;
  return done;
}

/** It is the text editor's own, so it takes back typing too. */
export async function stepThroughHistory(type: "undo" | "redo"): Promise<void> {
  await pending;
  say("");
  tellHost({ type });
}

let wasStep = false;
onDrawn(() => {
  if (onShow().isStep !== wasStep) {
    wasStep = !wasStep;
    say("");
  }
  whenDrawn?.();
});
