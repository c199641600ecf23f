// The top of the preview: the machine's regex, and words to run.
import { SYNTAXES } from "@dfa/protocol/choices";
import type { Picture, Shown, Syntax, Word } from "@dfa/protocol";
import { ask, remember, view, tellHost } from "./bridge";
import { button, byId, element } from "./dom";
import { play } from "./word";

const chooser = byId("syntax", HTMLSelectElement);
let isWritable = false;

export async function refreshAnswer(picture: Picture, configured: Syntax): Promise<void> {
  isWritable = picture.isWritable;
  await show(view.syntax ?? configured);
}

async function show(syntax: Syntax): Promise<void> {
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
  const copy = button("Copy", "", () => tellHost({ type: "copy", text }));
  const line = element("div", "regex", title, element("code", "", text), copy);
  if (isWritable && insert !== null) {
    const insertion = button("Insert", "primary", () => tellHost({ type: "apply", job: insert }));
    insertion.title = "Add it to the file as a claim, which every edit then checks";
    line.append(insertion);
  }
  return line;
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
chooser.addEventListener("change", () => {
  const syntax = SYNTAXES[chooser.selectedIndex]?.label ?? "textbook";
  remember({ syntax });
  void show(syntax);
});
