import { gzipSync } from 'fflate';
import type { Trace } from '../store/trace.js';
import { lossesOf } from '../warnings.js';
import { inBatches } from './batches.js';
import { writeChaintrace } from './chaintrace.js';

/** The page unpacks one piece at a time, so that its first rows show at once. */
const PIECE_LENGTH = 2e6;
const BYTES_PER_CALL = 8192;

const encoder = new TextEncoder();

/** The built timeline, and what to call it. */
export interface TimelinePage {
  title: string;
  script: string;
  style: string;
}

/** The timeline and a trace as one offline page. Its policy allows its one script and no network. */
export async function* exportHtml(trace: Trace, page: TimelinePage): AsyncGenerator<string> {
  const script = asRawText(page.script).replace(/<(?=\/script|!--)/gi, '\\x3C');
  const style = asRawText(page.style).replace(/<(?=\/style)/gi, '\\3C ');
  const policy = [
    "default-src 'none'",
    `script-src ${await hashSource(script)}`,
    `style-src ${await hashSource(style)}`,
    'font-src data:',
    "base-uri 'none'",
    "form-action 'none'",
  ];
  const notices = lossesOf(trace).map(
    (text) => `<meta name="notice" content="${escaped(text)}">\n`,
  );
  yield `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
<meta name="viewport" content="width=device-width, initial-scale=1">
${notices.join('')}<title>${escaped(page.title)}</title>
<style>${style}</style>
</head>
<body data-view="export">
`;
  for (const piece of inBatches(writeChaintrace(trace), '', PIECE_LENGTH)) {
    const packed = base64(gzipSync(encoder.encode(piece), { level: 3, mtime: 0 }));
    yield `<script type="application/octet-stream" data-file="trace.chaintrace">${packed}</script>\n`;
  }
  yield `<script>${script}</script>\n</body>\n</html>\n`;
}

/** A browser hashes the text after it has made all line ends the same. */
const asRawText = (text: string): string => text.replace(/\r\n?/g, '\n');

const escaped = (text: string): string =>
  text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

async function hashSource(text: string): Promise<string> {
  const hash = await crypto.subtle.digest('SHA-256', encoder.encode(text));
  return `'sha256-${base64(new Uint8Array(hash))}'`;
}

function base64(bytes: Uint8Array): string {
  let binary = '';
  for (let at = 0; at < bytes.length; at += BYTES_PER_CALL) {
    binary += String.fromCharCode(...bytes.subarray(at, at + BYTES_PER_CALL));
  }
  return btoa(binary);
}
