// Generated from src/lsp/protocol.rs. Do not edit.

export type Nothing = Record<symbol, never>;

export type Position = { line: number, character: number, };

export type Range = { start: Position, end: Position, };

export type At = { position: Position, };

export type Part = { state: number, to: number | null, };

export type Picture = { summary: string, states: number, dot: string | null, 
/**
 * Why there is no picture.
 */
instead: string | null, hasErrors: boolean, 
/**
 * Whether claims can be written into the file.
 */
isWritable: boolean, isForeign: boolean, };

export type InSyntax = { syntax: string, };

export type Overview = { regexes: Array<Shown>, accepted: Array<Word>, rejected: Array<Word>, counterexamples: Array<Counterexample>, };

export type Shown = { name: string, text: string | null, instead: string | null, 
/**
 * The job that inserts it, if its syntax can be claimed.
 */
insert: unknown, };

export type Regex = { name: string, text: string, };

export type Word = { 
/**
 * Empty for the empty word.
 */
text: string, 
/**
 * The state to run it from, in place of the start.
 */
from: number | null, };

export type Counterexample = { word: Word, 
/**
 * Of the false claim, from 1.
 */
line: number, };

export type Trace = { symbols: Array<string>, 
/**
 * The position before any symbol, and after each that could be read.
 */
steps: Array<Moment>, verdict: string, isFine: boolean, };

export type Moment = { states: Array<number>, arrows: Array<[number, number]>, description: string, };

export type Cell = { i: number, j: number, k: number, };

export type Window = { k: number, row: number, column: number, size: number, };

export type Table = { rows: Array<string>, columns: Array<string>, cells: Array<Array<Entry>>, 
/**
 * The state that level k newly allows.
 */
pivot: string | null, };

export type Entry = { text: string, changed: boolean, claim: Claimed | null, };

export type Claimed = "right" | "wrong" | "open";

export type Explanation = { name: string, meaning: string, text: string, 
/**
 * The four entries of the recurrence, unless k is 0.
 */
parts: Array<Source>, words: Array<string>, hasMoreWords: boolean, };

export type Source = { cell: Cell, role: string, text: string, };

export type WhichWorking = { 
/**
 * The first that suits the machine, if this one does not.
 */
method: string, 
/**
 * The states to eliminate first.
 */
order: Array<number>, step: number, };

export type WhichDocument = { working: WhichWorking, isLatex: boolean, };

export type Working = { methods: Array<Choice>, method: string, order: Array<number>, step: number, steps: number, blocks: Array<Block>, figure: Figure | null, };

export type Choice = { method: string, title: string, };

export type Block = { "heading": Array<Inline> } | { "paragraph": Array<Inline> } | { "display": Array<Row> } | { "grid": Array<Array<Array<Inline>>> };

export type Inline = { "words": string } | { "math": string };

export type Row = { math: Inline, reason: Array<Inline>, };

export type Figure = { dot: string, states: Array<number>, arrows: Array<[number, number]>, doomed: number | null, 
/**
 * For each state that may be eliminated next, what to add to the order.
 */
removable: Array<number | null>, };

export type InFormat = { format: string, };

export type Text = { text: string, };

export type Foreign = { text: string, 
/**
 * Whether JFLAP's labels are read as they were meant.
 */
asMeant: boolean, };

export type Imported = { text: string, warnings: Array<string>, 
/**
 * Whether some label would be read otherwise as it was meant.
 */
hasOtherReading: boolean, };

export type Bytes = { bytes: Array<number>, };

/** Each also takes a `uri`. One about an open file gives null if that file is not open. */
export interface Requests {
  diagram: { params: Nothing; result: Picture };
  answer: { params: InSyntax; result: Overview };
  table: { params: Window; result: Table };
  explain: { params: Cell; result: Explanation };
  trace: { params: Word; result: Trace };
  working: { params: WhichWorking; result: Working };
  workingDocument: { params: WhichDocument; result: string };
  stateAt: { params: At; result: number };
  locate: { params: Part; result: Range };
  regex: { params: InSyntax; result: Array<Regex> };
  export: { params: InFormat; result: string };
  import: { params: Foreign; result: Imported };
  recognise: { params: Text; result: boolean };
  decode: { params: Bytes; result: string };
}
