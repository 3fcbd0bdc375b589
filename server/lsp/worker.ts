// The analysis thread. The compiler works here, so that the server still hears the editor meanwhile.
import { inspect } from 'node:util';
import { parentPort } from 'node:worker_threads';
import { loadWorkspace } from '../loading/load-workspace.js';
import type { Question, Reply } from './thread-messages.js';

const { workspace, saveCache } = loadWorkspace(__dirname);
const port = parentPort!;

async function replyTo({ id, query, args, buffers, cancelled }: Question): Promise<Reply> {
  const checkpoint = () => {
    if (Atomics.load(cancelled, 0) !== 0) throw new Error('Cancelled.');
  };
  try {
    for (const [file, text] of buffers) workspace.setText(file, text);
    checkpoint();
    return { id, answer: await Reflect.apply(workspace[query], workspace, [checkpoint, ...args]) };
  } catch (error) {
    return { id, error: inspect(error) };
  }
}

port.on('message', (question: Question) => {
  void replyTo(question).then((reply) => {
    port.postMessage(reply);
    if (question.query === 'check' && 'answer' in reply) saveCache();
  });
});
