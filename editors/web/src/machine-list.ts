// The list of machines in the top bar, and the banner for work that is not saved.
import { byId } from "@dfa/preview/dom";
import { nameOf, type Origin, originOf } from "./machine";
import type { Id } from "./store";

const list = byId("files", HTMLSelectElement);
const GROUPS: [Origin, string][] = [
  ["link", "From a link"],
  ["practice", "Practice"],
  ["new", "New"],
  ["saved", "Yours"],
  ["example", "Examples"],
  ["deleted", "Deleted"],
];
/** The list shows no group while it is closed, and these may share a name with a saved machine. */
const SUFFIXES: Partial<Record<Origin, string>> = {
  link: " (link)",
  practice: " (practice)",
  new: " (new)",
  deleted: " (deleted)",
};

export function onPick(pick: (id: Id) => void): void {
  list.addEventListener("change", () => pick(list.value));
}

export function showList(ids: Id[], current: Id, unsaved: Id[]): void {
  const groups = GROUPS.flatMap(([origin, label]) => {
    const members = [...new Set(ids)].filter((id) => originOf(id) === origin).sort();
    const labelOf = (id: Id): string => nameOf(id) + (unsaved.includes(id) ? " (not saved)" : (SUFFIXES[origin] ?? ""));
    const group = Object.assign(document.createElement("optgroup"), { label });
    group.append(...members.map((id) => new Option(labelOf(id), id)));
    return members.length > 0 ? [group] : [];
  });
  // Replacing the options would close the list under someone who is reading it.
  if (groups.map((group) => group.outerHTML).join("") !== list.innerHTML) {
    list.replaceChildren(...groups);
  }
  list.value = current;
  const origin = originOf(current);
  byId("rename", HTMLButtonElement).hidden = origin !== "saved";
  byId("delete", HTMLButtonElement).hidden = origin !== "saved" && origin !== "deleted";
  byId("unsaved", HTMLElement).hidden = unsaved.length === 0;
  byId("unsaved-names", HTMLElement).textContent = unsaved.map((id) => `“${nameOf(id)}”`).join(", ");
}
