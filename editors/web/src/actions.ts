// Code actions, lenses and the links in hovers, none of which CodeMirror's client has.
import type { CodeAction, CodeLens, Command } from "vscode-languageserver-protocol";
import { button, byId } from "@dfa/preview/dom";
import type { Menu, PendingEdit, PreviewTarget, ShowInPreview, Syntax } from "@dfa/protocol";
import { SYNTAXES } from "@dfa/protocol/choices";
import { copy } from "./clipboard";
import type { Editor } from "./editor";
import { choose } from "./menu";
import { attempt, notify } from "./notices";
import { toPosition } from "./positions";
import type { Server } from "./server";

/** The regex is at the top of the preview already, so only the lenses that make a machine are shown. */
function makesMachine(command: Command | undefined): command is Command {
  const job = (command?.arguments?.[0] as PendingEdit | undefined)?.job;
  return typeof job === "object" && ("start" in job || "build" in job);
}

export class Actions {
  constructor(
    private readonly server: Server,
    private readonly editor: Editor,
    private readonly showInPreview: (target: PreviewTarget) => void,
    private readonly makeExercise: () => void,
  ) {
    editor.view.dom.addEventListener("click", (event) => this.followLink(event));
  }

  async offer(): Promise<void> {
    const { doc, selection } = this.editor.view.state;
    const range = { start: toPosition(doc, selection.main.from), end: toPosition(doc, selection.main.to) };
    const actions = await this.server.aboutFile<CodeAction[]>("codeAction", { range, context: { diagnostics: [] } });
    if (actions === null || this.editor.view.state.doc !== doc) {
      return;
    }
    if (actions.length === 0) {
      notify("There is nothing to do here until the errors are mended.");
      return;
    }
    const action = await choose("Actions", actions, ({ title }) => title);
    this.editor.view.focus();
    if (action?.command) {
      await this.run(action.command);
    } else if (action) {
      const edit = (await this.server.send<CodeAction>("codeAction/resolve", action))?.edit;
      if (edit === undefined || !this.editor.apply(edit)) {
        notify("Nothing was done, because the text changed or the work was cancelled.");
      }
    }
  }

  async refreshLenses(): Promise<void> {
    const lenses = (await this.server.aboutFile<CodeLens[]>("codeLens")) ?? [];
    const commands = lenses.map(({ command }) => command).filter(makesMachine);
    const buttons = commands.map((command) => button(command.title, "", () => attempt(() => this.run(command))));
    byId("lenses", HTMLElement).replaceChildren(...buttons);
  }

  async run({ command, arguments: given }: Omit<Command, "title">): Promise<void> {
    if (command === "dfa.showInPreview") {
      this.showInPreview((given?.[0] as ShowInPreview).target);
    } else if (command === "dfa.showMenu") {
      await this.showMenu(given?.[0] as Menu);
    } else if (command === "dfa.makeExercise") {
      this.makeExercise();
    } else if (command === "dfa.copyRegexAs") {
      await this.copyRegex();
    } else {
      await this.server.send("workspace/executeCommand", { command, arguments: given });
    }
  }

  private async showMenu({ title, items }: Menu): Promise<void> {
    const item = await choose(title, items, ({ label }) => label);
    this.editor.view.focus();
    if (item) {
      await this.run({ command: "dfa.apply", arguments: [item.edit] });
    }
  }

  private async copyRegex(): Promise<void> {
    const syntax = await choose("Copy the regex as", SYNTAXES, ({ label, detail }) => `${label}: ${detail}`);
    this.editor.view.focus();
    if (syntax) {
      await copy(this.regexIn(syntax.label), "the regex");
    }
  }

  private async regexIn(syntax: Syntax): Promise<string | undefined> {
    const regexes = (await this.server.ask("regex", { syntax })) ?? [];
    return (regexes.length > 1 ? await choose("Which one", regexes, ({ name }) => name) : regexes[0])?.text;
  }

  private followLink(event: MouseEvent): void {
    const link = event.target instanceof HTMLAnchorElement ? event.target.href : "";
    const [, command, encoded = ""] = /^command:([\w.]+)\?(.*)$/.exec(link) ?? [];
    if (command !== undefined) {
      event.preventDefault();
      this.editor.closeHover();
      attempt(() => this.run({ command, arguments: JSON.parse(decodeURIComponent(encoded)) as unknown[] }));
    }
  }
}
