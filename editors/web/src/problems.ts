// Diagnostics: underlined in the text, and listed under it, since a phone has no hover.
import { setDiagnostics } from "@codemirror/lint";
import type { EditorView } from "@codemirror/view";
import type { Diagnostic } from "vscode-languageserver-protocol";
import { button, byId, element, prose } from "@dfa/preview/dom";
import { toSpan } from "./positions";

const SEVERITIES = ["error", "warning", "info", "hint"] as const;

/** The styles fade the list and say so, if the new one is slow to come. */
export function markProblemsOutdated(): void {
  byId("problems", HTMLElement).ariaBusy = "true";
}

export function showProblems(view: EditorView, diagnostics: Diagnostic[]): void {
  const found = diagnostics.map(({ range, severity = 1, message }) => ({
    ...toSpan(view.state.doc, range),
    severity: SEVERITIES[severity - 1] ?? "error",
    message: message as string,
  }));
  view.dispatch(setDiagnostics(view.state, found));
  found.sort((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity));
  const items = found.map(({ from, severity, message }) => {
    const jump = button("", "", () => {
      view.dispatch({ selection: { anchor: Math.min(from, view.state.doc.length) }, scrollIntoView: true });
      view.focus();
    });
    const place = `Line ${view.state.doc.lineAt(from).number}, ${severity}: `;
    jump.append(element("strong", `severity-${severity}`, place), ...prose(message));
    return element("li", "", jump);
  });
  byId("problems", HTMLElement).replaceChildren(...items);
  byId("problems", HTMLElement).ariaBusy = "false";
}
