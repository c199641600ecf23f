// "From a regex…". `+` means one thing in a textbook and another in a pattern, so the dialog shows which it has taken.
import { byId, onClick, prose } from "@dfa/preview/dom";
import type { Dialect } from "@dfa/protocol";
import { attempt, messageOf } from "./notices";
import type { Server } from "./server";

const dialog = byId("regex-dialog", HTMLDialogElement);
const form = byId("regex-form", HTMLFormElement);
const input = byId("regex", HTMLInputElement);
const DIALECTS: Dialect[] = ["textbook", "pattern"];
const GUESSES: Record<Dialect, string> = {
  textbook: "Taken for textbook syntax. Choose Pattern if that is wrong.",
  pattern: "Taken for a pattern. Choose Textbook if that is wrong.",
};

function say(message: string, isProblem = false): void {
  const note = byId("regex-note", HTMLElement);
  note.replaceChildren(...prose(message));
  note.className = isProblem ? "severity-warning" : "quiet";
}

export class RegexDialog {
  /** Null while the dialect is left to be guessed. */
  private chosen: Dialect | null = null;

  /** `begin` is given a file that has the regex. */
  constructor(
    private readonly server: Server,
    begin: (file: string) => void,
  ) {
    input.addEventListener("input", () => void this.read());
    for (const dialect of DIALECTS) {
      byId(`as-${dialect}`, HTMLInputElement).addEventListener("click", () => {
        this.chosen = dialect;
        void this.read();
      });
    }
    onClick("regex-cancel", () => dialog.close());
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      attempt(async () => {
        const file = await this.read();
        if (file !== undefined && dialog.open) {
          dialog.close();
          begin(file);
        }
      });
    });
  }

  open(): void {
    form.reset();
    this.chosen = null;
    say("");
    dialog.showModal();
  }

  /** Shows how the regex is read, and gives its file unless it has an error or has changed meanwhile. */
  private async read(): Promise<string | undefined> {
    const [text, dialect] = [input.value, this.chosen];
    if (text === "") {
      say("");
      return undefined;
    }
    try {
      const reading = await this.server.request("readRegex", { text, dialect });
      if (reading === null || text !== input.value || dialect !== this.chosen) {
        return undefined;
      }
      byId(`as-${reading.dialect}`, HTMLInputElement).checked = true;
      say(reading.problem ?? (dialect === null ? GUESSES[reading.dialect] : ""), reading.problem !== null);
      return reading.file ?? undefined;
    } catch (error) {
      say(messageOf(error), true);
      return undefined;
    }
  }
}
