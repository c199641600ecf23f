// A machine as one tab knows it.
import type { Snapshot } from "./editor";
import type { Id } from "./store";

const ORIGINS = ["link", "new", "saved", "example", "practice", "deleted"] as const;

/** Only a saved machine is ever written to. Any other is saved under a free name when it is first edited. */
export type Origin = (typeof ORIGINS)[number];

export interface Machine {
  id: Id;
  text: string;
  /** What the browser's storage had under this id when this tab last knew. */
  stored?: string;
  /** The fingerprint of the link that it came from, or the id of the practice exercise. */
  link?: string;
  /** Its cursor and its history, from when it was last on show. */
  snapshot?: Snapshot;
}

export function originOf(id: Id): Origin | undefined {
  return ORIGINS.find((origin) => id.startsWith(`${origin}/`));
}

export function nameOf(id: Id): string {
  return id.replace(/^(deleted\/\d+|\w+)\//, "");
}

export function isUnsaved({ id, text, stored }: Machine): boolean {
  return originOf(id) === "saved" && text !== stored;
}
