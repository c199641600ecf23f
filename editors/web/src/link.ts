// A file in a link: a version, and then UTF-8 in the zlib format and in base64url. Every later release must open these.
//
// After `#v1:` comes the file's text. After `#v2:` comes its name, a line feed, and its text.

export interface Shared {
  name: string;
  text: string;
}

const NO_NAME = "shared";
const MAX_NAME_CHARS = 80;
/** Longer links do not survive mail and chat programs. */
const MAX_FRAGMENT_CHARS = 60_000;
const MAX_TEXT_BYTES = 1 << 20;
const TOO_LARGE = "This link is too large to open. Ask for the file instead.";
const DAMAGED = "This link is damaged, perhaps because it was cut short. Ask for it again.";

export async function toFragment({ name, text }: Shared): Promise<string> {
  const plain = new Blob([`${name.replaceAll("\n", " ")}\n${text}`]);
  const packed = await new Response(plain.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(""));
  const fragment = "#v2:" + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  if (fragment.length > MAX_FRAGMENT_CHARS || plain.size > MAX_TEXT_BYTES) {
    throw new Error("This file is too large for a link. Export it instead.");
  }
  return fragment;
}

export async function fromFragment(written: string): Promise<Shared> {
  // Some programs escape the colon.
  const [, version, data = ""] = /^#v(\d+)(?::|%3A)(.*)$/i.exec(written) ?? [];
  if (version === "1") {
    return { name: NO_NAME, text: await unpack(data) };
  }
  if (version !== "2") {
    throw new Error(version === undefined ? DAMAGED : "This link was made by a later release of this page.");
  }
  const unpacked = await unpack(data);
  const end = unpacked.indexOf("\n");
  if (end < 0) {
    throw new Error(DAMAGED);
  }
  return { name: unpacked.slice(0, Math.min(end, MAX_NAME_CHARS)).trim() || NO_NAME, text: unpacked.slice(end + 1) };
}

/** Tells one link from another. Its last characters hold zlib's checksum of the whole. */
export function fingerprint(fragment: string): string {
  return fragment.slice(-24);
}

async function unpack(data: string): Promise<string> {
  if (data.length > MAX_FRAGMENT_CHARS) {
    throw new Error(TOO_LARGE);
  }
  // A small link can unpack to a huge text, so it is counted as it comes.
  let size = 0;
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, stream) {
      size += chunk.length;
      if (size > MAX_TEXT_BYTES) {
        throw new Error(TOO_LARGE);
      }
      stream.enqueue(chunk);
    },
  });
  try {
    const binary = atob(data.replaceAll("-", "+").replaceAll("_", "/"));
    const packed = new Blob([Uint8Array.from(binary, (byte) => byte.charCodeAt(0))]);
    const unpacked = packed.stream().pipeThrough(new DecompressionStream("deflate")).pipeThrough(counter);
    return new TextDecoder("utf-8", { fatal: true }).decode(await new Response(unpacked).arrayBuffer());
  } catch {
    throw new Error(size > MAX_TEXT_BYTES ? TOO_LARGE : DAMAGED);
  }
}
