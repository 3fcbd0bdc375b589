import { once } from 'node:events';
import { expect, onTestFinished } from 'vitest';
import { UNTRACED, type Project } from './project.js';

/** Starts a program under a debugger that speaks to it as an editor's does. */
export async function debug(project: Project, setUp: Record<string, object> = {}, writes = true) {
  const env = { ...UNTRACED, CHAINSCOPE_DEBUG_TRACE: writes ? project.traceFolder : undefined };
  const { child, output, ended } = project.start(['--inspect-brk=127.0.0.1:0', 'main.js'], env);
  await expect.poll(() => output.stderr, { timeout: 30_000 }).toMatch(/ws:\S+\s/);
  const socket = new WebSocket(/ws:\S+/.exec(output.stderr)![0]);
  onTestFinished(() => socket.close());
  await once(socket, 'open');

  const messages: any[] = [];
  socket.addEventListener('message', ({ data }) => messages.push(JSON.parse(data)));
  async function take(wanted: (message) => boolean) {
    while (!messages.some(wanted)) await once(socket, 'message');
    return messages.splice(messages.findIndex(wanted), 1)[0];
  }
  let lastId = 0;
  async function send(method: string, params = {}) {
    const id = ++lastId;
    socket.send(JSON.stringify({ id, method, params }));
    return (await take((message) => message.id === id)).result;
  }
  /** Goes on, and gives the frame where the program stops next, or nothing if it ends. */
  async function go(method = 'Debugger.resume', params = {}) {
    await send(method, params);
    const stop = await take((message) => /\.(paused|waitingForDisconnect)$/.test(message.method));
    const frame = stop.params.callFrames?.[0];
    if (!frame) return undefined;
    // V8 stops in Node's own start-up scripts though told to skip them. An editor then steps on.
    const script = messages.find(({ params }) => params?.scriptId === frame.location.scriptId);
    return script?.params.url.startsWith('node:')
      ? go('Debugger.stepOut')
      : { ...frame, stack: stop.params.callFrames };
  }

  await send('Debugger.enable');
  await send('NodeRuntime.notifyWhenWaitingForDisconnect', { enabled: true });
  await go('Runtime.runIfWaitingForDebugger');
  for (const [method, params] of Object.entries(setUp)) await send(method, params);
  return { child, ended, output, messages, send, go, leave: () => socket.close() };
}

export const skipLibrary = {
  'Debugger.setBlackboxPatterns': { patterns: ['/dist/runtime/', '^node:'] },
};
export const lineOf = (frame) => frame?.location.lineNumber + 1;
