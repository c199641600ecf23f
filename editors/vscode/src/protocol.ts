// The server's own requests, and the messages between the extension and its preview. States count from 0.

export interface Cell {
  i: number;
  j: number;
  k: number;
}

export interface Picture {
  summary: string;
  states: number;
  dot: string | null;
  /** Why there is no picture. */
  instead: string | null;
  hasErrors: boolean;
  isForeign: boolean;
}

export interface Table {
  rows: string[];
  columns: string[];
  cells: { text: string; changed: boolean }[][];
  pivot: string | null;
}

export interface Explanation {
  name: string;
  meaning: string;
  text: string;
  recurrence: string | null;
  parts: (Cell & { name: string; role: string; text: string })[];
  words: string[];
  hasMoreWords: boolean;
}

export interface Trace {
  symbols: string[];
  steps: { states: number[]; arrows: [number, number][]; description: string }[];
  verdict: string;
  isFine: boolean;
}

/** A state, or the arrow from it to another. */
export interface Part {
  state: number;
  to?: number;
}

interface Position {
  line: number;
  character: number;
}

/** Each also takes the file's `uri`, and gives null if that file is not open. */
export interface PreviewRequests {
  diagram: { params: object; result: Picture };
  table: { params: { k: number; row: number; column: number; size: number }; result: Table };
  explain: { params: Cell; result: Explanation };
  trace: { params: { text: string }; result: Trace };
}

export interface Requests extends PreviewRequests {
  stateAt: { params: { position: Position }; result: number };
  locate: { params: Part; result: { start: Position; end: Position } };
  regex: { params: { syntax: string }; result: { name: string; text: string }[] };
  export: { params: { format: string }; result: string };
  import: { params: { text: string }; result: { text: string; warnings: string[] } };
}

export type FromPreview =
  | { type: "ready" }
  | { type: "request"; id: number; method: keyof PreviewRequests; params: object }
  | { type: "reveal"; part: Part }
  | { type: "insert"; cell: Cell }
  | { type: "save"; svg: string };

export type ToPreview =
  | { type: "refresh"; uri: string }
  | { type: "cursor"; state: number | null }
  | { type: "reply"; id: number; result: unknown; error?: string };
