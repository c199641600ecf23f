// The top of the preview: the machine's regex, and words to run.
import { SYNTAXES } from "@dfa/protocol/choices";
import type { Picture, Shown, Word } from "@dfa/protocol";
import { ask, remember, view, wish } from "./bridge";
import { button, byId, element } from "./dom";
import { play } from "./word";

const chooser = byId("syntax", HTMLSelectElement);
let isWritable = false;

export async function refreshAnswer(picture: Picture, configured: string): Promise<void> {
  isWritable = picture.isWritable;
  chooser.value = view.syntax ?? configured;
  await show();
}

async function show(): Promise<void> {
  const overview = await ask("answer", { syntax: chooser.value });
  if (overview === null) {
    return;
  }
  const { regexes, accepted, rejected, counterexamples } = overview;
  chooser.hidden = regexes.length === 0;
  byId("regexes", HTMLElement).replaceChildren(...regexes.map(regexLine));
  byId("samples", HTMLElement).replaceChildren(
    ...group("Accepts", accepted, "good"),
    ...group("Rejects", rejected, ""),
    ...counterexamples.flatMap(({ word, line }) => group(`Line ${line} fails on`, [word], "bad")),
  );
}

function regexLine({ name, text, instead, insert }: Shown): HTMLElement {
  const title = element("span", "quiet", name);
  if (text === null) {
    return element("div", "regex", title, element("span", "quiet", instead ?? ""));
  }
  const copy = button("Copy", "", () => wish({ type: "copy", text }));
  const insertion = button("Insert", "primary", () => wish({ type: "apply", job: insert }));
  insertion.title = "Write it into the file as a claim, which every edit then checks";
  insertion.hidden = !isWritable || insert === null;
  return element("div", "regex", title, element("code", "", text), copy, insertion);
}

function group(title: string, words: Word[], className: string): HTMLElement[] {
  const buttons = words.map((word) => {
    const made = button(word.text.replace(/^ | $/g, "␣") || "ε", `word ${className}`, () => play(word));
    made.title = "Run this word on the diagram";
    return made;
  });
  return words.length > 0 ? [element("span", "group", element("span", "quiet", title), ...buttons)] : [];
}

chooser.append(...SYNTAXES.map(({ label, detail }) => Object.assign(new Option(label), { title: detail })));
chooser.addEventListener("change", () => {
  remember({ syntax: chooser.value });
  void show();
});
