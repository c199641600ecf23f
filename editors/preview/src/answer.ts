// The top of the preview: the machine's regex, and words to run.
import { SYNTAXES } from "@dfa/protocol/choices";
import type { Job, Picture, Shown, Word } from "@dfa/protocol";
import { ask, chosenSyntax, remember, report, tellHost } from "./bridge";
import { button, byId, element } from "./dom";
import { play } from "./word";

const chooser = byId("syntax", HTMLSelectElement);
let isWritable = false;
/** The names of the regexes that have been unfolded. */
const unfolded = new Set<string>();

export async function refreshAnswer(picture: Picture): Promise<void> {
  const syntax = chosenSyntax();
  isWritable = picture.isWritable;
  chooser.value = syntax;
  const overview = await ask("answer", { syntax });
  if (overview === null) {
    byId("regexes", HTMLElement).replaceChildren(element("span", "quiet", "The regex was not worked out."));
    byId("samples", HTMLElement).replaceChildren();
    return;
  }
  const { regexes, moreRegexes, accepted, rejected, counterexamples, moreCounterexamples } = overview;
  chooser.hidden = regexes.length === 0;
  byId("regexes", HTMLElement).replaceChildren(...regexes.map(regexLine), ...andMore(moreRegexes));
  offerUnfolding();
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

function regexLine({ name, text, instead, insert }: Shown): HTMLElement {
  const title = element("span", "quiet", name);
  if (text === null) {
    const job = isWritable ? insert : null;
    const reveal = job === null ? [] : [button("Show the answer", "", () => tellHost({ type: "apply", job }))];
    return element("div", "regex", title, element("span", "quiet grows", instead ?? ""), ...reveal);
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
    element("code", "", text),
    fold,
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
