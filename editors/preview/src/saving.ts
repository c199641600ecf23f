// Saving the diagram. It is drawn afresh, black on white, so that it is legible whatever the theme.
import { report, tellHost } from "./bridge";
import { plainSvg } from "./diagram";
import { onClick } from "./dom";

const SCALE = 2;
/** Browsers refuse a canvas that is much larger. */
const MAX_SIDE = 4096;

async function png(svg: string): Promise<Uint8Array<ArrayBuffer>> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const scale = Math.min(SCALE, MAX_SIDE / Math.max(image.width, image.height));
  const canvas = new OffscreenCanvas(Math.ceil(image.width * scale), Math.ceil(image.height * scale));
  const context = canvas.getContext("2d", { alpha: false });
  if (context === null) {
    throw new Error("This browser cannot make a PNG. Save an SVG instead.");
  }
  context.fillStyle = "white";
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer());
}

async function save(extension: "svg" | "png"): Promise<void> {
  const svg = await plainSvg();
  tellHost({ type: "save", extension, contents: extension === "png" ? await png(svg) : svg });
}

onClick("save-svg", () => void save("svg").catch(report));
onClick("save-png", () => void save("png").catch(report));
