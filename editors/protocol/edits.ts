// Where an edit is to be seen once it has been made.
import type { Position, Range } from "./protocol";

export interface TextEdit {
  range: Range;
  newText: string;
}

function after(start: Position, text: string): Position {
  const lines = text.split(/\r\n|\r|\n/);
  const lastLength = lines.at(-1)?.length ?? 0;
  return {
    line: start.line + lines.length - 1,
    character: lines.length > 1 ? lastLength : start.character + lastLength,
  };
}

/** The first `?` that stands for a whole side, if the text has one. `start` is where the text begins. */
export function firstHole(start: Position, text: string): Range | undefined {
  const before = /^[^#\n]*(?:: |= |-> )(?=\?(?:$|:))/m.exec(text);
  const place = before && after(start, text.slice(0, before.index + before[0].length));
  return place ? { start: place, end: after(place, "?") } : undefined;
}

/**
 * The first edit's new text without the blanks round it, and a place for the cursor: after one line, or before several.
 * The text is not selected, since the next key would then replace it. Only a hole is, which is there to be replaced.
 */
export function whereToLook(edits: TextEdit[]): { range: Range; selection: Range } | undefined {
  const [first] = edits.toSorted(
    ({ range: a }, { range: b }) => a.start.line - b.start.line || a.start.character - b.start.character,
  );
  if (first === undefined) {
    return undefined;
  }
  const text = first.newText.trim();
  const start = after(first.range.start, first.newText.slice(0, first.newText.indexOf(text)));
  const end = after(start, text);
  const cursor = start.line === end.line ? end : start;
  return { range: { start, end }, selection: firstHole(start, text) ?? { start: cursor, end: cursor } };
}
