// Runs on Windows, since Wine passes no pipe in from Linux. Usage: ask-server.cjs ROOT_URI FILE_URI
// Opens the file in `chainscope lsp`, and prints the diagnostics, the quick fixes and the exit code.
const { spawn } = require('node:child_process');
const { once } = require('node:events');
const { readFileSync } = require('node:fs');
const { fileURLToPath } = require('node:url');
const { createProtocolConnection } = require('vscode-languageserver-protocol/node');

async function ask(rootUri, uri) {
  const command = ['node_modules\\chainscope\\dist\\cli\\chainscope.cjs', 'lsp', '--stdio'];
  const server = spawn(process.execPath, command);
  const exited = once(server, 'exit');
  const connection = createProtocolConnection(server.stdout, server.stdin);
  const published = new Promise((resolve) =>
    connection.onNotification('textDocument/publishDiagnostics', resolve),
  );
  connection.listen();
  await connection.sendRequest('initialize', { processId: null, rootUri, capabilities: {} });
  await connection.sendNotification('initialized', {});
  const text = readFileSync(fileURLToPath(uri), 'utf8');
  const textDocument = { uri, text, version: 1, languageId: 'typescript' };
  await connection.sendNotification('textDocument/didOpen', { textDocument });
  const { diagnostics } = await published;
  const range = { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } };
  const question = { textDocument, range, context: { diagnostics } };
  const fixes = await connection.sendRequest('textDocument/codeAction', question);
  await connection.sendRequest('shutdown');
  await connection.sendNotification('exit');
  const [exitCode] = await exited;
  return { published: await published, fixes, exitCode };
}

void ask(...process.argv.slice(2)).then((answers) => console.log(JSON.stringify(answers)));
