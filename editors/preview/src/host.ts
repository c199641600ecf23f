// All that the preview and its host know of each other. VS Code is one host, and the playground is another.
import type { Cell, Part, Requests, Word } from "@dfa/protocol";

export type Question = "diagram" | "answer" | "table" | "explain" | "trace" | "working" | "workingDocument";

/** What is remembered across a reload. */
export interface View {
  uri: string;
  /** Null for the one in the settings. */
  syntax: string | null;
  tab: "table" | "working";
  k: number;
  row: number;
  column: number;
  selected: { i: number; j: number } | null;
  run: Word | null;
  method: string;
  order: number[];
  step: number;
}

/** What the preview asks its host to do. */
export type Wish =
  | { type: "reveal"; part: Part }
  | { type: "apply"; job: unknown }
  | { type: "copy"; text: string }
  | { type: "save"; extension: string; contents: string | Uint8Array<ArrayBuffer> };

/** The argument of the command `dfa.showInPreview`. */
export interface Sight {
  cell?: Cell;
  method?: string;
  word?: Word;
}

/** What the host tells the preview. */
export type News =
  | { type: "refresh"; uri: string; syntax: string; problems?: string[]; sight?: Sight }
  | { type: "cursor"; state: number | null };

export interface Host {
  /** Asks the server about the file on show. Null means that the question was overtaken. */
  ask<M extends Question>(method: M, params: Requests[M]["params"]): Promise<Requests[M]["result"] | null>;
  grant(wish: Wish): void;
  remember(view: View): void;
}

/** The same, as messages across the border of a webview. */
export type FromWebview =
  Wish | { type: "ready" } | { type: "ask"; id: number; method: Question; params: Requests[Question]["params"] };
export type ToWebview = News | { type: "reply"; id: number; result: unknown; error?: string };
