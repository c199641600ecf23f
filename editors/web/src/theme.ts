// The editor's look, in the page's colours.
import { EditorView } from "@codemirror/view";

const tint = (colour: string, percent: number): string => `color-mix(in srgb, var(${colour}) ${percent}%, transparent)`;

export const theme = EditorView.theme({
  "&": { height: "100%" },
  "&.cm-focused": { outline: "none", boxShadow: "inset 2px 0 0 var(--focus)" },
  ".cm-scroller": { fontFamily: "var(--mono)", lineHeight: "1.6" },
  ".cm-content": { padding: "10px 0", caretColor: "var(--ink)" },
  ".cm-gutters": { paddingInline: "6px", border: "none", background: "none", color: "var(--faint)" },
  ".cm-placeholder": { color: "var(--faint)" },
  ".cm-tooltip, .cm-panels": { border: "1px solid var(--rule)", background: "var(--paper)", color: "var(--ink)" },
  ".cm-tooltip-hover": { maxWidth: "min(44em, 92vw)", maxHeight: "45vh", overflow: "auto" },
  ".cm-tooltip code, .cm-tooltip pre": { fontFamily: "var(--mono)", whiteSpace: "pre-wrap", overflowWrap: "anywhere" },
  ".cm-tooltip .cm-lsp-documentation": { padding: "4px 10px", lineHeight: "1.5" },
  ".cm-tooltip code": { color: "var(--purple)" },
  ".cm-tooltip a": { color: "var(--blue)" },
  ".cm-tooltip-autocomplete ul li[aria-selected]": { background: tint("--focus", 25), color: "inherit" },
  ".cm-textfield, .cm-button": { background: "var(--field)", color: "inherit" },
  ".name-panel": { display: "flex", alignItems: "center", gap: "6px", padding: "4px 12px" },
  ".name-panel input, .name-panel button": { font: "inherit" },
  ".hint": { marginLeft: "0.5ch", color: "var(--faint)", fontSize: "0.85em" },
  ".tick, .token-string": { color: "var(--green)" },
  // Not at once, or every key would make them flicker.
  "&.outdated .tick": { visibility: "hidden", transition: "visibility 0s 0.4s" },
  "&.outdated .cm-lintRange": { backgroundSize: "0 0", transition: "background-size 0s 0.4s" },
  ".cm-lintRange": { backgroundSize: "6px 3px" },
  ".token-keyword": { color: "var(--purple)" },
  ".token-type": { color: "var(--blue)" },
  ".token-enumMember, .token-number, .token-regexp, .token-variable": { color: "var(--amber)" },
  ".token-comment": { color: "var(--faint)" },
});
