// The machines that this tab has shown, kept in step with the browser's storage and so with other tabs.
import { button } from "@dfa/preview/dom";
import type { Editor } from "./editor";
import { fingerprint, fromFragment } from "./link";
import { isUnsaved, type Machine, nameOf, originOf } from "./machine";
import { onPick, showList } from "./machine-list";
import { choose } from "./menu";
import { dismiss, messageOf, notify, warn } from "./notices";
import { practiceText } from "./practice";
import * as store from "./store";
import type { Id } from "./store";

/** By name, from the build. */
declare const EXAMPLES: Record<string, string>;

const FIRST = "example/multiples-of-three";
const NEW = "new/machine";

export class Library {
  private current: Machine = { id: NEW, text: "" };
  /** Those that have a history, or text that is not saved. */
  private machines = JSON.parse(store.takeStash() ?? "[]") as Machine[];

  /** The id that the address and the storage were last brought into line with. */
  private recorded?: Id = NEW;

  /** `onShow` is called when another machine takes the editor. */
  constructor(
    private readonly editor: Editor,
    private readonly onShow: (id: Id) => void,
  ) {
    onPick((id) => this.open(id));
    store.listenToOtherTabs({
      changed: (id, text) => this.changedElsewhere(id, text),
      moved: (from, to) => this.movedElsewhere(from, to),
      cleared: () => this.catchUp(),
    });
    window.addEventListener("hashchange", () => void this.start());
    // A page may be thrown away with no warning once it is hidden, and may hear nothing of other tabs until it is back.
    window.addEventListener("pagehide", () => this.stash());
    document.addEventListener("visibilitychange", () => {
      if (document.hidden) {
        this.stash();
      } else {
        store.takeStash();
      }
    });
    window.addEventListener("pageshow", () => this.catchUp());
    window.addEventListener("beforeunload", (event) => {
      if (this.machines.some(isUnsaved)) {
        event.preventDefault();
      }
    });
    this.catchUp();
  }

  get name(): string {
    return nameOf(this.current.id);
  }

  /** The link or the practice exercise that the machine on show came from. */
  get source(): string | undefined {
    return this.current.link;
  }

  async start(): Promise<void> {
    const { hash } = location;
    if (hash.length <= 1) {
      this.open(store.lastShown() ?? FIRST);
      return;
    }
    try {
      const { name, text } = await fromFragment(hash);
      this.show({ id: `link/${name}`, text, link: fingerprint(hash) });
      this.offerCopies("This is the link as it was sent.");
    } catch (error) {
      this.open(store.lastShown() ?? FIRST);
      notify(messageOf(error));
    }
  }

  openNew(): void {
    this.open(NEW);
  }

  add(name: string, text: string): void {
    this.show({ id: `new/${name}`, text });
    this.edited(text);
  }

  /** Saves a new machine, and only offers to show it. */
  addBeside(name: string, text: string): void {
    const machine = { id: `new/${name}`, text };
    this.save(machine);
    this.update();
    const show = button("Show it", "primary", () => {
      notice.remove();
      this.open(machine.id);
    });
    const notice = warn(`“${nameOf(machine.id)}” is now in the list.`, [], show);
  }

  /** Gives a test of whether the editor has had another machine or another text since now. */
  watch(): () => boolean {
    const [machine, { text }] = [this.current, this.current];
    return () => this.current !== machine || machine.text !== text;
  }

  /** Saves the machine on show, which now has this text. */
  edited(text: string): void {
    dismiss();
    this.current.text = text;
    this.save(this.current);
    this.update();
  }

  saveAgain(): void {
    this.machines.filter(isUnsaved).forEach((machine) => this.save(machine));
    this.update();
  }

  rename(): void {
    const wanted = prompt("A new name for this machine", this.name)?.trim();
    if (!wanted || wanted === this.name) {
      return;
    }
    if (!this.move(this.current, this.freeId(wanted))) {
      throw new Error("This browser has no room to rename it, so it keeps its name.");
    }
    if (this.name !== wanted) {
      notify(`You have a “${wanted}” already, so this one is “${this.name}”.`);
    }
    this.update();
  }

  async delete(): Promise<void> {
    const [machine, { name }] = [this.current, this];
    const forGood = { label: "Delete it for good", keepsCopy: false };
    const ways = originOf(machine.id) === "saved" ? [{ label: "Delete it", keepsCopy: true }, forGood] : [forGood];
    const way = await choose(`Delete “${name}” from this browser?`, ways, ({ label }) => label, { isRisky: true });
    if (way === undefined) {
      return;
    }
    if (!way.keepsCopy) {
      if (store.read(machine.id) === machine.stored) {
        store.remove(machine.id);
      }
      this.machines = this.machines.filter((other) => other !== machine);
      this.saveAgain();
    } else if (!this.move(machine, `deleted/${Date.now()}/${name}`)) {
      throw new Error("This browser has no room to keep it under Deleted. Export it, and then delete it for good.");
    }
    this.open(FIRST);
    if (way.keepsCopy) {
      this.offerToRestore(machine, `“${name}” is now under Deleted in the list.`);
    }
  }

  private find(id: Id): Machine | undefined {
    return this.machines.find((machine) => machine.id === id);
  }

  private freeId(wanted: string): Id {
    let id = `saved/${wanted}`;
    for (let number = 2; store.read(id) !== undefined || this.find(id); number++) {
      id = `saved/${wanted}-${number}`;
    }
    return id;
  }

