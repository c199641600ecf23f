// The selected cell in full, and its states on the diagram.
import type { Cell, Explanation, Job } from "@dfa/protocol";
import { ask, showing, tellHost, view } from "./bridge";
import { markStates } from "./diagram";
import { button, byId, element } from "./dom";
import { entryName, typeset } from "./math";

const detail = byId("detail", HTMLElement);

function markEntry(cell: Cell | null): void {
  markStates("from", (state) => state === cell?.i);
  markStates("to", (state) => state === cell?.j);
  markStates("allowed", (state) => cell !== null && state < cell.k);
}

export function unmarkEntry(): void {
  markEntry(null);
}

/** `goTo` selects one of the entries that this one is made from. */
export async function explain(canInsert: boolean, goTo: (cell: Cell) => void): Promise<void> {
  const cell = view.selected && { ...view.selected, k: view.k };
  markEntry(cell);
  const explanation = cell && (await ask("explain", { ...cell, isSipser: showing().isSipser }));
  if (view.selected === null) {
    detail.replaceChildren(element("p", "quiet", "Select a cell to see where it comes from."));
  } else {
    detail.replaceChildren(...(cell && explanation ? sections(cell, explanation, canInsert, goTo) : []));
  }
}

function code(content: string): HTMLElement {
  return element("code", "", content);
}

function recurrence(cell: Cell, { parts, filledIn }: Explanation, goTo: (cell: Cell) => void): HTMLElement[] {
  if (parts.length === 0) {
    return [];
  }
  const [direct, there, loop, back] = parts.map((part) => entryName(part.cell));
  const union = showing().isSipser ? "\\cup" : "+";
  const formula = `${entryName(cell)} = ${direct ?? ""} ${union} ${there ?? ""} (${loop ?? ""})^* ${back ?? ""}`;
  const sources = parts.map((part) => {
    const link = button("", "plain", () => goTo(part.cell));
    link.title = `Go to this entry, at k = ${part.cell.k}`;
    link.append(typeset(entryName(part.cell)));
    return element("li", "", link, "= ", code(part.text), element("span", "quiet", ` — ${part.role}`));
  });
  const values = filledIn === null ? [] : [" ", element("span", "filled", "= ", code(filledIn))];
  return [element("p", "", typeset(formula), ...values), element("ul", "", ...sources)];
}

function sections(cell: Cell, explanation: Explanation, canInsert: boolean, goTo: (cell: Cell) => void): HTMLElement[] {
  const { text, meaning, words, hasMoreWords } = explanation;
  const job: Job = { insert: { subject: { entry: cell }, syntax: showing().isSipser ? "sipser" : "textbook" } };
  const insert = button("Insert as claim", "", () => tellHost({ type: "apply", job }));
  insert.hidden = !canInsert;
  const samples = words.flatMap((word, at) => (at > 0 ? [", ", code(word)] : [code(word)]));
  const key = (className: string, label: string): HTMLElement => element("span", `key ${className}`, label);
  return [
    element("div", "bar", element("strong", "grows", typeset(`${entryName(cell)} =`), " ", code(text)), insert),
    element("p", "", meaning, " ", key("from", "i"), key("to", "j"), key("allowed", "may stop here")),
    ...recurrence(cell, explanation, goTo),
    ...(words.length > 0 ? [element("p", "", "Shortest words: ", ...samples, hasMoreWords ? " …" : "")] : []),
    ...(words.length === 0 && !hasMoreWords ? [element("p", "", "There are no such words.")] : []),
  ];
}
