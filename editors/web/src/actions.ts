// Code actions, lenses and the links in hovers, none of which CodeMirror's client has.
import type { CodeAction, CodeLens, Command } from "vscode-languageserver-protocol";
import { SYNTAXES } from "@dfa/protocol/choices";
import { button, byId } from "@dfa/preview/dom";
import type { Sight } from "@dfa/preview/host";
import { attempt, choose, copy, notify } from "./dialogs";
import type { Editor } from "./editor";
import { toPosition } from "./positions";
import type { Server } from "./server";

export class Actions {
  constructor(
    private readonly server: Server,
    private readonly editor: Editor,
    private readonly showInPreview: (sight: Sight) => void,
  ) {
    editor.view.dom.addEventListener("click", (event) => this.followLink(event));
  }

  async offer(): Promise<void> {
    const { doc, selection } = this.editor.view.state;
    const range = { start: toPosition(doc, selection.main.from), end: toPosition(doc, selection.main.to) };
    const actions = await this.server.aboutFile<CodeAction[]>("codeAction", { range, context: { diagnostics: [] } });
    if (!actions?.length) {
      notify("There is nothing to do here until the errors are mended.");
      return;
    }
    const action = await choose("Actions", actions, ({ title }) => title);
    this.editor.view.focus();
    if (action?.command) {
      await this.run(action.command);
    } else if (action) {
      const edit = (await this.server.request<CodeAction>("codeAction/resolve", action))?.edit;
      if (edit && !this.editor.apply(edit)) {
        notify("The file has changed, so choose the action again.");
      }
    }
  }

  /** The regex is at the top of the preview already, so only the other lenses are shown. */
  async refreshLenses(): Promise<void> {
    const lenses = (await this.server.aboutFile<CodeLens[]>("codeLens")) ?? [];
    const commands = lenses.flatMap(({ command }) =>
      command?.command && !command.title.startsWith("regex") ? [command] : [],
    );
    const buttons = commands.map((command) => button(command.title, "primary", () => attempt(() => this.run(command))));
    byId("lenses", HTMLElement).replaceChildren(...buttons);
  }

  async run({ command, arguments: given }: Omit<Command, "title">): Promise<void> {
    if (command === "dfa.showInPreview") {
      this.showInPreview(given?.[0] as Sight);
    } else if (command === "dfa.copyRegexAs") {
      await this.copyRegex();
    } else {
      await this.server.request("workspace/executeCommand", { command, arguments: given });
    }
  }

  private async copyRegex(): Promise<void> {
    const syntax = await choose("Copy the regex as", SYNTAXES, ({ label, detail }) => `${label}: ${detail}`);
    const regexes = (syntax && (await this.server.ask("regex", { syntax: syntax.label }))) ?? [];
    const regex = regexes.length > 1 ? await choose("Which one", regexes, ({ name }) => name) : regexes[0];
    if (regex) {
      await copy(regex.text, "the regex");
    }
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
