// The preview. It only draws: all the mathematics is the server's.
import type { Picture, PreviewTarget } from "@dfa/protocol";
import { refreshAnswer } from "./answer";
import { ask, freshView, remember, report, setEdited, view } from "./bridge";
import { markStates, showFigure, showMachine } from "./diagram";
import { byId, prose } from "./dom";
import { forgetHint, showExercise } from "./exercise";
import { followCursor, putStepAway } from "./hand-step";
import type { HostEvent } from "./host";
import "./saving";
import { refreshTable, selectCell } from "./table";
import { showTab } from "./tabs";
import { fit } from "./viewport";
import { play, refreshWord } from "./word";

/** Whether the file on show had a hole when it was last looked at. */
let hadHoles = false;

/** Working that was opened before there was a hole was not asked for as its answer. */
function closeWorkingForHoles(hasHoles: boolean, isAskedFor: boolean): void {
  if (hasHoles && !hadHoles && !isAskedFor) {
    remember({ tab: "table" });
  }
  hadHoles = hasHoles;
}

function jumpTo(target: PreviewTarget): void {
  putStepAway();
  if ("cell" in target) {
    remember({ tab: "table", k: target.cell.k });
    selectCell(target.cell.i, target.cell.j);
  } else if ("method" in target) {
    remember({ tab: "working", method: target.method, step: 0 });
  } else {
    play(target.word);
  }
}

function noteOnErrors({ hasErrors, isOlder, states }: Picture): string {
  if (!hasErrors || states === 0) {
    return "";
  }
  return `Waiting for the errors to be mended: ${isOlder ? "an earlier machine" : "only what was read"}`;
}

async function refresh({ uri, syntax, problems = [], jump }: HostEvent & { type: "refresh" }): Promise<void> {
  if (uri !== view.uri) {
    remember(freshView(uri));
    followCursor(null);
    forgetHint();
    hadHoles = false;
    fit();
  }
  report("");
  if (jump && jump.id !== view.jumped) {
    remember({ jumped: jump.id });
    jumpTo(jump.target);
  }
  setEdited(false);
  const [picture, exercise] = await Promise.all([ask("diagram", {}), ask("exercise", {})]);
  showExercise(exercise);
  if (exercise?.runsWords === false) {
    remember({ run: null });
  }
  byId("preview", HTMLElement).classList.toggle("no-machine", picture === null || picture.states === 0);
  byId("errors-note", HTMLElement).textContent = picture && noteOnErrors(picture);
  if (picture === null) {
    await Promise.all([showFigure(null), showMachine(null)]);
    return;
  }
  closeWorkingForHoles(picture.hasHoles, jump !== undefined && "method" in jump.target);
  byId("summary", HTMLElement).textContent = picture.summary;
  // A foreign file's underlines may be far down in text that nobody reads.
  const [first, ...others] = picture.isForeign && picture.states > 0 ? problems : [];
  const more = others.length > 0 ? ` (and ${others.length} more in Problems)` : "";
  byId("caution", HTMLElement).replaceChildren(...(first === undefined ? [] : prose(first + more)));
  const parts = [refreshAnswer(picture, syntax), showMachine(picture), refreshWord()];
  // The server refuses the table and the working in an exercise.
  const tabs = exercise === null ? [refreshTable(picture), showTab(view.tab)] : [showTab("table")];
  await Promise.all([...parts, ...tabs]);
}

export function hear(event: HostEvent): void {
  switch (event.type) {
    case "edited":
      setEdited(true);
      forgetHint();
      return;
    case "cursor":
      markStates("cursor", (state) => state === event.state);
      followCursor(event.step);
      return;
    case "refresh":
      refresh(event).catch(report);
  }
}
