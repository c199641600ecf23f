// The preview's fixed HTML. Nothing from a user's file is ever put into it; the script adds that as text.
import { randomUUID } from "node:crypto";
import * as vscode from "vscode";

export function page(webview: vscode.Webview, dist: vscode.Uri): string {
  const nonce = randomUUID();
  const asset = (name: string): string => webview.asWebviewUri(vscode.Uri.joinPath(dist, name)).toString();
  const policy = `default-src 'none'; style-src ${webview.cspSource}; script-src 'nonce-${nonce}' 'wasm-unsafe-eval'`;
  return `<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta http-equiv="Content-Security-Policy" content="${policy}">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <link rel="stylesheet" href="${asset("preview.css")}">
  <title>DFA preview</title>
</head>
<body>
  <header class="bar">
    <span id="summary" class="quiet"></span>
    <span id="status" role="status"></span>
    <button id="zoom-out" aria-label="Zoom out" title="Zoom out (-)">−</button>
    <button id="zoom-in" aria-label="Zoom in" title="Zoom in (+)">+</button>
    <button id="fit" title="Fit the diagram (0)">Fit</button>
    <button id="save">Save SVG</button>
  </header>
  <div id="diagram" tabindex="0" role="group" aria-label="Diagram. Arrow keys pan; plus and minus zoom."></div>
  <main>
    <section aria-label="Run a word">
      <div class="bar">
        <label for="word">Word</label>
        <input id="word" type="text" spellcheck="false" placeholder="type one, or ε">
        <button id="back" aria-label="Step back" title="Step back (Shift+Enter)">◀</button>
        <button id="forward" aria-label="Step forward" title="Step forward (Enter)">▶</button>
        <span id="verdict" role="status"></span>
      </div>
      <div id="tape" aria-live="polite"></div>
    </section>
    <section id="explorer" aria-label="Kleene's table">
      <div class="bar">
        <label for="level">R[i,j,k] at k =</label>
        <input id="level" type="number" min="0" value="0">
        <input id="slider" type="range" min="0" value="0" aria-label="k">
        <span id="level-note" class="quiet"></span>
      </div>
      <div id="paging" class="bar" hidden>
        <label for="row">From i =</label> <input id="row" type="number" min="1" value="1">
        <label for="column">and j =</label> <input id="column" type="number" min="1" value="1">
        <span class="quiet">The arrow keys go further too.</span>
      </div>
      <div class="scrolls"><table id="table" role="grid" aria-label="Entries"></table></div>
      <div id="detail" aria-live="polite"></div>
    </section>
  </main>
  <script nonce="${nonce}" src="${asset("preview.js")}"></script>
</body>
</html>`;
}
