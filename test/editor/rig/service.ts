import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { copyExamples } from './project.js';
import type { Workbench } from './workbench.js';

export const LAPTOP = { width: 1400, height: 900 };

/** The examples, where F5 starts the service under `tsx watch`. */
export function serviceProject() {
  const project = copyExamples();
  const configuration = {
    name: 'Service',
    type: 'node',
    request: 'launch',
    program: '${workspaceFolder}/node_modules/tsx/dist/cli.mjs',
    args: ['watch', '--clear-screen=false', 'service/server.ts'],
  };
  const launch = { version: '0.2.0', configurations: [configuration] };
  writeFileSync(join(project.folder, '.vscode/launch.json'), JSON.stringify(launch));
  return project;
}

/** Waits for the service to say where it listens, other than at `before`. */
export async function printedUrl(code: Workbench, before = 'nowhere') {
  const line = code.page.locator('.repl .monaco-list-row', { hasText: 'Listening on' });
  const [url] = /http:\S+\d/.exec(await line.filter({ hasNotText: before }).last().innerText())!;
  return url;
}

/** Sends the service one order. */
export async function placeOrder(url: string, card = 'visa', headers = {}) {
  const response = await fetch(`${url}/orders`, {
    method: 'POST',
    headers: { authorization: 'Bearer demo', ...headers },
    body: JSON.stringify({ card, items: [{ sku: 'tea', quantity: 1 }] }),
  });
  return { status: response.status, body: await response.json() };
}

/** Sends the 30 requests to the service, once it listens other than at `before`. */
export async function sendTraffic(code: Workbench, before?: string) {
  const url = await printedUrl(code, before);
  const args = ['--import', 'tsx', 'service/traffic.ts', url];
  await promisify(execFile)(process.execPath, args, { cwd: code.folder });
  return url;
}
