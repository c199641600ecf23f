// The two tabs under the diagram. With neither open, the diagram has all the room.
import { remember, report, view } from "./bridge";
import { makeDivider } from "./divider";
import { ARROW_KEYS, byId, onClick } from "./dom";
import type { View } from "./host";
import { loadTypesetter } from "./math";
import { refreshTable } from "./table";
import { refreshWorking } from "./working";

const TABS = ["table", "working"] as const;
const preview = byId("preview", HTMLElement);

export async function showTab(tab: View["tab"]): Promise<void> {
  remember({ tab });
  preview.dataset.tab = tab ?? "none";
  for (const name of TABS) {
    const button = byId(`${name}-tab`, HTMLButtonElement);
    button.setAttribute("aria-selected", String(name === tab));
    button.tabIndex = name === (tab ?? "table") ? 0 : -1;
    byId(`${name}-panel`, HTMLElement).hidden = name !== tab;
  }
  resize(view.share);
  if (tab !== null) {
    await loadTypesetter().catch(report);
  }
  await Promise.all([refreshTable(), refreshWorking()]);
}

/** On a phone, the panel would otherwise be below the fold. */
async function openTab(tab: View["tab"]): Promise<void> {
  await showTab(tab);
  byId("lower", HTMLElement).scrollIntoView({ block: "nearest" });
}

/** The working's figures stand in the machine's place, where a word is run. */
export function leaveWorking(): void {
  if (view.tab === "working") {
    showTab(null).catch(report);
  }
}

function resize(share: number | null): void {
  remember({ share });
  byId("lower", HTMLElement).style.height = share === null || view.tab === null ? "" : `${100 * (1 - share)}%`;
  preview.classList.toggle("resized", share !== null);
}

for (const name of TABS) {
  const button = byId(`${name}-tab`, HTMLButtonElement);
  button.addEventListener("click", () => void openTab(name).catch(report));
  button.addEventListener("keydown", (event) => {
    if (ARROW_KEYS[event.key]) {
      const other = byId(name === "table" ? "working-tab" : "table-tab", HTMLButtonElement);
      other.focus();
      other.click();
    }
  });
}
onClick("close-panel", () => {
  showTab(null).catch(report);
  byId("table-tab", HTMLButtonElement).focus();
});
makeDivider(
  byId("divider", HTMLElement),
  (_, y) => (y - preview.getBoundingClientRect().top) / preview.clientHeight,
  (share) => {
    resize(share);
    if (view.tab === null) {
      showTab("table").catch(report);
    }
  },
);
