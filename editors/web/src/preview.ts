// The playground as the host of the extension's preview.
import { connect } from "@dfa/preview/bridge";
import { type HostRequest, TEXT_HAS_CHANGED } from "@dfa/preview/host";
import { hear } from "@dfa/preview/main";
import type { GestureEdit, PendingEdit, PreviewTarget } from "@dfa/protocol";
import { copy } from "./clipboard";
import type { Editor } from "./editor";
import { download } from "./files";
import { attempt } from "./notices";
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
      ask: async (question, params) => {
        const answer = await server.ask(question, params);
        if (answer === null && question === "diagram") {
          throw new Error("The work was stopped. The next edit starts it again.");
        }
        if (answer !== null && question === "gesture") {
          this.follow(answer as GestureEdit);
        }
        return answer;
      },
      handle: (request) => attempt(() => this.handle(request)),
      remember: () => undefined,
    });
  }

  turnToNewFile(): void {
    this.file++;
  }

  markEdited(): void {
    hear({ type: "edited" });
  }

  refresh(target?: PreviewTarget): void {
    hear({ type: "refresh", uri: String(this.file), syntax: "textbook", jump: target && { id: Date.now(), target } });
  }

  markCursor(): void {
    const { doc, selection } = this.editor.view.state;
    hear({ type: "cursor", position: toPosition(doc, selection.main.head) });
  }

  private follow({ version, edits }: GestureEdit): void {
    if (!this.editor.isCurrent(version)) {
      throw new Error(TEXT_HAS_CHANGED);
    }
    if (edits.length > 0) {
      this.editor.applyAside(edits);
      this.refresh();
    }
  }

  private async handle(request: HostRequest): Promise<void> {
    switch (request.type) {
      case "copy":
        return copy(Promise.resolve(request.text), "the regex");
      case "save":
        download(`${this.name()}.${request.extension}`, request.contents);
        return;
      case "apply": {
        const pending: PendingEdit = { uri: URI, revision: null, job: request.job };
        await this.server.send("workspace/executeCommand", { command: "dfa.apply", arguments: [pending] });
        return;
      }
      case "undo":
      case "redo":
        this.editor.stepThroughHistory(request.type);
        return;
      case "reveal": {
        const range = await this.server.ask("locate", request.part);
        if (range) {
          this.editor.reveal(range, request.takesFocus);
        }
      }
    }
  }
}
