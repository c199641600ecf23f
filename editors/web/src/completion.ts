// Completion, which Tab accepts even if it is pressed before the offers have arrived.
import { acceptCompletion, autocompletion, completionStatus } from "@codemirror/autocomplete";
import { serverCompletionSource } from "@codemirror/lsp-client";
import { type Extension, Prec } from "@codemirror/state";
import { EditorView, keymap, type ViewUpdate } from "@codemirror/view";

let isTabWaiting = false;

/** With nothing on offer, Tab moves the focus as it does anywhere. */
function onTab(view: EditorView): boolean {
  isTabWaiting = completionStatus(view.state) === "pending";
  return isTabWaiting || acceptCompletion(view);
}

function acceptOnArrival({ view, state, docChanged, selectionSet }: ViewUpdate): void {
  if (docChanged || selectionSet) {
    isTabWaiting = false;
  } else if (isTabWaiting && completionStatus(state) !== "pending") {
    isTabWaiting = false;
    acceptCompletion(view);
  }
}

export const completion: Extension = [
  Prec.highest(keymap.of([{ key: "Tab", run: onTab }])),
  autocompletion({ override: [serverCompletionSource], interactionDelay: 0 }),
  EditorView.updateListener.of(acceptOnArrival),
];
