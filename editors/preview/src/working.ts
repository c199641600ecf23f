// A construction's working, one step at a time, with the machine as it stands after that step.
import type { Block, WhichWorking, Working } from "@dfa/protocol";
import { ask, remember, report, showing, tellHost, view } from "./bridge";
import { showFigure } from "./diagram";
import { byId, element, onClick } from "./dom";
import type { View } from "./host";
import { inline } from "./math";

const chooser = byId("method", HTMLSelectElement);
const subjectChooser = byId("subject", HTMLSelectElement);
/** The page on show. It keeps its scroll position through an edit, but another page begins at its top. */
let page = "";

function which(): WhichWorking {
  return { method: view.method, order: view.order, subject: view.subject, step: view.step, showing: showing() };
}

export async function refreshWorking(): Promise<void> {
  const working = view.tab === "working" ? await ask("working", which()) : null;
  if (view.tab === "working" && working) {
    render(working);
    return;
  }
  byId("blocks", HTMLElement).replaceChildren();
  showFigure(null);
}

function change(to: Partial<View>): void {
  remember(to);
  refreshWorking().catch(report);
}

function render({ methods, method, subjects, subject, order, step, steps, blocks, figure }: Working): void {
  remember({ method, subject, step });
  chooser.replaceChildren(...methods.map((choice) => new Option(choice.title, choice.method)));
  chooser.value = method;
  chooser.onchange = () => change({ method: methods[chooser.selectedIndex]?.method ?? method, step: 0 });
  subjectChooser.replaceChildren(...subjects.map((name) => new Option(name)));
  subjectChooser.selectedIndex = subject;
  subjectChooser.hidden = subjects.length === 0;
  byId("step", HTMLElement).textContent = `page ${step + 1} of ${steps}`;
  // A disabled button would drop the keyboard's focus.
  byId("previous", HTMLButtonElement).setAttribute("aria-disabled", String(step === 0));
  byId("next", HTMLButtonElement).setAttribute("aria-disabled", String(step + 1 >= steps));
  byId("blocks", HTMLElement).replaceChildren(...blocks.map(block));
  if (page !== `${method} ${subject} ${step}`) {
    page = `${method} ${subject} ${step}`;
    byId("blocks", HTMLElement).scrollTo(0, 0);
  }

  const left = figure?.removable.filter((name) => name !== null).length ?? 0;
  const remove = (name: string): void =>
    change({ order: [...order.slice(0, order.length - left), name], step: step + 1 });
  showFigure(figure && { ...figure, remove, needsNumbers: method === "kleene" });
}

function block(shown: Block): HTMLElement {
  if ("heading" in shown) {
    return element("h3", "", ...shown.heading.map(inline));
  }
  if ("paragraph" in shown) {
    return element("p", "", ...shown.paragraph.map(inline));
  }
  if ("display" in shown) {
    const rows = shown.display.map(({ math, reason }) =>
      element("li", "", inline(math), element("span", "quiet reason", ...reason.map(inline))),
    );
    return element("ul", "display scrolls", ...rows);
  }
  const rows = shown.grid.map((row, down) =>
    element(
      "tr",
      "",
      ...row.map((cell, across) => element(down * across === 0 ? "th" : "td", "", ...cell.map(inline))),
    ),
  );
  return element("div", "scrolls", element("table", "", ...rows));
}

async function save(extension: "md" | "tex"): Promise<void> {
  const contents = await ask("workingDocument", { working: which(), isLatex: extension === "tex" });
  if (contents !== null) {
    tellHost({ type: "save", extension, contents });
  }
}

subjectChooser.addEventListener("change", () => change({ subject: subjectChooser.selectedIndex, order: [], step: 0 }));
onClick("previous", () => change({ step: Math.max(view.step - 1, 0) }));
onClick("next", () => change({ step: view.step + 1 }));
onClick("save-markdown", () => void save("md"));
onClick("save-latex", () => void save("tex"));
