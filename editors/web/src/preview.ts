// The playground as the host of the extension's preview.
import { connect } from "@dfa/preview/bridge";
import type { Sight, Wish } from "@dfa/preview/host";
import { hear } from "@dfa/preview/main";
import { attempt, copy } from "./dialogs";
import type { Editor } from "./editor";
import { download } from "./files";
import { toPosition } from "./positions";
import { type Server, URI } from "./server";

export class Preview {
  /** The preview starts afresh when it is told of another file. */
  private file = 0;

  constructor(
    private readonly server: Server,
    private readonly editor: Editor,
    private readonly name: () => string,
  ) {
    connect({
      ask: (method, params) => server.ask(method, params),
      grant: (wish) => attempt(() => this.grant(wish)),
      remember: () => undefined,
    });
  }

  turnToNewFile(): void {
    this.file++;
  }

  refresh(sight?: Sight): void {
    hear({ type: "refresh", uri: String(this.file), syntax: "textbook", sight });
  }

  async markCursor(): Promise<void> {
    const { doc, selection } = this.editor.view.state;
    const state = await this.server.ask("stateAt", { position: toPosition(doc, selection.main.head) });
    hear({ type: "cursor", state });
  }

  private async grant(wish: Wish): Promise<void> {
    switch (wish.type) {
      case "copy":
        return copy(wish.text, "the regex");
      case "save":
        download(`${this.name()}.${wish.extension}`, wish.contents);
        return;
      case "apply": {
        const given = [{ uri: URI, job: wish.job }];
        await this.server.request("workspace/executeCommand", { command: "dfa.apply", arguments: given });
        return;
      }
      case "reveal": {
        const range = await this.server.ask("locate", wish.part);
        if (range) {
          this.editor.reveal(range);
        }
      }
    }
  }
}
