// The selected cell in full, and its states on the diagram.
import type { Cell, Explanation } from "../protocol";
import { ask, send, view } from "./bridge";
import { markStates } from "./diagram";
import { byId, element } from "./dom";

const detail = byId("detail", HTMLElement);

export async function explain(canInsert: boolean): Promise<void> {
  const cell = view.selected && { ...view.selected, k: view.k };
  markStates("from", (state) => state === cell?.i);
  markStates("to", (state) => state === cell?.j);
  markStates("allowed", (state) => cell !== null && state < cell.k);
  const explanation = cell && (await ask("explain", cell));
  if (view.selected === null) {
    detail.replaceChildren(element("p", "quiet", "Select a cell to see where it comes from."));
  } else if (cell && explanation) {
    detail.replaceChildren(...sections(cell, explanation, canInsert));
  }
}

function sections(cell: Cell, explanation: Explanation, canInsert: boolean): HTMLElement[] {
  const { name, text, meaning, recurrence, parts, words, hasMoreWords } = explanation;
  const code = (content: string): HTMLElement => element("code", "", content);
  const insert = element("button", "primary", "Insert as claim");
  insert.hidden = !canInsert;
  insert.addEventListener("click", () => send({ type: "insert", cell }));
  const sources = parts.map((part, at) => {
    const badge = element("span", `badge part${at}`, String(at + 1));
    return element("li", "", badge, code(`${part.name} = ${part.text}`), element("span", "quiet", ` — ${part.role}`));
  });
  const samples = words.flatMap((word, at) => (at > 0 ? [", ", code(word)] : [code(word)]));
  const key = (className: string, label: string): HTMLElement => element("span", `key ${className}`, label);
  return [
    element("div", "bar", element("strong", "answer", code(`${name} = ${text}`)), insert),
    element("p", "", meaning, " ", key("from", "i"), key("to", "j"), key("allowed", "may stop here")),
    ...(recurrence === null ? [] : [element("p", "", code(`${name} = ${recurrence}`)), element("ul", "", ...sources)]),
    words.length > 0 || hasMoreWords
      ? element("p", "", "Shortest words: ", ...samples, hasMoreWords ? " …" : "")
      : element("p", "", "There are no such words."),
  ];
}
