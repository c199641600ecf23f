// Prints refa's symbols and milliseconds on each machine in a JSON file. refa is installed beside that file.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

const input = process.argv[2] ?? "";
const { CharSet, DFA, JS } = createRequire(input)("refa");

/**
 * The symbols that are left once only union, concatenation and star remain. Each ε is one, and `x?` is ε+x.
 * @param {any} node
 * @returns {number}
 */
function width(node) {
  if (node.type === "CharacterClass") {
    return node.characters.size;
  }
  /** @type {number[]} */
  const parts = (node.alternatives ?? node.elements).map(width);
  const copies = node.type === "Quantifier" ? (node.max === Infinity ? node.min + 1 : node.max) : 1;
  const optional = node.type === "Quantifier" && node.max !== Infinity ? node.max - node.min : 0;
  return optional + copies * (parts.length === 0 ? 1 : parts.reduce((sum, part) => sum + part));
}

/**
 * @param {{ start: string, accept: string[], moves: [string, string, string][] }} machine
 * @returns {[number, number]}
 */
function run({ start, accept, moves }) {
  const builder = new DFA.Builder(DFA.nodeFactory);
  const nodes = new Map([[start, builder.initial]]);
  const node = (/** @type {string} */ name) => nodes.get(name) ?? nodes.set(name, builder.createNode()).get(name);
  for (const [from, symbol, to] of moves) {
    builder.linkNodes(node(from), node(to), CharSet.fromCharacter(0xffff, symbol.charCodeAt(0)));
  }
  accept.forEach((name) => builder.makeFinal(node(name)));
  const dfa = DFA.fromBuilder(builder, { maxCharacter: 0xffff });
  const began = performance.now();
  const regex = dfa.toRegex({ maxNodes: Infinity });
  JS.toLiteral(regex);
  const elapsed = performance.now() - began;
  return [width(regex), elapsed];
}

console.log(
  JSON.stringify([
    {
      name: "refa 0.12",
      runs: JSON.parse(readFileSync(input, "utf8")).map(run),
    },
  ]),
);
