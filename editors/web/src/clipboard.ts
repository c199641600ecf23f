// Copying text that may still be on its way.
import { element } from "@dfa/preview/dom";
import { notify } from "./notices";

/** WebKit allows a copy only during the click, so the clipboard is handed a promise of the text. */
async function write(text: Promise<string | undefined>): Promise<void> {
  const blob = text.then((ready) => {
    if (ready === undefined) {
      throw new Error("There is nothing to copy.");
    }
    return new Blob([ready], { type: "text/plain" });
  });
  // A browser that refuses never looks at the promise.
  blob.catch(() => undefined);
  await navigator.clipboard.write([new ClipboardItem({ "text/plain": blob })]);
}

/**
 * Call this before any `await`. If `text` comes to undefined, the clipboard is left as it was. If the browser keeps the
 * clipboard to itself, the text is shown to be copied by hand.
 */
export async function copy(text: Promise<string | undefined>, what: string): Promise<void> {
  const writing = write(text).then(
    () => true,
    () => false,
  );
  const value = await text;
  if (value === undefined) {
    return;
  }
  if (await writing) {
    notify(`Copied ${what}.`);
    return;
  }
  const field = Object.assign(element("input", "grows"), { value, readOnly: true, ariaLabel: what });
  notify(`Copy ${what} from here:`, field);
  field.select();
}
