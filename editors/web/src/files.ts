// Files in and out.
import { FORMATS } from "@dfa/protocol/choices";
import { button, byId, element, prose } from "@dfa/preview/dom";
import { attempt, choose, notify } from "./dialogs";
import type { Library } from "./library";
import type { Server } from "./server";

/** About what a browser will store. */
const MAX_FILE_BYTES = 4 << 20;
const NATIVE = { label: ".dfa", description: "the text as it is", format: "dfa", extension: "dfa" };

export function download(name: string, contents: BlobPart): void {
  const href = URL.createObjectURL(new Blob([contents], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export async function exportFile(server: Server, name: string, text: string): Promise<void> {
  const choice = await choose("Export", [NATIVE, ...FORMATS], ({ label, description }) => `${label}, ${description}`);
  const contents = choice === NATIVE ? text : choice && (await server.ask("export", { format: choice.format }));
  if (choice && typeof contents === "string") {
    download(`${name}.${choice.extension}`, contents);
  }
}

export async function openFile(server: Server, library: Library, file: File): Promise<void> {
  if (file.size > MAX_FILE_BYTES) {
    throw new Error(`${file.name} is larger than 4 MiB. The command line and VS Code take larger files.`);
  }
  const text = await server.ask("decode", { bytes: [...new Uint8Array(await file.arrayBuffer())] });
  if (text === null) {
    return;
  }
  const name = file.name.replace(/(?<=.)\.[^.]*$/, "");
  const add = async (asMeant: boolean): Promise<void> => {
    // What cannot be converted opens as it is, and its errors then say why.
    const imported = await server.ask("import", { text, asMeant }).catch(() => null);
    library.add(name, imported?.text ?? text);
    if (imported?.warnings.length) {
      const retry = button("Read the labels as they were meant", "primary", () => attempt(() => add(true)));
      const list = element("ul", "", ...imported.warnings.map((warning) => element("li", "", ...prose(warning))));
      const summary = imported.hasOtherReading ? "has labels that may not mean what they say" : "has warnings";
      notify(`${file.name} ${summary}.`, ...(imported.hasOtherReading ? [retry] : []));
      byId("notice", HTMLElement).append(list);
    }
  };
  await add(false);
}
