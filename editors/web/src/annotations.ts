// Colours and inlay hints. Both come from the server, so the page has no grammar of its own.
import { type Extension, type Range, StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, WidgetType } from "@codemirror/view";
import type { InlayHint, SemanticTokens } from "vscode-languageserver-protocol";
import { element } from "@dfa/preview/dom";
import { toOffset, toPosition } from "./positions";
import type { Server } from "./server";

const replace = StateEffect.define<DecorationSet>();

const decorations = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (old, { effects, changes }) => effects.find((effect) => effect.is(replace))?.value ?? old.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

/** Whether the text has changed since the ticks were given. The theme hides them if that lasts. */
const isOutdated = StateField.define<boolean>({
  create: () => false,
  update: (old, { effects, docChanged }) => docChanged || (old && !effects.some((effect) => effect.is(replace))),
  provide: (field) => EditorView.editorAttributes.from(field, (value) => ({ class: value ? "outdated" : "" })),
});

export const annotations: Extension = [decorations, isOutdated];

class Hint extends WidgetType {
  constructor(
    private readonly label: string,
    private readonly title: string,
  ) {
    super();
  }

  override eq(other: Hint): boolean {
    return other.label === this.label;
  }

  toDOM(): HTMLElement {
    return Object.assign(element("span", this.label === "✓" ? "hint tick" : "hint", this.label), { title: this.title });
  }
}

function colours(doc: Text, data: number[], legend: string[]): Range<Decoration>[] {
  const found = [];
  let [line, character] = [0, 0];
  for (let at = 0; at < data.length; at += 5) {
    const [down = 0, across = 0, length = 0, type = 0] = data.slice(at, at + 4);
    [line, character] = [line + down, down > 0 ? across : character + across];
    const from = toOffset(doc, { line, character });
    found.push(Decoration.mark({ class: `token-${legend[type] ?? ""}` }).range(from, from + length));
  }
  return found;
}

export async function annotate(view: EditorView, server: Server): Promise<void> {
  const { doc } = view.state;
  const range = { start: toPosition(doc, view.viewport.from), end: toPosition(doc, view.viewport.to) };
  const [tokens, hints] = await Promise.all([
    server.aboutFile<SemanticTokens>("semanticTokens/range", { range }),
    server.aboutFile<InlayHint[]>("inlayHint", { range }),
  ]);
  if (view.state.doc !== doc || tokens === null) {
    return;
  }
  const legend = server.client.serverCapabilities?.semanticTokensProvider?.legend.tokenTypes ?? [];
  const widgets = (hints ?? []).map(({ position, label, tooltip }) =>
    Decoration.widget({ widget: new Hint(label as string, tooltip as string), side: 1 }).range(toOffset(doc, position)),
  );
  view.dispatch({ effects: replace.of(Decoration.set([...colours(doc, tokens.data, legend), ...widgets], true)) });
}
