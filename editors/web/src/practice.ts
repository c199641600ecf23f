// The page's own exercises, and which of them this browser has seen solved.
import { button } from "@dfa/preview/dom";
import { nameOf } from "./machine";
import { choose } from "./menu";
import { notify } from "./notices";
import * as store from "./store";
import type { Id } from "./store";

/** By name, from the build, and from easy to hard. */
declare const PRACTICE: Record<string, string>;

const IDS = Object.keys(PRACTICE).map((name) => `practice/${name}`);
/** For a browser that keeps nothing. */
const solvedHere = new Set<Id>();

export function practiceText(id: Id): string | undefined {
  return IDS.includes(id) ? PRACTICE[nameOf(id)] : undefined;
}

function isSolved(id: Id): boolean {
  return solvedHere.has(id) || store.isSolved(id);
}

export function choosePractice(): Promise<Id | undefined> {
  const labelOf = (id: Id): string =>
    `${IDS.indexOf(id) + 1}. ${nameOf(id).replaceAll("-", " ")}${isSolved(id) ? " ✓ solved" : ""}`;
  return choose(`Practice: ${IDS.filter(isSolved).length} of ${IDS.length} solved`, IDS, labelOf);
}

/** The lines that say what is asked: the task, and the goal or the given machine. */
function briefOf(text: string): string[] {
  const lines = text.split("\n").map((line) => line.replace(/#.*|\s/g, ""));
  return lines.filter((line) => line !== "" && !line.endsWith("?"));
}

/** `text` is solved, and began as `id`. It counts only if it still asks the same. */
export function recordSolved(id: Id, text: string, open: (id: Id) => void): void {
  const [original, lines] = [practiceText(id), briefOf(text)];
  if (original === undefined || isSolved(id) || !briefOf(original).every((line) => lines.includes(line))) {
    return;
  }
  solvedHere.add(id);
  store.recordSolved(id);
  const next = [...IDS.slice(IDS.indexOf(id)), ...IDS].find((other) => !isSolved(other));
  const tally = `You have solved ${IDS.filter(isSolved).length} of the ${IDS.length} exercises.`;
  notify(tally, ...(next === undefined ? [] : [button("Next exercise", "primary", () => open(next))]));
}
