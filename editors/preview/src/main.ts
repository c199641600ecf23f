// The preview. It only draws: all the mathematics is the server's.
import type { Picture, PreviewTarget } from "@dfa/protocol";
import { onSyntaxChange, refreshAnswer, showAllOf } from "./answer";
import { ask, configure, freshView, remember, report, setEdited, showing, view } from "./bridge";
import { onShow, showFigure, showMachine } from "./diagram";
import { byId, onClick, prose } from "./dom";
import "./drawing/pointer";
import { perform, say } from "./drawing/sending";
import { forgetHint, showExercise } from "./exercise";
import { followCursor, forgetCursor, forgetLastStep, putStepAway } from "./hand-step";
import type { HostEvent } from "./host";
import "./saving";
import { selectCell, tabulate } from "./table";
import { showTab } from "./tabs";
import { fitNextPicture } from "./viewport";
import { play, refreshWord } from "./word";

type Refresh = HostEvent & { type: "refresh" };

let latest: Refresh | undefined;
/** Whether the file on show had a hole when it was last looked at. */
let hadHoles = false;

/** Working that was opened before there was a hole was not asked for as its answer. */
function closeWorkingForHoles(hasHoles: boolean, isAskedFor: boolean): void {
  if (hasHoles && !hadHoles && !isAskedFor && view.tab === "working") {
    remember({ tab: null });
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
  } else if ("regex" in target) {
    showAllOf(target.regex);
  } else {
    play(target.word);
  }
}

function noteOnErrors({ hasErrors, isOlder, lacksLabel, states, editing }: Picture): string {
  if (!hasErrors || states === 0) {
    return "";
  } else if (editing !== null) {
    return lacksLabel ? "Words, the table and the working leave out the label that has an error." : "";
  }
  return `The text has errors, so this is ${isOlder ? "an earlier machine" : "only part of it"}.`;
}

async function refresh(event: Refresh): Promise<void> {
  const { uri, syntax, problems = [], jump } = (latest = event);
  configure(syntax);
  if (uri !== view.uri) {
    remember(freshView(uri));
    forgetCursor();
    forgetHint();
    say("");
    hadHoles = false;
    fitNextPicture();
  }
  report("");
  if (jump && jump.id !== view.jumped) {
    remember({ jumped: jump.id });
    jumpTo(jump.target);
  }
  setEdited(false);
  const [picture, exercise] = await Promise.all([ask("diagram", showing()), ask("exercise", {})]);
  showExercise(exercise);
  if (exercise?.runsWords === false) {
    remember({ run: null });
  }
  byId("preview", HTMLElement).classList.toggle("no-machine", picture === null || picture.states === 0);
  // The working's figures would stand in the place of a machine that is about to be drawn.
  if (byId("preview", HTMLElement).classList.toggle("blank", picture?.editing?.states.length === 0)) {
    remember({ tab: null });
  }
  byId("errors-note", HTMLElement).textContent = picture && noteOnErrors(picture);
  // A foreign file's underlines may be far down in text that nobody reads.
  const [first, ...others] = picture?.isForeign && picture.states > 0 ? problems : [];
  const more = others.length > 0 ? ` (and ${others.length} more in Problems)` : "";
  byId("caution", HTMLElement).replaceChildren(...(first === undefined ? [] : prose(first + more)));
  showMachine(picture);
  if (picture === null) {
    showFigure(null);
    return;
  }
  remember({ arrangement: picture.drawn?.arrangement ?? null });
  closeWorkingForHoles(picture.hasHoles, jump !== undefined && "method" in jump.target);
  byId("summary", HTMLElement).textContent = picture.summary;
  tabulate(picture);
  // The server refuses the table and the working in an exercise.
  const tab = exercise === null ? view.tab : null;
  await Promise.all([refreshAnswer(picture), refreshWord(), showTab(tab), followCursor()]);
}

function refreshAgain(): void {
  if (latest) {
    refresh(latest).catch(report);
  }
}

export function hear(event: HostEvent): void {
  switch (event.type) {
    case "edited":
      setEdited(true);
      forgetHint();
      say("");
      return;
    case "cursor":
      followCursor(event.position).catch(report);
      return;
    case "refresh":
      refresh(event).catch(report);
  }
}

async function tidy(): Promise<void> {
  remember({ arrangement: null });
  if (onShow().machine?.hasLayout && (await perform(() => "tidy")) === null) {
    return;
  }
  remember({ arrangement: null });
  forgetLastStep();
  fitNextPicture();
  refreshAgain();
}

onSyntaxChange(refreshAgain);
onClick("tidy", () => void tidy());
