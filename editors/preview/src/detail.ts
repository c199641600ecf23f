// The selected cell in full, and its states on the diagram.
import type { Cell, Explanation, Job } from "@dfa/protocol";
import { ask, view, tellHost } from "./bridge";
import { markStates } from "./diagram";
import { button, byId, element } from "./dom";
import { entryName, typeset } from "./math";

const detail = byId("detail", HTMLElement);

export async function explain(canInsert: boolean): Promise<void> {
  const cell = view.selected && { ...view.selected, k: view.k };
  markStates("from", (state) => state === cell?.i);
  markStates("to", (state) => state === cell?.j);
  markStates("allowed", (state) => cell !== null && state < cell.k);
  const explanation = cell && (await ask("explain", cell));
  if (view.selected === null) {
    detail.replaceChildren(element("p", "quiet", "Select a cell to see where it comes from."));
  } else {
    detail.replaceChildren(...(cell && explanation ? sections(cell, explanation, canInsert) : []));
  }
}

function sections(cell: Cell, explanation: Explanation, canInsert: boolean): HTMLElement[] {
  const { text, meaning, parts, words, hasMoreWords } = explanation;
  const code = (content: string): HTMLElement => element("code", "", content);
  const equation = (of: Cell, value: string): (Node | string)[] => [typeset(`${entryName(of)} =`), " ", code(value)];
  const job: Job = { insert: { subject: { entry: cell }, syntax: null } };
  const insert = button("Insert as claim", "primary", () => tellHost({ type: "apply", job }));
  insert.hidden = !canInsert;
  const sources = parts.map((part, at) => {
    const badge = element("span", `badge part${at}`, String(at + 1));
    return element("li", "", badge, ...equation(part.cell, part.text), element("span", "quiet", ` — ${part.role}`));
  });
  const [direct, there, loop, back] = parts.map((part) => entryName(part.cell));
  const recurrence = `${entryName(cell)} = ${direct ?? ""} + ${there ?? ""} (${loop ?? ""})^* ${back ?? ""}`;
  const samples = words.flatMap((word, at) => (at > 0 ? [", ", code(word)] : [code(word)]));
  const key = (className: string, label: string): HTMLElement => element("span", `key ${className}`, label);
  return [
    element("div", "bar", element("strong", "grows", ...equation(cell, text)), insert),
    element("p", "", meaning, " ", key("from", "i"), key("to", "j"), key("allowed", "may stop here")),
    ...(parts.length === 0 ? [] : [element("p", "", typeset(recurrence)), element("ul", "", ...sources)]),
    ...(words.length > 0 ? [element("p", "", "Shortest words: ", ...samples, hasMoreWords ? " …" : "")] : []),
    ...(words.length === 0 && !hasMoreWords ? [element("p", "", "There are no such words.")] : []),
  ];
}
