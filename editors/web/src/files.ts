// Files in and out.
import { button } from "@dfa/preview/dom";
import { type FormatChoice, FORMATS } from "@dfa/protocol/choices";
import type { Library } from "./library";
import { choose } from "./menu";
import { attempt, messageOf, warn } from "./notices";
import type { Server } from "./server";

/** About what a browser will store. */
const MAX_FILE_BYTES = 4 << 20;
const NATIVE: FormatChoice = {
  label: ".dfa",
  description: "with its comments and claims",
  format: "dfa",
  extension: "dfa",
};

export function download(name: string, contents: BlobPart): void {
  const href = URL.createObjectURL(new Blob([contents], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export async function exportFile(server: Server, name: string, text: string): Promise<void> {
  const choice = await choose("Export", [NATIVE, ...FORMATS], ({ label, description }) => `${label}, ${description}`);
  if (choice === undefined) {
    return;
  }
  // Work must have a way out even if the server never starts.
  const exported =
    choice === NATIVE && !server.isRunning
      ? { text, notes: [] }
      : await server.ask("export", { format: choice.format });
  if (exported) {
    download(`${name}.${choice.extension}`, exported.text);
    if (exported.notes.length > 0) {
      warn(`${name}.${choice.extension} has been exported, but note:`, exported.notes);
    }
  }
}

/** One after another, so that the last is the one on show, and a bad one does not stop the rest. */
export async function openFiles(server: Server, library: Library, files: File[]): Promise<void> {
  for (const file of files) {
    await openFile(server, library, file, false).catch((error: unknown) =>
      warn(`${file.name} was not opened. ${messageOf(error)}`),
    );
  }
}

async function openFile(server: Server, library: Library, file: File, asMeant: boolean): Promise<void> {
  if (file.size > MAX_FILE_BYTES) {
    throw new Error("It is larger than 4 MiB. The command line and VS Code take larger files.");
  }
  const decoded = await server.request("decode", { bytes: [...new Uint8Array(await file.arrayBuffer())] });
  // What cannot be converted opens as it is, and its errors then say why.
  const imported = decoded && (await server.request("import", { text: decoded.text, asMeant }).catch(() => undefined));
  if (decoded === null || imported === null) {
    throw new Error("Reading it was cancelled.");
  }
  library.add(file.name.replace(/(?<=.)\.[^.]*$/, ""), imported?.text ?? decoded.text);
  const warnings = [...(decoded.warning === null ? [] : [decoded.warning]), ...(imported?.warnings ?? [])];
  if (imported?.hasOtherReading) {
    const reread = button("Read the labels as they were meant", "primary", () => {
      notice.remove();
      attempt(() => openFile(server, library, file, true));
    });
    const notice = warn(`${file.name} has labels that may not mean what they say.`, warnings, reread);
  } else if (warnings.length > 0) {
    warn(`${file.name} has warnings.`, warnings);
  }
}
