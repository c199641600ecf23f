// The pages in docs/ as HTML, so that Help has somewhere to link to on any host.
import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { rootDir } from "@dfa/tools/common";
import { Marked } from "marked";

const docs = join(rootDir, "docs");

/**
 * @param {string} folder
 * @returns {Marked} one that copies the pictures that it meets into the folder
 */
function converter(folder) {
  return new Marked({
    walkTokens(token) {
      if (token.type === "image") {
        copyFileSync(join(docs, token.href), join(folder, basename(token.href)));
        token.href = basename(token.href);
      }
    },
    renderer: {
      heading({ tokens, depth, text }) {
        // As GitHub names them, since that is what the pages' own links use.
        const id = text
          .toLowerCase()
          .replace(/[^\w -]/g, "")
          .replaceAll(" ", "-");
        return `<h${depth} id="${id}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
      },
      link({ href, tokens }) {
        const words = this.parser.parseInline(tokens);
        // The source code is not beside these pages.
        return href.startsWith("../") ? words : `<a href="${href.replace(/^([\w-]+)\.md/, "$1.html")}">${words}</a>`;
      },
    },
  });
}

/**
 * @param {string} folder
 * @returns {void}
 */
export function buildManual(folder) {
  mkdirSync(folder);
  const marked = converter(folder);
  for (const name of readdirSync(docs).filter((each) => each.endsWith(".md"))) {
    const markdown = readFileSync(join(docs, name), "utf8");
    const page = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'self'; img-src 'self'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${/^# (.*)/.exec(markdown)?.[1] ?? name}</title>
<link rel="icon" href="../icon.svg">
<link rel="stylesheet" href="../manual.css">
${marked.parse(markdown, { async: false })}`;
    writeFileSync(join(folder, name.replace(/md$/, "html")), page);
  }
}
