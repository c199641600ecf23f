// The R table at one level. Only the cells in view are ever fetched.
import type { Cell, Entry, Picture, Table } from "@dfa/protocol";
import { ask, remember, showing, view } from "./bridge";
import { explain, unmarkEntry } from "./detail";
import { ARROW_KEYS, byId, clamp, element, keepInView } from "./dom";
import { typeset } from "./math";
import { refreshWord } from "./word";

const WINDOW = 8;
const CLAIMS = {
  right: { sign: "✓", className: "good", meaning: "the file claims it rightly" },
  wrong: { sign: "✗", className: "bad", meaning: "the file claims it wrongly" },
  open: { sign: "?", className: "quiet", meaning: "the file leaves it open" },
};
const table = byId("table", HTMLTableElement);
const levelInputs = [byId("level", HTMLInputElement), byId("slider", HTMLInputElement)];
const corner = { row: byId("row", HTMLInputElement), column: byId("column", HTMLInputElement) };
let picture: Picture | undefined;

export function tabulate(latest: Picture): void {
  picture = latest;
}

export async function refreshTable(): Promise<void> {
  if (view.tab !== "table") {
    unmarkEntry();
    return;
  }
  const states = picture?.states ?? 0;
  const lastStart = Math.max(states - WINDOW, 0);
  remember({
    k: clamp(view.k, 0, states),
    row: clamp(view.row, 0, lastStart),
    column: clamp(view.column, 0, lastStart),
    selected: view.selected && Math.max(view.selected.i, view.selected.j) < states ? view.selected : null,
  });
  byId("entry-name", HTMLElement).replaceChildren(typeset("R_{ij}^{(k)}"));
  byId("paging", HTMLElement).hidden = states <= WINDOW;
  for (const input of levelInputs) {
    input.max = String(states);
    input.value = String(view.k);
  }
  corner.row.value = String(view.row + 1);
  corner.column.value = String(view.column + 1);

  const { k, row, column } = view;
  const canInsert = picture?.isWritable ?? false;
  const [cells] = await Promise.all([
    ask("table", { k, row, column, size: WINDOW, isSipser: showing().isSipser }),
    explain(canInsert, goTo),
  ]);
  if (cells) {
    render(cells);
  } else {
    table.replaceChildren();
  }
}

function header(number: number, name: string, scope: string): HTMLElement {
  const cell = element("th", "", element("span", "quiet", `${number + 1} `), name);
  cell.scope = scope;
  return cell;
}

function render({ rows, columns, cells, pivot }: Table): void {
  const note = pivot === null ? "single transitions" : `paths may now stop at ${pivot}; new entries stand out`;
  byId("level-note", HTMLElement).textContent = note;
  const hadFocus = table.contains(document.activeElement);
  const top = element("tr", "", element("th", "quiet", "i ╲ j"));
  top.append(...columns.map((name, at) => header(view.column + at, name, "col")));
  const body = rows.map((name, down) => {
    const entries = (cells[down] ?? []).map((cell, across) => entry(view.row + down, view.column + across, cell));
    return element("tr", "", header(view.row + down, name, "row"), ...entries);
  });
  table.replaceChildren(top, ...body);
  const current = table.querySelector<HTMLElement>("td.selected") ?? table.querySelector("td");
  current?.setAttribute("tabindex", "0");
  if (hadFocus) {
    current?.focus();
  }
  if (view.selected) {
    keepInView(byId("entries", HTMLElement), current);
  }
}

function entry(i: number, j: number, { text, changed, claim }: Entry): HTMLElement {
  const { selected, k } = view;
  const cell = element("td", changed ? "changed" : "", element("code", "", text));
  const claimed = claim && CLAIMS[claim];
  if (claimed) {
    cell.prepend(element("span", `claim ${claimed.className}`, claimed.sign));
  }
  const notes = `${changed ? ", new at this k" : ""}${claimed ? `; ${claimed.meaning}` : ""}`;
  const isSelected = selected?.i === i && selected.j === j;
  cell.classList.toggle("selected", isSelected);
  cell.tabIndex = -1;
  cell.title = text + notes;
  cell.setAttribute("aria-selected", String(isSelected));
  cell.setAttribute("aria-label", `R[${i + 1},${j + 1},${k}] is ${text}${notes}`);
  cell.addEventListener("click", () => select(i, j));
  cell.addEventListener("keydown", (event) => {
    const [right, down] = ARROW_KEYS[event.key] ?? ([" ", "Enter"].includes(event.key) ? [0, 0] : []);
    if (right !== undefined && down !== undefined) {
      event.preventDefault();
      const from = view.selected ?? { i, j };
      select(from.i + down, from.j + right);
    }
  });
  return cell;
}

/** Moves the window just far enough to have the cell in view. */
export function selectCell(i: number, j: number): void {
  remember({
    selected: { i, j },
    // A word's marks would hide the cell's on the diagram.
    run: null,
    row: clamp(view.row, i - WINDOW + 1, i),
    column: clamp(view.column, j - WINDOW + 1, j),
  });
}

function select(i: number, j: number): void {
  const last = (picture?.states ?? 1) - 1;
  selectCell(clamp(i, 0, last), clamp(j, 0, last));
  void refreshWord();
  void refreshTable();
}

function goTo({ i, j, k }: Cell): void {
  remember({ k });
  select(i, j);
}

function onNumber(input: HTMLInputElement, event: string, use: (value: number) => void): void {
  input.addEventListener(event, () => {
    if (Number.isInteger(input.valueAsNumber)) {
      use(input.valueAsNumber);
      void refreshTable();
    }
  });
}

levelInputs.forEach((input) => onNumber(input, "input", (k) => remember({ k })));
onNumber(corner.row, "change", (number) => remember({ row: number - 1 }));
onNumber(corner.column, "change", (number) => remember({ column: number - 1 }));
