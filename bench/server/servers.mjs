// The two servers behind one face. `open` and `type` resolve with the diagnostics that follow.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import {
  createProtocolConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver-protocol/node';
import { dist, root } from '../../scripts/paths.mjs';

function start(script, args, env) {
  const child = fork(script, args, {
    execArgv: ['--require', join(import.meta.dirname, 'probe.cjs')],
    env: { ...process.env, ...env },
    stdio: ['pipe', 'pipe', 'inherit', 'ipc'],
  });
  async function probe() {
    child.send('probe');
    return (await once(child, 'message'))[0];
  }
  async function stop() {
    child.kill();
    await once(child, 'exit');
  }
  return { child, probe, stop };
}

export function startChainscope(folder, env) {
  const { child, probe, stop } = start(join(dist, 'server/server.cjs'), ['--stdio'], env);
  const reader = new StreamMessageReader(child.stdout);
  // A server that is stopped in mid-message would leave a timer that never lets this process end.
  reader.partialMessageTimeout = 0;
  const connection = createProtocolConnection(reader, new StreamMessageWriter(child.stdin));
  connection.listen();
  const next = (method) => new Promise((resolve) => connection.onNotification(method, resolve));
  let uri;
  let version = 1;

  async function diagnosticsAfter(method, params) {
    const published = next('textDocument/publishDiagnostics');
    await connection.sendNotification(method, params);
    return (await published).diagnostics;
  }

  async function open(file) {
    const rootUri = pathToFileURL(folder).href;
    await connection.sendRequest('initialize', { processId: null, rootUri, capabilities: {} });
    await connection.sendNotification('initialized', {});
    uri = pathToFileURL(file).href;
    const textDocument = {
      uri,
      version,
      languageId: 'typescript',
      text: readFileSync(file, 'utf8'),
    };
    return diagnosticsAfter('textDocument/didOpen', { textDocument });
  }

  function type(start, end, text) {
    const textDocument = { uri, version: ++version };
    const contentChanges = [{ range: { start, end }, text }];
    return diagnosticsAfter('textDocument/didChange', { textDocument, contentChanges });
  }

  const outline = () =>
    connection.sendRequest('textDocument/documentSymbol', { textDocument: { uri } });
  return { open, type, outline, next, probe, stop };
}

export function startTsserver(folder, env) {
  const script = join(root, 'node_modules/typescript/lib/tsserver.js');
  const { child, probe, stop } = start(script, ['--disableAutomaticTypingAcquisition'], env);
  let sequence = 0;
  let onAnswer;
  let file;
  createInterface(child.stdout).on('line', (line) => {
    const message = line.startsWith('{') && JSON.parse(line);
    if (message.command === 'semanticDiagnosticsSync') onAnswer(message.body);
  });

  function send(command, args) {
    const request = { seq: ++sequence, type: 'request', command, arguments: args };
    child.stdin.write(`${JSON.stringify(request)}\n`);
  }

  function diagnosticsAfter(update) {
    send('updateOpen', update);
    send('semanticDiagnosticsSync', { file });
    return new Promise((resolve) => (onAnswer = resolve));
  }

  function open(opened) {
    file = opened;
    const fileContent = readFileSync(file, 'utf8');
    return diagnosticsAfter({ openFiles: [{ file, fileContent, projectRootPath: folder }] });
  }

  function type(from, to, newText) {
    const [start, end] = [from, to].map((at) => ({ line: at.line + 1, offset: at.character + 1 }));
    return diagnosticsAfter({
      changedFiles: [{ fileName: file, textChanges: [{ start, end, newText }] }],
    });
  }

  return { open, type, probe, stop };
}
