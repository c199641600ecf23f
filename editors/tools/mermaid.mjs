// Reads a JSON list of diagrams, and prints how many states and labelled arrows Mermaid itself draws for each.
import { json } from "node:stream/consumers";
import { render } from "mermaid";

const counts = [];
for (const text of await json(process.stdin)) {
  const { svg } = await render("diagram", text);
  counts.push(['class="node statediagram-state', 'class="edgeLabel"'].map((mark) => svg.split(mark).length - 1));
}
console.log(JSON.stringify(counts));
