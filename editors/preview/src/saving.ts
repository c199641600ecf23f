// Saving the picture on show, with its marks, in colours for a light or a dark background whatever the theme is.
import { report, tellHost, view } from "./bridge";
import { copyOfPicture } from "./diagram";
import { byId, element, onClick } from "./dom";
import { makeDropdown } from "./dropdown";

/** An SVG opens at the size of a small slide, and a PNG has twice that. */
const SCALE = 2;
/** Browsers refuse a canvas that is much larger. */
const MAX_SIDE = 4096;
const PAINT = ["fill", "fill-opacity", "stroke", "stroke-width", "stroke-dasharray"];

/** The style sheet colours a copy, and what it gives each shape is written on the shape. */
function svgText(): string {
  const svg = copyOfPicture();
  if (!view.hasNumbers) {
    svg.querySelectorAll(".number").forEach((number) => number.remove());
    svg.querySelectorAll(".state text").forEach((name) => name.removeAttribute("transform"));
  }
  const easel = element("div", `picture saved ${byId("save-dark", HTMLInputElement).checked ? "dark" : "light"}`, svg);
  document.body.append(easel);
  for (const shape of svg.querySelectorAll("rect, ellipse, path, polygon, text")) {
    const style = getComputedStyle(shape);
    PAINT.forEach((property) => shape.setAttribute(property, style.getPropertyValue(property).replaceAll("px", "")));
  }
  easel.remove();
  return new XMLSerializer().serializeToString(svg);
}

async function png(svg: string): Promise<Uint8Array<ArrayBuffer>> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const scale = Math.min(SCALE, MAX_SIDE / Math.max(image.width, image.height));
  const canvas = document.createElement("canvas");
  [canvas.width, canvas.height] = [Math.ceil(image.width * scale), Math.ceil(image.height * scale)];
  const context = canvas.getContext("2d");
  if (context === null) {
    throw new Error("This browser cannot make a PNG. Save an SVG instead.");
  }
  // The picture's own background may fall short of an edge by part of a pixel.
  context.fillStyle = byId("save-dark", HTMLInputElement).checked ? "#16191d" : "white";
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.drawImage(image, 0, 0, canvas.width, canvas.height);
  // Chromium makes a blob only when it is idle, which can take seven seconds.
  const base64 = canvas.toDataURL("image/png").split(",")[1] ?? "";
  return Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0));
}

async function save(extension: "svg" | "png"): Promise<void> {
  const svg = svgText();
  tellHost({ type: "save", extension, contents: extension === "png" ? await png(svg) : svg });
}

makeDropdown("save", "save-menu");
onClick("save-svg", () => void save("svg").catch(report));
onClick("save-png", () => void save("png").catch(report));
