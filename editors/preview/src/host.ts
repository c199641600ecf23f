// All that the preview and its host know of each other. VS Code is one host, and the playground is another.
import type {
  Arrangement,
  FileRequests,
  Job,
  Method,
  Part,
  Position,
  PreviewTarget,
  Subject,
  Syntax,
  Word,
} from "@dfa/protocol";

export type Question =
  | "diagram"
  | "exercise"
  | "hint"
  | "answer"
  | "table"
  | "explain"
  | "trace"
  | "working"
  | "workingDocument"
  | "stateAt"
  | "stepAt"
  | "gesture";
export type Params<Q extends Question> = FileRequests[Q]["params"];
/** Null if the work was stopped. */
export type Answer<Q extends Question> = FileRequests[Q]["result"] | null;

/** What is remembered across a reload. */
export interface View {
  uri: string;
  /** Null for the one in the settings. */
  syntax: Syntax | null;
  /** Null while the diagram has all the room. */
  tab: "table" | "working" | null;
  /** The part of the height that is above the divider, once that has been moved. */
  share: number | null;
  hasNumbers: boolean;
  /** Whether a long regex is written out, and not in parts. */
  isWhole: boolean;
  /** A regex that a hover has asked for. */
  otherRegex: Subject | null;
  /** Where the machine's states were last drawn. */
  arrangement: Arrangement | null;
  k: number;
  row: number;
  column: number;
  selected: { i: number; j: number } | null;
  run: Word | null;
  /** Null for the first that suits the file. */
  method: Method | null;
  /** Which of the machine's regexes is worked out. */
  subject: number;
  /** The names of the states to eliminate first. */
  order: string[];
  step: number;
  /** The id of the last jump that was made. */
  jumped: number | null;
}

/** What the preview asks its host to do. */
export type HostRequest =
  | { type: "reveal"; part: Part; takesFocus: boolean }
  | { type: "undo" | "redo" }
  | { type: "apply"; job: Job }
  | { type: "copy"; text: string }
  | { type: "save"; extension: string; contents: string | Uint8Array<ArrayBuffer> };

/** A page that is loading misses messages, so a host may repeat a jump in every refresh. The id has it made once. */
export interface Jump {
  id: number;
  target: PreviewTarget;
}

/** What the host tells the preview. After `edited` there must come a `refresh`. */
export type HostEvent =
  | { type: "edited" }
  | { type: "refresh"; uri: string; syntax: Syntax; problems?: string[]; jump?: Jump }
  | { type: "cursor"; position: Position };

export const TEXT_HAS_CHANGED = "The text has changed since this picture was drawn; try again.";

export interface Host {
  /**
   * Asks the server about the file on show.
   * It also makes the edit that answers a gesture, as one step of undo and without taking the focus, or else fails.
   */
  ask<Q extends Question>(question: Q, params: Params<Q>): Promise<Answer<Q>>;
  handle(request: HostRequest): void;
  remember(view: View): void;
}
