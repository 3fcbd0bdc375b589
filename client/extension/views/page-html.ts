import { randomUUID } from 'node:crypto';
import { Uri, type Webview } from 'vscode';
import type { ViewKind } from '../../messages.js';

/** Loads the timeline into a webview. It may run its one script, and reach nothing else. */
export function loadPage(webview: Webview, extension: Uri, kind: ViewKind): void {
  const folder = Uri.joinPath(extension, 'timeline');
  const address = (name: string) => webview.asWebviewUri(Uri.joinPath(folder, name)).toString();
  const nonce = randomUUID();
  const policy = [
    "default-src 'none'",
    `script-src 'nonce-${nonce}'`,
    `style-src ${webview.cspSource}`,
    'font-src data:',
  ];
  webview.options = { enableScripts: true, localResourceRoots: [folder] };
  webview.html = `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>Chainscope Timeline</title>
    <link rel="stylesheet" href="${address('timeline.css')}">
  </head>
  <body data-view="${kind}"><script nonce="${nonce}" src="${address('timeline.js')}"></script></body>
</html>`;
}
