// "Make an Exercise…"
import type { Rules } from "@dfa/protocol";
import { type TaskChoice, TASKS } from "@dfa/protocol/choices";
import * as vscode from "vscode";
import { nameOf, showText } from "./documents";
import { showNotes } from "./messages";
import type { Server } from "./server";

const TITLE = "Make an exercise";
const RULES: (vscode.QuickPickItem & { rule: keyof Rules })[] = [
  { rule: "complete", label: "Complete", description: "every state has a transition on every symbol" },
  { rule: "minimal", label: "Minimal", description: "no state is spare" },
  { rule: "maxStates", label: "A limit on the states", description: "you give the number next" },
];

/** Gives undefined if the person backs out. */
async function chooseRules({ rules: allowed }: TaskChoice): Promise<Rules | undefined> {
  const offered = RULES.filter(({ rule }) => allowed.includes(rule));
  const options = { title: TITLE, placeHolder: "Tick any rules, and press Enter", canPickMany: true } as const;
  const picked = offered.length > 0 ? await vscode.window.showQuickPick(offered, options) : [];
  if (picked === undefined) {
    return undefined;
  }
  const has = (wanted: keyof Rules): boolean => picked.some(({ rule }) => rule === wanted);
  const rules = { complete: has("complete"), minimal: has("minimal"), maxStates: null };
  if (!has("maxStates")) {
    return rules;
  }
  const most = await vscode.window.showInputBox({
    title: TITLE,
    prompt: "The most states that an answer may have",
    validateInput: (typed) => (/^\s*[1-9]\d{0,5}\s*$/.test(typed) ? undefined : "Give a whole number, such as 5."),
  });
  return most === undefined ? undefined : { ...rules, maxStates: Number(most) };
}

/** The exercise is a new file, and the model stays as it is. */
export async function makeExercise(server: Server, uri: vscode.Uri): Promise<void> {
  const choice = await vscode.window.showQuickPick(TASKS, { title: TITLE, placeHolder: "What is the student to do?" });
  const rules = choice && (await chooseRules(choice));
  const made = choice && rules && (await server.ask("makeExercise", uri, { task: choice.task, rules }));
  if (made) {
    await showText(await vscode.workspace.openTextDocument({ language: "dfa", content: made.text }));
    showNotes(nameOf(uri), made.notes);
  }
}