  private save(machine: Machine): void {
    const [origin, name, inStorage] = [originOf(machine.id), nameOf(machine.id), store.read(machine.id)];
    if (origin === "saved" && (inStorage === machine.stored || inStorage === undefined)) {
      if (store.write(machine.id, machine.text)) {
        machine.stored = machine.text;
      }
      return;
    }
    const id = this.freeId(origin === "example" ? `my-${name}` : name);
    if (!this.move(machine, id)) {
      Object.assign(machine, { id, stored: undefined });
    }
    if (!this.machines.includes(machine)) {
      this.machines.push(machine);
    }
    if (origin === "saved") {
      warn(`“${name}” was changed in another tab too, so this text is now “${nameOf(id)}”.`);
    }
  }

  /** Stores a machine under another id, and says whether there was room. What another tab wrote under the old id stays. */
  private move(machine: Machine, id: Id): boolean {
    if (!store.write(id, machine.text)) {
      return false;
    }
    if (machine.link !== undefined) {
      store.recordLink(id, machine.link);
    }
    if (machine.stored !== undefined && store.read(machine.id) === machine.stored) {
      store.removeMoved(machine.id, id);
    }
    Object.assign(machine, { id, stored: machine.text });
    return true;
  }

  open(id: Id): void {
    this.catchUp();
    const machine = this.find(id) ?? this.load(id);
    if (machine === undefined) {
      this.open(FIRST);
      return;
    }
    this.show(machine);
    if (originOf(id) === "practice") {
      this.offerCopies("This is a fresh copy of the exercise.");
    } else if (originOf(id) === "deleted") {
      this.offerToRestore(machine, `“${this.name}” has been deleted.`);
    }
  }

  private load(id: Id): Machine | undefined {
    if (id === NEW || originOf(id) === "example") {
      const text = id === NEW ? "" : EXAMPLES[nameOf(id)];
      return text === undefined ? undefined : { id, text };
    }
    if (originOf(id) === "practice") {
      const text = practiceText(id);
      return text === undefined ? undefined : { id, text, link: id };
    }
    const stored = store.read(id);
    if (stored === undefined) {
      return undefined;
    }
    const machine = { id, text: stored, stored, link: store.linkOf(id) };
    this.machines.push(machine);
    return machine;
  }

  private show(machine: Machine): void {
    this.current.snapshot = this.editor.snapshot();
    this.current = machine;
    dismiss();
    this.editor.show(machine.text, machine.snapshot);
    this.onShow(machine.id);
    this.recorded = undefined;
    this.update();
  }

  private offerCopies(onShow: string): void {
    const copies = store.ids().filter((id) => originOf(id) === "saved" && store.linkOf(id) === this.current.link);
    const buttons = copies
      .sort()
      .map((id) => button(`Open your copy, “${nameOf(id)}”`, "primary", () => this.open(id)));
    if (buttons.length > 0) {
      notify(`${onShow} You have worked on it before.`, ...buttons);
    }
  }

  private offerToRestore(machine: Machine, message: string): void {
    const restore = (): void => {
      this.save(machine);
      this.show(machine);
    };
    notify(message, button("Bring it back", "primary", restore));
  }

  private catchUp(): void {
    for (const { id } of this.machines) {
      this.changedElsewhere(id, store.read(id));
    }
    this.update();
  }

  /** Text that is not saved is never overwritten: both survive, since it will be saved under another name. */
  private changedElsewhere(id: Id, text: string | undefined): void {
    const machine = this.find(id);
    if (machine && !isUnsaved(machine) && text !== machine.stored) {
      if (text !== undefined) {
        Object.assign(machine, { text, stored: text });
        if (machine === this.current) {
          this.editor.follow(text);
        }
      } else if (machine === this.current) {
        Object.assign(machine, { id: `saved/${this.name}`, stored: undefined });
        notify(`“${this.name}” has been deleted or renamed in another tab. Its text is still here, but is not saved.`);
      } else {
        this.machines = this.machines.filter((other) => other !== machine);
      }
    }
    this.update();
  }

  private movedElsewhere(from: Id, to: Id): void {
    const machine = this.find(from);
    if (machine === undefined || isUnsaved(machine)) {
      return;
    }
    machine.id = to;
    if (machine === this.current && originOf(to) === "deleted") {
      this.offerToRestore(machine, `“${this.name}” was deleted in another tab. Its text is still here.`);
    } else if (machine === this.current) {
      notify(
        `Another tab has ${originOf(from) === "deleted" ? "brought this back as" : "renamed this"} “${this.name}”.`,
      );
    }
    this.changedElsewhere(to, store.read(to) ?? machine.stored);
  }

  /** Keeps the histories, and whatever is not saved, through a reload. If both do not fit, the histories go. */
  private stash(): void {
    this.current.snapshot = this.editor.snapshot();
    // A saved text is read again from the storage.
    const all = this.machines.map((machine) => (isUnsaved(machine) ? machine : { ...machine, text: "", stored: "" }));
    if (!store.stash(JSON.stringify(all))) {
      const unsaved = this.machines.filter(isUnsaved).map((machine) => ({ ...machine, snapshot: undefined }));
      store.stash(JSON.stringify(unsaved));
    }
  }

  private update(): void {
    const unsaved = this.machines.filter(isUnsaved).map(({ id }) => id);
    const examples = Object.keys(EXAMPLES).map((name) => `example/${name}`);
    showList([this.current.id, ...unsaved, ...store.ids(), ...examples], this.current.id, unsaved);
    this.recordShown();
  }

  /** The address keeps a link only while it is on show as it was sent. */
  private recordShown(): void {
    const { id } = this.current;
    if (id === this.recorded) {
      return;
    }
    this.recorded = id;
    if (originOf(id) !== "link") {
      store.rememberShown(id);
      history.replaceState(null, "", location.pathname + location.search);
    }
  }
}
