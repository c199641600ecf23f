// Seeded families of machines, as `.dfa` text.

/**
 * The part of a machine that its start, state 0, leads to.
 * @param {string} symbols
 * @param {(state: number, symbol: number) => number} next
 * @param {(state: number) => boolean} accepts
 * @returns {string}
 */
function machine(symbols, next, accepts) {
  const states = new Set([0]);
  const lines = [];
  for (const state of states) {
    for (const [number, symbol] of [...symbols].entries()) {
      states.add(next(state, number));
      lines.push(`q${state} -> q${next(state, number)}: ${symbol}`);
    }
  }
  const accepting = [...states].filter(accepts).map((state) => `q${state}`);
  return `start: q0\naccept: ${accepting.join(", ")}\n${lines.join("\n")}\n`;
}

/** @type {(word: string, stays: boolean) => string} */
function search(word, stays) {
  /** @type {(state: number, symbol: number) => number} */
  const next = (state, symbol) => {
    let read = word.slice(0, state) + String(symbol);
    while (!word.startsWith(read)) {
      read = read.slice(1);
    }
    return stays && state === word.length ? state : read.length;
  };
  return machine("01", next, (state) => state === word.length);
}

/** @type {(base: number, modulus: number) => string} */
function multiples(base, modulus) {
  return machine(
    "0123456789".slice(0, base),
    (state, digit) => (state * base + digit) % modulus,
    (state) => state === 0,
  );
}

/** @type {(rows: number, columns: number) => string} */
function counts(rows, columns) {
  /** @type {(state: number, symbol: number) => number} */
  const next = (state, symbol) =>
    symbol === 0 ? (state + columns) % (rows * columns) : state - (state % columns) + ((state + 1) % columns);
  return machine("ab", next, (state) => state === 0);
}

/** Each state's first symbol leads to the next, so that all are reached. @type {(states: number, seed: number) => string} */
function random(states, seed) {
  const targets = Array.from({ length: states }, () => (seed = (seed * 48271 + 11) % 2147483647) % states);
  return machine(
    "ab",
    (state, symbol) => (symbol === 0 ? (state + 1) % states : (targets[state] ?? 0)),
    (state) => state % 3 === 2,
  );
}

const WORDS = ["01", "100", "0101", "1101", "00110", "101101"];
const SEEDS = [1, 2, 3, 4, 5, 6];

/** @type {Record<string, string[]>} */
export const FAMILIES = {
  "Contains, or ends with": WORDS.flatMap((word) => [search(word, true), search(word, false)]),
  "Counting two symbols": [counts(1, 5), counts(1, 8), counts(2, 2), counts(2, 4), counts(3, 3), counts(3, 4)],
  Multiples: [3, 5, 7, 9, 11, 14].map((modulus) => multiples(2, modulus)).concat(multiples(3, 7), multiples(10, 3)),
  "Random, 8 states": SEEDS.map((seed) => random(8, seed)),
  "Random, 16 states": SEEDS.map((seed) => random(16, seed)),
  "Random, 30 states": SEEDS.map((seed) => random(30, seed)),
};
