// The person's machines, in the browser's storage. Each has a key of its own, so saving one can never touch another.

const PREFIX = "dfa-playground/v1/file/";
const LAST = "dfa-playground/v1/last";

/** A browser may be set to refuse storage altogether. */
function quietly<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

export function savedNames(): string[] {
  const keys = quietly(() => Object.keys(localStorage)) ?? [];
  return keys.flatMap((key) => (key.startsWith(PREFIX) ? [key.slice(PREFIX.length)] : [])).sort();
}

export function savedText(name: string): string | undefined {
  return quietly(() => localStorage.getItem(PREFIX + name)) ?? undefined;
}

export function freeName(wanted: string): string {
  let name = wanted;
  for (let number = 2; savedText(name) !== undefined; number++) {
    name = `${wanted}-${number}`;
  }
  return name;
}

export function save(name: string, text: string): void {
  try {
    localStorage.setItem(PREFIX + name, text);
  } catch {
    throw new Error("This browser cannot keep your work, so a reload would lose it. Export it to keep it.");
  }
}

export function remove(name: string): void {
  quietly(() => localStorage.removeItem(PREFIX + name));
}

/** Each tab has its own; a new tab starts from the latest. */
export function lastShown(): string | undefined {
  return quietly(() => sessionStorage.getItem(LAST) ?? localStorage.getItem(LAST)) ?? undefined;
}

export function rememberShown(key: string): void {
  quietly(() => [sessionStorage, localStorage].forEach((storage) => storage.setItem(LAST, key)));
}

export function onSaveElsewhere(hear: () => void): void {
  window.addEventListener("storage", ({ key }) => {
    if (key?.startsWith(PREFIX)) {
      hear();
    }
  });
}
