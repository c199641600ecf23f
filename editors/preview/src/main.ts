// The preview. It only draws: all the mathematics is the server's.
import { refreshAnswer } from "./answer";
import { ask, freshView, remember, report, view } from "./bridge";
import { markStates, showMachine } from "./diagram";
import { byId, prose } from "./dom";
import type { News, Sight } from "./host";
import "./saving";
import { refreshTable, selectCell } from "./table";
import { showTab } from "./tabs";
import { fit } from "./viewport";
import { play, refreshWord } from "./word";

function turnTo({ cell, method, word }: Sight): void {
  if (cell) {
    remember({ tab: "table", k: cell.k });
    selectCell(cell.i, cell.j);
  } else if (method !== undefined) {
    remember({ tab: "working", method, step: 0 });
  } else if (word) {
    play(word);
  }
}

async function refresh({ uri, syntax, problems = [], sight }: News & { type: "refresh" }): Promise<void> {
  if (uri !== view.uri) {
    remember(freshView(uri));
    fit();
  }
  turnTo(sight ?? {});
  const picture = await ask("diagram", {});
  if (picture) {
    byId("summary", HTMLElement).textContent = picture.summary;
    byId("preview", HTMLElement).classList.toggle("no-machine", picture.states === 0);
    report(picture.hasErrors && picture.states > 0 ? "Waiting for the errors to be mended" : "");
    // A foreign file's underlines may be far down in text that nobody reads.
    const [first, ...others] = picture.isForeign && picture.states > 0 ? problems : [];
    const more = others.length > 0 ? ` (and ${others.length} more in Problems)` : "";
    byId("caution", HTMLElement).replaceChildren(...(first === undefined ? [] : prose(first + more)));
    const parts = [refreshAnswer(picture, syntax), showMachine(picture), refreshTable(picture), refreshWord()];
    await Promise.all([...parts, showTab(view.tab)]);
  }
}

export function hear(news: News): void {
  if (news.type === "cursor") {
    markStates("cursor", (state) => state === news.state);
  } else {
    refresh(news).catch(report);
  }
}
