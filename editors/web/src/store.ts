// The browser's storage. Each machine has a key of its own, so saving one can never touch another.
//
// Under the prefix, `file/NAME` and `deleted/TIME/NAME` hold texts, and `link/ID` says which link a machine came from.
// `solved/ID` is there once that practice exercise has been solved.

const PREFIX = "dfa-playground/v1/";
const LAST = `${PREFIX}last`;
const MOVED = `${PREFIX}moved`;
const TAB = `${PREFIX}tab`;

/** `saved/NAME` or `deleted/TIME/NAME` for what is stored, and likewise for an example, a link or a new machine. */
export type Id = string;

function keyOf(id: Id): string {
  return PREFIX + id.replace(/^saved\//, "file/");
}

function idOf(key: string): Id | undefined {
  const rest = key.slice(PREFIX.length);
  return key.startsWith(PREFIX) && /^(file|deleted)\//.test(rest) ? rest.replace(/^file\//, "saved/") : undefined;
}

/** A browser may be full, or set to refuse storage altogether. */
function quietly<T>(use: () => T): T | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}

function put(storage: () => Storage, key: string, value: string): boolean {
  try {
    storage().setItem(key, value);
    return true;
  } catch {
    return false;
  }
}

const shared = (): Storage => localStorage;
const thisTab = (): Storage => sessionStorage;

export function ids(): Id[] {
  return (quietly(() => Object.keys(localStorage)) ?? []).flatMap((key) => idOf(key) ?? []);
}

export function read(id: Id): string | undefined {
  return quietly(() => localStorage.getItem(keyOf(id))) ?? undefined;
}

/** Says whether it worked. */
export function write(id: Id, text: string): boolean {
  return put(shared, keyOf(id), text);
}

export function remove(id: Id): void {
  quietly(() => [id, `link/${id}`].forEach((each) => localStorage.removeItem(keyOf(each))));
}

export function linkOf(id: Id): string | undefined {
  return read(`link/${id}`);
}

export function recordLink(id: Id, fingerprint: string): void {
  write(`link/${id}`, fingerprint);
}

export function isSolved(id: Id): boolean {
  return read(`solved/${id}`) !== undefined;
}

export function recordSolved(id: Id): void {
  write(`solved/${id}`, "");
}

/** Removes a machine that has been written under another id. Other tabs are told first, so that they can follow it. */
export function removeMoved(from: Id, to: Id): void {
  put(shared, MOVED, JSON.stringify([from, to]));
  quietly(() => localStorage.removeItem(MOVED));
  remove(from);
}

export interface Listener {
  changed(id: Id, text: string | undefined): void;
  moved(from: Id, to: Id): void;
  cleared(): void;
}

export function listenToOtherTabs(listener: Listener): void {
  window.addEventListener("storage", ({ key, newValue }) => {
    const id = key === null ? undefined : idOf(key);
    if (id !== undefined) {
      listener.changed(id, newValue ?? undefined);
    } else if (key === MOVED && newValue !== null) {
      listener.moved(...(JSON.parse(newValue) as [Id, Id]));
    } else if (key === null) {
      listener.cleared();
    }
  });
}

/** Each tab has its own; a new tab starts from the latest. */
export function lastShown(): Id | undefined {
  return quietly(() => sessionStorage.getItem(LAST) ?? localStorage.getItem(LAST)) ?? undefined;
}

export function rememberShown(id: Id): void {
  [thisTab, shared].forEach((storage) => put(storage, LAST, id));
}

/** Keeps something for this tab alone, until after a reload. */
export function stash(value: string): boolean {
  return put(thisTab, TAB, value);
}

/** It is taken out, so that a crash can never bring back an older one. */
export function takeStash(): string | undefined {
  const value = quietly(() => sessionStorage.getItem(TAB)) ?? undefined;
  quietly(() => sessionStorage.removeItem(TAB));
  return value;
}
