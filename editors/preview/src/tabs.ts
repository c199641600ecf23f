// The two tabs under the diagram.
import { remember, report } from "./bridge";
import { ARROW_KEYS, byId } from "./dom";
import type { View } from "./host";
import { refreshWorking } from "./working";

const TABS = ["table", "working"] as const;

export async function showTab(tab: View["tab"]): Promise<void> {
  remember({ tab });
  byId("preview", HTMLElement).dataset.tab = tab;
  for (const name of TABS) {
    const button = byId(`${name}-tab`, HTMLButtonElement);
    button.setAttribute("aria-selected", String(name === tab));
    button.tabIndex = name === tab ? 0 : -1;
    byId(`${name}-panel`, HTMLElement).hidden = name !== tab;
  }
  await refreshWorking();
}

for (const name of TABS) {
  const button = byId(`${name}-tab`, HTMLButtonElement);
  button.addEventListener("click", () => void showTab(name).catch(report));
  button.addEventListener("keydown", (event) => {
    if (ARROW_KEYS[event.key]) {
      const other = byId(name === "table" ? "working-tab" : "table-tab", HTMLButtonElement);
      other.focus();
      other.click();
    }
  });
}
