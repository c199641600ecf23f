// Reads a JSON list of state diagrams and flowcharts, and prints the nodes and edges that Mermaid's parser finds in each.
import { json } from "node:stream/consumers";
import { prepare } from "mermaid";

const graphs = [];
for (const text of await json(process.stdin)) {
  const { model } = (await prepare(text)).parse;
  const nodes = model.vertices ?? model.states.map((state) => ({ ...state, text: state.descriptions[0] ?? state.id }));
  const edges = model.edges ?? model.transitions.map(({ from, to, label }) => ({ start: from, end: to, text: label }));
  graphs.push({ nodes: [...nodes.values()], edges });
}
console.log(JSON.stringify(graphs));
