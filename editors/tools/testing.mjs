// What the tests of both editors share.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { rootDir } from "./common.mjs";

export const example = (name) => readFileSync(join(rootDir, "examples", name), "utf8");
export const fixture = (name) => readFileSync(join(rootDir, "tests/fixtures/foreign", name), "utf8");

/** Waits until an assertion holds. `check` must only look: an action that is repeated would hide a fault. */
export async function eventually(check, seconds = 30) {
  const deadline = Date.now() + seconds * 1000;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(50);
    }
  }
}

/** The binary multiples of a number. From about nine on, their regex is long. */
export function multiples(modulus) {
  const arrows = (state) => [0, 1].map((bit) => `r${state} -> r${(2 * state + bit) % modulus}: ${bit}\n`);
  return `start: r0\naccept: r0\n${Array.from({ length: modulus }, (_, state) => arrows(state).join("")).join("")}`;
}
