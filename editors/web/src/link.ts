// A file in a link: `#v1:`, and then its UTF-8 in the zlib format and in base64url. Every later release must open these.

const PREFIX = "#v1:";
/** Longer links do not survive mail and chat programs. */
const MAX_FRAGMENT_CHARS = 60_000;
const MAX_TEXT_BYTES = 1 << 20;
const TOO_LARGE = "This link is too large to open. Ask for the file instead.";
const DAMAGED = "This link is damaged, perhaps because it was cut short. Ask for it again.";

export async function toFragment(text: string): Promise<string> {
  const plain = new Blob([text]);
  const packed = await new Response(plain.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(""));
  const fragment = PREFIX + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  if (fragment.length > MAX_FRAGMENT_CHARS || plain.size > MAX_TEXT_BYTES) {
    throw new Error("This file is too large for a link. Export it instead.");
  }
  return fragment;
}

export async function fromFragment(written: string): Promise<string> {
  // Some programs escape the colon.
  const fragment = written.replace(/%3A/i, ":");
  if (!fragment.startsWith(PREFIX)) {
    throw new Error(/^#v\d+:/.test(fragment) ? "This link was made by a later release of this page." : DAMAGED);
  }
  if (fragment.length > MAX_FRAGMENT_CHARS) {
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
    const binary = atob(fragment.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/"));
    const packed = new Blob([Uint8Array.from(binary, (byte) => byte.charCodeAt(0))]);
    const unpacked = packed.stream().pipeThrough(new DecompressionStream("deflate")).pipeThrough(counter);
    return new TextDecoder("utf-8", { fatal: true }).decode(await new Response(unpacked).arrayBuffer());
  } catch {
    throw new Error(size > MAX_TEXT_BYTES ? TOO_LARGE : DAMAGED);
  }
}
