// The panel under the text that asks for a new name. It belongs to the editor's state, so it goes with its machine.
import { StateEffect, StateField } from "@codemirror/state";
import { type EditorView, type PanelConstructor, showPanel } from "@codemirror/view";
import { button, element } from "@dfa/preview/dom";

const open = StateEffect.define<PanelConstructor | null>();

/** An edit closes it, since the name that it was opened for may then have moved. */
export const namePanel = StateField.define<PanelConstructor | null>({
  create: () => null,
  update(old, { effects, docChanged }) {
    const effect = effects.find((each) => each.is(open));
    return effect ? effect.value : docChanged ? null : old;
  },
  provide: (field) => showPanel.from(field),
});

/** Gives undefined if it is closed in any way but by Enter or its button. */
export function askForName(view: EditorView, value: string): Promise<string | undefined> {
  return new Promise((resolve) => {
    const input = Object.assign(element("input", "cm-textfield"), { value, spellcheck: false });
    const close = (name?: string): void => {
      resolve(name);
      view.dispatch({ effects: open.of(null) });
      view.focus();
    };
    const buttons = [
      button("Rename", "cm-button", () => close(input.value)),
      button("Cancel", "cm-button", () => close()),
    ];
    const dom = element("div", "name-panel", element("label", "", "New name: ", input), ...buttons);
    dom.addEventListener("keydown", (event) => {
      if (event.key === "Escape" || (event.key === "Enter" && event.target === input && !event.isComposing)) {
        event.preventDefault();
        close(event.key === "Enter" ? input.value : undefined);
      }
    });
    const mount = (): void => {
      input.focus();
      input.select();
    };
    view.dispatch({ effects: open.of(() => ({ dom, mount, destroy: () => resolve(undefined) })) });
  });
}
