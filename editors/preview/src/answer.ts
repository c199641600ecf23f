// The top of the preview: the machine's regex, and words to run.
import { SYNTAXES } from "@dfa/protocol/choices";
import type { Job, Overview, Picture, Shown, ShownParts, Subject, Word } from "@dfa/protocol";
import { ask, chosenSyntax, remember, report, tellHost, view } from "./bridge";
import { button, byId, element, prose } from "./dom";
import { play } from "./word";

const chooser = byId("syntax", HTMLSelectElement);
let isWritable = false;
/** The names of the regexes that have been unfolded. */
const unfolded = new Set<string>();
/** Whether a hover's link has just asked for all of a regex. */
let isWanted = false;
let overview: Overview | null = null;

export function showAllOf(subject: Subject): void {
  isWanted = true;
  remember({ otherRegex: subject });
}

export async function refreshAnswer(picture: Picture): Promise<void> {
  const syntax = chosenSyntax();
  isWritable = picture.isWritable;
  chooser.value = syntax;
  overview = await ask("answer", { syntax, other: view.otherRegex });
  if (overview === null) {
    byId("regexes", HTMLElement).replaceChildren(element("span", "quiet", "The regex was not worked out."));
    byId("samples", HTMLElement).replaceChildren();
    return;
  }
  const { regexes, other, accepted, rejected, counterexamples, moreCounterexamples } = overview;
  chooser.hidden = regexes.length === 0;
  if (isWanted) {
    for (const { name } of other === null ? regexes : [other]) {
      unfolded.add(name);
    }
    byId("regexes", HTMLElement).scrollTop = 0;
    isWanted = false;
  }
  showRegexes();
  byId("samples", HTMLElement).replaceChildren(
    ...wordGroup("Accepts", accepted, "good"),
    ...wordGroup("Rejects", rejected, ""),
    ...counterexamples.flatMap(({ word, line }) => wordGroup(`Line ${line} fails on`, [word], "bad")),
    ...andMore(moreCounterexamples),
  );
}

function andMore(count: number): HTMLElement[] {
  return count > 0 ? [element("span", "quiet", `and ${count} more`)] : [];
}

function showRegexes(): void {
  const { regexes = [], other = null, moreRegexes = 0 } = overview ?? {};
  const lines = [...(other === null ? [] : [otherLine(other)]), ...regexes.map(regexLine), ...andMore(moreRegexes)];
  byId("regexes", HTMLElement).replaceChildren(...lines);
  offerUnfolding();
}

function otherLine(shown: Shown): HTMLElement {
  const close = button("Close", "plain", () => {
    remember({ otherRegex: null });
    overview &&= { ...overview, other: null };
    showRegexes();
  });
  const line = regexLine(shown);
  line.append(close);
  return line;
}

/** The expression comes first, since a folded regex shows only its first lines. */
function partsOf({ expression, definitions }: ShownParts): HTMLElement {
  const lines = definitions.map(([name, body]) => element("span", "part", `let ${name} = ${body}`));
  return element("code", "", expression, ...lines);
}

function partsSwitch(name: string): HTMLElement {
  const made = button("In parts", "plain switch", () => {
    remember({ isWhole: !view.isWhole });
    showRegexes();
    // The button is made afresh, and would otherwise lose the focus.
    [...document.querySelectorAll<HTMLElement>(".switch")].find((other) => other.dataset.name === name)?.focus();
  });
  made.dataset.name = name;
  return Object.assign(made, { title: "Name the parts that it repeats", ariaPressed: String(!view.isWhole) });
}

function regexLine(shown: Shown): HTMLElement {
  const { name, instead } = shown;
  const parts = view.isWhole ? null : shown.parts;
  const { text, insert } = parts ?? shown;
  const title = element("span", "quiet", name);
  const switches = shown.parts === null ? [] : [partsSwitch(name)];
  if (text === null) {
    const job = isWritable ? insert : null;
    const reveal = job === null ? [] : [button("Show the answer", "", () => tellHost({ type: "apply", job }))];
    return element(
      "div",
      "regex",
      title,
      element("span", "quiet grows", ...prose(instead ?? "")),
      ...switches,
      ...reveal,
    );
  }
  const copy = button("Copy", "plain", () => tellHost({ type: "copy", text }));
  const fold = button("", "plain fold", () => {
    if (!unfolded.delete(name)) {
      unfolded.add(name);
    }
    line.classList.toggle("unfolded");
    offerUnfolding();
  });
  const line = element(
    "div",
    unfolded.has(name) ? "regex unfolded" : "regex",
    title,
    parts === null ? element("code", "", text) : partsOf(parts),
    fold,
    ...switches,
    copy,
  );
  if (isWritable) {
    line.append(insertButton(insert));
  }
  return line;
}

function insertButton(job: Job | null): HTMLElement {
  if (job !== null) {
    const insert = button("Insert", "primary", () => tellHost({ type: "apply", job }));
    return Object.assign(insert, { title: "Add it to the file as a claim, which every edit then checks" });
  }
  const reason = `A file cannot check a regex in ${chosenSyntax()} syntax. Choose textbook, sipser or pcre to insert it.`;
  const refusal = button("Insert", "", () => report(reason));
  return Object.assign(refusal, { title: reason, ariaDisabled: "true" });
}

/** A regex that does not fit its lines gets a button. */
function offerUnfolding(): void {
  for (const line of document.querySelectorAll(".regex")) {
    const [code, fold] = [line.querySelector("code"), line.querySelector<HTMLElement>(".fold")];
    if (code && fold) {
      const isUnfolded = line.classList.contains("unfolded");
      fold.hidden = true;
      fold.hidden = !isUnfolded && code.scrollHeight <= code.clientHeight + 2;
      fold.textContent = isUnfolded ? "Fold" : "Show all";
      fold.ariaExpanded = String(isUnfolded);
    }
  }
}

export function wordGroup(title: string, words: Word[], className: string): HTMLElement[] {
  const buttons = words.map((word) => {
    const made = button(word.text.replace(/^ | $/g, "␣") || "ε", `word ${className}`, () => play(word));
    made.title = "Run this word on the diagram";
    return made;
  });
  return words.length > 0 ? [element("span", "group", element("span", "quiet", title), ...buttons)] : [];
}

chooser.append(...SYNTAXES.map(({ label, detail }) => Object.assign(new Option(label), { title: detail })));
window.addEventListener("resize", offerUnfolding);
new ResizeObserver(offerUnfolding).observe(byId("preview", HTMLElement));

export function onSyntaxChange(act: () => void): void {
  chooser.addEventListener("change", () => {
    remember({ syntax: SYNTAXES[chooser.selectedIndex]?.label ?? "textbook" });
    act();
  });
}
