// The preview's fixed HTML. Nothing from a user's file is ever put into it; the script adds that as text.
import * as vscode from "vscode";
import body from "@dfa/preview/preview.html";

export function page(webview: vscode.Webview, dist: vscode.Uri): string {
  const asset = (name: string): string => webview.asWebviewUri(vscode.Uri.joinPath(dist, name)).toString();
  const nonce = crypto.randomUUID();
  const own = webview.cspSource;
  const policy = `default-src 'none'; style-src ${own}; font-src data:; img-src data:; script-src 'nonce-${nonce}'`;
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
  ${body}
  <script nonce="${nonce}" src="${asset("preview.js")}"></script>
</body>
</html>`;
}
