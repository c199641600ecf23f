// Which file is on show. An example or a link is only a visitor, until an edit saves it under a name of its own.
import { byId } from "@dfa/preview/dom";
import { choose, dismiss, notify } from "./dialogs";
import { fromFragment } from "./link";
import * as store from "./store";

/** By name, from the build. */
declare const EXAMPLES: Record<string, string>;

const FIRST = "example/multiples-of-three";
const list = byId("files", HTMLSelectElement);

export class Library {
  private current = { name: "", origin: "link" as "example" | "link" | "saved" };

  /** `load` shows another file, and `update` changes the text of this one. */
  constructor(
    private readonly load: (text: string) => void,
    update: (text: string) => void,
  ) {
    list.addEventListener("change", () => this.open(list.value));
    window.addEventListener("hashchange", () => void this.start());
    store.onSaveElsewhere(() => {
      const text = this.current.origin === "saved" ? store.savedText(this.name) : undefined;
      if (text !== undefined) {
        update(text);
      }
      this.relist();
    });
  }

  get name(): string {
    return this.current.name;
  }

  async start(): Promise<void> {
    if (location.hash.length <= 1) {
      this.open(store.lastShown() ?? FIRST);
      return;
    }
    try {
      this.show("shared", "link", await fromFragment(location.hash));
    } catch (error) {
      this.open(store.lastShown() ?? FIRST);
      notify(error);
    }
  }

  add(name: string, text: string): void {
    this.show(name, "link", text);
    this.keep(text);
  }

  /** Saves the file on show. */
  keep(text: string): void {
    const isNew = this.current.origin !== "saved";
    if (isNew) {
      this.current = {
        name: store.freeName(this.current.origin === "example" ? `my-${this.name}` : this.name),
        origin: "saved",
      };
    }
    try {
      store.save(this.name, text);
    } catch (error) {
      notify(error);
    }
    if (isNew) {
      this.settle();
    }
  }

  rename(text: string): void {
    const wanted = prompt("A new name for this file", this.name)?.trim();
    if (wanted && wanted !== this.name) {
      const name = store.freeName(wanted);
      store.save(name, text);
      store.remove(this.name);
      this.current.name = name;
      this.settle();
    }
  }

  async delete(): Promise<void> {
    const answer = await choose(`Delete “${this.name}” from this browser?`, ["Keep it", "Delete it"], String);
    if (answer === "Delete it") {
      store.remove(this.name);
      this.open(FIRST);
    }
  }

  private open(key: string): void {
    const name = key.slice(key.indexOf("/") + 1);
    const origin = key.startsWith("saved/") ? "saved" : "example";
    const text = origin === "saved" ? store.savedText(name) : EXAMPLES[name];
    if (text === undefined) {
      this.open(FIRST);
    } else {
      this.show(name, origin, text);
    }
  }

  private show(name: string, origin: Library["current"]["origin"], text: string): void {
    this.current = { name, origin };
    dismiss();
    this.load(text);
    this.settle();
  }

  private settle(): void {
    if (this.current.origin !== "link") {
      store.rememberShown(`${this.current.origin}/${this.name}`);
      history.replaceState(null, "", location.pathname + location.search);
    }
    this.relist();
  }

  private relist(): void {
    const { name, origin } = this.current;
    const group = (label: string, prefix: string, names: string[]): HTMLElement[] => {
      const made = Object.assign(document.createElement("optgroup"), { label });
      made.append(...names.map((each) => new Option(each, `${prefix}/${each}`)));
      return names.length > 0 ? [made] : [];
    };
    list.replaceChildren(
      ...group("From a link", "link", origin === "link" ? [name] : []),
      ...group("Yours", "saved", [...new Set([...store.savedNames(), ...(origin === "saved" ? [name] : [])])]),
      ...group("Examples", "example", Object.keys(EXAMPLES)),
    );
    list.value = `${origin}/${name}`;
    ["rename", "delete"].forEach((id) => (byId(id, HTMLButtonElement).hidden = origin !== "saved"));
  }
}
