// Between the protocol's positions and the editor's offsets. Both count UTF-16.
import type { Text } from "@codemirror/state";
import type { Position, Range } from "vscode-languageserver-protocol";

export function toOffset(doc: Text, { line, character }: Position): number {
  if (line >= doc.lines) {
    return doc.length;
  }
  const { from, to } = doc.line(line + 1);
  return Math.min(from + character, to);
}

export function toSpan(doc: Text, { start, end }: Range): { from: number; to: number } {
  return { from: toOffset(doc, start), to: toOffset(doc, end) };
}

export function toPosition(doc: Text, offset: number): Position {
  const { number, from } = doc.lineAt(offset);
  return { line: number - 1, character: offset - from };
}
