// Files in and out.
import { view } from "@dfa/preview/bridge";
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
      : await server.ask("export", { format: choice.format, arrangement: view.arrangement });
  if (exported) {
    download(`${name}.${choice.extension}`, exported.text);
    if (exported.notes.length > 0) {
      warn(`${name}.${choice.extension} has been exported, but note:`, exported.notes);
    }
  }
}

interface Reading {
  file: File;
  text: string;
  warnings: string[];
  hasOtherReading: boolean;
}

/** The last is left on show, unless the person has gone on working meanwhile. A bad one does not stop the rest. */
export async function openFiles(server: Server, library: Library, files: File[], asMeant = false): Promise<void> {
  const hasMovedOn = library.watch();
  const waiting = server.isRunning ? undefined : warn("Files are opened once the server has loaded.");
  const readings: Reading[] = [];
  for (const file of files) {
    try {
      readings.push(await read(server, file, asMeant));
    } catch (error) {
      warn(`${file.name} was not opened. ${messageOf(error)}`);
    }
  }
  waiting?.remove();
  const isBusy = hasMovedOn();
  for (const reading of readings) {
    const name = reading.file.name.replace(/(?<=.)\.[^.]*$/, "");
    if (isBusy) {
      library.addBeside(name, reading.text);
    } else {
      library.add(name, reading.text);
    }
    showWarnings(reading, () => openFiles(server, library, [reading.file], true));
  }
}

async function read(server: Server, file: File, asMeant: boolean): Promise<Reading> {
  if (file.size > MAX_FILE_BYTES) {
    throw new Error("It is larger than 4 MiB. The command line and VS Code take larger files.");
  }
  const decoded = await server.request("decode", { bytes: [...new Uint8Array(await file.arrayBuffer())] });
  // What cannot be converted opens as it is, and its errors then say why.
  const imported = decoded && (await server.request("import", { text: decoded.text, asMeant }).catch(() => undefined));
  if (decoded === null || imported === null) {
    throw new Error("Reading it was cancelled.");
  }
  return {
    file,
    text: imported?.text ?? decoded.text,
    warnings: [...(decoded.warning === null ? [] : [decoded.warning]), ...(imported?.warnings ?? [])],
    hasOtherReading: imported?.hasOtherReading ?? false,
  };
}

function showWarnings({ file, warnings, hasOtherReading }: Reading, readAsMeant: () => Promise<void>): void {
  if (hasOtherReading) {
    const reread = button("Read the labels as they were meant", "primary", () => {
      notice.remove();
      attempt(readAsMeant);
    });
    const notice = warn(`${file.name} has labels that may not mean what they say.`, warnings, reread);
  } else if (warnings.length > 0) {
    warn(`${file.name} has warnings.`, warnings);
  }
}
