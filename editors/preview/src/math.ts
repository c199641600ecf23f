// Typesetting. KaTeX builds elements and trusts no command, so a name cannot become markup.
import type Katex from "katex";
import type { Cell, Inline } from "@dfa/protocol";
import { element } from "./dom";

/** Commands that the server writes for LaTeX, and that KaTeX lacks. */
const MACROS = { "\\mbox": "\\text{#1}", "\\ensuremath": "\\TextOrMath{$#1$}{#1}" };

let katex: typeof Katex | undefined;

/** Only the tabs have mathematics, so a first visit need not download this. Until it has come, formulas are plain text. */
export async function loadTypesetter(): Promise<void> {
  katex ??= (await import("katex")).default;
}

export function typeset(latex: string): HTMLElement {
  // The server writes a code point where pdfLaTeX has no character, but a browser has them all.
  const restored = latex.replace(/<U\+([0-9A-F]{4,6})>/g, (written, digits: string) => {
    const code = parseInt(digits, 16);
    return code > 0xa0 && code <= 0x10ffff ? `\\char"${digits}{}` : written;
  });
  const span = element("span", "math", restored);
  katex?.render(restored, span, { throwOnError: false, strict: false, macros: { ...MACROS }, maxExpand: 100_000 });
  return span;
}

export function inline(part: Inline): Node | string {
  return "math" in part ? typeset(part.math) : part.words;
}

/** An entry's name, as LaTeX. */
export function entryName({ i, j, k }: Cell): string {
  return `R_{${i + 1}${Math.max(i, j) < 9 ? "" : ","}${j + 1}}^{(${k})}`;
}
